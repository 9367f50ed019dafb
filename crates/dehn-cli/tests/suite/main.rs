//! The built program, as a user meets it.

mod frame;
mod support;
