use std::collections::BTreeSet;

use dehn::braid::{self, Braids, ForbiddenPrefixes, Notation, Ranks, Reader, Sampler, paper};
use dehn::group::{Arithmetic, Group};
use dehn::run::seeded;
use dehn::word::{Letter, Word};
use dehn::{BigUint, Run, cayley, collect};
use proptest::prelude::*;

use crate::support::{assert_uniform, frequencies, seeded_cases, table, words};

fn word(text: &str) -> Word {
    let letter = |i: i64| Letter::generator(i.unsigned_abs() as usize - 1).inverse_if(i < 0);
    text.split_whitespace().map(|number| letter(number.parse().unwrap())).collect()
}

/// All lex-representatives of a length, in order, from the automaton.
fn accepted(strands: usize, length: usize) -> Vec<Word> {
    let ranking = braid::automaton(strands, &Run::new()).unwrap().0.ranking(length, &Run::new()).unwrap();
    (0u32..).map_while(|position| ranking.word(position.into())).collect()
}

#[test]
fn the_automaton_accepts_the_least_spelling() {
    let (acceptor, _) = braid::automaton(4, &Run::new()).unwrap();
    for (least, other) in [("1 2 1", "2 1 2"), ("1 3", "3 1")] {
        assert!(acceptor.accepts(&word(least)) && !acceptor.accepts(&word(other)));
    }
}

#[test]
fn tabulated_values() {
    let run = &Run::new();
    for [strands, length, count] in table("braid_counts") {
        let sizes =
            collect(|emit| braid::sphere_sizes(strands.parse().unwrap(), length.parse().unwrap(), run, emit));
        assert_eq!(sizes.unwrap().pop().unwrap().to_string(), count);
    }
    for [strands, length, rank, text] in table("braid_unrank") {
        let (ranks, rank) = (
            Ranks::new(strands.parse().unwrap(), length.parse().unwrap(), run).unwrap(),
            rank.parse().unwrap(),
        );
        assert_eq!(
            (ranks.unrank(&rank, run).unwrap(), ranks.rank(&word(&text), run).unwrap()),
            (word(&text), rank)
        );
    }
    for [strands, text, least] in table("braid_lexmin") {
        assert_eq!(
            Braids::new(strands.parse().unwrap()).unwrap().lex_representative(&word(&text)).unwrap(),
            word(&least)
        );
    }
    for [strands, text, infimum, _, factors] in table("braid_normal_forms") {
        let group = Braids::new(strands.parse().unwrap()).unwrap();
        let braid = group.evaluate(&word(&text)).unwrap();
        let found: Vec<Vec<usize>> =
            group.factors(&braid).map(|ends| ends.iter().map(|&end| end.into()).collect()).collect();
        let expected = factors
            .split_terminator('|')
            .map(|factor| word(factor).iter().map(|letter| letter.index()).collect());
        assert_eq!((braid.infimum().to_string(), found), (infimum, expected.collect()));
    }
    for [strands, states] in table("braid_automaton_states") {
        assert_eq!(braid::automaton_size(strands.parse().unwrap()).unwrap().to_string(), states);
    }
    for strands in 1..=11 {
        assert_eq!(
            braid::automaton_size(strands).unwrap(),
            braid::automaton(strands, run).unwrap().1.len().into()
        );
    }
}

#[test]
fn examples_of_the_paper() {
    let (run, counter) = (&Run::new(), paper::Counter::new(4, 3, &Run::new()).unwrap());
    for (start, m, count) in
        [("", 2, 4u32), ("", 3, 0), ("3", 2, 2), ("3 2", 2, 0), ("3 2", 1, 1), ("3 1", 1, 0)]
    {
        assert_eq!(counter.count(&word(start), m, run).unwrap(), count.into());
    }
    assert_eq!(counter.unrank(&16u32.into(), run).unwrap(), word("3 2 1"));
    let prefixes = ForbiddenPrefixes::after(5, &word("4 3 2 2 1")).unwrap().unwrap();
    assert_eq!((prefixes.function(), prefixes.to_string().as_str()), (&[0, 2, 1, 4][..], "{2, 3 2 1, 4}"));
    assert_eq!(braid::denominator(4, 100, run).unwrap(), [1, -3, 1, 2, 0, 0, -1].map(Into::into));
    assert_eq!(braid::growth_rate(3).unwrap(), 1.618_033_988_7);
}

/// The blocks of one level and length, by the grammar.
fn blocks(level: usize, length: usize, longest_descent: usize) -> Vec<Word> {
    fn children(level: usize, top: usize, length: usize, longest_descent: usize) -> Vec<Word> {
        let mut all = if length == 0 { vec![Word::new()] } else { Vec::new() };
        for first in
            (1..=length).filter(|_| level <= top).flat_map(|part| blocks(level, part, longest_descent))
        {
            let width = level - first.iter().map(|letter| letter.index()).min().unwrap();
            all.extend(
                children(level + 1, top, length - first.len(), width)
                    .iter()
                    .map(|rest| [&first[..], rest].concat()),
            );
        }
        all
    }
    let with_descent = |size: usize| {
        let descent: Word = (level - size..level).rev().map(Letter::generator).collect();
        children(level + 1 - size, level, length - size, usize::MAX)
            .into_iter()
            .map(move |rest| [&descent[..], &rest].concat())
    };
    (1..=level.min(length).min(longest_descent)).flat_map(with_descent).collect()
}

