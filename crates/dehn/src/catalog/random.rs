//! The question `random`.

use super::{Group, Method, Row};
use crate::run::seeded;
use crate::{Emit, Result, Run, limits};

/// Letters in one unit of work.
const UNIT_LETTERS: u64 = 1 << 14;

/// What to draw, for [`Group::random`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sampling {
    /// The word length of the elements.
    pub length: usize,
    /// How many to draw.
    pub count: u64,
    /// Sample i depends only on this, on i and on the method.
    pub seed: u64,
    /// How to draw.
    pub method: Method,
}

impl Sampling {
    /// `count` elements of one length, by the best method.
    pub fn new(length: usize, count: u64, seed: u64) -> Self {
        Self { length, count, seed, method: Method::Auto }
    }
}

impl Group {
    /// Independent elements of one length, each equally likely: rows of `word`, a geodesic.
    pub fn random(&self, question: &Sampling, run: &Run, emit: Emit<Row>) -> Result<()> {
        limits::at_most("the length", question.length, limits::LENGTH)?;
        let sampler = match question.method {
            Method::Bfs => self.family.searches(run)?.sampler(question.length, run)?,
            method => self.family.sampler(method, question.length, run)?,
        };
        let samples = 0..question.count;
        let size = if question.method == Method::Paper {
            1
        } else {
            UNIT_LETTERS / (question.length as u64 + 32) + 1
        };
        run.begin("sampling", samples.end - samples.start);
        let work = |(): &mut (), first: u64, run: &Run| -> Result<Vec<Row>> {
            let numbers = first..samples.end.min(first.saturating_add(size));
            numbers
                .map(|number| Ok(self.word_row(&sampler(&mut seeded(question.seed, number), run)?)))
                .collect()
        };
        run.map_units(samples.clone().step_by(size as usize), work, |rows| {
            let count = rows.len() as u64;
            rows.into_iter().try_for_each(&mut *emit).and_then(|()| run.advance(count))
        })
    }
}
