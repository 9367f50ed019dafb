//! The options of `metropolis`, under the names that the command line and Python give them.

use std::time::Duration;

use crate::catalog::Method;
use crate::metropolis::{PaperMoves, RelatorWeights, Settings, Stop};
use crate::{Error, Result};

/// What to sample, for [`Group::metropolis`](crate::catalog::Group::metropolis). `None` is the default.
///
/// At most one of `steps`, `duration` and `precision` may be given. Each field from `conjugation` on implies
/// [`Method::Paper`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Chain {
    /// The exponent α of the weight (n + 1)^(1+α) βⁿ.
    pub alpha: f64,
    /// The values of β, which are tempered together.
    pub beta: Vec<f64>,
    /// The seed.
    pub seed: u64,
    /// The default chain, or the paper's.
    pub method: Method,
    /// Ends after this many steps at each β; by default 10⁷.
    pub steps: Option<u64>,
    /// Ends after this long.
    pub duration: Option<Duration>,
    /// Ends when every error is at most this fraction of its mean.
    pub precision: Option<f64>,
    /// No word gets longer than this; by default 2000.
    pub max_length: Option<usize>,
    /// The number of independent chains: by default 8 with `steps`, and otherwise one for each thread.
    pub chains: Option<usize>,
    /// Gives rows of `beta`, `length` and `word` instead, about one in this many steps.
    pub words: Option<u64>,
    /// Gives rows of `n`, `reduced` and `error` instead: estimates of c(n) up to this length.
    pub counts: Option<usize>,
    /// The probability that a move is a conjugation; by default 1/2.
    pub conjugation: Option<f64>,
    /// The probability that a move is a rotation; by default 0.
    pub rotation: Option<f64>,
    /// Inserts relators only at the end of the word.
    pub append: bool,
    /// Lets the empty word be a state.
    pub empty_word: bool,
    /// How a relator is chosen.
    pub relator_weights: Option<RelatorWeights>,
}

impl Chain {
    /// The default chain for one law.
    pub fn new(alpha: f64, beta: impl Into<Vec<f64>>, seed: u64) -> Self {
        Self { alpha, beta: beta.into(), seed, ..Self::default() }
    }

    pub(super) fn settings(&self) -> Result<Settings> {
        let mut settings = Settings::new(self.alpha, self.beta.clone(), self.seed);
        settings.stop = match (self.steps, self.duration, self.precision) {
            (None, None, None) => settings.stop,
            (Some(steps), None, None) => Stop::Steps(steps),
            (None, Some(duration), None) => Stop::Duration(duration),
            (None, None, Some(precision)) => Stop::Precision(precision),
            _ => return Err(Error::input("give only one of `steps`, `duration` and `precision`")),
        };
        settings.max_length = self.max_length.unwrap_or(settings.max_length);
        (settings.chains, settings.words_every) = (self.chains, self.words);
        let usual = PaperMoves::default();
        let moves = PaperMoves {
            conjugation: self.conjugation.unwrap_or(usual.conjugation),
            rotation: self.rotation.unwrap_or(usual.rotation),
            append: self.append,
            empty_word: self.empty_word,
            weights: self.relator_weights,
        };
        settings.paper = match self.method {
            Method::Auto if moves == usual && self.conjugation.or(self.rotation).is_none() => None,
            Method::Auto | Method::Paper => Some(moves),
            method => return Err(method.refuse(&[Method::Auto, Method::Paper])),
        };
        Ok(settings)
    }
}
