//! Methods for any group with the traits of [`group`](crate::group).
//!
//! See Elder, Fusy and Rechnitzer, *Counting elements and geodesics in Thompson's group F*, §2.
//!
//! ```
//! use dehn::{Run, cayley, collect, thompson};
//! let counts = collect(|emit| cayley::walk(&thompson::Metric, 5, &Run::new(), emit))?;
//! assert_eq!((&counts[5].elements, &counts[5].geodesics), (&314u32.into(), &324u32.into()));
//! # Ok::<(), dehn::Error>(())
//! ```

mod acceptor;
mod ball;
pub(crate) mod evolution;
mod natural;
pub(crate) mod returns;
mod rosenbluth;
mod spheres;
pub(crate) mod table;
mod walk;
mod walker;

use num_bigint::BigUint;

pub use acceptor::{Acceptor, Ranking};
pub use ball::Ball;
pub(crate) use natural::Natural;
pub use returns::returns;
pub use rosenbluth::{Estimate, SphereEstimate, sample};
pub use spheres::{Sphere, geodesics, length, sphere_sizes};
pub use walk::{dead_ends, list_geodesics, walk};

use crate::group::CanonicalForm;
use crate::word::Letter;
use crate::{Error, Result, Run};

/// The size of one sphere, and the number of geodesics that end on it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SphereCount {
    /// Elements of this length.
    pub elements: BigUint,
    /// Geodesic words of this length.
    pub geodesics: BigUint,
}

/// The bytes under which an element of a group with a [`CanonicalForm`] is stored.
pub(crate) fn key(element: &impl serde::Serialize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    write_key(element, &mut bytes).map(|()| bytes)
}

/// Whether a word stands for the identity.
pub fn is_trivial<G: CanonicalForm>(group: &G, word: &[Letter]) -> Result<bool> {
    Ok(key(&group.evaluate(word)?)? == key(&group.identity())?)
}

/// The order of the element that a word stands for, if it is at most `largest`.
pub fn order<G: CanonicalForm>(group: &G, word: &[Letter], largest: u64, run: &Run) -> Result<Option<u64>> {
    let (identity, mut power, mut bytes) = (key(&group.identity())?, group.identity(), Vec::new());
    for exponent in 1..=largest {
        word.iter().try_for_each(|&letter| group.push(&mut power, letter))?;
        write_key(&power, &mut bytes)?;
        if bytes == identity {
            return Ok(Some(exponent));
        }
        run.check()?;
    }
    Ok(None)
}

/// Replaces the contents of `bytes` by the key of an element.
#[inline]
fn write_key(element: &impl serde::Serialize, bytes: &mut Vec<u8>) -> Result<()> {
    struct Append<'a>(&'a mut Vec<u8>);

    impl postcard::ser_flavors::Flavor for Append<'_> {
        type Output = ();

        #[inline]
        fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
            self.0.push(byte);
            Ok(())
        }

        fn finalize(self) -> postcard::Result<()> {
            Ok(())
        }
    }

    bytes.clear();
    postcard::serialize_with_flavor(element, Append(bytes)).map_err(unserialisable)
}

#[inline]
fn read_key<G: CanonicalForm>(bytes: &[u8]) -> Result<G::Element> {
    postcard::from_bytes(bytes).map_err(unserialisable)
}

#[cold]
fn unserialisable(reason: postcard::Error) -> Error {
    Error::input(format!("an element cannot be stored as a key: {reason}"))
}
