//! What only automaton groups are asked: Schreier graphs, portraits, and the sizes of random words.

use std::borrow::Cow;
use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::families::{AutomatonElement, AutomatonFamily, portrait_row, spell_vertex};
use super::{Element, Group, Row, Sampling, Value};
use crate::automaton::schreier::Level;
use crate::automaton::{Automaton, hanoi};
use crate::run::seeded;
use crate::word::Letter;
use crate::{Emit, Error, Result, Run, limits};

/// The success probability of the binomial law that the Hanoi paper fits to sizes in H₃.
const CONJECTURED_SHARE: f64 = 0.633;

/// What to find out about a level, for [`Group::schreier`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Schreier {
    /// The depth of the level.
    pub level: usize,
    /// Adds `diameter`, which is null if the graph is not connected.
    pub diameter: bool,
    /// Adds `order`, that of the action on the level.
    pub order: bool,
    /// Adds `spectrum`, the eigenvalues with repeats.
    pub spectrum: bool,
    /// Adds `distance`, `path` and `word` from one vertex to another.
    pub ends: Option<(String, String)>,
}

impl Schreier {
    /// Only the number of vertices.
    pub fn new(level: usize) -> Self {
        Self { level, ..Self::default() }
    }
}

impl Group {
    /// The automaton, if this is an automaton group.
    pub fn as_automaton(&self) -> Option<&Automaton> {
        Some(&self.family.get::<AutomatonFamily>()?.automaton)
    }

    fn automaton(&self, question: &str) -> Result<&AutomatonFamily> {
        self.family.get().ok_or_else(|| self.family.refuse(question, "it is not an automaton group"))
    }