fn sequences(level: usize, strands: usize, length: usize) -> Vec<Word> {
    if level == strands {
        return if length == 0 { vec![Word::new()] } else { Vec::new() };
    }
    let firsts = (1..=length).flat_map(|part| blocks(level, part, usize::MAX)).chain([Word::new()]);
    firsts
        .flat_map(|first| {
            sequences(level + 1, strands, length - first.len())
                .into_iter()
                .map(move |rest| [&first[..], &rest].concat())
        })
        .collect()
}

#[test]
fn the_grammar_the_automaton_and_both_unrankings_list_the_same_words() {
    let run = &Run::new();
    for (strands, length) in [(1, 0), (2, 5), (3, 12), (4, 10), (6, 7), (9, 5)] {
        let (mut grammar, listed) = (sequences(1, strands, length), accepted(strands, length));
        grammar.sort();
        assert_eq!(grammar, listed);
        let (ranks, counter) =
            (Ranks::new(strands, length, run).unwrap(), paper::Counter::new(strands, length, run).unwrap());
        assert_eq!(*ranks.size(), listed.len().into());
        for (word, rank) in listed.iter().zip((1u32..).map(BigUint::from)) {
            assert_eq!((&ranks.unrank(&rank, run).unwrap(), &ranks.rank(word, run).unwrap()), (word, &rank));
            assert_eq!(&counter.unrank(&rank, run).unwrap(), word);
        }
    }
}

#[test]
fn long_descents_need_big_coefficients() {
    let (run, descent) =
        (&Run::new(), (0..69).rev().chain([0, 1, 0, 2]).map(Letter::generator).collect::<Word>());
    let least = Braids::new(70).unwrap().lex_representative(&descent).unwrap();
    let ranks = Ranks::new(70, least.len(), run).unwrap();
    assert_eq!(ranks.unrank(&ranks.rank(&least, run).unwrap(), run).unwrap(), least);
}

#[test]
fn samples_are_uniform() {
    let (run, rng) = (&Run::new(), &mut seeded(1, 0));
    for (strands, length) in [(1, 0), (2, 7), (3, 10), (4, 9), (9, 4), (6, 7)] {
        let (sampler, all) = (Sampler::new(strands, length, run).unwrap(), accepted(strands, length));
        let counts = frequencies((0..40 * all.len()).map(|_| sampler.sample(rng, run).unwrap()));
        assert_eq!(counts.keys().collect::<BTreeSet<_>>(), all.iter().collect());
        assert_uniform(counts.into_values(), all.len());
    }
}

#[test]
fn ranks_of_large_samples_are_uniform() {
    let (run, rng) = (&Run::new(), &mut seeded(2, 0));
    for (strands, length) in [(5, 300), (24, 96), (100, 40)] {
        let (sampler, ranks) =
            (Sampler::new(strands, length, run).unwrap(), Ranks::new(strands, length, run).unwrap());
        let decile =
            |_| (ranks.rank(&sampler.sample(rng, run).unwrap(), run).unwrap() - 1u32) * 20u32 / ranks.size();
        assert_uniform(frequencies((0..1500).map(decile)).into_values(), 20);
    }
}

#[test]
fn the_group_has_the_shared_methods() {
    let sizes = collect(|emit| cayley::sphere_sizes(&Braids::new(3).unwrap(), 6, &Run::new(), emit)).unwrap();
    assert_eq!(sizes, [1u32, 4, 12, 30, 68, 148, 314].map(BigUint::from));
}

#[test]
fn notations() {
    let group = Braids::new(5).unwrap();
    let read = |text: &str| Reader::new(&group, Notation::Tietze).word(text);
    for text in [
        "[1,-2,3]",
        "(1, -2, 3)",
        "[1 -2 3]",
        "< 1 -2 3 >",
        "1 -2 3",
        "s0*s1^-1*s2",
        "s0/s1*s2",
        "aBc",
        "σ1σ2⁻¹σ3",
        "σ₁σ₂⁻¹σ₃",
        "\\sigma_1\\sigma_2^{-1}\\sigma_3",
        "{1,-2,3}",
        "BR[5,{1,-2,3}]",
        "{5, {1,-2,3}}",
        "B.1*B.2^-1*B.3",
        "B.1*B.-2*B.3",
        "B![1,-2,3]",
        "B(1,-2,3)",
        "B([1,-2,3])",
        "[1]*[2]^-1*[3]",
    ] {
        assert_eq!(read(text).unwrap(), word("1 -2 3"), "{text}");
    }
    assert_eq!(read("Δ^-1.121.34").unwrap(), read("Delta^-1*[1,2,1,3,4]").unwrap());
    assert_eq!(
        (read("s1*s4").unwrap(), read("1").unwrap(), read("[]").unwrap()),
        (word("1 4"), vec![], vec![])
    );
    for (text, cause) in [
        ("s1*s2", "Sage"),
        ("[1,0,2]", "from 1 to 4"),
        ("[5]", "from 1 to 4"),
        ("BR[4,{1}]", "strands"),
        ("s0*s4", "range"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(cause), "{text}");
    }
    assert!(Braids::new(0).is_err() && Sampler::new(1, 1, &Run::new()).is_err());
}

