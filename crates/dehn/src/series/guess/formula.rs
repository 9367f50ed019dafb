//! A guess about a progression, restated for the whole sequence, as text and as LaTeX.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::{Form, Guess};
use crate::series::polynomial::{Polynomial, Script};
use crate::series::sequence::Progression;

/// A formula for f(n) or for F(z) = Σ f(n) zⁿ, with coprime integer coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    form: Form,
    /// The numerator and the denominator; or the factor of each F(z)ʲ; or that of each f(n − j·`step`).
    pub(crate) polynomials: Vec<Polynomial>,
    step: usize,
    /// The first n at which a recurrence holds.
    pub(crate) from: Option<i64>,
}

impl Formula {
    pub(crate) fn new(form: Form, guess: &Guess, terms: &Progression) -> Self {
        let from = (form == Form::Recurrence).then(|| terms.index(guess.polynomials.len() - 1));
        let mut polynomials = match from {
            Some(from) => in_terms_of_n(&guess.polynomials, from, terms.step),
            None => in_terms_of_z(&guess.polynomials, terms.start, terms.step),
        };
        if form == Form::Rational {
            polynomials[0] = polynomials[0].map(|c| -c);
        }
        let leading = &polynomials[if from.is_some() { 0 } else { polynomials.len() - 1 }];
        let content = polynomials.iter().fold(BigInt::ZERO, |content, p| content.gcd(&p.content()));
        let divisor = content * first_sign(leading, form);
        let polynomials = polynomials.iter().map(|p| p.map(|c| c / &divisor)).collect();
        Self { form, polynomials, step: terms.step, from }
    }

    pub(crate) fn spell(&self, script: Script) -> String {
        let numbered = self.polynomials.iter().enumerate();
        match self.form {
            Form::Rational => format!("F(z) = {}", self.fraction(script)),
            Form::Algebraic => {
                let products = numbered.rev().map(|(j, p)| self.product(p, script.power("F(z)", j), script));
                format!("{} = 0", script.sum(products))
            }
            Form::Recurrence => {
                let term = |j| if j == 0 { "f(n)".into() } else { format!("f(n-{})", j * self.step) };
                format!("{} = 0", script.sum(numbered.map(|(j, p)| self.product(p, term(j), script))))
            }
        }
    }

    fn fraction(&self, script: Script) -> String {
        let [top, bottom] = [0, 1].map(|j| self.polynomials[j].spell("z", script));
        let bracketed = |text: String| if text.contains([' ', '*']) { format!("({text})") } else { text };
        match script {
            _ if bottom == "1" => top,
            Script::Text => format!("{}/{}", bracketed(top), bracketed(bottom)),
            Script::Latex => format!("\\frac{{{top}}}{{{bottom}}}"),
        }
    }

    /// The polynomial times a symbol, with its content taken out.
    fn product(&self, polynomial: &Polynomial, symbol: String, script: Script) -> (BigInt, Vec<String>) {
        let content = polynomial.content() * first_sign(polynomial, self.form);
        let rest = polynomial.map(|c| c / &content);
        let text = rest.spell(if self.form == Form::Recurrence { "n" } else { "z" }, script);
        let factor = match rest.degree() {
            0 => String::new(),
            _ if rest.is_monomial() => text,
            _ => format!("({text})"),
        };
        (content, vec![factor, symbol])
    }
}

/// The sign of the coefficient that prints first.
fn first_sign(polynomial: &Polynomial, form: Form) -> BigInt {
    let power =
        polynomial.valuation().map(|low| if form == Form::Recurrence { polynomial.degree() } else { low });
    power.map_or(BigInt::one(), |power| polynomial.coefficients()[power].signum())
}

/// Substitutes A(z^step) = F(z)/z^start, and clears the powers of z.
fn in_terms_of_z(polynomials: &[Polynomial], start: i64, step: usize) -> Vec<Polynomial> {
    let lowest =
        polynomials.iter().zip(0..).filter_map(|(p, j)| Some((p.valuation()? * step) as i64 - start * j));
    let lowest = lowest.min().unwrap_or(0);
    polynomials.iter().zip(0..).map(|(p, j)| p.spread(step, -start * j - lowest)).collect()
}

/// Substitutes k = (n − from)/step, clears the denominators, and puts the latest term first.
fn in_terms_of_n(polynomials: &[Polynomial], from: i64, step: usize) -> Vec<Polynomial> {
    let degree = polynomials.iter().map(Polynomial::degree).max().unwrap_or(0);
    let linear = Polynomial::new(vec![(-from).into(), 1.into()]);
    let substitute = |p: &Polynomial| {
        p.coefficients().iter().enumerate().rev().fold(Polynomial::default(), |sum, (power, c)| {
            let scaled = c * BigInt::from(step).pow((degree - power) as u32);
            sum.times(&linear).plus(&Polynomial::new(vec![scaled]))
        })
    };
    polynomials.iter().rev().map(substitute).collect()
}
