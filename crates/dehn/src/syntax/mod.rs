//! Text to words and back: one grammar, with spans, for every family and every front end.
//!
//! ```
//! use dehn::syntax::Alphabet;
//! let alphabet = Alphabet::new(["a", "b"])?;
//! assert_eq!(alphabet.spell(&alphabet.word("[a, b]·B²")?), "a^-1*b^-1*a*b*b^-2");
//! assert!(alphabet.word("a*c").unwrap_err().to_string().ends_with("a*c\n      ^"));
//! # Ok::<(), dehn::Error>(())
//! ```

mod alphabet;
mod diagnostic;
mod expression;
mod grammar;
mod lexer;
pub(crate) mod list;
mod presentation;
pub mod text;

pub use alphabet::{Alphabet, latex_word};
pub use diagnostic::SyntaxError;
pub(crate) use diagnostic::{listed, quoted};
pub use expression::Expression;
pub(crate) use expression::Factor;
pub(crate) use lexer::{Lexer, Token};
