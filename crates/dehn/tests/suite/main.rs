//! Each fast method against a plain one, and against published values.

mod analysis;
mod automata;
mod braids;
mod cayley;
mod cogrowth;
mod metropolis;
mod presentations;
mod support;
mod syntax;
mod thompson_elements;
mod thompson_growth;
