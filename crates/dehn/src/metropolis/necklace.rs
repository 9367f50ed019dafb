//! A cyclically reduced word on a circle, with the rate of moves at each site.

use super::factors::{EDGE_BITS, Factors};
use crate::word::{Letter, Word};

/// Cell i is the site just before letter i: its rate in the high bits and its edge in the low ones.
pub(super) struct Necklace<'a> {
    factors: &'a Factors,
    /// The cell of each edge.
    cell_of: &'a [u64],
    cells: Vec<u64>,
    /// The sum of the rates.
    pub(super) total: u64,
}

const EDGE: u64 = (1 << EDGE_BITS) - 1;

impl<'a> Necklace<'a> {
    pub(super) fn new(factors: &'a Factors, cell_of: &'a [u64], word: &[Letter]) -> Self {
        // Whatever the start, the state is right once the longest relator has been read.
        let last = word.iter().cycle().take(factors.longest.next_multiple_of(word.len()));
        let mut state = last.fold(0, |state, letter| factors.edges[state + letter.code()].0 as usize);
        let mut cells = Vec::with_capacity(2 * word.len() + 32);
        cells.extend(word.iter().map(|letter| {
            let edge = state + letter.code();
            state = factors.edges[edge].0 as usize;
            cell_of[edge]
        }));
        Self { factors, cell_of, total: cells.iter().map(|cell| cell >> EDGE_BITS).sum(), cells }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub(super) fn edge(&self, site: usize) -> usize {
        (self.cells[site] & EDGE) as usize
    }

    /// The letter at a position, which may be less than one lap out of range.
    #[inline]
    pub(super) fn letter(&self, position: isize) -> Letter {
        let length = self.len() as isize;
        let position =
            position + if position < 0 { length } else { 0 } - if position >= length { length } else { 0 };
        Letter::from_code(self.edge(position as usize) & (self.factors.stride - 1))
    }

    pub(super) fn word(&self) -> Word {
        (0..self.len() as isize).map(|position| self.letter(position)).collect()
    }

    /// The site whose share of the total holds `point`, and how far into that share the point is.
    #[inline]
    pub(super) fn locate(&self, mut point: u64) -> (usize, u64) {
        const BLOCK: usize = 8;
        let mut start = 0;
        for block in self.cells.as_chunks::<BLOCK>().0 {
            let Some(rest) = point.checked_sub(block.iter().map(|cell| cell >> EDGE_BITS).sum()) else {
                break;
            };
            (point, start) = (rest, start + BLOCK);
        }
        // Count the sites passed without branching on them.
        let (mut passed, mut sum, mut before) = (0, 0, 0);
        for cell in &self.cells[start..self.len().min(start + BLOCK)] {
            sum += cell >> EDGE_BITS;
            passed += usize::from(sum <= point);
            before = std::hint::select_unpredictable(sum <= point, sum, before);
        }
        (start + passed, point - before)
    }

    /// Replaces the `removed` letters before position `end`, fewer than all, by others. `end` may be past one lap.
    #[inline]
    pub(super) fn replace(&mut self, end: usize, removed: usize, inserted: &[Letter]) {
        let length = self.len();
        let mut end = if end >= length { end - length } else { end };
        if end < removed {
            self.cells.rotate_right(removed - end);
            end = removed;
        }
        let (start, letter_bits) = (end - removed, self.factors.stride - 1);
        let mut state = self.edge(start) & !letter_bits;
        self.total -= self.cells[start..end].iter().map(|cell| cell >> EDGE_BITS).sum::<u64>();
        if inserted.len() != removed {
            self.cells.resize(length.max(length + inserted.len() - removed), 0);
            self.cells.copy_within(end..length, start + inserted.len());
            self.cells.truncate(length + inserted.len() - removed);
        }
        for (cell, letter) in self.cells[start..].iter_mut().zip(inserted) {
            let edge = state + letter.code();
            (*cell, state) = (self.cell_of[edge], self.factors.edges[edge].0 as usize);
            self.total += *cell >> EDGE_BITS;
        }
        // Read on, around the circle if need be, until the states agree again.
        let mut site = start + inserted.len();
        while self.edge(site) & !letter_bits != state {
            let edge = state + (self.edge(site) & letter_bits);
            let old = std::mem::replace(&mut self.cells[site], self.cell_of[edge]);
            self.total = self.total + (self.cell_of[edge] >> EDGE_BITS) - (old >> EDGE_BITS);
            state = self.factors.edges[edge].0 as usize;
            site = if site + 1 == self.len() { 0 } else { site + 1 };
        }
    }
}
