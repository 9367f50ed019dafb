//! Groups that act on a rooted tree by a wreath recursion, such as the Hanoi Towers groups.
//!
//! The convention is that of GAP's AutomGrp and FR. In `g*h`, g acts first; g = (g₁, ..., g_d)s sends the vertex xw
//! to x^s followed by w^(gₓ). Text numbers the letters of the tree from 1, and this interface from 0.
//!
//! ```
//! use dehn::{Run, automaton::{Automaton, hanoi}, group::Order};
//! let (group, run) = (Automaton::new(hanoi::recursion(3)?, &Run::new())?, Run::new());
//! let word = group.alphabet().word("abcabcabc")?;
//! assert_eq!(group.size(&word, &run)?, Some(38));
//! assert_eq!(group.order(&word, &run)?.order, Order::Infinite);
//! # Ok::<(), dehn::Error>(())
//! ```

mod affine;
pub mod hanoi;
mod machine;
mod mealy;
mod named;
mod notation;
mod nucleus;
mod order;
mod permutation;
mod portrait;
mod recursion;
pub mod schreier;
mod word_problem;

pub use machine::Automaton;
pub use mealy::{Mealy, MinimalAutomata};
pub(crate) use named::NAMES;
pub use named::{named, relator_generation};
pub(crate) use notation::looks_like_recursion;
pub use nucleus::Contraction;
pub use order::{Certificate, OrderSearch, Step};
pub use permutation::Permutation;
pub use portrait::{Portrait, Vertex};
pub use recursion::{Recursion, Rule};
pub use word_problem::Splitting;

/// The strongly connected components of a graph, each after those that it leads to, and the component of each vertex.
fn components(vertices: usize, edges: impl Iterator<Item = (usize, usize)>) -> (Vec<Vec<usize>>, Vec<usize>) {
    let mut graph = petgraph::Graph::<(), ()>::with_capacity(vertices, 0);
    let nodes: Vec<_> = (0..vertices).map(|_| graph.add_node(())).collect();
    graph.extend_with_edges(edges.map(|(from, to)| (nodes[from], nodes[to])));
    let numbered =
        |component: Vec<petgraph::graph::NodeIndex>| component.into_iter().map(|node| node.index()).collect();
    let components: Vec<Vec<usize>> =
        petgraph::algo::kosaraju_scc(&graph).into_iter().map(numbered).collect();
    let mut numbers = vec![0; vertices];
    for (number, component) in components.iter().enumerate() {
        component.iter().for_each(|&vertex| numbers[vertex] = number);
    }
    (components, numbers)
}
