use dehn::automaton::schreier::Level;
use dehn::automaton::{
    Automaton, Certificate, Contraction, Recursion, Splitting, Step, hanoi, relator_generation,
};
use dehn::catalog::{Counting, Method, Schreier};
use dehn::group::{Group, Order};
use dehn::word::{self, Letter, Word};
use dehn::{Run, collect};
use proptest::prelude::*;

use crate::support::{column, entry, group, seeded_cases, table, words};

fn recursion(name: &str) -> String {
    table("automata_groups").into_iter().find(|[known, _]| known == name).unwrap()[1].clone()
}

fn automaton(text: &str) -> Automaton {
    group(text).as_automaton().unwrap().clone()
}

/// The image of a letter and the section there, straight from the rules.
fn plain_step(recursion: &Recursion, word: &[Letter], mut point: u32) -> (u32, Word) {
    let mut section = Word::new();
    for letter in word {
        let rule = &recursion.rules()[letter.index()];
        if letter.is_inverse() {
            point = rule.permutation.images().iter().position(|&image| image == point).unwrap() as u32;
            section.extend(word::inverse(&rule.sections[point as usize]));
        } else {
            section.extend(&rule.sections[point as usize]);
            point = rule.permutation.images()[point as usize];
        }
    }
    (point, section)
}

/// Checks a chain of steps from an element, and returns where it ends.
fn follow(automaton: &Automaton, mut here: Word, steps: &[Step]) -> Word {
    let equal = |u: &[Letter], v: &[Letter]| {
        let quotient: Word = u.iter().copied().chain(word::inverse(v)).collect();
        automaton.is_trivial(&quotient, Splitting::Cached, &Run::new()).unwrap() == Some(true)
    };
    for step in steps {
        assert!(equal(&here, &step.from));
        let image = |power: usize| plain_step(automaton.recursion(), &step.from.repeat(power), step.letter);
        assert_eq!((1..).find(|&power| image(power).0 == step.letter), Some(step.power));
        let conjugate: Word = word::inverse(&step.conjugator)
            .chain(image(step.power).1)
            .chain(step.conjugator.clone())
            .collect();
        here = if step.inverted { word::inverse(&conjugate).collect() } else { conjugate };
        assert!(equal(&here, &step.to));
        here.clone_from(&step.to);
    }
    here
}

#[test]
fn tabulated_orders_with_their_certificates() {
    let undecided = table("automata_orders_undecided")
        .into_iter()
        .map(|[name, word, _, _, order, _]| [name, word, order]);
    let mut cycles = 0;
    for [name, text, order] in table("automata_orders").into_iter().chain(undecided) {
        let automaton = automaton(&recursion(&name));
        let word = automaton.alphabet().word(&text).unwrap();
        let search = automaton
            .order(&word, &Run::new().with_budget(if order == "unknown" { 0.01 } else { 1.0 }))
            .unwrap();
        assert_eq!(search.order.to_string(), order, "{text} in {name}");
        match &search.certificate {
            Certificate::Cycle { path, cycle } => {
                assert_eq!(follow(&automaton, follow(&automaton, word, path), cycle), cycle[0].from);
                assert!(cycle.iter().any(|step| step.power > 1));
                cycles += 1;
            }
            Certificate::Transitive { path } => {
                let (end, start) = (follow(&automaton, word, path), vec![0; 8]);
                let orbit = std::iter::successors(Some(start.clone()), |vertex| {
                    Some(automaton.act(&end, vertex, &Run::new()).unwrap().0)
                });
                assert_eq!(orbit.skip(1).position(|vertex| vertex == start), Some(255));
            }
            _ => {}
        }
    }
    assert!(cycles > 20);
}

#[test]
fn tabulated_words_and_sections() {
    let run = &Run::new();
    for [name, word, trivial] in table("automata_word_problem") {
        let element = group(&recursion(&name)).element(&word, run).unwrap();
        for method in [Method::Scan, Method::Cached] {
            assert_eq!(
                element.is_trivial(method, run).unwrap().unwrap().to_string(),
                trivial,
                "{word} in {name}"
            );
        }
    }
    for [name, word, vertex, image, section] in table("automata_sections") {
        let group = group(&recursion(&name));
        let row = group.element(&word, run).unwrap().act(&vertex, run).unwrap();
        let [found, expected] =
            [entry(&row, "section"), section].map(|text| group.element(&text, run).unwrap());
        assert_eq!((entry(&row, "image"), found.equals(&expected, run).unwrap()), (image, Some(true)));
    }
}

