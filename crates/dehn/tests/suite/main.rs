//! Each fast method against a plain one, and against published values.

mod support;
mod syntax;
mod thompson_elements;
mod thompson_growth;
