//! The braid group Bₙ and the monoid Bₙ⁺ of positive braids.
//!
//! The letter with index i is σᵢ₊₁. The *lex-representative* of a positive braid is its least word. See Gebhardt and
//! González-Meneses, *Generating random braids*.
//!
//! ```
//! use dehn::{Run, braid::{Notation, Ranks}};
//! let ranks = Ranks::new(4, 3, &Run::new())?;
//! assert_eq!(ranks.size(), &19u32.into());
//! assert_eq!(Notation::Tietze.spell(&ranks.unrank(&16u32.into(), &Run::new())?), "[3,2,1]");
//! # Ok::<(), dehn::Error>(())
//! ```

mod blocks;
mod forbidden;
mod garside;
mod growth;
mod notation;
pub mod paper;
mod ranks;
mod sampler;
mod simple;

pub use forbidden::{ForbiddenPrefixes, automaton, automaton_size};
pub use garside::{Braid, Braids};
pub use growth::{denominator, growth_rate, sphere_sizes};
pub use notation::{Notation, Reader};
pub use ranks::Ranks;
pub use sampler::Sampler;

use crate::word::Letter;
use crate::{Error, Result, limits};

fn check_strands(strands: usize) -> Result<()> {
    if strands == 0 {
        return Err(Error::input("a braid cannot have 0 strands; ask for 1 or more"));
    }
    limits::at_most("the number of strands", strands, limits::STRANDS)
}

fn check_positive(strands: usize, word: &[Letter]) -> Result<()> {
    match word.iter().find(|letter| letter.is_inverse() || letter.index() + 1 >= strands) {
        Some(letter) => Err(Error::input(format!(
            "{} is not a letter of a positive braid on {strands} strands",
            letter.tietze()
        ))),
        None => Ok(()),
    }
}

/// σᵢ.
fn sigma(i: usize) -> Letter {
    Letter::generator(i - 1)
}

fn no_braids(length: usize) -> Error {
    Error::input(format!("one strand has no braid of length {length}"))
}
