//! Which family a text belongs to.

use std::sync::Arc;

use super::families::Thompson;
use super::family::Family;
use crate::syntax::quoted;
use crate::{Error, Result};

pub(super) fn family(text: &str) -> Result<Arc<dyn Family>> {
    match text.trim() {
        "F" | "f" => Ok(Arc::new(Thompson)),
        other => Err(Error::input(format!("there is no group {}; the known one is F", quoted(other)))),
    }
}
