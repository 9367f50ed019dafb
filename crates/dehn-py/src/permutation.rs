//! Permutations, of points that are numbered from 1 on the Python side.

use dehn::{BigInt, BigUint, automaton};
use pyo3::prelude::*;

use crate::convert::raise;

#[pyclass(frozen, module = "dehn._native")]
pub struct Permutation(pub automaton::Permutation);

fn from_one(points: &[u32]) -> Vec<u32> {
    points.iter().map(|point| point + 1).collect()
}

#[pymethods]
impl Permutation {
    #[new]
    fn new(images: Vec<u64>) -> PyResult<Self> {
        let from_zero = images.iter().map(|image| u32::try_from(image.wrapping_sub(1)).unwrap_or(u32::MAX));
        automaton::Permutation::new(from_zero.collect()).map(Self).map_err(raise)
    }

    fn images(&self) -> Vec<u32> {
        from_one(self.0.images())
    }

    fn cycles(&self) -> Vec<Vec<u32>> {
        self.0.cycles().iter().map(|cycle| from_one(cycle)).collect()
    }

    fn order(&self) -> BigUint {
        self.0.order()
    }

    fn multiply(&self, other: &Self) -> Self {
        Self(self.0.multiply(&other.0))
    }

    fn power(&self, exponent: BigInt) -> Self {
        Self(self.0.power(&exponent))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}
