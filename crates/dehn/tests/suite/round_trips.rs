//! Whatever dehn prints of a group or an element, it reads back as the same thing.

use dehn::Run;
use dehn::braid::Notation;
use dehn::catalog::{Element, Group, Value};
use dehn::syntax::latex_word;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Names that are prefixes or inverses of each other, or that mean something else elsewhere.
const GENERATORS: [&str; 10] = ["a", "A", "ab", "e", "x1", "σ₁₂", "é", "to", "foo2", "Id"];

fn group(text: &str) -> Group {
    Group::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Powers of generators, whose numbers wrap around.
fn syllables() -> impl Strategy<Value = Vec<(usize, i32)>> {
    vec((0..60usize, -3..=3), 0..7)
}

fn spell(names: &[impl AsRef<str>], syllables: &[(usize, i32)]) -> String {
    let power =
        |&(index, exponent): &(usize, i32)| format!("{}^{exponent}", names[index % names.len()].as_ref());
    let powers: Vec<_> = syllables.iter().map(power).collect();
    if powers.is_empty() { "1".into() } else { powers.join("*") }
}

fn names() -> impl Strategy<Value = Vec<&'static str>> {
    proptest::sample::subsequence(&GENERATORS, 1..5).prop_shuffle()
}

fn named_groups() -> impl Strategy<Value = String> {
    let parameter = || prop_oneof![-9..0, 1..9];
    let factor = prop_oneof![Just("Z".to_owned()), (2..9).prop_map(|order| format!("Z{order}"))];
    let fixed =
        "F ZwrZ heisenberg grigorchuk basilica gupta-sidki lamplighter adding-machine aleshin bellaterra"
            .split(' ');
    prop_oneof![
        3 => proptest::sample::select(fixed.map(String::from).collect::<Vec<_>>()),
        1 => "B[2-9]|H[3-6]|Z\\^[1-3][0-9]?|free\\([1-3][0-9]?\\)",
        1 => (parameter(), parameter()).prop_map(|(n, m)| format!("BS({n},{m})")),
        1 => vec(factor, 1..5).prop_map(|factors| factors.join("*")),
    ]
}

fn presentations() -> impl Strategy<Value = String> {
    (names(), vec(syllables(), 0..3)).prop_map(|(names, relators)| {
        let relators: Vec<_> = relators.iter().map(|relator| spell(&names, relator)).collect();
        format!("<{} | {}>", names.join(","), relators.join(", "))
    })
}

fn recursions() -> impl Strategy<Value = String> {
    let rule = (vec(vec((0..60usize, -1..=1), 0..2), 3), Just(vec![1, 2, 3]).prop_shuffle());
    (names(), vec(rule, 4)).prop_map(|(names, rules)| {
        let rules = names.iter().zip(rules).map(|(name, (sections, images))| {
            let sections: Vec<_> = sections.iter().map(|section| spell(&names, section)).collect();
            format!("{name}=({}){images:?}", sections.join(","))
        });
        rules.collect::<Vec<_>>().join(", ")
    })
}

fn assert_group_reads_back(text: &str) {
    let first = group(text);
    let again = group(&first.to_string());
    assert_eq!((&again, again.generators()), (&first, first.generators()), "{text}");
}

/// Checks its text, and each entry of its row that is another spelling of it, plain and typeset.
fn assert_element_reads_back(element: &Element) {
    let (group, run) = (element.group(), &Run::new());
    let row = element.describe(group.to_string() == "F", run).unwrap();
    let mut texts = vec![element.text().unwrap()];
    for key in ["normal_form", "geodesic", "lexmin", "reduced", "replacement", "trees", "forests", "map"] {
        match row.get(key) {
            Some(Value::Word(word)) if group.notation() == Notation::Magma => texts.push(word.clone()),
            Some(Value::Word(word)) => texts.extend([word.clone(), latex_word(word)]),
            Some(Value::Text(text)) => texts.push(text.clone()),
            _ => {}
        }
    }
    assert!(texts.len() > 1, "{row:?}");
    for text in texts {
        let again = group.element(&text, run).unwrap_or_else(|error| panic!("{text} in {group}: {error}"));
        assert_eq!(again.equals(element, run).unwrap(), Some(true), "{text} in {group}");
    }
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn groups_read_back(name in named_groups(), presentation in presentations(), recursion in recursions()) {
        for text in [name, presentation, recursion] {
            assert_group_reads_back(&text);
        }
    }

    #[test]
    fn elements_of_named_groups_read_back(name in named_groups(), word in syllables()) {
        let group = group(&name);
        // The minimal automaton of a word can grow exponentially.
        let short: Vec<_> = word.iter().take(3).map(|&(index, n)| (index, n.signum())).collect();
        let word = if group.as_automaton().is_some() { &short } else { &word };
        assert_element_reads_back(&group.element(&spell(&group.generators(), word), &Run::new())?);
    }

    #[test]
    fn elements_with_awkward_names_read_back(names in names(), word in syllables()) {
        let relator = format!("({})^2", names.join("*"));
        let group = group(&format!("<{} | {}>", names.join(","), if names.len() == 2 { &relator } else { "" }));
        assert_element_reads_back(&group.element(&spell(&names, &word), &Run::new())?);
    }

    #[test]
    fn braids_read_back_in_every_notation(strands in 2..30usize, positive: bool, word in syllables()) {
        use Notation::*;
        let names: Vec<_> = (1..strands).map(|index| format!("sigma{index}")).collect();
        let word: Vec<_> = word.into_iter().map(|(index, n)| (index, if positive { n.abs() } else { n })).collect();
        for notation in [Tietze, Sage, Paper, Sigma, Magma, Latex] {
            let group = group(&format!("B{strands}{}", if positive { "+" } else { "" })).with_notation(notation)?;
            assert_group_reads_back(&group.to_string());
            assert_element_reads_back(&group.element(&spell(&names, &word), &Run::new())?);
        }
    }
}
