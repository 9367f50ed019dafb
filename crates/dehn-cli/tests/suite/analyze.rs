//! Series analysis.
