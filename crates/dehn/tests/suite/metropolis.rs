use dehn::Run;
use dehn::catalog::{Chain, Method, Row};
use dehn::metropolis::RelatorWeights;

use crate::support::{assert_uniform, entry, frequencies, group, table};

fn settings(alpha: f64, betas: &[f64], steps: u64, seed: u64) -> Chain {
    let mut chain = Chain::new(alpha, betas, seed);
    chain.steps = Some(steps);
    chain
}

fn rows(text: &str, settings: &Chain) -> Vec<Row> {
    dehn::collect(|emit| group(text).metropolis(settings, &Run::new(), emit)).unwrap()
}

fn number(row: &Row, key: &str) -> f64 {
    entry(row, key).parse().unwrap()
}

fn exact_means(text: &str, length: usize, alpha: f64, betas: &[f64]) -> Vec<f64> {
    let rows =
        dehn::collect(|emit| group(text).mean_lengths(length, Method::Auto, alpha, betas, &Run::new(), emit));
    rows.unwrap().iter().map(|row| number(row, "mean")).collect()
}

#[track_caller]
fn assert_covers(row: &Row, exact: f64) {
    let (mean, error) = (number(row, "mean"), number(row, "error"));
    assert!(
        (mean - exact).abs() < 4.5 * error + 2e-5 * exact && error < 0.05 * exact,
        "{mean} ± {error} for {exact}"
    );
}

#[test]
fn tabulated_means() {
    for [_, presentation, alpha, beta, mean] in table("mean_lengths") {
        let settings = settings(alpha.parse().unwrap(), &[beta.parse().unwrap()], 3_000_000, 1);
        assert_covers(&rows(&presentation, &settings)[0], mean.parse().unwrap());
    }
}

#[test]
fn awkward_presentations() {
    // One generator; a trivial generator; relators too long to list; an infinite family.
    for (text, length, beta) in [
        ("<a | a^4, a^6>", 400, 0.7),
        ("<a,b | a, b^3>", 200, 0.25),
        ("<a,b | a^2, b^400>", 200, 0.3),
        ("ZwrZ", 26, 0.15),
    ] {
        assert_covers(
            &rows(text, &settings(1.0, &[beta], 2_000_000, 1))[0],
            exact_means(text, length, 1.0, &[beta])[0],
        );
    }
}

#[test]
fn every_variant_of_the_papers_chain_has_the_law() {
    let exact = exact_means("Z2*Z3", 200, 0.5, &[0.25])[0];
    for variant in 0..4 {
        let mut settings = settings(0.5, &[0.2, 0.25], 1_500_000, 1);
        settings.conjugation = Some([0.5, 0.2, 0.7, 0.4][variant]);
        (settings.append, settings.rotation) = (variant == 1, (variant >= 2).then_some(0.1));
        settings.relator_weights =
            Some([RelatorWeights::Uniform, RelatorWeights::Equal, RelatorWeights::Decaying][variant % 3]);
        assert_covers(&rows("Z2*Z3", &settings)[1], exact);
    }
    // In <a | a^2> with α = −1 the weights are 1, 2β², 2β⁴, ...
    let mut settings = settings(-1.0, &[0.5], 1_000_000, 1);
    settings.empty_word = true;
    assert_covers(&rows("<a | a^2>", &settings)[0], 16.0 / 15.0);
}

#[test]
fn sampled_words_are_trivial_and_uniform_in_each_length() {
    for (text, beta, every, counts) in
        [("Z^2", 0.25, 100, &[(4, 8), (6, 40), (8, 312)][..]), ("F", 0.3, 300, &[(10, 20), (12, 64)])]
    {
        let mut settings = settings(1.0, &[beta], 20_000 * every, 1);
        settings.words = Some(every);
        let (rows, group, run) = (rows(text, &settings), group(text), Run::new());
        for row in &rows {
            assert_eq!(
                group.element(&entry(row, "word"), &run).unwrap().is_trivial(Method::Auto, &run).unwrap(),
                Some(true)
            );
        }
        let shares = counts.iter().map(|&(length, count)| {
            let words = frequencies(
                rows.iter()
                    .filter(|row| number(row, "length") == f64::from(length))
                    .map(|row| entry(row, "word")),
            );
            let total: usize = words.values().sum();
            assert_uniform(words.into_values(), count);
            total as f64 / (count as f64 * f64::from(length + 1).powi(2) * beta.powi(length))
        });
        let shares: Vec<f64> = shares.collect();
        assert!(shares.iter().all(|share| (share / shares[0] - 1.0).abs() < 0.1), "{shares:?}");
    }
}

