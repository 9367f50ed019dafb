//! The integer Heisenberg group.

use num_bigint::BigInt;

use super::{A, B, NormalForm, Syllables, commutator, small, standard_presentation};
use crate::group::{CanonicalForm, Group};
use crate::word::{Letter, Presentation};
use crate::{Result, Run};

/// `<a, b | [a,[a,b]], [b,[a,b]]>`. The element `a^x b^y [a,b]^z` is `[x, y, z]`.
#[derive(Clone, Copy, Debug)]
pub struct Heisenberg;

impl Heisenberg {
    /// The commutator of a and b is central.
    pub fn presentation(&self) -> Presentation {
        standard_presentation(2, [A, B].map(|letter| commutator(&[letter], &commutator(&[A], &[B]))))
    }

    /// bʸ aᵏ = aᵏ bʸ [a,b]^(−yk).
    #[inline]
    fn append([x, y, z]: &mut [i64; 3], generator: usize, exponent: i64) -> Result<()> {
        match generator {
            0 => {
                (*x, *z) =
                    (small(*x + exponent)?, small(i128::from(*z) - i128::from(*y) * i128::from(exponent))?)
            }
            _ => *y = small(*y + exponent)?,
        }
        Ok(())
    }
}

impl Group for Heisenberg {
    type Element = [i64; 3];

    fn generators(&self) -> usize {
        2
    }

    fn identity(&self) -> [i64; 3] {
        [0; 3]
    }

    #[inline]
    fn push(&self, element: &mut [i64; 3], letter: Letter) -> Result<()> {
        Self::append(element, letter.index(), letter.sign())
    }

    fn is_bipartite(&self) -> bool {
        true
    }
}

impl CanonicalForm for Heisenberg {}

impl NormalForm for Heisenberg {
    /// aˣ bʸ [aᶻ, b].
    fn syllables(&self, &[x, y, z]: &[i64; 3]) -> Syllables {
        [(0, x), (1, y), (0, -z), (1, -1), (0, z), (1, 1)]
            .map(|(generator, exponent)| (generator, exponent.into()))
            .into()
    }

    fn push_power(&self, element: &mut [i64; 3], generator: usize, exponent: &BigInt, _: &Run) -> Result<()> {
        Self::append(element, generator, small(exponent)?)
    }
}
