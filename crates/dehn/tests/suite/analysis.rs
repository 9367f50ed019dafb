//! Series analysis: published rates and formulas, planted formulas, and files as people save them.

use std::time::Duration;

use dehn::catalog::analysis::{Analysis, analyze};
use dehn::catalog::{Counting, Method, Row, Value};
use dehn::series::{Form, Sequence};
use dehn::{BigInt, Error, Run, collect};
use proptest::prelude::*;

use crate::support::{column, entry, group, seeded_cases, table};

fn sequence(terms: impl IntoIterator<Item = String>) -> Sequence {
    Sequence::new(0, terms.into_iter().map(|term| term.parse::<BigInt>().unwrap())).unwrap()
}

fn growth(name: &str, length: usize) -> Sequence {
    sequence(column("count", |emit| group(name).growth(&Counting::new(length), &Run::new(), emit)))
}

fn cogrowth(name: &str, length: usize, key: &str) -> Sequence {
    sequence(column(key, |emit| group(name).cogrowth(length, Method::Auto, &Run::new(), emit)))
}

fn catalan(count: usize) -> Vec<BigInt> {
    let next = |term: &mut BigInt, n: usize| Some(std::mem::replace(term, &*term * (4 * n + 2) / (n + 2)));
    (0..count).scan(BigInt::from(1), next).collect()
}

fn attempt(sequence: &Sequence, adjust: impl FnOnce(&mut Analysis)) -> dehn::Result<Row> {
    let mut question = Analysis::default();
    adjust(&mut question);
    Ok(collect(|emit| analyze(sequence, &question, &Run::new(), emit))?[0].row())
}

fn report(sequence: &Sequence) -> Row {
    attempt(sequence, |_| {}).unwrap()
}

fn guessed(sequence: &Sequence, forms: &[Form]) -> Row {
    attempt(sequence, |question| (question.guess, question.approximant_terms) = (forms.into(), 0)).unwrap()
}

fn records<'a>(row: &'a Row, key: &str) -> Vec<&'a Row> {
    let Some(Value::List(items)) = row.get(key) else { panic!("no list {key} in {row:?}") };
    items.iter().map(|item| if let Value::Record(row) = item { row } else { panic!("{item:?}") }).collect()
}

fn number(row: &Row, key: &str) -> f64 {
    entry(row, key).parse().unwrap_or_else(|_| panic!("no number {key} in {row:?}"))
}

/// The estimate is within its own error of the truth, and that error is within the tolerance.
#[track_caller]
fn assert_estimate(row: &Row, key: &str, truth: f64, tolerance: f64) {
    let (value, error) = (number(row, key), number(row, &format!("{key}_error")));
    assert!((value - truth).abs() <= error + 1e-14 && error <= tolerance, "{key} is {value} ± {error}");
}

#[test]
fn thompsons_group_has_the_rate_and_amplitude_of_the_paper() {
    let row = attempt(&growth("F", 400), |question| {
        (question.digits, question.approximant_terms, question.guess) = (20, 150, vec![]);
        (question.rate, question.submultiplicative) = (Some("(3+√5)/2".into()), true);
    });
    let row = row.unwrap();
    assert!(entry(&row, "rate").starts_with("2.618033988749894"), "{row:?}");
    assert!(entry(&row, "amplitude").starts_with("8.02374") && number(&row, "amplitude_error") < 1e-6);
    assert_eq!(entry(&row, "amplitude_rate"), "2.61803398874989484820");
    assert!((0.0..1e-14).contains(&(number(&row, "upper_bound") - number(&row, "root"))));
}

#[test]
fn removing_the_pole_of_thompsons_group_shows_the_next_rate() {
    let row = attempt(&growth("F", 160), |question| {
        (question.multiply, question.guess) = (Some("1-3z+z²".into()), vec![]);
    });
    let row = row.unwrap();
    assert!((number(&row, "rate") - 2.432).abs() < 5e-4 && number(&row, "rate_error") < 5e-4, "{row:?}");
    assert!((number(records(&row, "singularities")[0], "exponent") + 1.0).abs() < 0.05);
}

