//! What a host language needs to hold dehn's objects as its own: hashes, permutations, and graphs as data.
//!
//! ```
//! use dehn::{Run, catalog::Group};
//! let (group, run) = (Group::parse("H3")?, Run::new());
//! assert_eq!(group.schreier_graph(2, &run)?.vertices.len(), 9);
//! assert_eq!(group.element("ab", &run)?.permutation(&run)?.to_string(), "(1,2,3)");
//! # Ok::<(), dehn::Error>(())
//! ```

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use rand::RngExt;

use super::families::{BraidElement, spell_vertex};
use super::{Element, Group, Row, Value};
use crate::automaton::{Automaton, Permutation};
use crate::run::seeded;
use crate::word::{Letter, Word};
use crate::{Emit, Error, Result, Run, braid};

/// A fingerprint holds the images of this many vertices, of this depth.
const PROBES: usize = 16;
const PROBE_DEPTH: usize = 24;
/// The depth where sections may grow at every level.
const SHALLOW_PROBE_DEPTH: usize = 5;
/// About what a host spends on one entry of a row, together with dehn's copy.
const ENTRY_BYTES: u64 = 200;

/// A directed graph, with loops and parallel edges.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    /// Distinct names.
    pub vertices: Vec<String>,
    /// The positions of the two ends of each edge, and its labels.
    pub edges: Vec<(usize, usize, Row)>,
}

fn admit_graph(edges: f64, run: &Run) -> Result<()> {
    run.admit("the graph", edges * (4 * ENTRY_BYTES) as f64)
}

fn footprint(value: &Value) -> u64 {
    ENTRY_BYTES
        + match value {
            Value::Big(number) => number.bits() / 4,
            Value::Decimal(text) | Value::Text(text) | Value::Word(text) => 2 * text.len() as u64,
            Value::List(items) => items.iter().map(footprint).sum(),
            Value::Record(row) => row.entries().iter().map(|(_, value)| footprint(value)).sum(),
            _ => 0,
        }
}

/// Passes on the rows of a job to a host that keeps them all, and stops before they outgrow the memory limit.
pub fn keeping_rows(run: &Run, emit: Emit<Row>, job: impl FnOnce(Emit<Row>) -> Result<()>) -> Result<()> {
    let mut held = 0;
    job(&mut |row| {
        held += ENTRY_BYTES + row.entries().iter().map(|(_, value)| footprint(value)).sum::<u64>();
        run.admit("keeping every row", held as f64)?;
        emit(row)
    })
}

impl Permutation {
    /// The product, `self` first. The one of lower degree fixes the points that it lacks.
    #[must_use]
    pub fn multiply(&self, other: &Self) -> Self {
        let image = |map: &Self, point: u32| map.images().get(point as usize).copied().unwrap_or(point);
        let points = 0..self.images().len().max(other.images().len()) as u32;
        Self::new(points.map(|point| image(other, image(self, point))).collect()).expect("a bijection")
    }

    /// A power, which turns each cycle by that many places.
    #[must_use]
    pub fn power(&self, exponent: &BigInt) -> Self {
        let mut images = self.images().to_vec();
        for cycle in self.cycles() {
            let turn = usize::try_from(exponent.mod_floor(&cycle.len().into())).expect("a residue");
            for (place, &point) in cycle.iter().enumerate() {
                images[point as usize] = cycle[(place + turn) % cycle.len()];
            }
        }
        Self::new(images).expect("a bijection")
    }
}

impl Group {
    /// The Schreier graph of a level, with an edge labelled `generator` from each vertex for each generator and
    /// each inverse. A generator that is its own inverse counts once.
    pub fn schreier_graph(&self, depth: usize, run: &Run) -> Result<Graph> {
        let level = self.level(depth)?;
        let degree = self.as_automaton().map_or(0, |automaton| automaton.letters().len());
        admit_graph(level.vertices() as f64 * degree as f64, run)?;
        let ((letters, neighbours), mut graph) = (level.adjacency(run)?, Graph::default());
        let labels: Vec<Row> = letters
            .iter()
            .map(|&letter| Row::new().with("generator", self.family.spell(&[letter])))
            .collect();
        for (from, targets) in neighbours.chunks(letters.len()).enumerate() {
            run.check()?;
            graph.vertices.push(spell_vertex(&level.vertex(from as u64)));
            graph
                .edges
                .extend(targets.iter().zip(&labels).map(|(&to, row)| (from, to as usize, row.clone())));
        }
        Ok(graph)
    }

    /// For an automaton group its Moore diagram, with labels `letter` and `image`. For braids the automaton that
    /// accepts the lex-representatives, with the label `generator`; it starts at the first vertex.
    pub fn automaton_graph(&self, run: &Run) -> Result<Graph> {
        match (self.as_automaton(), self.as_braids()) {
            (Some(automaton), _) => Ok(moore_diagram(automaton)),
            (_, Some(braids)) => lex_automaton(braids.strands(), run),
            _ => Err(self.family.refuse("automaton", "only braids and automaton groups have one")),
        }
    }
}

