//! Groups. A method that returns nothing leaves its rows in the run.

use std::path::PathBuf;

use dehn::catalog::{self, Counting, Item, Method, Row, Sampling, Schreier};
use dehn::run::parse_duration;
use dehn::syntax::text;
use dehn::{Emit, Result};
use pyo3::prelude::*;

use crate::convert::{Classes, GraphParts, raise, raise_for};
use crate::element::{Element, is_short_word};
use crate::pictures::Drawing;
use crate::run::{Run, brief};

#[pyclass(frozen, module = "dehn._native")]
pub struct Group(pub catalog::Group);

#[derive(FromPyObject)]
enum Items {
    File(PathBuf),
    /// Each with where it came from.
    Texts(Vec<(String, String)>),
}

impl Items {
    fn read(self, key: &str) -> Result<Vec<Item>> {
        Ok(match self {
            Self::File(path) => Item::list(&text::read_file(&path)?, &path.display().to_string(), key),
            Self::Texts(texts) => texts.into_iter().map(|(text, origin)| Item::new(text, origin)).collect(),
        })
    }
}

fn parse_method(name: &str) -> PyResult<Method> {
    name.parse().map_err(raise)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Count {
    length: usize,
    method: String,
    rates: Option<usize>,
    samples: Option<u64>,
    seed: Option<u64>,
}

impl Count {
    fn question(self) -> PyResult<Counting> {
        let mut question = Counting::new(self.length);
        (question.method, question.rates) = (parse_method(&self.method)?, self.rates);
        question.samples = self.samples.unwrap_or(question.samples);
        question.seed = self.seed.unwrap_or(question.seed);
        Ok(question)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Chain {
    alpha: f64,
    beta: Vec<f64>,
    seed: u64,
    method: String,
    steps: Option<u64>,
    duration: Option<String>,
    precision: Option<f64>,
    max_length: Option<usize>,
    chains: Option<usize>,
    words: Option<u64>,
    counts: Option<usize>,
    conjugation: Option<f64>,
    rotation: Option<f64>,
    append: bool,
    empty_word: bool,
    relator_weights: Option<String>,
}

impl Chain {
    fn question(self) -> PyResult<catalog::Chain> {
        let mut chain = catalog::Chain::new(self.alpha, self.beta, self.seed);
        chain.method = parse_method(&self.method)?;
        chain.duration =
            self.duration.as_deref().map(parse_duration).transpose().map_err(raise_for("duration"))?;
        (chain.steps, chain.precision) = (self.steps, self.precision);
        (chain.max_length, chain.chains) = (self.max_length, self.chains);
        (chain.words, chain.counts) = (self.words, self.counts);
        (chain.conjugation, chain.rotation) = (self.conjugation, self.rotation);
        (chain.append, chain.empty_word) = (self.append, self.empty_word);
        chain.relator_weights = self.relator_weights.map(|name| name.parse()).transpose().map_err(raise)?;
        Ok(chain)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Level {
    level: usize,
    diameter: bool,
    order: bool,
    spectrum: bool,
    ends: Option<(String, String)>,
}

impl Group {
    fn gather(
        &self,
        py: Python<'_>,
        run: &Run,
        job: impl FnOnce(&catalog::Group, &dehn::Run, Emit<Row>) -> Result<()> + Send + 'static,
    ) -> PyResult<()> {
        let group = self.0.clone();
        run.gather(py, move |run, emit| job(&group, run, emit))
    }
}

#[pymethods]
impl Group {
    #[new]
    fn new(py: Python<'_>, text: String, notation: &str) -> PyResult<Self> {
        let notation = notation.parse().map_err(raise)?;
        Run::default().wait(py, move |_| catalog::Group::parse(&text)?.with_notation(notation)).map(Self)
    }

    fn name(&self) -> String {
        self.0.to_string()
    }

    fn text(&self) -> &str {
        self.0.text()
    }

    fn generators(&self) -> Vec<String> {
        self.0.generators()
    }

    fn strands(&self) -> Option<usize> {
        self.0.as_braids().map(|braids| braids.strands())
    }

    fn degree(&self) -> Option<usize> {
        self.0.as_automaton().map(|automaton| automaton.degree())
    }

    fn element(&self, py: Python<'_>, text: String, run: Option<&Run>) -> PyResult<Element> {
        let group = self.0.clone();
        brief(py, run, is_short_word(&text), move |run| Element::make(|| group.element(&text, run)))
    }

    fn random_word(&self, py: Python<'_>, length: usize, seed: u64, run: &Run) -> PyResult<Element> {
        let group = self.0.clone();
        run.wait(py, move |run| Element::make(|| group.random_word(length, seed, run)))
    }

    fn info<'py>(&self, py: Python<'py>, run: &Run) -> PyResult<Bound<'py, PyAny>> {
        let group = self.0.clone();
        run.row(py, move |run| group.info(run))
    }

    fn growth(&self, py: Python<'_>, count: Count, run: &Run) -> PyResult<()> {
        let question = count.question()?;
        self.gather(py, run, move |group, run, emit| group.growth(&question, run, emit))
    }

    fn geodesics(&self, py: Python<'_>, count: Count, run: &Run) -> PyResult<()> {
        let question = count.question()?;
        self.gather(py, run, move |group, run, emit| group.geodesics(&question, run, emit))
    }

    fn list_geodesics(&self, py: Python<'_>, length: usize, run: &Run) -> PyResult<()> {
        self.gather(py, run, move |group, run, emit| group.list_geodesics(length, run, emit))
    }

    fn dead_ends(&self, py: Python<'_>, length: usize, run: &Run) -> PyResult<()> {
        self.gather(py, run, move |group, run, emit| group.dead_ends(length, run, emit))
    }

    fn cogrowth(&self, py: Python<'_>, length: usize, method: &str, run: &Run) -> PyResult<()> {
        let method = parse_method(method)?;
        self.gather(py, run, move |group, run, emit| group.cogrowth(length, method, run, emit))
    }

    fn mean_lengths(
        &self,
        py: Python<'_>,
        length: usize,
        method: &str,
        alpha: f64,
        betas: Vec<f64>,
        run: &Run,
    ) -> PyResult<()> {
        let method = parse_method(method)?;
        self.gather(py, run, move |group, run, emit| {
            group.mean_lengths(length, method, alpha, &betas, run, emit)
        })
    }

    fn metropolis(&self, py: Python<'_>, chain: Chain, run: &Run) -> PyResult<()> {
        let question = chain.question()?;
        self.gather(py, run, move |group, run, emit| group.metropolis(&question, run, emit))
    }

    fn random(
        &self,
        py: Python<'_>,
        length: usize,
        count: u64,
        seed: u64,
        method: &str,
        run: &Run,
    ) -> PyResult<()> {
        let mut question = Sampling::new(length, count, seed);
        question.method = parse_method(method)?;
        self.gather(py, run, move |group, run, emit| group.random(&question, run, emit))
    }

    fn sizes(&self, py: Python<'_>, length: usize, count: u64, seed: u64, run: &Run) -> PyResult<()> {
        self.gather(py, run, move |group, run, emit| {
            group.sizes(&Sampling::new(length, count, seed), run, emit)
        })
    }

    fn unrank(&self, py: Python<'_>, length: usize, ranks: Items, method: &str, run: &Run) -> PyResult<()> {
        let method = parse_method(method)?;
        self.gather(py, run, move |group, run, emit| {
            group.unrank(length, &ranks.read("rank")?, method, run, emit)
        })
    }

    fn rank(&self, py: Python<'_>, words: Items, run: &Run) -> PyResult<()> {
        self.gather(py, run, move |group, run, emit| group.rank(&words.read("word")?, run, emit))
    }

    fn trivial(&self, py: Python<'_>, words: Items, method: &str, run: &Run) -> PyResult<()> {
        let method = parse_method(method)?;
        self.gather(py, run, move |group, run, emit| group.trivial(&words.read("word")?, method, run, emit))
    }

    fn describe(&self, py: Python<'_>, words: Items, explain: bool, shift: usize, run: &Run) -> PyResult<()> {
        self.gather(py, run, move |group, run, emit| {
            group.describe(&words.read("word")?, explain, shift, run, emit)
        })
    }

    fn orders(&self, py: Python<'_>, words: Items, explain: bool, run: &Run) -> PyResult<()> {
        self.gather(py, run, move |group, run, emit| group.orders(&words.read("word")?, explain, run, emit))
    }

    fn schreier<'py>(&self, py: Python<'py>, level: Level, run: &Run) -> PyResult<Bound<'py, PyAny>> {
        let (group, mut question) = (self.0.clone(), Schreier::new(level.level));
        (question.diameter, question.order, question.spectrum, question.ends) =
            (level.diameter, level.order, level.spectrum, level.ends);
        run.row(py, move |run| group.schreier(&question, run))
    }

    fn schreier_graph<'py>(&self, py: Python<'py>, level: usize, run: &Run) -> PyResult<GraphParts<'py>> {
        let group = self.0.clone();
        Classes::import(py)?.graph(run.wait(py, move |run| group.schreier_graph(level, run))?)
    }

    fn automaton_graph<'py>(&self, py: Python<'py>, run: &Run) -> PyResult<GraphParts<'py>> {
        let group = self.0.clone();
        Classes::import(py)?.graph(run.wait(py, move |run| group.automaton_graph(run))?)
    }

    fn draw(
        &self,
        py: Python<'_>,
        element: Option<&Element>,
        drawing: Drawing,
        run: &Run,
    ) -> PyResult<String> {
        let (group, options) = (self.0.clone(), drawing.options()?);
        let element = element.map(|element| element.element.clone());
        run.wait(py, move |run| dehn_draw::draw(&group, element.as_ref(), &options, run))
    }
}

#[pyfunction]
pub fn parse_betas(text: &str) -> PyResult<Vec<f64>> {
    dehn::metropolis::parse_betas(text).map_err(raise_for("beta"))
}
