//! The built program, as a user meets it.

mod analyze;
mod escaping;
mod frame;
mod long_runs;
mod manual;
mod support;
