//! Sequences of big integers: Chinese remaindering, estimates of growth, and guessed formulas.
//!
//! [`catalog::analysis`](crate::catalog::analysis) applies all the estimates and guesses to a [`Sequence`].
//!
//! ```
//! use dehn::series::{Decimal, Rounding};
//! let root = Decimal::root(&2u32.into(), &1u32.into(), 2, 10, Rounding::Up);
//! assert_eq!(root.to_string(), "1.4142135624");
//! ```

pub(crate) mod arithmetic;
pub mod cogrowth;
mod decimal;
pub(crate) mod estimate;
pub(crate) mod guess;
pub(crate) mod limbs;
pub(crate) mod modular;
mod order_basis;
pub(crate) mod polynomial;
mod rates;
mod reader;
pub(crate) mod real;
pub(crate) mod sequence;

pub use decimal::{Decimal, Rounding, log2};
pub use guess::Form;
pub use rates::{Rates, rates};
pub use reader::Reading;
pub use sequence::Sequence;
