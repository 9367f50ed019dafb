//! The question `growth`.

use num_bigint::BigUint;

use super::{Group, Method, Row};
use crate::{Emit, Result, Run, limits, series, thompson};

/// What to count, for [`Group::growth`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Growth {
    /// The last length counted.
    pub length: usize,
    /// How to count.
    pub method: Method,
    /// Adds the columns of [`series::Rates`], to this many decimal places.
    pub rates: Option<usize>,
}

impl Growth {
    /// Lengths 0 to `length`, by the best method.
    pub fn new(length: usize) -> Self {
        Self { length, method: Method::Auto, rates: None }
    }
}

impl Group {
    /// The number of elements of each length: rows of `n` and `count`.
    pub fn growth(&self, question: &Growth, run: &Run, emit: Emit<Row>) -> Result<()> {
        sequence_rows(question.rates, run, emit, |emit| match question.method {
            Method::Auto => thompson::growth::sphere_sizes(question.length, run, emit),
            Method::Paper => thompson::growth::paper::sphere_sizes(question.length, run, emit),
        })
    }
}

/// Turns the terms that `job` emits into rows. Rates look ahead to f(2n), so with them the rows wait.
fn sequence_rows(
    rates: Option<usize>,
    run: &Run,
    emit: Emit<Row>,
    job: impl FnOnce(Emit<BigUint>) -> Result<()>,
) -> Result<()> {
    let Some(places) = rates else {
        let mut lengths = 0usize..;
        return job(&mut |count| emit(Row::new().with("n", lengths.next()).with("count", count)));
    };
    limits::at_most("the number of digits", places, limits::DIGITS)?;
    let mut terms = Vec::new();
    let outcome = job(&mut |count| {
        terms.push(count);
        Ok(())
    });
    run.begin("rates", terms.len() as u64);
    // Terms are dear and rates are cheap, so a stopped job gets all its rows, if need be without rates.
    let (mut rates, mut stopped) = (series::rates(&terms, places), Ok(()));
    for (n, count) in terms.iter().enumerate() {
        if stopped.is_ok() && (outcome.is_ok() || places > 100) {
            stopped = run.advance(1);
        }
        let rates = if stopped.is_ok() { rates.next() } else { None }.unwrap_or_default();
        let row = Row::new().with("n", n).with("root", rates.root).with("upper_bound", rates.upper_bound);
        emit(row.with("ratio", rates.ratio).with("doubling", rates.doubling).with("count", count.clone()))?;
    }
    outcome.and(stopped)
}
