//! The shards of a run.

use std::path::PathBuf;
use std::sync::Mutex;

use dehn::{Error, catalog};
use pyo3::prelude::*;

use crate::convert::raise;
use crate::run::{Run, lock};

#[pyclass(frozen, module = "dehn._native")]
pub struct Shards {
    /// The text and the notation of the group.
    #[pyo3(get)]
    group: (String, String),
    #[pyo3(get)]
    question: &'static str,
    #[pyo3(get)]
    seed: Option<u64>,
    /// Merging consumes them.
    unmerged: Mutex<Option<catalog::Shards>>,
}

#[pymethods]
impl Shards {
    #[new]
    fn new(py: Python<'_>, paths: Vec<PathBuf>, run: &Run) -> PyResult<Self> {
        let shards = run.wait(py, move |run| catalog::Shards::open(&paths, run))?;
        Ok(Self {
            group: (shards.group().text().into(), shards.group().notation().to_string()),
            question: shards.question(),
            seed: shards.seed(),
            unmerged: Mutex::new(Some(shards)),
        })
    }

    fn merge(&self, py: Python<'_>, run: &Run) -> PyResult<()> {
        let shards =
            lock(&self.unmerged).take().ok_or_else(|| raise(Error::input("these are merged already")))?;
        run.gather(py, move |run, emit| shards.merge(run, emit))
    }
}
