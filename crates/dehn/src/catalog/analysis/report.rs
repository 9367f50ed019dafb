//! What an analysis found, as one row.

use num_traits::Zero;

use crate::catalog::{Row, Value};
use crate::series::estimate::{Estimate, Singularities, Singularity};
use crate::series::guess::{Formula, Guess, Search};
use crate::series::polynomial::Script;
use crate::series::real::Real;
use crate::series::sequence::Progression;
use crate::series::{Decimal, Form, Rounding, Sequence, log2};

/// Where the estimate of the rate comes from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Ratios,
    Approximants,
    Poles,
}

impl Source {
    pub(super) fn name(self) -> &'static str {
        ["ratios", "approximants", "guessed rational function"][self as usize]
    }
}

/// The findings of [`analyze`](super::analyze).
#[derive(Clone, Debug)]
pub struct Report {
    pub(super) first: i64,
    pub(super) last: i64,
    pub(super) progression: Progression,
    pub(super) digits: usize,
    pub(super) submultiplicative: bool,
    pub(super) extrapolated: Option<Estimate>,
    pub(super) rate: Option<(Estimate, Source)>,
    pub(super) exponent: Option<Estimate>,
    /// With the rate and the exponent that it assumes.
    pub(super) amplitude: Option<(Estimate, [Real; 2])>,
    pub(super) singularities: Singularities,
    pub(super) searches: Vec<Search>,
    pub(super) complete: bool,
}

impl Report {
    pub(super) fn new(sequence: &Sequence, progression: Progression, digits: usize) -> Self {
        Self {
            first: sequence.first(),
            last: sequence.first() + sequence.terms().len() as i64 - 1,
            progression,
            digits,
            submultiplicative: sequence.submultiplicative,
            extrapolated: None,
            rate: None,
            exponent: None,
            amplitude: None,
            singularities: Singularities::default(),
            searches: Vec::new(),
            complete: false,
        }
    }

    /// Everything, for programs. The keys are always the same, and an unknown value is null; the manual lists them.
    pub fn row(&self) -> Row {
        let estimate = |[key, error_key]: [&'static str; 2], estimate: Option<&Estimate>| {
            let row = Row::new().with(key, estimate.map(|estimate| self.number(&estimate.value)));
            row.with(error_key, estimate.map(|estimate| self.error(estimate)))
        };
        let exponent = self.exponent.as_ref().map(|g| self.denoised(g));
        let assumed = self.amplitude.as_ref().map(|(_, assumed)| assumed);
        let formula = self.guesses().next().map(|(_, _, formula)| formula.spell(Script::Text));
        let ruled_out = self.searches.iter().flat_map(|search| {
            let row = |&(order, degree): &(usize, usize)| {
                Row::new().with("kind", search.form.to_string()).with("order", order).with("degree", degree)
            };
            search.ruled_out.iter().map(row)
        });
        Row::new()
            .with("terms", self.last - self.first + 1)
            .with("first", self.first)
            .with("last", self.last)
            .with("start", self.progression.start)
            .with("step", self.progression.step)
            .with("root", self.root())
            .with("ratio", self.ratio())
            .with("upper_bound", self.upper_bound())
            .join(estimate(["extrapolated_ratio", "extrapolated_ratio_error"], self.extrapolated.as_ref()))
            .join(estimate(["rate", "rate_error"], self.rate.as_ref().map(|(rate, _)| rate)))
            .with("rate_from", self.rate.as_ref().map(|(_, source)| source.name()))
            .join(estimate(["exponent", "exponent_error"], exponent.as_ref()))
            .join(estimate(
                ["amplitude", "amplitude_error"],
                self.amplitude.as_ref().map(|(amplitude, _)| amplitude),
            ))
            .with("amplitude_rate", assumed.map(|[rate, _]| self.number(rate)))
            .with("amplitude_exponent", assumed.map(|[_, exponent]| self.number(exponent)))
            .with("approximants", self.singularities.approximants)
            .with(
                "singularities",
                Value::list(self.singularities.agreed.iter().map(|s| self.singularity_row(s))),
            )
            .with("formula", formula)
            .with("guesses", Value::list(self.guesses().map(guess_row)))
            .with("ruled_out", Value::list(ruled_out))
            .with("complete", self.complete)
    }

