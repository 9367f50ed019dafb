//! Free abelian groups, and the abelianisation of a presentation.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{NormalForm, Syllables, commutator, cyclic_syllables, small, standard_presentation};
use crate::group::{CanonicalForm, Group, WordMetric};
use crate::word::{Letter, Presentation, Word};
use crate::{Result, Run, limits};

/// Zᵈ on its standard basis.
#[derive(Clone, Debug)]
pub struct FreeAbelian {
    pub(super) rank: usize,
}

impl FreeAbelian {
    /// Z^`rank`.
    pub fn new(rank: usize) -> Result<Self> {
        limits::at_most("the rank", rank, limits::RANK).map(|()| Self { rank })
    }

    /// This group, if the relators are commutators of letters, for every pair of generators.
    pub(crate) fn recognise(presentation: &Presentation) -> Option<Self> {
        let pair = |relator: &Word| match cyclic_syllables(relator)[..] {
            [(x, e @ (1 | -1)), (y, f @ (1 | -1)), third, fourth]
                if (third, fourth) == ((x, -e), (y, -f)) =>
            {
                Some((x.min(y), x.max(y)))
            }
            _ => None,
        };
        let pairs: BTreeSet<_> = presentation.relators().iter().map(pair).collect::<Option<_>>()?;
        let rank = presentation.generators().len();
        Self::new(rank).ok().filter(|_| 2 * pairs.len() + rank == rank * rank)
    }

    fn pairs(&self) -> impl Iterator<Item = [Letter; 2]> {
        (0..self.rank).flat_map(|first| {
            (first + 1..self.rank).map(move |second| [first, second].map(Letter::generator))
        })
    }

    /// The commutators of all pairs of generators.
    pub fn presentation(&self) -> Presentation {
        standard_presentation(self.rank, self.pairs().map(|[x, y]| commutator(&[x], &[y])))
    }

    /// The factors that no normal form has.
    pub(crate) fn forbidden(&self) -> Vec<Word> {
        let letters = self.letters();
        let pairs = letters.iter().flat_map(|&x| letters.iter().map(move |&y| vec![x, y]));
        pairs.filter(|pair| pair[0].index() > pair[1].index() || pair[0] == pair[1].inverse()).collect()
    }
}

impl Group for FreeAbelian {
    type Element = Vec<i64>;

    fn generators(&self) -> usize {
        self.rank
    }

    fn identity(&self) -> Vec<i64> {
        vec![0; self.rank]
    }

    fn push(&self, element: &mut Vec<i64>, letter: Letter) -> Result<()> {
        element[letter.index()] += letter.sign();
        Ok(())
    }

    fn is_bipartite(&self) -> bool {
        true
    }
}

impl CanonicalForm for FreeAbelian {}

impl WordMetric for FreeAbelian {
    fn length(&self, element: &Vec<i64>) -> Result<usize> {
        Ok(small(element.iter().map(|&exponent| i128::from(exponent).abs()).sum::<i128>())? as usize)
    }
}

impl NormalForm for FreeAbelian {
    fn syllables(&self, element: &Vec<i64>) -> Syllables {
        element.iter().map(|&exponent| exponent.into()).enumerate().collect()
    }

    fn push_power(&self, element: &mut Vec<i64>, generator: usize, exponent: &BigInt, _: &Run) -> Result<()> {
        element[generator] = small(exponent + element[generator])?;
        Ok(())
    }
}

/// Whether some homomorphism to Z is not zero on a word: its exponent sums are independent of the relators'.
pub(super) fn maps_onto_integers(presentation: &Presentation, word: &[Letter], run: &Run) -> Result<bool> {
    let mut echelon: Vec<(usize, Vec<BigInt>)> = Vec::new();
    let mut independent = false;
    for word in presentation.relators().iter().map(Vec::as_slice).chain([word]) {
        let mut sums = vec![BigInt::ZERO; presentation.generators().len()];
        word.iter().for_each(|letter| sums[letter.index()] += letter.sign());
        for (pivot, row) in &echelon {
            run.check()?;
            let factor = sums[*pivot].clone();
            if !factor.is_zero() {
                sums.iter_mut()
                    .zip(row)
                    .for_each(|(sum, entry)| *sum = &*sum * &row[*pivot] - entry * &factor);
                let content = sums.iter().fold(BigInt::ZERO, |content, sum| content.gcd(sum)).max(1.into());
                sums.iter_mut().for_each(|sum| *sum /= &content);
            }
        }
        let pivot = sums.iter().position(|sum| !sum.is_zero());
        independent = pivot.is_some();
        run.admit("the abelianisation", 48.0 * (echelon.len() * sums.len()) as f64)?;
        echelon.extend(pivot.map(|pivot| (pivot, sums)));
    }
    Ok(independent)
}
