//! The question `cogrowth`.

use num_bigint::{BigInt, BigUint};

use super::job::Question;
use super::{Group, Method, Row};
use crate::series::cogrowth::{Woess, mean_length};
use crate::{Emit, Error, Result, Run, collect, metropolis};

/// Terms behind the exact curve of a plot.
const CURVE_TERMS: usize = 120;

impl Group {
    /// The number of trivial words of each length: rows of `n`, `reduced` and `all`.
    ///
    /// With [`Method::Truncated`] the rows also have `exact`, which is false: `all` is then a lower bound.
    pub fn cogrowth(&self, length: usize, method: Method, run: &Run, emit: Emit<Row>) -> Result<()> {
        self.ask(Question::Cogrowth { length, method }, run, emit)
    }

    pub(super) fn cogrowth_rows(
        &self,
        length: usize,
        method: Method,
        run: &Run,
        emit: Emit<Row>,
    ) -> Result<()> {
        if method == Method::Truncated {
            run.warn("with this method `all` is a lower bound, and `reduced` is no bound at all");
        }
        let mut lengths = 0usize..;
        self.trivial_words(length, method, run, &mut |(reduced, all)| {
            let row = Row::new().with("n", lengths.next()).with("reduced", reduced).with("all", all);
            emit(if method == Method::Truncated { row.with("exact", false) } else { row })
        })
    }

    fn trivial_words(
        &self,
        length: usize,
        method: Method,
        run: &Run,
        emit: Emit<(BigInt, BigUint)>,
    ) -> Result<()> {
        let mut woess = Woess::new(2 * self.generators().len());
        let both = &mut |all: BigUint| emit((woess.reduced(all.clone().into()), all));
        match method {
            Method::Bfs => self.family.searches(run)?.returns(length, run, both),
            _ => self.family.returns(method, length, run, both),
        }
    }

    /// c(0), ..., c(`length`).
    pub(super) fn reduced_counts(&self, length: usize, method: Method, run: &Run) -> Result<Vec<BigUint>> {
        collect(|emit| {
            self.trivial_words(length, method, run, &mut |(reduced, _)| {
                emit(reduced.to_biguint().unwrap_or_default())
            })
        })
    }

    /// The mean length that the Metropolis chain should find, from the words of at most `length` letters: rows of
    /// `alpha`, `beta`, `mean`, which is a lower bound, and `truncation`, a rough size of what is missing.
    pub fn mean_lengths(
        &self,
        length: usize,
        method: Method,
        alpha: f64,
        betas: &[f64],
        run: &Run,
        emit: Emit<Row>,
    ) -> Result<()> {
        self.ask(Question::MeanLengths { length, method, alpha, betas: betas.to_vec() }, run, emit)
    }

    pub(super) fn mean_length_rows(
        &self,
        length: usize,
        method: Method,
        (alpha, betas): (f64, &[f64]),
        run: &Run,
        emit: Emit<Row>,
    ) -> Result<()> {
        metropolis::check_law(alpha, betas)?;
        if method == Method::Truncated {
            return Err(Error::input(
                "mean lengths need exact counts, and the reduced counts of `truncated` can be far too large",
            ));
        }
        let reduced = self.reduced_counts(length, method, run)?;
        if run.is_shard() {
            return Ok(());
        }
        for &beta in betas {
            let found = mean_length(&reduced, alpha, beta);
            let truncation = found.and_then(|found| found.truncation);
            if found.zip(truncation).is_none_or(|(found, truncation)| truncation > 1e-4 * found.mean) {
                run.warn(format!(
                    "at beta {beta} the words longer than {length} matter, so the mean is only a lower bound"
                ));
            }
            let row = Row::new()
                .with("alpha", alpha)
                .with("beta", beta)
                .with("mean", found.map(|found| found.mean));
            emit(row.with("truncation", truncation))?;
        }
        Ok(())
    }

    /// The exact mean length at those of `betas` where a quick series gives it to about 1%. Empty if there is none.
    pub fn exact_curve(&self, alpha: f64, betas: &[f64], run: &Run) -> Result<Vec<(f64, f64)>> {
        let Some(length) = self.family.quick_returns(CURVE_TERMS) else { return Ok(Vec::new()) };
        let reduced = self.reduced_counts(length, Method::Auto, run)?;
        let point = |&beta: &f64| {
            let found = mean_length(&reduced, alpha, beta)?;
            (found.truncation? < 0.01 * found.mean).then_some((beta, found.mean))
        };
        Ok(betas.iter().filter_map(point).collect())
    }
}