    /// Each n with |f(n)/f(n − step)|^(1/step), for a plot.
    pub fn ratios(&self) -> Vec<(f64, f64)> {
        let terms = &self.progression;
        let pairs = terms.terms.windows(2).zip(1..).filter(|(pair, _)| !pair[0].is_zero());
        let ratio = |pair: &[crate::BigInt]| {
            (log2(pair[1].magnitude()) - log2(pair[0].magnitude())) / terms.step as f64
        };
        pairs.map(|(pair, k)| (terms.index(k) as f64, ratio(pair).exp2())).collect()
    }

    /// Every singularity of every approximant, on or above the real axis, for a plot.
    pub fn approximant_roots(&self) -> &[(f64, f64)] {
        &self.singularities.roots
    }

    pub(super) fn root(&self) -> Option<Decimal> {
        self.progression.root(self.progression.terms.len() - 1, self.digits, Rounding::Nearest)
    }

    pub(super) fn ratio(&self) -> Option<Decimal> {
        self.progression.ratio(self.progression.terms.len() - 1, self.digits)
    }

    pub(super) fn upper_bound(&self) -> Option<Decimal> {
        self.submultiplicative.then(|| self.progression.fekete_bound(self.digits)).flatten()
    }

    pub(super) fn guesses(&self) -> impl Iterator<Item = (Form, &Guess, Formula)> {
        self.searches.iter().filter_map(|search| {
            let guess = search.guess.as_ref()?;
            Some((search.form, guess, Formula::new(search.form, guess, &self.progression)))
        })
    }

    pub(super) fn number(&self, value: &Real) -> Value {
        Value::Decimal(value.decimal(self.digits))
    }

    /// An exponent below the last place is 0; only a size keeps its digits however small it is.
    pub(super) fn denoised(&self, estimate: &Estimate) -> Estimate {
        let negligible = estimate.value.log2() < -1.0 - self.digits as f64 * std::f64::consts::LOG2_10;
        Estimate { value: if negligible { Real::default() } else { estimate.value.clone() }, ..*estimate }
    }

    /// The error of the value as it prints, to two digits: at least half a unit in its last place.
    pub(super) fn error(&self, estimate: &Estimate) -> f64 {
        let rounding = 0.5 * 10f64.powf(estimate.value.decimal_exponent() as f64 - self.digits as f64);
        let error = estimate.error.max(rounding).max(1e-300);
        format!("{error:.1e}").parse().unwrap_or(error)
    }

    pub(super) fn singularity_row(&self, singularity: &Singularity) -> Row {
        let (modulus, exponent) =
            (singularity.modulus(), singularity.exponent.as_ref().map(|alpha| self.denoised(alpha)));
        let exponent = exponent.as_ref();
        let coordinate = |x: &Real| {
            let noise = x.log2() < modulus.value.log2() - 4.0 * (self.digits + 8) as f64;
            self.number(&if noise { Real::default() } else { x.clone() })
        };
        Row::new()
            .with("real", coordinate(&singularity.real))
            .with("imaginary", coordinate(&singularity.imaginary))
            .with("modulus", self.number(&modulus.value))
            .with("spread", self.error(&modulus))
            .with("rate", self.number(&singularity.rate().value))
            .with("exponent", exponent.map(|alpha| self.number(&alpha.value)))
            .with("exponent_spread", exponent.map(|alpha| self.error(alpha)))
            .with("approximants", singularity.support)
    }
}

fn guess_row((form, guess, formula): (Form, &Guess, Formula)) -> Row {
    let polynomials = formula.polynomials.iter().map(|p| Value::list(p.coefficients().iter().cloned()));
    Row::new()
        .with("kind", form.to_string())
        .with("status", "guess")
        .with("fitted", guess.fitted)
        .with("confirmed", guess.confirmed)
        .with("formula", formula.spell(Script::Text))
        .with("latex", formula.spell(Script::Latex))
        .with("from", formula.from)
        .with("polynomials", Value::list(polynomials))
}