#[test]
fn two_error_bars_cover_the_mean_95_times_in_100() {
    for (text, betas) in [("Z^2", &[0.27][..]), ("Z2*Z3", &[0.24, 0.28, 0.31])] {
        let exact = exact_means(text, 400, 1.0, betas);
        let covered = (0..200).flat_map(|seed| {
            let mut settings = settings(1.0, betas, 150_000, seed);
            (settings.chains, settings.max_length) = (Some(2), Some(400));
            rows(text, &settings)
                .into_iter()
                .zip(&exact)
                .filter(|(row, exact)| (number(row, "mean") - *exact).abs() < 2.0 * number(row, "error"))
        });
        let share = covered.count() as f64 / (200 * betas.len()) as f64;
        assert!((0.9..0.985).contains(&share), "{share} in {text}");
    }
}

#[test]
fn counts_are_estimated() {
    let exact = table::<4>("cogrowth_series").into_iter().filter(|row| row[0] == "F");
    let mut settings = settings(4.0, &[0.3, 0.35], 3_000_000, 1);
    settings.counts = Some(40);
    let rows = dehn::collect(|emit| group("F").metropolis(&settings, &Run::new(), emit)).unwrap();
    assert_eq!(rows.len(), 41);
    for (row, [n, exact]) in rows.iter().zip(exact.map(|row| [row[1].clone(), row[2].clone()])) {
        let (found, error, exact) =
            (number(row, "reduced"), number(row, "error"), exact.parse::<f64>().unwrap());
        assert!(
            (found - exact).abs() <= 4.5 * error && error <= 0.05 * exact,
            "c({n}): {found} ± {error} for {exact}"
        );
    }
}

#[test]
fn doubtful_runs_warn() {
    for (text, beta, steps, cause) in [
        ("<a,b | aba = bab, a^20 = b^21>", 0.25, 1_000_000, "`a^20*b^-21` was never accepted"),
        ("Z^2", 0.5, 500_000, "length cap"),
        ("Z^2", 0.9, 50_000, "length cap"),
        ("Z^2", 0.34, 400_000, "drifts"),
        ("Z^2", 0.325, 50_000, "too short"),
    ] {
        let warnings = entry(&rows(text, &settings(1.0, &[beta], steps, 1))[0], "warnings");
        assert!(warnings.contains(cause), "{text} at {beta}: {warnings}");
    }
    let mut crowded = settings(1.0, &[0.25], 2_000_000, 1);
    (crowded.chains, crowded.max_length) = (Some(1024), Some(200));
    assert!(entry(&rows("Z^2", &crowded)[0], "warnings").contains("forget its start"));
    assert_eq!(entry(&rows("F", &settings(1.0, &[0.3], 2_000_000, 1))[0], "warnings"), "List([])");
}

#[test]
fn bad_requests_are_refused() {
    for (text, beta, cause) in
        [("<a,b | >", 0.2, "no relators"), ("F", 1.0, "between 0 and 1"), ("F", f64::NAN, "between 0 and 1")]
    {
        let error =
            group(text).metropolis(&settings(1.0, &[beta], 10, 1), &Run::new(), &mut |_| Ok(())).unwrap_err();
        assert!(error.is_bad_input() && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn threads_change_nothing() {
    let mut settings = settings(1.0, &[0.2, 0.3], 200_000, 7);
    for words in [None, Some(500)] {
        settings.words = words;
        let on = |threads| {
            dehn::collect(|emit| group("Z^2").metropolis(&settings, &Run::new().with_threads(threads), emit))
                .unwrap()
        };
        assert_eq!(on(1), on(3));
    }
}
