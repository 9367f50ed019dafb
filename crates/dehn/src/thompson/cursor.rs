//! An element held so that multiplying by a letter, and telling which letters shorten it, take constant time.
//!
//! Multiplying on the right changes the bottom forest of the diagram at its pointer. So the bottom trees are
//! kept on two stacks that meet there, and the top forest only as a note on each gap.

use super::{Child, Element, ForestDiagram, Gap, X0, X1, diagram};
use crate::Result;
use crate::group::{Group, Slopes, WordMetric};
use crate::word::Letter;

/// Where a gap lies in the top forest.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Above {
    Left,
    Inside,
    Right,
}

/// A bottom tree, with the gap before it.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Tree {
    /// An index into the carets, or [`LEAF`].
    root: u32,
    /// How many top carets open at its first leaf.
    openings: u32,
    above: Above,
}

const LEAF: u32 = u32::MAX;
const FAR_LEFT: Tree = Tree { root: LEAF, openings: 0, above: Above::Left };
const FAR_RIGHT: Tree = Tree { root: LEAF, openings: 0, above: Above::Right };

impl Tree {
    #[inline]
    fn is_leaf(self) -> bool {
        self.root == LEAF
    }

    /// Whether the top label of its gap is I.
    #[inline]
    fn under_i(self) -> bool {
        (self.above == Above::Inside) & (self.openings == 0)
    }

    /// Whether the top label of its gap is R.
    #[inline]
    fn under_r(self) -> bool {
        (self.above == Above::Right) & (self.openings == 0)
    }
}

/// An element of F for [`Metric`].
#[derive(Clone, Debug)]
pub struct Cursor {
    /// The trees on each side of the pointer, nearest last. Beyond them are only empty columns.
    left: Vec<Tree>,
    right: Vec<Tree>,
    pointed: Tree,
    /// The root of each caret's left child, and its right child. Unused ones are chained from `free`.
    carets: Vec<(u32, Tree)>,
    free: u32,
}

impl Cursor {
    #[inline]
    fn next_tree(&mut self) -> Tree {
        self.right.pop().unwrap_or(FAR_RIGHT)
    }

    #[inline]
    fn put_back(&mut self, tree: Tree) {
        if !self.right.is_empty() || tree != FAR_RIGHT {
            self.right.push(tree);
        }
    }

    /// Multiplies on the right by x₀, x₁ or an inverse.
    #[inline]
    pub(super) fn push(&mut self, letter: Letter) {
        match letter.code() {
            0 => {
                self.put_back(self.pointed);
                self.pointed = self.left.pop().unwrap_or(FAR_LEFT);
            }
            1 => {
                let next = self.next_tree();
                if !self.left.is_empty() || self.pointed != FAR_LEFT || next.above != Above::Left {
                    self.left.push(self.pointed);
                }
                self.pointed = next;
            }
            2 if self.pointed.is_leaf() => {
                self.pointed.openings += 1;
                self.right.push(Tree { root: LEAF, openings: 0, above: Above::Inside });
            }
            2 => {
                let caret = self.pointed.root;
                let (left, right) = self.carets[caret as usize];
                self.carets[caret as usize].0 = std::mem::replace(&mut self.free, caret);
                self.pointed.root = left;
                self.put_back(right);
            }
            _ => {
                let next = self.next_tree();
                if self.cancels(next) {
                    self.pointed.openings -= 1;
                } else {
                    self.pointed.root = self.join(self.pointed.root, next);
                }
            }
        }
    }

    /// Whether a caret over the pointed tree and the next would be common to both forests.
    #[inline]
    fn cancels(&self, next: Tree) -> bool {
        self.pointed.is_leaf() & next.is_leaf() & next.under_i() & (self.pointed.openings > 0)
    }

    #[inline]
    fn join(&mut self, left: u32, right: Tree) -> u32 {
        let caret = self.free;
        if caret == LEAF {
            self.carets.push((left, right));
            return self.carets.len() as u32 - 1;
        }
        self.free = std::mem::replace(&mut self.carets[caret as usize], (left, right)).0;
        caret
    }

