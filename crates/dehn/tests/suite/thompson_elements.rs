use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use dehn::group::{Group, WordMetric};
use dehn::run::seeded;
use dehn::thompson::{
    CaretType, Cursor, Dyadic, Element, ForestDiagram, Metric, Sampler, TreePair, alphabet,
};
use dehn::word::{Letter, Word};
use dehn::{Run, cayley, collect};
use proptest::prelude::*;

use crate::support::{assert_uniform, frequencies, seeded_cases, table, words};

fn element(text: &str) -> Element {
    text.parse().unwrap()
}

fn times(g: &Element, letter: Letter) -> Element {
    g.multiply(&Element::from_word(&[letter])).unwrap()
}

/// The distances up to 11, by breadth-first search on normal forms.
static BALL: LazyLock<HashMap<Element, usize>> = LazyLock::new(|| {
    let (mut ball, mut sphere) = (HashMap::from([(Element::identity(), 0)]), vec![Element::identity()]);
    for radius in 1..=11 {
        let neighbours: Vec<_> =
            sphere.iter().flat_map(|g| Metric.letters().into_iter().map(|x| times(g, x))).collect();
        sphere = neighbours
            .into_iter()
            .filter(|g| !ball.contains_key(g) && ball.insert(g.clone(), radius).is_none())
            .collect();
    }
    ball
});

/// The map of a word, from the formula for each generator, in units of 2⁻¹²⁰.
fn apply(word: &[Letter], point: u128) -> u128 {
    word.iter().rev().fold(point, |x, letter| {
        let width = 1u128 << (120 - letter.index());
        let (start, quarter) = ((1 << 120) - width, width / 4);
        let Some(t) = x.checked_sub(start) else { return x };
        start
            + match (letter.is_inverse(), t / quarter) {
                (false, 0 | 1) => t / 2,
                (false, 2) => t - quarter,
                (false, _) => 2 * t - width,
                (true, 0) => 2 * t,
                (true, 1) => t + quarter,
                (true, _) => (t + width) / 2,
            }
    })
}

/// Every theorem about one element.
fn check(g: &Element) {
    let (pair, diagram, length) = (TreePair::from(g), ForestDiagram::from(g), g.length());
    assert_eq!(pair.length(), length, "{g}");
    for text in [g.to_string(), pair.to_string(), diagram.to_string(), g.to_map().unwrap().to_string()] {
        assert_eq!(&element(&text), g, "{text}");
    }

    let one_sided = g.positive().is_empty() || g.negative().is_empty();
    assert_eq!(g.nested_traversal().is_some(), one_sided);
    for word in [Some(g.geodesic()), g.nested_traversal()].into_iter().flatten() {
        assert_eq!((word.len(), &Element::from_word(&word)), (length, g));
    }
    let replaced = g.replacement_word().unwrap();
    assert!(replaced.iter().all(|letter| letter.index() < 2) && Element::from_word(&replaced) == *g);

    let shorter: Word = Metric.letters().into_iter().filter(|&x| times(g, x).length() < length).collect();
    assert_eq!(g.shortening_letters(), shorter, "{g}");
    assert_eq!(g.is_dead_end(), shorter.len() == 4, "{g}");
    if let Some(escape) = g.escape() {
        assert_eq!(escape.into_iter().fold(g.clone(), |g, x| times(&g, x)).length(), length + 1);
    }

    let types = pair.caret_types();
    assert_eq!(g.carets(), types.len());
    for (side, counts) in g.caret_counts().into_iter().enumerate() {
        let count =
            |kinds: &[CaretType]| types.iter().filter(|pair| kinds.contains(&[pair.0, pair.1][side])).count();
        assert_eq!(counts.left, count(&[CaretType::L0, CaretType::LL]));
        assert_eq!(counts.interior, count(&[CaretType::I0, CaretType::IR]));
        // Lemma 5.1 as corrected, for the larger tree.
        let indices = [g.negative(), g.positive()][side];
        let low = indices.iter().zip(0..).all(|(&index, k)| index <= k);
        assert!(counts.right > 0 || low);
        assert!(!low || counts.left + counts.interior == indices.len() + 1 || g.is_identity());
    }
    for bound in g.bounds() {
        assert!((bound.lower..=bound.upper).contains(&length), "{bound:?} for {g}");
    }
}

#[test]
fn every_theorem_holds_on_the_ball_of_radius_10() {
    for (g, &distance) in BALL.iter() {
        assert_eq!(g.length(), distance, "{g}");
        if distance <= 10 {
            check(g);
        }
    }
}

#[test]
fn every_theorem_holds_on_large_random_elements() {
    let (sampler, rng) = (Sampler::new(150, &Run::new()).unwrap(), &mut seeded(1, 0));
    for _ in 0..1000 {
        let g = sampler.sample(rng);
        assert_eq!(g.length(), 150);
        check(&g);
    }
}

