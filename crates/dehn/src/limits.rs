//! The largest inputs that dehn takes. Past one of them, it refuses the request.
//!
//! ```
//! use dehn::{braid::Braids, limits};
//! assert!(Braids::new(limits::STRANDS).is_ok() && Braids::new(limits::STRANDS + 1).is_err());
//! ```

use std::fmt::Display;

use crate::{Error, Result};

/// The last index of a series, or the length of a random element.
pub const LENGTH: usize = 10_000_000;
/// Letters of a word, once its powers are written out.
pub const WORD: usize = 100_000_000;
/// Brackets within brackets.
pub const NESTING: usize = 200;
/// Decimal digits of an exponent, a rank or a term of a series.
pub const NUMBER_DIGITS: usize = 1_000_000;
/// The N of a generator `xN` of F.
pub const INDEX: usize = 10_000_000;
/// Generators of a presentation or states of an automaton.
pub const GENERATORS: usize = 10_000;
/// Factors of a free product, and the rank of a free or free abelian group.
pub const RANK: usize = 256;
/// The order of a cyclic factor, and the n and m of `BS(n,m)`.
pub const PARAMETER: usize = 1_000_000;
/// Letters of all the relators of a presentation, and syllables of a normal form.
pub const RELATORS: usize = 10_000_000;
/// The length cap of the Metropolis chain.
pub const CHAIN_LENGTH: usize = 100_000;
/// Values of β in one run.
pub const BETAS: usize = 1000;
/// Strands of a braid.
pub const STRANDS: usize = 10_000;
/// Letters of the tree of an automaton group.
pub const DEGREE: usize = 1000;
/// Pegs of a Hanoi Towers group.
pub const PEGS: usize = 64;
/// The depth of a level.
pub const LEVEL: usize = 10_000;
/// Vertices of a level that is searched.
pub const VERTICES: u64 = 1 << 40;
/// Vertices of a level whose permutation group is found.
pub const PERMUTED: u64 = 1 << 16;
/// Vertices of a level whose spectrum is found.
pub const SPECTRUM: u64 = 20_000;
/// Bytes of an input file.
pub const FILE: usize = 1 << 30;
/// Decimal places of an estimate.
pub const DIGITS: usize = 10_000;
/// Worker threads.
pub const THREADS: usize = 4096;
/// Shards of one run.
pub const SHARDS: usize = 1_000_000;

pub(crate) fn at_most<T: PartialOrd + Display>(what: &str, value: T, limit: T) -> Result<()> {
    if value > limit {
        return Err(Error::input(format!("{what} is {value}, and the limit is {limit}")));
    }
    Ok(())
}