#[test]
fn thompsons_group_has_no_small_recurrence() {
    let row = guessed(&growth("F", 200), Form::ALL);
    assert!(records(&row, "guesses").is_empty());
    let recurrences =
        records(&row, "ruled_out").into_iter().filter(|pair| entry(pair, "kind") == "recurrence");
    let pairs: Vec<_> = recurrences.map(|pair| (number(pair, "order"), number(pair, "degree"))).collect();
    // Everything with no more unknowns than equations is ruled out, and nothing else.
    for (order, degree) in (1..110).flat_map(|r| (0..110).map(move |d| (f64::from(r), f64::from(d)))) {
        let ruled_out = pairs.iter().any(|&(r, d)| order <= r && degree <= d);
        assert_eq!(ruled_out, (order + 1.0) * (degree + 1.0) <= 201.0 - order, "({order}, {degree})");
    }
}

#[test]
fn positive_braids_have_the_series_one_over_h() {
    let row = report(&growth("B4+", 14));
    assert_eq!(entry(&row, "formula"), "F(z) = 1/(1 - 3*z + z^2 + 2*z^3 - z^6)");
    let guess = records(&row, "guesses")[0];
    assert_eq!(["status", "fitted", "confirmed"].map(|key| entry(guess, key)), ["guess", "7", "8"]);
    assert_eq!(entry(guess, "latex"), r"F(z) = \frac{1}{1 - 3 z + z^{2} + 2 z^{3} - z^{6}}");
    let far = growth("B4+", 200).terms()[200].to_string().parse::<f64>().unwrap();
    assert!((far / number(&row, "rate").powi(200) / number(&row, "amplitude") - 1.0).abs() < 1e-9);
}

#[test]
fn the_growth_series_of_bs12_is_found() {
    let terms = growth("BS(1,2)", 59);
    // The denominator is (1 − z − 2z³)(1 − z² − 2z⁵)², and the rate is the real root of x³ = x² + 2.
    let row = attempt(&terms, |question| question.terms = Some(34)).unwrap();
    assert_estimate(&row, "rate", 1.695_620_769_559_862, 1e-12);
    let numerator = attempt(&terms, |question| question.multiply = Some("(1-z-2z^3)(1-z^2-2z^5)^2".into()));
    let numerator = entry(&numerator.unwrap(), "formula").replace("F(z) = ", "");
    assert!(entry(&row, "formula").starts_with(&format!("F(z) = ({numerator})/(1 - z")), "{row:?}");
}

#[test]
fn kouksovs_equation_is_found_and_the_pole_of_its_other_sheet_is_set_aside() {
    let row = report(&cogrowth("Z2*Z2*Z2", 60, "reduced"));
    // This is (2(1 − 25z²)C + 1 + 5z²)² = 9(1 − 22z² + 25z⁴), divided by 4(1 − 25z²).
    assert_eq!(entry(&row, "formula"), "(1 - 25*z^2)*F(z)^2 + (1 + 5*z^2)*F(z) - 2*(1 - z^2) = 0");
    assert_estimate(&row, "rate", (11.0 + 96f64.sqrt()).sqrt(), 1e-9);
    assert_estimate(&row, "exponent", -1.5, 1e-9);
    assert_eq!(number(records(&row, "absent_singularities")[0], "real"), 0.2);
}

#[test]
fn returns_in_the_plane_have_a_recurrence() {
    let row = report(&cogrowth("Z^2", 60, "all"));
    assert_eq!(entry(&row, "formula"), "n^2*f(n) - 16*(n^2 - 2*n + 1)*f(n-2) = 0");
    assert_eq!(entry(&row, "step"), "2");
    assert_estimate(&row, "amplitude", 2.0 / std::f64::consts::PI, 1e-11);
    assert_eq!(row.get("upper_bound"), Some(&Value::Null));
}

#[test]
fn the_cogrowth_radius_of_bs22_is_the_published_one() {
    let row = report(&cogrowth("BS(2,2)", 100, "reduced"));
    assert!((number(records(&row, "singularities")[0], "modulus") - 0.374_733_157_2).abs() < 1e-9, "{row:?}");
}