#[test]
fn dead_ends_are_listed() {
    let listed = |length| collect(|emit| cayley::dead_ends(&Metric, length, &Run::new(), emit)).unwrap();
    let found: HashSet<_> = listed(11).iter().map(|word| Element::from_word(word)).collect();
    assert_eq!(found, BALL.keys().filter(|g| g.is_dead_end()).cloned().collect());
    assert_eq!((listed(10).len(), listed(11).len()), (0, 4));
    assert!(found.contains(&element("x0^2 x1 x6 x3^-1 x0^-2")));
    listed(16).iter().for_each(|word| check(&Element::from_word(word)));
}

#[test]
fn tabulated_elements() {
    for [word, normal_form, length, carets, dead_end] in table("thompson_elements") {
        let g = element(&word);
        let found =
            [g.to_string(), g.length().to_string(), g.carets().to_string(), g.is_dead_end().to_string()];
        assert_eq!(found, [normal_form, length, carets, dead_end]);
    }
}

#[test]
fn examples_of_the_papers() {
    let traversal = element("x10^-1 x7^-1 x6^-1 x4^-1 x2^-2 x0^-2").nested_traversal();
    assert_eq!(traversal.unwrap(), alphabet().word("ABABaBAABaBAABaa").unwrap());
    let sharp = element("x1^5 X5 X4 X3 X2 X1");
    assert_eq!((sharp.length(), sharp.carets()), (18, 7));
    assert_eq!((element("x2^-1 x1^-2").carets(), element("1").carets()), (5, 0));
    assert_eq!(element("x0^2 x1^2 x2^2 x4 x3^-1 x2^-3 x1^-3").length(), 20);
    assert_eq!(element("x0").act(&"1/2".parse().unwrap()).unwrap().0.to_string(), "1/4");
    assert_eq!(element("trees: (.(.(..))) -> ((..)(..))"), element("x0"));
}

#[test]
fn samples_are_uniform() {
    for (length, size) in [(0, 1), (1, 4), (4, 108), (7, 2576)] {
        let (sampler, rng) = (Sampler::new(length, &Run::new()).unwrap(), &mut seeded(2, 0));
        let counts = frequencies((0..60 * size).map(|_| sampler.sample(rng)));
        assert!(counts.keys().all(|g| BALL[g] == length));
        assert_uniform(counts.into_values(), size);
    }
}

#[test]
fn deep_trees_need_no_stack() {
    for text in ["x1^300000", "x300000", "x0^-300000", "(x1*x0^-1)^150000"] {
        let g = element(text);
        assert_eq!(Element::from_word(&g.geodesic()), g);
        assert_eq!(element(&TreePair::from(&g).to_string()), g);
        assert_eq!(TreePair::from(&g).length(), g.length());
        assert_eq!(g.inverse().act(&g.act(&"5/8".parse().unwrap()).unwrap().0).unwrap().0.to_string(), "5/8");
    }
}

#[test]
fn bad_models_are_explained() {
    for (text, cause) in [
        ("trees: (..) -> (.(..))", "as many leaves"),
        ("trees: (...) -> (..)", "expected `)`"),
        ("forests: .. -> *..", "needs a `*`"),
        ("map: (1/2, 3/8)", "power of 2"),
        ("map: (1/3, 1/3)", "not dyadic"),
        ("map: (1/2, 1/2) (1/4, 1/4)", "does not increase"),
        ("map: (1/2^99, 1/2^98) (1/2, 316912650057057350374175801345/2^99)", "limit"),
    ] {
        let message = text.parse::<Element>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

proptest! {
    #![proptest_config(seeded_cases(300))]

    #[test]
    fn group_laws(u in words(9, 60), v in words(9, 60), w in words(9, 60), n in -6i32..6) {
        let [f, g, h] = [&u, &v, &w].map(|word| Element::from_word(word));
        prop_assert_eq!(f.multiply(&g)?, Element::from_word(&[&u[..], &v].concat()));
        prop_assert_eq!(f.multiply(&g)?.multiply(&h)?, f.multiply(&g.multiply(&h)?)?);
        prop_assert!(f.multiply(&f.inverse())?.is_identity());
        prop_assert_eq!(f.power(&n.into())?.multiply(&f)?, f.power(&(n + 1).into())?);
        prop_assert_eq!(f.multiply(&g)?.shift(2)?, f.shift(2)?.multiply(&g.shift(2)?)?);
        prop_assert!(f.distance(&h)? <= f.distance(&g)? + h.distance(&g)?);
        check(&f);
        check(&Element::from_word(&u.iter().map(|letter| Letter::generator(letter.index())).collect::<Word>()));
    }

    #[test]
    fn normal_forms_act_as_their_words(word in words(6, 40), numerator in 0u128..=1 << 20) {
        let image = Element::from_word(&word).act(&Dyadic::new(numerator.into(), 20))?.0;
        prop_assert_eq!(image, Dyadic::new(apply(&word, numerator << 100).into(), 120));
    }

    #[test]
    fn a_cursor_follows_any_word(word in words(2, 200)) {
        let g = Element::from_word(&word);
        prop_assert_eq!(Metric.length(&Metric.evaluate(&word)?)?, g.length());
        prop_assert_eq!(Metric.length(&Cursor::from(&g))?, g.length());
    }
}
