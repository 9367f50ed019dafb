use dehn::series::rates;
use dehn::thompson::{paper, sphere_sizes};
use dehn::{BigUint, Error, Run, collect};

use crate::support::table;

fn sizes(radius: usize, run: &Run) -> Vec<BigUint> {
    collect(|emit| sphere_sizes(radius, run, emit)).unwrap()
}

#[test]
fn tables_2_and_3() {
    let sizes = sizes(1500, &Run::new());
    for [n, count] in table("thompson_growth") {
        assert_eq!(sizes[n.parse::<usize>().unwrap()].to_string(), count, "f({n})");
    }
    // Table 3 cuts its decimals off.
    let rates: Vec<_> = rates(&sizes, 20).collect();
    for (n, root, ratio) in [
        (5, "3.157", "2.907"),
        (20, "2.850", "2.688"),
        (100, "2.673", "2.6184"),
        (200, "2.645", "2.618034"),
        (1500, "2.62167", "2.618033988749894848"),
    ] {
        assert!(rates[n].root.as_ref().unwrap().to_string().starts_with(root), "root at {n}");
        assert!(rates[n].ratio.as_ref().unwrap().to_string().starts_with(ratio), "ratio at {n}");
    }
    assert_eq!(rates[750].doubling.as_ref().unwrap().to_string(), "2.61803398874989484820");
    assert_eq!(rates[751].doubling, None);
}

#[test]
fn feketes_bound_is_rounded_upwards() {
    let bound = rates(&sizes(22, &Run::new()), 6).last().unwrap().upper_bound.unwrap();
    assert_eq!(bound.to_string(), "2.834940"); // Proposition 5 has 2.8349398...
}

#[test]
fn agrees_with_algorithm_b_on_any_number_of_threads() {
    let plain = collect(|emit| paper::sphere_sizes(90, &Run::new(), emit)).unwrap();
    for radius in 0..=90 {
        assert_eq!(sizes(radius, &Run::new().with_threads(1 + radius % 3)), plain[..=radius]);
    }
}

#[test]
fn tree_codes_are_counted_by_the_catalan_numbers() {
    assert_eq!(paper::count_binary_trees(8), [1u32, 2, 5, 14, 42, 132, 429, 1430].map(BigUint::from));
}

#[test]
fn a_radius_too_large_for_memory_is_refused_before_any_row() {
    let run = Run::new().with_memory_limit(1 << 30);
    let result = sphere_sizes(100_000, &run, &mut |_| panic!("a row"));
    assert!(matches!(result, Err(Error::MemoryLimit { .. })));
}