#[test]
fn irregular_sequences_have_no_formula_wherever_they_are_cut() {
    let is_prime = |n: &u64| (2..*n).take_while(|d| d * d <= *n).all(|d| !n.is_multiple_of(d));
    let primes: Vec<u64> = (2..).filter(is_prime).take(70).collect();
    let mut partitions = vec![1; 70];
    (2..70).for_each(|part| (part..70).for_each(|n| partitions[n] += partitions[n - part]));
    let powers_of_two = (1..=70u64).map(|n| n.is_power_of_two().into()).collect();
    let returns = table::<4>("cogrowth_series").into_iter().filter(|row| row[0] == "F");
    let returns = returns.map(|row| row[2].parse().unwrap_or(0)).take(50).collect();
    for terms in [primes, partitions, powers_of_two, returns] {
        for count in 16..terms.len() {
            let row = guessed(&Sequence::new(0, terms[..count].to_vec()).unwrap(), Form::ALL);
            assert!(records(&row, "guesses").is_empty(), "{:?}: {}", &terms[..count], entry(&row, "formula"));
        }
    }
}

#[test]
fn one_wrong_term_anywhere_spoils_an_equation() {
    for place in [3, 40, 98, 99] {
        let mut terms = catalan(100);
        terms[place] += 1;
        let row = guessed(&Sequence::new(0, terms).unwrap(), &[Form::Algebraic]);
        // An early one only makes another algebraic series.
        assert_eq!(records(&row, "guesses").len(), usize::from(place == 3), "{place}");
        assert_ne!(row.get("formula"), Some(&"z*F(z)^2 - F(z) + 1 = 0".into()));
    }
}

#[test]
fn formulas_follow_the_first_index_and_the_step() {
    let formulas = |sequence: dehn::Result<Sequence>| -> Vec<String> {
        let row = guessed(&sequence.unwrap(), Form::ALL);
        records(&row, "guesses").iter().map(|guess| entry(guess, "formula")).collect()
    };
    assert_eq!(
        formulas(Sequence::new(1, catalan(20))),
        ["F(z)^2 - F(z) + z = 0", "n*f(n) - 2*(2*n - 3)*f(n-1) = 0"]
    );
    let odd = catalan(20).into_iter().flat_map(|term| [0.into(), term]);
    assert_eq!(
        formulas(Sequence::new(0, odd)),
        ["z*F(z)^2 - F(z) + z = 0", "(n + 1)*f(n) - 4*(n - 2)*f(n-2) = 0"]
    );
    assert_eq!(formulas(Sequence::new(-2, [3; 9])), ["F(z) = 3/(z^2 - z^3)"]);
    let cubes = report(&Sequence::new(3, (3..40i64).map(|n| (n % 2 * 5 * n.pow(3)) << n)).unwrap());
    [("rate", 2.0), ("exponent", 3.0), ("amplitude", 5.0)]
        .into_iter()
        .for_each(|(key, truth)| assert_estimate(&cubes, key, truth, 1e-12));
}

proptest! {
    #![proptest_config(seeded_cases(24))]

    #[test]
    fn a_planted_recurrence_is_recovered(polynomials in prop::collection::vec((1..i64::MAX, 1..99i64), 1..12)) {
        let mut terms: Vec<BigInt> = (1..=polynomials.len()).map(|n| BigInt::from(n * n)).collect();
        for n in terms.len()..60 {
            let earlier = polynomials.iter().zip(terms.iter().rev());
            terms.push(earlier.map(|(&(constant, slope), term)| (BigInt::from(slope) * n + constant) * term).sum());
        }
        let row = guessed(&Sequence::new(0, terms).unwrap(), &[Form::Recurrence]);
        let planted = polynomials.iter().map(|&(constant, slope)| Value::list([-constant, -slope].map(BigInt::from)));
        let planted = Value::list([Value::list([BigInt::from(1)])].into_iter().chain(planted));
        prop_assert_eq!(records(&row, "guesses")[0].get("polynomials"), Some(&planted));
    }
}

#[test]
fn estimates_have_the_digits_that_are_asked_for() {
    let row = attempt(&Sequence::new(0, catalan(400)).unwrap(), |question| {
        (question.digits, question.approximant_terms, question.guess) = (30, 0, vec![]);
        question.exponent = Some("-3/2".into());
    });
    let row = row.unwrap();
    assert_eq!(entry(&row, "rate"), format!("4.{}", "0".repeat(30)));
    // 1/√π.
    assert_eq!(entry(&row, "amplitude"), "0.564189583547756286948079451561");
}