#[test]
fn tabulated_groups() {
    let run = &Run::new();
    for [name, sizes] in table("automata_growth") {
        let question = Counting::new(sizes.matches(',').count());
        assert_eq!(
            column("count", |emit| group(&recursion(&name)).growth(&question, run, emit)).join(","),
            sizes
        );
    }
    for [name, size] in table("automata_nucleus") {
        let found = match automaton(&recursion(&name)).contraction(run).unwrap() {
            Contraction::Nucleus(nucleus) => nucleus.len().to_string(),
            Contraction::Refuted(_) => "not contracting".into(),
            _ => "unknown".into(),
        };
        assert_eq!(found, size, "{name}");
    }
    for [name, level, order] in table("automata_level_quotients") {
        assert_eq!(
            Level::new(&automaton(&recursion(&name)), level.parse().unwrap())
                .unwrap()
                .order(run)
                .unwrap()
                .to_string(),
            order
        );
    }
    for [pegs, disks, diameter, distance] in table("automata_schreier") {
        let mut question = Schreier::new(disks.parse().unwrap());
        (question.diameter, question.ends) =
            (true, Some(("1".repeat(question.level), "2".repeat(question.level))));
        let group = group(&format!("H{pegs}"));
        let row = group.schreier(&question, run).unwrap();
        assert_eq!(
            ["diameter", "distance", "frame_stewart"].map(|key| entry(&row, key)),
            [diameter, distance.clone(), distance]
        );
        let moved =
            group.element(&entry(&row, "word"), run).unwrap().act(&"1".repeat(question.level), run).unwrap();
        assert_eq!(entry(&moved, "image").replace(',', ""), "2".repeat(question.level));
    }
    for (name, bounded) in [
        ("H3", true),
        ("grigorchuk", true),
        ("basilica", true),
        ("gupta-sidki", true),
        ("H4", false),
        ("lamplighter", false),
    ] {
        assert_eq!(automaton(name).is_bounded(), Some(bounded));
    }
    assert_eq!(automaton("a=(1,a)(1,2), b=(a,b)").is_bounded(), Some(false));
}

#[test]
fn the_papers_experiments() {
    let (run, h3) = (&Run::new(), automaton("H3"));
    let size = |text: &str| h3.size(&h3.alphabet().word(text).unwrap(), run).unwrap().unwrap();
    assert_eq!(["a", "aa", "abcabcabc", "acbcabcbcacbcacacbac"].map(size), [1, 2, 38, 77]);
    for length in 1..=8 {
        let word = |number: u32| {
            (0..length)
                .map(|place| ["a", "b", "c"][(number / 3u32.pow(place) % 3) as usize])
                .collect::<String>()
        };
        assert_eq!(
            (0..3u32.pow(length)).map(|number| size(&word(number))).max(),
            Some(hanoi::largest_size(length.into()))
        );
    }
    for (name, n) in
        ["H3", "grigorchuk", "basilica"].into_iter().flat_map(|name| (0..6).map(move |n| (name, n)))
    {
        for relator in relator_generation(name, n).unwrap().unwrap() {
            assert_eq!(
                automaton(name).is_trivial(&relator, Splitting::Scan, run).unwrap(),
                Some(true),
                "{name}, generation {n}"
            );
        }
    }
    let rows =
        collect(|emit| group("H3").sizes(&dehn::catalog::Sampling::new(200, 500, 1), run, emit)).unwrap();
    let total: f64 = rows
        .iter()
        .map(|row| entry(row, "size").parse::<f64>().unwrap() * entry(row, "count").parse::<f64>().unwrap())
        .sum();
    assert!((total / 500.0 / hanoi::largest_size(200) as f64 - 0.633).abs() < 0.003);
    let portrait = h3.portrait(&h3.alphabet().word("ab").unwrap(), run).unwrap();
    assert_eq!(
        (portrait.height(), portrait.depth_first().len(), &portrait.breadth_first()[3].path),
        (2, 10, &vec![2])
    );
}

#[test]
fn the_spectrum_of_h3_is_grigorchuk_and_suniks() {
    let level = 5;
    let mut expected = vec![3.0];
    for (start, depths, offset) in [(0.0, level, 3), (-2.0, level - 1, -1)] {
        let mut points: Vec<f64> = vec![start];
        for depth in 0..depths {
            expected.extend(points.repeat(((3i32.pow(level - depth - 1) + offset) / 2) as usize));
            points =
                points.iter().flat_map(|y| [-1.0, 1.0].map(|sign| 0.5 + sign * (3.25 + y).sqrt())).collect();
        }
    }
    expected.sort_by(f64::total_cmp);
    let found = Level::new(&automaton("H3"), level as usize).unwrap().spectrum(&Run::new()).unwrap();
    assert!(
        found.len() == 243
            && found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-9)
    );
}

