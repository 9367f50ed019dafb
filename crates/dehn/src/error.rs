//! The one error type.

use std::time::Duration;

use crate::run::Bytes;
use crate::syntax::SyntaxError;

/// The result of anything in dehn that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a request has no answer. A message names the fault and the way out.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request is malformed, past a stated limit, or does not apply to the group.
    #[error("{0}")]
    Input(String),
    /// Text could not be read. The message underlines the place.
    #[error("{0}")]
    Syntax(Box<SyntaxError>),
    /// A search ended without settling the question.
    #[error("{0}")]
    Undecided(String),
    /// The time limit passed.
    #[error("stopped at the time limit of {0:?}")]
    TimeLimit(Duration),
    /// The job cannot go on within the memory limit.
    #[error("{job} needs {} of memory, and the limit is {}", Bytes(*.needed), Bytes(*.limit))]
    MemoryLimit {
        /// What asked for the memory.
        job: String,
        /// Bytes wanted.
        needed: u64,
        /// Bytes allowed.
        limit: u64,
    },
    /// [`Run::stop`](crate::Run::stop) was called.
    #[error("interrupted")]
    Interrupted,
    /// Reading or writing failed.
    #[error("{action}: {source}")]
    Io {
        /// What was being done, such as "cannot write out.csv".
        action: String,
        /// The system's reason.
        source: std::io::Error,
    },
    /// A built-in cross-check of a result failed: a fault of the hardware or of dehn.
    #[error("a self-check failed, so no result is given: {0}")]
    SelfCheck(String),
}

impl Error {
    /// Bad input, with the message that explains it.
    pub fn input(message: impl Into<String>) -> Self {
        Self::Input(message.into())
    }

    /// Whether the fault lies in what was asked.
    pub fn is_bad_input(&self) -> bool {
        matches!(self, Self::Input(_) | Self::Syntax(_))
    }

    /// A failed read or write, with what was being done.
    pub fn io(action: impl Into<String>, source: std::io::Error) -> Self {
        Self::Io { action: action.into(), source }
    }
}