#[test]
fn factorials_have_no_rate() {
    let factorials =
        (1..60).scan(BigInt::from(1), |product, n| Some(std::mem::replace(product, &*product * n)));
    let row = report(&Sequence::new(0, factorials).unwrap());
    assert_eq!(row.get("rate"), Some(&Value::Null));
    assert_eq!(entry(&row, "formula"), "f(n) - n*f(n-1) = 0");
}

#[test]
fn a_late_stretch_and_a_shifted_sequence_have_the_law_of_the_whole() {
    for terms in [&catalan(1060)[1000..], &catalan(60)] {
        let row = attempt(&Sequence::new(1000, terms.to_vec()).unwrap(), |question| question.guess.clear());
        assert_estimate(row.as_ref().unwrap(), "rate", 4.0, 1e-9);
        assert_estimate(&row.unwrap(), "exponent", -1.5, 1e-6);
    }
}

#[test]
fn no_amplitude_is_given_where_there_is_no_limit() {
    for count in 78..84 {
        for terms in [catalan(count), (0..count).map(|n| BigInt::from(1) << n).collect()] {
            let bumped = terms.into_iter().enumerate().map(|(n, term)| term << usize::from(n % 4 == 1));
            assert_eq!(guessed(&Sequence::new(0, bumped).unwrap(), &[]).get("amplitude"), Some(&Value::Null));
        }
    }
    // Here g is −1/2, but these terms do not show it yet.
    let crossing = catalan(80).into_iter().enumerate().map(|(n, term)| term * (n + 500));
    assert_eq!(report(&Sequence::new(0, crossing).unwrap()).get("amplitude"), Some(&Value::Null));
}

#[test]
fn a_staircase_is_not_rational() {
    let (lengths, roots) = ((0..72u32).map(|n| 32 - n.leading_zeros()), (0..100u32).map(u32::isqrt));
    for terms in [Sequence::new(0, lengths), Sequence::new(0, roots)] {
        assert_eq!(guessed(&terms.unwrap(), Form::ALL).get("formula"), Some(&Value::Null));
    }
}

#[test]
fn two_close_poles_are_not_a_double_one() {
    let base = BigInt::from(10).pow(15);
    let row = report(&Sequence::new(0, (0..30).map(|n| (&base + 1u32).pow(n) + 5 * base.pow(n))).unwrap());
    assert!(row.get("exponent") == Some(&Value::Null) || number(&row, "exponent").abs() < 0.1, "{row:?}");
}

#[test]
fn bad_questions_name_the_cause() {
    let refuses = |sequence: &Sequence, adjust: &dyn Fn(&mut Analysis), cause: &str| {
        let error = attempt(sequence, adjust).expect_err(cause);
        assert!(error.is_bad_input() && error.to_string().contains(cause), "{error}");
    };
    let terms = &Sequence::new(0, catalan(20)).unwrap();
    refuses(terms, &|question| question.terms = Some(3), "too few terms: 3");
    refuses(&Sequence::new(0, [0; 9]).unwrap(), &|_| {}, "every term is 0");
    refuses(terms, &|question| question.submultiplicative = true, "f(2) > f(1) f(1)");
    refuses(terms, &|question| question.digits = 1 << 40, "limit");
    for (text, cause) in
        [("1-z+x", "two variables"), ("1-z/2", "integers"), ("z^99999", "exponent"), ("z-z", "is 0")]
    {
        refuses(terms, &|question| question.multiply = Some(text.into()), cause);
    }
    for (text, cause) in
        [("1/0", "divides by 0"), ("-2", "positive"), ("(3+", "too soon"), (&"(".repeat(999), "nested")]
    {
        refuses(terms, &|question| question.rate = Some(text.into()), cause);
    }
}

#[test]
fn a_run_at_a_limit_reports_what_is_known() {
    let terms = growth("F", 60);
    for run in [Run::new().with_time_limit(Duration::ZERO), Run::new().with_memory_limit(20_000)] {
        let mut rows = Vec::new();
        let outcome = analyze(&terms, &Analysis::default(), &run, &mut |report| {
            rows.push(report.row());
            Ok(())
        });
        assert!(matches!(outcome, Err(Error::TimeLimit(_) | Error::MemoryLimit { .. })));
        assert!(entry(&rows[0], "complete") == "false" && entry(&rows[0], "ratio").starts_with("2.62"));
    }
}
