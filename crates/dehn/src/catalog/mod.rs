//! From text to a group, and from a question about a group to the best method for it.
//!
//! ```
//! use dehn::{Run, catalog::{Group, Growth, Value}, collect};
//! let rows = collect(|emit| Group::parse("F")?.growth(&Growth::new(5), &Run::new(), emit))?;
//! assert_eq!(rows[5].get("count"), Some(&Value::Big(314.into())));
//! # Ok::<(), dehn::Error>(())
//! ```

mod growth;
mod method;
mod row;

pub use growth::Growth;
pub use method::Method;
pub use row::{Row, Value};

use crate::{Error, Result};

/// Any group that dehn knows.
#[derive(Clone, Debug)]
pub struct Group;

impl Group {
    /// Reads a group's name.
    pub fn parse(text: &str) -> Result<Self> {
        match text.trim() {
            "F" | "f" => Ok(Self),
            other => Err(Error::input(format!("there is no group `{other}`; the known one is F"))),
        }
    }
}
