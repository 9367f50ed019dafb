//! The largest inputs that dehn takes. Past one of them, it refuses before allocating anything.
//!
//! ```
//! assert!(dehn::catalog::Group::parse("F").is_ok() && dehn::limits::LENGTH >= 10_000);
//! ```

use std::fmt::Display;

use crate::{Error, Result};

/// The last index of a series, or the length of a random element.
pub const LENGTH: usize = 10_000_000;
/// Decimal places of an estimate.
pub const DIGITS: usize = 10_000;
/// Worker threads.
pub const THREADS: usize = 4096;

pub(crate) fn at_most<T: PartialOrd + Display>(what: &str, value: T, limit: T) -> Result<()> {
    if value > limit {
        return Err(Error::input(format!("{what} is {value}, and the limit is {limit}")));
    }
    Ok(())
}
