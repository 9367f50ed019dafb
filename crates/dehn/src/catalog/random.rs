//! The question `random`.

use std::ops::Range;

use super::job::Question;
use super::{Group, Method, Row};
use crate::run::{Role, misfit, seeded};
use crate::word::Word;
use crate::{Emit, Error, Result, Run, limits};

/// Letters in one unit of work.
const UNIT_LETTERS: u64 = 1 << 14;

/// What to draw, for [`Group::random`] and [`Group::sizes`].
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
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
        self.ask(Question::Random(question.clone()), run, emit)
    }

    pub(super) fn sample_rows(&self, question: &Sampling, run: &Run, emit: Emit<Row>) -> Result<()> {
        limits::at_most("the length", question.length, limits::LENGTH)?;
        let sampler = match question.method {
            // A merge only reads the words.
            _ if matches!(run.role(), Role::Merge(_)) => Box::new(|_: &mut _, _: &_| Err(Error::Interrupted)),
            Method::Bfs => self.family.searches(run)?.sampler(question.length, run)?,
            method => self.family.sampler(method, question.length, run)?,
        };
        let size = if question.method == Method::Paper {
            1
        } else {
            UNIT_LETTERS / (question.length as u64 + 32) + 1
        };
        let ranges = (0..question.count)
            .step_by(size as usize)
            .map(|first| first..question.count.min(first.saturating_add(size)));
        let draw = |numbers: Range<u64>, run: &Run| -> Result<Vec<Word>> {
            let count = numbers.end - numbers.start;
            let words = numbers
                .map(|number| sampler(&mut seeded(question.seed, number), run))
                .collect::<Result<_>>()?;
            run.advance(count).map(|()| words)
        };
        let rows = |words: Vec<Word>| -> Vec<Row> { words.iter().map(|word| self.word_row(word)).collect() };
        run.begin("sampling", question.count);
        if !run.is_recorded() {
            // Spelling takes as long as drawing, so the threads do both.
            let work = |(): &mut (), numbers, run: &Run| draw(numbers, run).map(rows);
            return run.map_units(ranges, work, |rows| rows.into_iter().try_for_each(&mut *emit));
        }
        let shards = if let Role::Part(shard) = run.role() { shard.count } else { 1 };
        run.admit(
            "the stored samples",
            question.count as f64 * (2 * question.length + 2) as f64 / shards as f64,
        )?;
        let work = |(): &mut (), numbers, run: &Run| draw(numbers, run);
        let generators = self.generators().len();
        run.recorded_units(
            "samples",
            ranges,
            |_| size,
            work,
            |words| {
                if words.iter().flatten().any(|letter| letter.index() >= generators) {
                    return Err(misfit());
                }
                rows(words).into_iter().try_for_each(&mut *emit)
            },
        )
    }
}
