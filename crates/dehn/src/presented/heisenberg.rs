//! The integer Heisenberg group.

use std::ops::{AddAssign, Mul, SubAssign};

use num_bigint::BigInt;

use super::{A, B, NormalForm, Syllables, commutator, standard_presentation};
use crate::group::{CanonicalForm, Group};
use crate::word::{Letter, Presentation};
use crate::{Result, Run, limits};

/// Digits of an exponent. A power squares once for each bit, so its time is cubic in this.
const DIGITS: u64 = 10_000;

/// `<a, b | [a,[a,b]], [b,[a,b]]>`. The element `a^x b^y [a,b]^z` is `[x, y, z]`.
#[derive(Clone, Copy, Debug)]
pub struct Heisenberg;

impl Heisenberg {
    /// The commutator of a and b is central.
    pub fn presentation(&self) -> Presentation {
        standard_presentation(2, [A, B].map(|letter| commutator(&[letter], &commutator(&[A], &[B]))))
    }
}

impl Group for Heisenberg {
    type Element = [BigInt; 3];

    fn generators(&self) -> usize {
        2
    }

    fn identity(&self) -> [BigInt; 3] {
        Default::default()
    }

    fn push(&self, element: &mut [BigInt; 3], letter: Letter) -> Result<()> {
        append(element, letter.index(), &letter.sign().into());
        Ok(())
    }

    fn is_bipartite(&self) -> bool {
        true
    }
}

impl CanonicalForm for Heisenberg {}

impl NormalForm for Heisenberg {
    /// aˣ bʸ [aᶻ, b].
    fn syllables(&self, [x, y, z]: &[BigInt; 3]) -> Syllables {
        vec![(0, x.clone()), (1, y.clone()), (0, -z), (1, (-1).into()), (0, z.clone()), (1, 1.into())]
    }

    fn push_power(
        &self,
        element: &mut [BigInt; 3],
        generator: usize,
        exponent: &BigInt,
        _: &Run,
    ) -> Result<()> {
        append(element, generator, exponent);
        let bits = element.iter().map(BigInt::bits).max().unwrap_or(0);
        limits::at_most("the number of digits of an exponent", bits * 3 / 10, DIGITS)
    }
}

/// bʸ aᵏ = aᵏ bʸ [a,b]^(−yk).
#[inline]
fn append<T>([x, y, z]: &mut [T; 3], generator: usize, exponent: &T)
where
    T: for<'a> AddAssign<&'a T> + SubAssign,
    for<'a> &'a T: Mul<Output = T>,
{
    if generator == 0 {
        *x += exponent;
        *z -= &*y * exponent;
    } else {
        *y += exponent;
    }
}

/// The same group in machine words, for searches. At radius r no coordinate passes r², so none overflows.
#[derive(Clone, Copy)]
pub(crate) struct PackedHeisenberg;

impl Group for PackedHeisenberg {
    type Element = [i64; 3];

    fn generators(&self) -> usize {
        2
    }

    fn identity(&self) -> [i64; 3] {
        [0; 3]
    }

    #[inline]
    fn push(&self, element: &mut [i64; 3], letter: Letter) -> Result<()> {
        append::<i64>(element, letter.index(), &letter.sign());
        Ok(())
    }

    fn is_bipartite(&self) -> bool {
        true
    }
}

impl CanonicalForm for PackedHeisenberg {}
