//! Diagrams and plots.

use std::collections::HashMap;

use dehn::Error;
use dehn::catalog::{Row, Value};
use dehn_draw::{Language, Options, plot};
use pyo3::prelude::*;

use crate::convert::raise;
use crate::group::Group;
use crate::run::Run;

/// The entries that plots read.
const PLOTTED: [&str; 8] =
    ["count", "alpha", "beta", "mean", "error", "heuristic_beta_c", "size", "binomial"];

/// Rows whose numbers are in decimal notation, since a count may be past the range of a float.
type Numbers = Vec<HashMap<String, String>>;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Drawing {
    kind: Option<String>,
    language: String,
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
        options.language = match self.language.as_str() {
            "svg" => Language::Svg,
            "tikz" => Language::Tikz,
            "dot" => Language::Dot,
            "graphml" => Language::Graphml,
            "edges" => Language::Edges,
            _ => return Err(raise(Error::input("the formats are svg, tikz, dot, graphml and edges"))),
        };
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
pub fn plot_growth(py: Python<'_>, title: String, numbers: Numbers, bound: Option<f64>) -> PyResult<String> {
    Run::default().wait(py, move |_| plot::growth(&title, &rows(numbers), "count", bound))
}

#[pyfunction]
pub fn plot_mean_lengths(py: Python<'_>, group: &Group, numbers: Numbers) -> PyResult<String> {
    let group = group.0.clone();
    Run::default().wait(py, move |run| plot::mean_lengths(&group, &rows(numbers), run))
}

#[pyfunction]
pub fn plot_sizes(py: Python<'_>, title: String, numbers: Numbers) -> PyResult<String> {
    Run::default().wait(py, move |_| Ok(plot::sizes(&title, &rows(numbers))))
}

#[pyfunction]
pub fn escape_latex(text: &str) -> String {
    dehn_draw::escape::latex(text)
}
