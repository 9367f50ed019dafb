use dehn::thompson::growth;
use dehn::{Run, collect};

use crate::{compare, seconds};

pub fn growth(run: &Run) {
    let fast = |radius, run: &Run| seconds(|| collect(|emit| growth::sphere_sizes(radius, run, emit)));
    let paper = seconds(|| collect(|emit| growth::paper::sphere_sizes(200, run, emit)));
    compare("200 terms", ("paper", paper), ("default", fast(200, run)));
    compare("1500 terms", ("one thread", fast(1500, run)), ("two", fast(1500, &Run::new().with_threads(2))));
}
