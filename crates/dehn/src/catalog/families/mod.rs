//! One entry for each family of groups.

mod automaton;
mod braid;
mod named;
mod presented;
mod thompson;

pub(super) use automaton::{AutomatonElement, AutomatonFamily, portrait_row, spell_vertex};
pub(super) use braid::{BraidElement, BraidFamily};
pub(super) use named::{Named, recognised};
pub(super) use presented::Presented;
pub(super) use thompson::Thompson;

use super::{Order, Row};

/// The order in a group without torsion.
fn torsion_free(trivial: bool) -> (Order, Row) {
    match trivial {
        true => (Order::Finite(1u32.into()), Row::new().with("reason", "it is the identity")),
        false => (Order::Infinite, Row::new().with("reason", "the group is torsion-free")),
    }
}
