//! Each fast method against a plain one, and against published values.

mod support;
mod thompson_growth;
