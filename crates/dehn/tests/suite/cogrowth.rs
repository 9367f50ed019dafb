use dehn::catalog::Method;
use dehn::series::cogrowth::{Woess, mean_length};
use dehn::{BigInt, BigUint, Run};

use crate::support::{column, group, table};

fn counts(key: &str, text: &str, length: usize, method: Method) -> Vec<BigInt> {
    column(key, |emit| group(text).cogrowth(length, method, &Run::new(), emit))
        .iter()
        .map(|count| count.parse().unwrap())
        .collect()
}

#[test]
fn tabulated_series() {
    let rows = table::<4>("cogrowth_series");
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let (text, most) = match rows[0][0].as_str() {
            "K1" => ("Z2*Z3", 62),
            "K2" => ("Z3*Z3", 62),
            "K3" => ("Z2*Z2*Z2", 62),
            name @ ("F" | "ZwrZ") => (name, 26),
            name => (name, 50),
        };
        let rows = &rows[..rows.len().min(most + 1)];
        for (key, place) in [("reduced", 2), ("all", 3)] {
            let expected: Vec<BigInt> = rows.iter().map(|row| row[place].parse().unwrap()).collect();
            assert_eq!(counts(key, text, rows.len() - 1, Method::Auto), expected, "{key} of {text}");
        }
    }
}

#[test]
fn every_formula_agrees_with_sums_of_squares() {
    for text in [
        "Z^0", "Z", "Z^4", "Z1", "Z2", "Z3*Z", "Z4*Z5*Z1", "Z9*Z14", "BS(1,1)", "BS(1,-2)", "BS(3,2)",
        "BS(-2,2)", "BS(1,5)", "F",
    ] {
        let plain = counts("all", text, 15, Method::Bfs);
        for length in [0, 1, 2, 9, 14, 15] {
            assert_eq!(counts("all", text, length, Method::Auto), plain[..=length], "{text}");
        }
    }
}

/// The first terms of a quotient (p + r·√f)/q of polynomials with q(0) dividing every term.
fn algebraic(p: &[i64], r: &[i64], f: &[i64], q: &[&[i64]]) -> Vec<BigInt> {
    const TERMS: usize = 81;
    let padded =
        |poly: &[i64]| (0..TERMS).map(|n| BigInt::from(*poly.get(n).unwrap_or(&0))).collect::<Vec<_>>();
    let mut root = vec![BigInt::from(1)];
    for (n, term) in padded(f).into_iter().enumerate().skip(1) {
        root.push((term - (1..n).map(|k| &root[k] * &root[n - k]).sum::<BigInt>()) / 2);
    }
    let mut series = padded(p);
    (0..TERMS)
        .for_each(|n| r.iter().take(n + 1).enumerate().for_each(|(k, r)| series[n] += r * &root[n - k]));
    for divisor in q {
        for n in 0..TERMS {
            series[n] = (&series[n]
                - (1..divisor.len().min(n + 1)).map(|k| divisor[k] * &series[n - k]).sum::<BigInt>())
                / divisor[0];
        }
    }
    series
}

#[test]
fn kouksovs_three_formulas() {
    // Equations (3.4) to (3.6), with the factor 1 + t multiplied out.
    let f2 = [1, -2, 1, -6, -8, -18, 9, -54, 81];
    let k1 = algebraic(
        &[0, -1, 0, -7, -5, -6, -9],
        &[2, 1, 5, 6],
        &f2,
        &[&[1, -3], &[1, 0, 3], &[1, 3, 3], &[1, -1, 3], &[2]],
    );
    let k2 = algebraic(&[0, -1, -1], &[1, 1], &[1, -2, -1, -6, 9], &[&[1, -3], &[1, 2, 3]]);
    let k3 = algebraic(&[-1, 0, -5], &[3], &[1, 0, -22, 0, 25], &[&[2, 0, -50]]);
    for (text, series) in [("<a,b | a^2, b^3>", k1), ("Z3*Z3", k2), ("Z2*Z2*Z2", k3)] {
        assert_eq!(counts("reduced", text, 80, Method::Auto), series, "{text}");
    }
}

#[test]
fn the_woess_transform_goes_both_ways() {
    let mut woess = Woess::new(4);
    let all: Vec<_> =
        counts("reduced", "Z2*Z3", 40, Method::Auto).into_iter().map(|reduced| woess.all(reduced)).collect();
    assert_eq!(all, counts("all", "Z2*Z3", 40, Method::Auto));
    assert_eq!(counts("reduced", "<a | a^2>", 4, Method::Auto), [1, 0, 2, 0, 2].map(BigInt::from)); // Equation (1.2).
}

#[test]
fn truncation_gives_lower_bounds() {
    let [exact, truncated] =
        [Method::Auto, Method::Truncated].map(|method| counts("all", "BS(2,3)", 40, method));
    assert!(truncated.iter().zip(&exact).all(|(lower, exact)| lower <= exact));
    assert!(truncated[..14] == exact[..14] && truncated[40] < exact[40]);
}

#[test]
fn mean_lengths_come_with_their_truncation() {
    let reduced: Vec<BigUint> =
        counts("reduced", "Z2*Z2*Z2", 200, Method::Auto).iter().map(|c| c.magnitude().clone()).collect();
    let [long, short] = [200, 40].map(|length| mean_length(&reduced[..=length], 1.0, 0.18).unwrap());
    assert!((long.mean - 9.37528).abs() < 1e-5 && long.truncation.unwrap() < 1e-9);
    assert!((0.5..2.0).contains(&(short.truncation.unwrap() / (long.mean - short.mean))));
    assert_eq!(mean_length(&reduced, 1.0, 0.25).unwrap().truncation, None);
}