fn moore_diagram(automaton: &Automaton) -> Graph {
    let (rules, mut graph) = (automaton.recursion().rules(), Graph::default());
    let mut numbers = BTreeMap::<Word, usize>::new();
    let mut number = |word: Word| {
        *numbers.entry(word).or_insert_with_key(|word| {
            graph.vertices.push(automaton.alphabet().spell(word));
            graph.vertices.len() - 1
        })
    };
    let states: Vec<usize> = (0..rules.len()).map(|index| number(vec![Letter::generator(index)])).collect();
    for (from, rule) in states.into_iter().zip(rules) {
        for (letter, (section, &image)) in rule.sections.iter().zip(rule.permutation.images()).enumerate() {
            let labels = Row::new().with("letter", letter + 1).with("image", i64::from(image) + 1);
            graph.edges.push((from, number(section.clone()), labels));
        }
    }
    graph
}

fn lex_automaton(strands: usize, run: &Run) -> Result<Graph> {
    let size = u64::try_from(braid::automaton_size(strands)?).unwrap_or(u64::MAX);
    admit_graph(size as f64 * strands as f64, run)?;
    let (acceptor, states) = braid::automaton(strands, run)?;
    let edges = acceptor.transitions().iter().enumerate().flat_map(|(from, edges)| {
        edges
            .iter()
            .map(move |&(letter, to)| (from, to as usize, Row::new().with("generator", letter.tietze())))
    });
    Ok(Graph { vertices: states.iter().map(ToString::to_string).collect(), edges: edges.collect() })
}

impl Element {
    /// Bytes that are equal for equal elements, and seldom for others. Do not store them.
    ///
    /// In an automaton group the [`key`](Self::key) can be exponentially large, so this is the action on a few
    /// fixed vertices instead.
    pub fn fingerprint(&self, run: &Run) -> Result<Vec<u8>> {
        let Some(automaton) = self.group().as_automaton() else { return self.key(run) };
        let depth = if automaton.is_finite_state() { PROBE_DEPTH } else { SHALLOW_PROBE_DEPTH };
        let ((own, word), mut rng, mut bytes) = (self.automaton_word(run)?, seeded(0, 0), Vec::new());
        for _ in 0..PROBES {
            let vertex: Vec<u32> = (0..depth).map(|_| rng.random_range(0..own.degree() as u32)).collect();
            bytes.extend(own.act(&word, &vertex, run)?.0.into_iter().map(|letter| letter as u8));
        }
        Ok(bytes)
    }

    /// What a braid does to its strands, or an element of an automaton group to the first level.
    pub fn permutation(&self, run: &Run) -> Result<Permutation> {
        if let Some(element) = self.member.get::<BraidElement>() {
            let ends = element.family.group.permutation(&element.braid);
            return Permutation::new(ends.into_iter().map(u32::from).collect());
        }
        if self.group().as_automaton().is_none() {
            return Err(self
                .group()
                .family
                .refuse("permutation", "only braids and automaton groups have one"));
        }
        self.automaton_word(run).map(|(own, word)| own.permutation(&word))
    }

    /// The vertices of the portrait: rows of `vertex`, `depth`, `section`, `cycles` and `repeats`.
    pub fn portrait(&self, breadth_first: bool, run: &Run, emit: Emit<Row>) -> Result<()> {
        let (own, word) = self.automaton_word(run)?;
        let portrait = own.portrait(&word, run)?;
        let vertices =
            if breadth_first { portrait.breadth_first() } else { portrait.depth_first().iter().collect() };
        vertices.into_iter().try_for_each(|vertex| {
            let row = Row::new()
                .with("vertex", spell_vertex(&vertex.path))
                .with("depth", vertex.path.len())
                .with("section", Value::Word(own.alphabet().spell(&vertex.section)));
            emit(row.with("cycles", vertex.permutation.to_string()).with("repeats", vertex.repeats))
        })
    }

    /// The graph that the search for the order builds, as far as it goes. An edge with labels `power` and `letter`
    /// leads to the section of that power at that letter, or to a conjugate of it or of its inverse.
    pub fn order_graph(&self, run: &Run) -> Result<Graph> {
        if self.group().as_automaton().is_none() {
            return Err(Error::input("only elements of automaton groups have an order graph"));
        }
        let (own, word) = self.automaton_word(run)?;
        let search = own.order(&word, run)?;
        admit_graph(search.edges().count() as f64, run)?;
        let edges = search.edges().map(|(from, to, letter, power)| {
            (from, to, Row::new().with("power", power).with("letter", i64::from(letter) + 1))
        });
        let vertices = search.vertices(&own).map(|word| own.alphabet().spell(&word));
        Ok(Graph { vertices: vertices.collect(), edges: edges.collect() })
    }
}
