//! `dehn analyze` at the end of a pipe.

use crate::support::{answer, with_input};

fn analyze(options: &[&str], input: &str) -> String {
    let outcome = with_input(&[&["analyze", "-"], options].concat(), input.as_bytes());
    assert_eq!(outcome.status, 0, "{input}: {}", outcome.err);
    outcome.out
}

#[test]
fn every_format_that_dehn_prints_gives_the_same_report() {
    for command in
        [&["growth", "B4+", "20"][..], &["growth", "B4+", "20", "--rates"], &["cogrowth", "Z2*Z2*Z2", "30"]]
    {
        let reports = ["text", "json", "csv", "latex", "bfile"].map(|format| {
            let report = analyze(&["--format", "json"], &answer(&[command, &["--format", format]].concat()));
            let mut report: serde_json::Value = serde_json::from_str(&report).unwrap();
            // Only the columns of --rates show that the terms count spheres.
            let known = command.contains(&"--rates") && format != "bfile";
            assert_eq!(report["upper_bound"].take().is_string(), known, "{command:?} {format}");
            report
        });
        assert!(reports[0]["formula"].is_string() && reports.iter().all(|report| *report == reports[0]));
    }
}

#[test]
fn text_and_latex_say_what_is_rigorous_and_what_is_a_guess() {
    let terms = answer(&["growth", "B3+", "12"]);
    assert!(!analyze(&[], &terms).contains("rigorous"));
    let text = analyze(&["--submultiplicative"], &terms);
    for expected in ["rigorous", "a guess, fitted to 4 terms and confirmed by 9 more", "1/(1 - 2*z + z^3)"] {
        assert!(text.contains(expected), "{text}");
    }
    assert!(analyze(&["--format", "latex"], &terms).contains(r"\[ F(z) = \frac{1}{1 - 2 z + z^{3}} \]"));
    let rates = analyze(&["--rates", "--digits", "2", "--format", "csv"], &terms);
    assert!(rates.starts_with("n,root,ratio,term\n0,,,1\n1,2.00,2.00,2\n2,2.00,2.00,4\n3,1.91,1.75,7\n"));
}

#[test]
fn the_plot_shows_ratios_and_singularities() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    analyze(&["--plot", path.to_str().unwrap()], &answer(&["growth", "F", "70"]));
    let svg = std::fs::read_to_string(path).unwrap();
    assert!(svg.contains("estimated rate 2.61803") && svg.contains("singularities"));
}

#[test]
fn bad_input_names_its_source_and_its_cause() {
    for (input, cause) in [("1,4,12", "too few terms"), ("0 1\n1 6.02E+21", "standard input: line 2")] {
        let outcome = with_input(&["analyze", "-"], input.as_bytes());
        assert!(
            outcome.status == 2 && outcome.err.contains(cause) && outcome.out.is_empty(),
            "{}",
            outcome.err
        );
    }
}
