//! The names by which a method is chosen.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// A way to answer a question. Which ones apply depends on the question and the group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The best one that dehn has.
    #[default]
    Auto,
    /// The algorithm as its paper prints it.
    Paper,
}

impl Method {
    const NAMES: &[(Self, &str)] = &[(Self::Auto, "auto"), (Self::Paper, "paper")];
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (_, name) = Self::NAMES.iter().find(|(method, _)| method == self).ok_or(fmt::Error)?;
        f.write_str(name)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = Self::NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
        found.map(|&(method, _)| method).ok_or_else(|| {
            let names: Vec<_> = Self::NAMES.iter().map(|&(_, name)| name).collect();
            Error::input(format!("there is no such method; the methods are {}", names.join(", ")))
        })
    }
}