#[test]
fn spellings_and_transforms() {
    for text in [
        "H3",
        "AutomatonGroup(\"a=(1,1,a)(1,2); b=(1,b,1)(1,3); c=(c,1,1)(2,3)\");",
        "G := FRGroup(\"a=<,,a>(1,2)\",\"b=<,b,>[3,2,1]\",\"c=<c,,>(2,3)\")",
        "AutomatonGroup([[4,4,1,(1,2)],[4,2,4,(1,3)],[3,4,4,(2,3)],[4,4,4,()]],[\"a\",\"b\",\"c\",\"e\"])",
        "a = (e,e,a)(1,2)\nb = (1,b,1)(1,3)\nc = (c,1,1)(2,3)\n",
    ] {
        assert_eq!(automaton(text).recursion().to_string(), recursion("H3"), "{text}");
    }
    assert!(hanoi::is_hanoi(
        automaton("MealyMachine([[4,4,1],[4,2,4],[3,4,4],[4,4,4]],[(1,2),(1,3),(2,3),()])").recursion()
    ));
    assert_eq!(
        automaton("a=(1,2); b=(a,c); c=(a,d); d=(1,b)").recursion().to_string(),
        recursion("Grigorchuk")
    );
    assert_eq!(automaton("H4").recursion().to_string(), recursion("H4"));
    assert_eq!(
        automaton("e=(e,e), a=(e,b)(1,2), b=(1,a)(1,2)").minimised().unwrap().to_string(),
        "a=(1,a)(1,2)"
    );
    assert_eq!(automaton("adding-machine").recursion().inverse().to_string(), "a=(a,1)(1,2)");
    let aleshin = automaton("aleshin").recursion().clone();
    assert_eq!(aleshin.dual().unwrap().dual().unwrap().rules(), aleshin.rules());
    for (text, cause) in [
        ("a=(a,z)(1,2)", "`z`"),
        ("a=(a,a)(1,3)", "1 to 2"),
        ("a=(a,a), b=(a,a,a)", "3 sections"),
        ("a=<,a>[1,1]", "not a permutation"),
    ] {
        let message = dehn::catalog::Group::parse(text).unwrap_err().to_string();
        assert!(message.contains(cause) && message.ends_with('^'), "{message}");
    }
}

#[test]
fn huge_powers_are_squared() {
    let (run, machine) = (&Run::new(), group("adding-machine"));
    let power = machine.element("a^1267650600228229401496703205376", run).unwrap(); // 2^100.
    assert_eq!(
        entry(&power.act(&"1".repeat(102), run).unwrap(), "image").replace(',', ""),
        "1".repeat(100) + "21"
    );
    assert_eq!(
        machine.element(&power.text().unwrap(), run).unwrap().equals(&power, run).unwrap(),
        Some(true)
    );
    let torsion = group("grigorchuk").element("(ab)^1000000000000000002", run).unwrap();
    assert_eq!(torsion.order(false, run).unwrap().0, Order::Finite(8u32.into()));
}

proptest! {
    #![proptest_config(seeded_cases(60))]

    #[test]
    fn every_model_agrees_with_the_rules(u in words(6, 7), vertex in proptest::collection::vec(0u32..12, 0..7)) {
        let run = &Run::new().with_budget(0.01);
        for text in ["H4", "grigorchuk", "gupta-sidki", "lamplighter", "aleshin", "a=(a*b,1)(1,2), b=(b^-1,a^2)", "a=(1,a*b)(1,2), b=(1,1)(1,2)"] {
            let automaton = automaton(text);
            let u: Word = u.iter().map(|letter| Letter::from_code(letter.code() % (2 * automaton.alphabet().generators()))).collect();
            let (vertex, mut section): (Vec<u32>, _) = (vertex.iter().map(|letter| letter % automaton.degree() as u32).collect(), u.clone());
            let image: Vec<u32> = vertex.iter().map(|&letter| {
                let image;
                (image, section) = plain_step(automaton.recursion(), &section, letter);
                image
            }).collect();
            prop_assert_eq!(&automaton.act(&u, &vertex, run)?.0, &image);
            if let Ok(group) = automaton.minimal_automata(run) {
                let element = group.evaluate(&u)?;
                prop_assert_eq!(element.act(&vertex), (image, group.evaluate(&section)?));
                prop_assert_eq!(automaton.is_trivial(&u, Splitting::Scan, run)?, Some(element.is_identity()));
                if let Order::Finite(order) = automaton.order(&u, run)?.order {
                    let order: usize = order.try_into().unwrap();
                    let trivial = |power: usize| automaton.is_trivial(&u.repeat(power), Splitting::Cached, run).unwrap() == Some(true);
                    prop_assert!(trivial(order) && [2, 3].iter().all(|prime| !order.is_multiple_of(*prime) || !trivial(order / prime)));
                }
            }
        }
    }
}
