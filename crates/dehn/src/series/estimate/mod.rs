//! Estimates of μ, g and A in f(n) ~ A μⁿ nᵍ, and of the singularities of the generating function.
//!
//! An error here is the disagreement between ways of estimating, and is not a bound.

mod approximants;
mod complex;
mod extrapolation;
mod residue;
mod roots;
mod singularities;

pub(crate) use self::extrapolation::{amplitude, exponent, rate};
pub(crate) use self::residue::amplitude_of_pole;
pub(crate) use self::singularities::{Singularities, Singularity};
use super::real::Real;

/// A value and its likely error.
#[derive(Clone, Debug)]
pub(crate) struct Estimate {
    pub(crate) value: Real,
    pub(crate) error: f64,
}

impl Estimate {
    pub(crate) fn exact(value: Real) -> Self {
        Self { value, error: 0.0 }
    }

    /// `None` if the error is so large that the value says nothing.
    fn significant(self) -> Option<Self> {
        (self.error.log2() + 2.0 < self.value.log2()).then_some(self)
    }
}