    /// The Schreier graph of a level.
    pub fn level(&self, depth: usize) -> Result<Level<'_>> {
        Level::new(&self.automaton("schreier")?.automaton, depth)
    }

    /// Facts about the Schreier graph of a level: `level`, `vertices`, and what the question asks for.
    pub fn schreier(&self, question: &Schreier, run: &Run) -> Result<Row> {
        let family = self.automaton("schreier")?;
        limits::at_most("the level", question.level, limits::LEVEL)?;
        let vertices = BigUint::from(family.automaton.degree()).pow(question.level as u32);
        let mut row = Row::new().with("level", question.level).with("vertices", vertices);
        // The quickest refusals come first.
        if question.spectrum {
            row = row.with("spectrum", Value::list(self.level(question.level)?.spectrum(run)?));
        }
        if question.order {
            row = row.with("order", self.level(question.level)?.order(run)?);
        }
        if let Some((from, to)) = &question.ends {
            row = row.join(self.path(question.level, [family.vertex(from)?, family.vertex(to)?], run)?);
        }
        if question.diameter {
            let diameter = self.level(question.level)?.diameter(run)?;
            row = row.with("connected", diameter.is_some()).with("diameter", diameter);
        }
        Ok(row)
    }

    fn path(&self, depth: usize, [from, to]: [Vec<u32>; 2], run: &Run) -> Result<Row> {
        let (level, automaton) = (self.level(depth)?, &self.automaton("schreier")?.automaton);
        let (word, numbers) = level.shortest_path(level.number(&from)?, level.number(&to)?, run)?.unzip();
        run.admit("the path", numbers.as_ref().map_or(0, Vec::len) as f64 * (400 + 8 * depth) as f64)?;
        let vertices: Option<Vec<Vec<u32>>> =
            numbers.map(|numbers| numbers.into_iter().map(|number| level.vertex(number)).collect());
        let row = Row::new()
            .with("distance", word.as_ref().map(Vec::len))
            .with("word", word.map(|word| self.family.spell(&word)))
            .with(
                "path",
                vertices
                    .as_ref()
                    .map(|vertices| Value::list(vertices.iter().map(|vertex| spell_vertex(vertex)))),
            );
        let Some(vertices) = vertices.filter(|_| hanoi::is_hanoi(automaton.recursion())) else {
            return Ok(row);
        };
        let moves = vertices.windows(2).filter_map(|pair| {
            let disk = (0..depth).find(|&disk| pair[0][disk] != pair[1][disk])?;
            Some(
                Row::new()
                    .with("disk", disk + 1)
                    .with("from", i64::from(pair[0][disk]) + 1)
                    .with("to", i64::from(pair[1][disk]) + 1),
            )
        });
        Ok(row
            .with("frame_stewart", hanoi::frame_stewart(automaton.degree(), depth).map(BigUint::from))
            .with("moves", Value::list(moves)))
    }

    /// A uniform word of this length in which no letter is followed by its inverse. It need not be a geodesic.
    pub fn random_word(&self, length: usize, seed: u64, run: &Run) -> Result<Element> {
        let automaton = &self.automaton("random_word")?.automaton;
        self.element(
            &automaton.alphabet().spell(&automaton.random_word(length, &mut seeded(seed, 0), run)?),
            run,
        )
    }

    /// How the size of `count` such words is distributed: rows of `size` and `count`. For H₃ there is also
    /// `binomial`, the count that the paper's conjectured law Binomial(a(n), 0.633) would give.
    pub fn sizes(&self, question: &Sampling, run: &Run, emit: Emit<Row>) -> Result<()> {
        let &Sampling { length, count, seed, method } = question;
        method.only_auto()?;
        let (automaton, mut tally) = (&self.automaton("sizes")?.automaton, BTreeMap::<u64, i64>::new());
        run.begin("sizes of random words", count);
        let work = |(): &mut (), number, run: &Run| {
            let size =
                automaton.size(&automaton.random_word(length, &mut seeded(seed, number), run)?, run)?;
            size.ok_or_else(|| {
                Error::Undecided("the portrait of a word does not end within the budget".into())
            })
        };
        let outcome = run.map_units(0..count, work, |size| {
            *tally.entry(size).or_default() += 1;
            run.advance(1)
        });
        let (drawn, largest) = (tally.values().sum::<i64>() as f64, hanoi::largest_size(length as u64));
        let fitted = automaton.degree() == 3 && hanoi::is_hanoi(automaton.recursion());
        // The logarithm of the binomial probability, stepped up from size 0.
        let (mut size, mut log) = (0, largest as f64 * (1.0 - CONJECTURED_SHARE).ln());
        for (seen, count) in tally {
            while fitted && size < seen {
                log += ((largest - size) as f64 / (size + 1) as f64 * CONJECTURED_SHARE
                    / (1.0 - CONJECTURED_SHARE))
                    .ln();
                size += 1;
            }
            emit(
                Row::new()
                    .with("size", seen as i64)
                    .with("count", count)
                    .with("binomial", fitted.then(|| drawn * log.exp())),
            )?;
        }
        outcome
    }
}

impl Element {
    /// For an element of an automaton group: a word for it, and the automaton that the word is in. That is the
    /// group's own, unless the element is held as its minimal automaton.
    pub fn automaton_word(&self, run: &Run) -> Result<(Cow<'_, Automaton>, Cow<'_, [Letter]>)> {
        let element = self.member.get::<AutomatonElement>();
        element
            .ok_or_else(|| self.group().family.refuse("portrait", "it is not an automaton group"))?
            .spelled(run)
    }

    /// The vertices of the portrait: rows of `vertex`, `depth`, `section`, `cycles` and `repeats`.
    pub fn portrait(&self, breadth_first: bool, run: &Run, emit: Emit<Row>) -> Result<()> {
        let (own, word) = self.automaton_word(run)?;
        let portrait = own.portrait(&word, run)?;
        let vertices =
            if breadth_first { portrait.breadth_first() } else { portrait.depth_first().iter().collect() };
        vertices.into_iter().try_for_each(|vertex| emit(portrait_row(&own, vertex)))
    }
}
