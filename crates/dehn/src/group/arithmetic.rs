//! Products and powers of whole elements.

use num_bigint::{BigInt, Sign};

use super::Group;
use crate::syntax::{Expression, Factor};
use crate::{Error, Result, limits};

/// A group in which any two elements can be multiplied.
pub trait Arithmetic: Group {
    /// The product, `left` first.
    fn multiply(&self, left: &Self::Element, right: &Self::Element) -> Result<Self::Element>;

    /// The inverse.
    fn inverse(&self, element: &Self::Element) -> Result<Self::Element>;

    /// Roughly how many letters or syllables an element holds, so that a hopeless power can be refused early.
    fn size(&self, _element: &Self::Element) -> usize {
        0
    }

    /// Fails unless there is room for a power of about this [`size`](Self::size).
    fn admit(&self, size: f64) -> Result<()> {
        if size > limits::WORD as f64 {
            return Err(Error::input(format!("this power passes the limit of {} letters", limits::WORD)));
        }
        Ok(())
    }

    /// A power, by repeated squaring.
    fn power(&self, element: &Self::Element, exponent: &BigInt) -> Result<Self::Element> {
        let base = if exponent.sign() == Sign::Minus { &self.inverse(element)? } else { element };
        let mut power = self.identity();
        for bit in (0..exponent.bits()).rev() {
            let before = self.size(&power);
            power = self.multiply(&power, &power)?;
            // A large element that doubles when it is squared goes on doubling.
            let after = self.size(&power) as f64;
            if before > 1 << 12 && after > 1.9 * before as f64 {
                self.admit(after * (bit as f64).exp2())?;
            }
            if exponent.magnitude().bit(bit) {
                power = self.multiply(&power, base)?;
            }
        }
        Ok(power)
    }

    /// The element that an expression stands for. Powers are taken in the group, so they may be huge.
    fn evaluate_expression(&self, expression: &Expression) -> Result<Self::Element> {
        // Short powers cost less as letters than as products.
        if !expression.is_mostly_powers() {
            return self.evaluate(&expression.expand()?);
        }
        let value = |part| self.evaluate_expression(part);
        let conjugate =
            |x: &Self::Element, y: &Self::Element| self.multiply(&self.multiply(&self.inverse(y)?, x)?, y);
        let values = expression.0.iter().map(|factor| match factor {
            Factor::Letters(word) => self.evaluate(word),
            Factor::Power(_, exponent) if exponent.sign() == Sign::NoSign => Ok(self.identity()),
            Factor::Power(base, exponent) => self.power(&value(base)?, exponent),
            Factor::Conjugate(x, y) => conjugate(&value(x)?, &value(y)?),
            Factor::Commutator(x, y) => {
                let x = value(x)?;
                self.multiply(&self.inverse(&x)?, &conjugate(&x, &value(y)?)?)
            }
        });
        // Multiply in pairs, so that no long product is copied once for each factor.
        let mut values = values.collect::<Result<Vec<_>>>()?;
        while values.len() > 1 {
            let product = |pair: &[Self::Element]| {
                pair.get(1).map_or(Ok(pair[0].clone()), |y| self.multiply(&pair[0], y))
            };
            values = values.chunks(2).map(product).collect::<Result<_>>()?;
        }
        Ok(values.pop().unwrap_or_else(|| self.identity()))
    }
}
