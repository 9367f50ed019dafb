//! What the fuzz targets share.

use std::time::Duration;

use dehn::{Result, Run};

/// A job that gives up early, so that the time goes to the readers and not to the mathematics.
pub fn short_run() -> Run {
    let run = Run::new().with_threads(1).with_budget(1e-4);
    run.with_time_limit(Duration::from_millis(50)).with_memory_limit(64 << 20)
}

/// The value, if there is one. A refusal must have a message, and must not be a failed self-check.
pub fn answered<T>(result: Result<T>) -> Option<T> {
    let inspect = |error: &dehn::Error| {
        assert!(!matches!(error, dehn::Error::SelfCheck(_)) && !error.to_string().is_empty(), "{error}");
    };
    result.inspect_err(inspect).ok()
}
