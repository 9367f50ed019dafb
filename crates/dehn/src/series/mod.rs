//! Sequences of big integers: Chinese remaindering and estimates of growth.
//!
//! ```
//! use dehn::series::{Decimal, Rounding};
//! let root = Decimal::root(&2u32.into(), &1u32.into(), 2, 10, Rounding::Up);
//! assert_eq!(root.to_string(), "1.4142135624");
//! ```

pub mod cogrowth;
mod decimal;
pub(crate) mod limbs;
pub(crate) mod modular;
mod rates;

pub use decimal::{Decimal, Rounding, log2};
pub use rates::{Rates, rates};
