//! Diagrams and plots for [`dehn`], as text that a browser or LaTeX can show.
//!
//! ```
//! let sizes = [1u32, 4, 12, 36, 108, 314].map(Into::into);
//! assert!(dehn_draw::plot::growth("F", &sizes, None)?.contains("<svg"));
//! # Ok::<(), dehn::Error>(())
//! ```

pub mod escape;
pub mod plot;
