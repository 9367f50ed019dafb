//! The questions `growth`, `geodesics` and `dead-ends`.

use num_bigint::BigUint;

use super::job::Question;
use super::{Group, Method, Row, Value};
use crate::cayley::Estimate;
use crate::{Emit, Error, Result, Run, limits, series};

/// What to count, for [`Group::growth`] and [`Group::geodesics`].
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Counting {
    /// The last length counted.
    pub length: usize,
    /// How to count.
    pub method: Method,
    /// Adds the columns of [`series::Rates`], to this many decimal places.
    pub rates: Option<usize>,
    /// The number of walkers of [`Method::Sample`].
    pub samples: u64,
    /// The seed of [`Method::Sample`].
    pub seed: u64,
}

impl Counting {
    /// Lengths 0 to `length`, by the best method.
    pub fn new(length: usize) -> Self {
        Self { length, method: Method::Auto, rates: None, samples: 100_000, seed: 0 }
    }
}

/// A count, and for geodesics perhaps the number of elements too.
type Term = (BigUint, Option<BigUint>);

impl Group {
    /// The number of elements of each length: rows of `n` and `count`, and for an estimate `error`.
    pub fn growth(&self, question: &Counting, run: &Run, emit: Emit<Row>) -> Result<()> {
        self.ask(Question::Growth(question.clone()), run, emit)
    }

    pub(super) fn growth_rows(&self, question: &Counting, run: &Run, emit: Emit<Row>) -> Result<()> {
        let (family, length) = (&self.family, question.length);
        if question.method == Method::Sample {
            return self.estimates(question, false, run, emit);
        }
        sequence_rows(question.rates, run, emit, |emit| match question.method {
            Method::Bfs => family.searches(run)?.sphere_sizes(length, run, &mut |size| emit((size, None))),
            Method::Walk => {
                family.walks(length, run)?.walk(length, run, &mut |count| emit((count.elements, None)))
            }
            method => family.growth(method, length, run, &mut |size| emit((size, None))),
        })
    }

    /// The number of geodesics of each length: rows of `n` and `count`, with `elements` where the method finds it.
    pub fn geodesics(&self, question: &Counting, run: &Run, emit: Emit<Row>) -> Result<()> {
        self.ask(Question::Geodesics(question.clone()), run, emit)
    }

    pub(super) fn geodesic_rows(&self, question: &Counting, run: &Run, emit: Emit<Row>) -> Result<()> {
        let (family, length) = (&self.family, question.length);
        if question.method == Method::Sample {
            return self.estimates(question, true, run, emit);
        }
        sequence_rows(question.rates, run, emit, |emit| {
            let mut both = |count: crate::cayley::SphereCount| emit(count.into());
            match question.method {
                Method::Auto => family.geodesics(length, run, emit),
                Method::Bfs => family.searches(run)?.geodesics(length, run, &mut both),
                Method::Walk | Method::Paper => family.walks(length, run)?.walk(length, run, &mut both),
                method => Err(method.refuse(&[Method::Auto, Method::Bfs, Method::Walk, Method::Sample])),
            }
        })
    }

    /// The geodesics of exactly this length, in lexicographic order: rows of `word`.
    pub fn list_geodesics(&self, length: usize, run: &Run, emit: Emit<Row>) -> Result<()> {
        self.family.walks(length, run)?.list(length, run, &mut |word| emit(self.word_row(&word)))
    }

    /// A geodesic for each element of this length that no letter lengthens: rows of `word`.
    pub fn dead_ends(&self, length: usize, run: &Run, emit: Emit<Row>) -> Result<()> {
        self.family.walks(length, run)?.dead_ends(length, run, &mut |word| emit(self.word_row(&word)))
    }

    pub(super) fn word_row(&self, word: &[crate::word::Letter]) -> Row {
        Row::new().with("word", self.family.spell(word))
    }

    fn estimates(&self, question: &Counting, geodesics: bool, run: &Run, emit: Emit<Row>) -> Result<()> {
        if question.rates.is_some() {
            return Err(Error::input("rates need exact counts, and the method `sample` gives estimates"));
        }
        let add = |row: Row, keys: [&'static str; 2], estimate: Estimate| {
            let error = Value::from_log10(estimate.log10 + estimate.relative_error.log10());
            row.with(keys[0], Value::from_log10(estimate.log10)).with(keys[1], error)
        };
        let walks = self.family.walks(question.length, run)?;
        for (n, sphere) in
            walks.sample(question.length, question.samples, question.seed, run)?.into_iter().enumerate()
        {
            let row = add(
                Row::new().with("n", n),
                ["count", "error"],
                if geodesics { sphere.geodesics } else { sphere.elements },
            );
            emit(if geodesics { add(row, ["elements", "elements_error"], sphere.elements) } else { row })?;
        }
        Ok(())
    }
}

fn with_term(row: Row, (count, elements): Term) -> Row {
    elements.into_iter().fold(row.with("count", count), |row, elements| row.with("elements", elements))
}

/// Turns the terms that `job` emits into rows. Rates look ahead to f(2n), so with them the rows wait.
fn sequence_rows(
    rates: Option<usize>,
    run: &Run,
    emit: Emit<Row>,
    job: impl FnOnce(Emit<Term>) -> Result<()>,
) -> Result<()> {
    let Some(places) = rates.filter(|_| !run.is_shard()) else {
        let mut lengths = 0usize..;
        return job(&mut |term| emit(with_term(Row::new().with("n", lengths.next()), term)));
    };
    limits::at_most("the number of digits", places, limits::DIGITS)?;
    let (mut terms, mut elements) = (Vec::new(), Vec::new());
    let outcome = job(&mut |term| {
        terms.push(term.0);
        elements.push(term.1);
        Ok(())
    });
    run.begin("rates", terms.len() as u64);
    // Terms are dear and rates are cheap, so a stopped job gets all its rows, if need be without rates.
    let (mut rates, mut stopped) = (series::rates(&terms, places), Ok(()));
    for (n, term) in terms.iter().cloned().zip(elements).enumerate() {
        if stopped.is_ok() && (outcome.is_ok() || places > 100) {
            stopped = run.advance(1);
        }
        let rates = if stopped.is_ok() { rates.next() } else { None }.unwrap_or_default();
        let row = Row::new().with("n", n).with("root", rates.root).with("upper_bound", rates.upper_bound);
        emit(with_term(row.with("ratio", rates.ratio).with("doubling", rates.doubling), term))?;
    }
    outcome.and(stopped)
}