    /// Bits 0 to 3 say whether x₀, x₀⁻¹, x₁ and x₁⁻¹ shorten the element. Each changes the bottom label of
    /// one gap, so Table 1 decides, unless that column enters or leaves the diagram.
    #[inline]
    pub(super) fn descents(&self) -> u64 {
        let (pointed, at_end) = (self.pointed, self.right.is_empty());
        let next = self.right.last().copied().unwrap_or(FAR_RIGHT);
        let leftwards = !self.left.is_empty()
            & ((pointed.above == Above::Left)
                | (pointed.is_leaf() & (pointed.under_i() | (pointed.under_r() & at_end))));
        let rightwards = match next.above {
            Above::Left => self.left.is_empty() & (pointed == FAR_LEFT),
            Above::Inside => !(next.is_leaf() & next.under_i()),
            Above::Right => !at_end,
        };
        let split =
            self.carets.get(pointed.root as usize).is_some_and(|&(_, right)| at_end | (right != FAR_RIGHT));
        let join = self.cancels(next) | (!at_end & (next == FAR_RIGHT));
        u64::from(leftwards) | u64::from(rightwards) << 1 | u64::from(split) << 2 | u64::from(join) << 3
    }

    /// The lexicographically least geodesic from this element to the identity.
    pub(super) fn descend(mut self) -> Vec<Letter> {
        let step = || {
            let letter =
                [X0, X0.inverse(), X1, X1.inverse()].get(self.descents().trailing_zeros() as usize).copied();
            letter.inspect(|&letter| self.push(letter))
        };
        std::iter::from_fn(step).collect()
    }
}

impl From<&Element> for Cursor {
    fn from(element: &Element) -> Self {
        let diagram = ForestDiagram::from(element);
        let [(bottom, pointer), top] = &diagram.sides;
        let notes = top.0.openings.iter().zip(diagram::labels(top)).map(|(&openings, label)| {
            let above = match label {
                Gap::L => Above::Left,
                Gap::I | Gap::N => Above::Inside,
                Gap::R | Gap::X => Above::Right,
            };
            Tree { root: LEAF, openings, above }
        });
        // Entry i is the largest tree built so far that starts at leaf i.
        let mut trees: Vec<Tree> = notes.collect();
        let mut cursor = Metric.identity();
        for caret in bottom.structure().0 {
            let first = caret.leaves[0];
            debug_assert!(matches!(caret.children[0], Child::Leaf(_)) == trees[first].is_leaf());
            trees[first].root = cursor.join(trees[first].root, trees[caret.number + 1]);
        }
        let mut roots =
            trees.into_iter().zip(bottom.tree_starts()).filter_map(|(tree, starts)| starts.then_some(tree));
        cursor.left = roots.by_ref().take(*pointer).collect();
        cursor.pointed = roots.next().expect("the pointer is at a tree");
        cursor.right = roots.collect();
        cursor.right.reverse();
        cursor
    }
}

/// F with its word metric on x₀ and x₁, at constant work a letter.
#[derive(Clone, Copy, Debug)]
pub struct Metric;

impl Group for Metric {
    type Element = Cursor;

    fn generators(&self) -> usize {
        2
    }

    fn identity(&self) -> Cursor {
        Cursor { left: Vec::new(), right: Vec::new(), pointed: FAR_LEFT, carets: Vec::new(), free: LEAF }
    }

    #[inline]
    fn push(&self, element: &mut Cursor, letter: Letter) -> Result<()> {
        element.push(letter);
        Ok(())
    }
}

impl WordMetric for Metric {
    fn length(&self, element: &Cursor) -> Result<usize> {
        Ok(element.clone().descend().len())
    }

    #[inline]
    fn slopes(&self, element: &mut Cursor, _: usize, _: &[Letter]) -> Result<Slopes> {
        let down = element.descents();
        Ok(Slopes { down, up: down ^ 0b1111 })
    }
}
