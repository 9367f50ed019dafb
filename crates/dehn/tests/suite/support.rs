//! What the tests share.

/// The rows of a file in `tests/data`, without its source line and header.
pub fn table<const COLUMNS: usize>(name: &str) -> Vec<[String; COLUMNS]> {
    let text =
        std::fs::read_to_string(format!("{}/tests/data/{name}.tsv", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let rows = text.lines().filter(|line| !line.starts_with('#')).skip(1);
    let rows: Vec<_> =
        rows.map(|line| line.split('\t').map(String::from).collect::<Vec<_>>().try_into().unwrap()).collect();
    assert!(!rows.is_empty());
    rows
}

/// Asserts that `counts`, from equally likely outcomes, pass a two-sided chi-square test.
#[track_caller]
pub fn assert_uniform(counts: impl IntoIterator<Item = usize>, outcomes: usize) {
    let counts: Vec<f64> = counts.into_iter().map(|count| count as f64).collect();
    assert_eq!(counts.len(), outcomes);
    let (mean, degrees) = (counts.iter().sum::<f64>() / outcomes as f64, outcomes as f64 - 1.0);
    let chi_square: f64 = counts.iter().map(|count| (count - mean).powi(2) / mean).sum();
    assert!(
        (chi_square - degrees).abs() <= 4.5 * (2.0 * degrees).sqrt(),
        "{chi_square} on {degrees} degrees"
    );
}

/// How often each item occurs.
pub fn frequencies<T: std::hash::Hash + Eq>(
    items: impl IntoIterator<Item = T>,
) -> std::collections::HashMap<T, usize> {
    let mut counts = std::collections::HashMap::new();
    items.into_iter().for_each(|item| *counts.entry(item).or_default() += 1);
    counts
}

/// Property tests that run the same cases every time.
pub fn seeded_cases(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

/// Words of fewer than `length` letters.
pub fn words(
    generators: usize,
    length: usize,
) -> impl proptest::strategy::Strategy<Value = dehn::word::Word> {
    use proptest::strategy::Strategy;
    proptest::collection::vec((0..2 * generators).prop_map(dehn::word::Letter::from_code), 0..length)
}

/// One column of the rows that a job emits, as text.
pub fn column(
    key: &str,
    job: impl FnOnce(dehn::Emit<dehn::catalog::Row>) -> dehn::Result<()>,
) -> Vec<String> {
    dehn::collect(job).unwrap().iter().map(|row| entry(row, key)).collect()
}

pub fn entry(row: &dehn::catalog::Row, key: &str) -> String {
    use dehn::catalog::Value;
    match row.get(key).unwrap_or_else(|| panic!("no {key} in {row:?}")) {
        Value::Big(value) => value.to_string(),
        Value::Int(value) => value.to_string(),
        Value::Bool(value) => value.to_string(),
        Value::Float(value) => value.to_string(),
        Value::Text(text) | Value::Word(text) | Value::Decimal(text) => text.clone(),
        other => format!("{other:?}"),
    }
}

pub fn group(text: &str) -> dehn::catalog::Group {
    dehn::catalog::Group::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}
