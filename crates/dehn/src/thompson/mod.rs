//! Thompson's group F, on the generators x₀ and x₁.

mod gap;
pub mod growth;

pub use gap::Gap;
