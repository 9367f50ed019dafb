//! Diagrams and plots.

use std::collections::HashMap;

use dehn::catalog::{Row, Value};
use dehn_draw::Options;
use pyo3::prelude::*;

use crate::convert::raise;
use crate::group::Group;
use crate::run::Run;

/// The entries that plots read.
const PLOTTED: [&str; 10] =
    ["n", "count", "reduced", "alpha", "beta", "mean", "error", "heuristic_beta_c", "size", "binomial"];

/// Rows whose numbers are in decimal notation, since a count may be past the range of a float.
type Numbers = Vec<HashMap<String, String>>;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Drawing {
    kind: Option<String>,
    format: String,
    types: bool,
    labels: bool,
    weights: bool,
    level: Option<usize>,
}

impl Drawing {
    pub fn options(self) -> PyResult<Options> {
        let mut options = Options::default();
        (options.kind, options.level) = (self.kind, self.level);
        (options.types, options.labels, options.weights) = (self.types, self.labels, self.weights);
        options.format = self.format.parse().map_err(raise)?;
        Ok(options)
    }
}

fn rows(numbers: Numbers) -> Vec<Row> {
    let row = |mut entries: HashMap<String, String>| {
        PLOTTED
            .into_iter()
            .fold(Row::new(), |row, key| row.with(key, entries.remove(key).map(Value::Decimal)))
    };
    numbers.into_iter().map(row).collect()
}

#[pyfunction]
pub fn plot(
    py: Python<'_>,
    question: String,
    group: &Group,
    numbers: Numbers,
    remark: String,
) -> PyResult<String> {
    let group = group.0.clone();
    Run::default()
        .wait(py, move |run| dehn_draw::plot::answer(&question, &group, &rows(numbers), &remark, run))
}

#[pyfunction]
pub fn escape_latex(text: &str) -> String {
    dehn_draw::escape::latex(text)
}