/// Artin's faithful action on the free group: the images of its generators.
fn action(strands: usize, braid: &[Letter]) -> Vec<Word> {
    let mut images: Vec<Word> = (0..strands).map(|index| vec![Letter::generator(index)]).collect();
    for letter in braid {
        let (x, y) = (images[letter.index()].clone(), images[letter.index() + 1].clone());
        let product = |parts: [&Word; 3]| dehn::word::freely_reduced(parts.into_iter().flatten().copied());
        let inverse = |word: &Word| dehn::word::inverse(word).collect::<Word>();
        let pair = if letter.is_inverse() {
            [y.clone(), product([&inverse(&y), &x, &y])]
        } else {
            [product([&x, &y, &inverse(&x)]), x]
        };
        images.splice(letter.index()..letter.index() + 2, pair);
    }
    images
}

proptest! {
    #![proptest_config(seeded_cases(300))]

    #[test]
    fn normal_forms_act_as_their_words(u in words(4, 14)) {
        let group = Braids::new(5)?;
        prop_assert_eq!(action(5, &group.word(&group.evaluate(&u)?)?), action(5, &u));
        for notation in [Notation::Tietze, Notation::Sage, Notation::Paper, Notation::Sigma, Notation::Magma, Notation::Latex] {
            prop_assert_eq!(&Reader::new(&group, notation).word(&notation.spell(&u))?, &u);
        }
    }

    #[test]
    fn group_and_lattice_laws(strands in 2usize..12, u in words(60, 60), v in words(60, 60), w in words(60, 9)) {
        let group = Braids::new(strands)?;
        let [u, v, w] = [u, v, w].map(|word| word.iter().map(|letter| Letter::from_code(letter.code() % (2 * strands - 2))).collect::<Word>());
        let [a, b, c] = [&u, &v, &w].map(|word| group.evaluate(word).unwrap());
        prop_assert_eq!(group.multiply(&a, &b)?, group.evaluate(&[&u[..], &v].concat())?);
        prop_assert!(group.multiply(&a, &group.inverse(&a)?)?.is_identity());
        prop_assert_eq!(&group.evaluate(&group.word(&a)?)?, &a);
        let (gcd, lcm) = (group.gcd(&a, &b)?, group.lcm(&a, &b)?);
        let between = |low, high| [&a, &b].iter().all(|x| group.is_prefix(low, x).unwrap() && group.is_prefix(x, high).unwrap());
        prop_assert!(between(&gcd, &lcm));
        let steps: Vec<_> = (0..strands - 1).map(Letter::generator).map(|x| [x, x.inverse()].map(|x| group.evaluate(&[x]).unwrap())).collect();
        let moved: Vec<_> = steps.iter().map(|[up, down]| (group.multiply(&gcd, up).unwrap(), group.multiply(&lcm, down).unwrap())).collect();
        prop_assert!(moved.iter().all(|(above, below)| !between(above, &lcm) && !between(&gcd, below)));
        prop_assert_eq!(group.gcd(&group.multiply(&c, &a)?, &group.multiply(&c, &b)?)?, group.multiply(&c, &gcd)?);

        let positive: Word = u.iter().map(|letter| Letter::generator(letter.index())).collect();
        let least = group.lex_representative(&positive)?;
        prop_assert!(ForbiddenPrefixes::after(strands, &least)?.is_some() && group.evaluate(&least)? == group.evaluate(&positive)?);
    }
}

#[test]
fn long_words_have_the_ranks_of_algorithm_1() {
    let run = Run::new();
    for (strands, length) in [(5, 40), (7, 64), (12, 48)] {
        let ranks = dehn::braid::Ranks::new(strands, length, &run).unwrap();
        let counter = dehn::braid::paper::Counter::new(strands, length, &run).unwrap();
        for part in 1..=12u32 {
            let rank = ranks.size() * part / 13u32;
            let word = counter.unrank(&rank, &run).unwrap();
            assert_eq!(ranks.unrank(&rank, &run).unwrap(), word);
            assert_eq!(ranks.rank(&word, &run).unwrap(), rank);
        }
    }
}
