//! The labels of the gaps in a forest diagram, and their weights.
//!
//! See Elder, Fusy and Rechnitzer, *Counting elements and geodesics in Thompson's group F*, §2.3, which
//! adapts the length formula of Belk and Brown.

/// The label of the gap between two neighbouring leaves of a forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Gap {
    /// Inside a tree, and not just left of a caret.
    I,
    /// Inside a tree, just left of a caret.
    N,
    /// Between trees, left of the pointer.
    L,
    /// Between trees, right of the pointer, and not just left of a caret.
    R,
    /// Between trees, right of the pointer, just left of a caret.
    X,
}

impl Gap {
    /// What a column with these two labels adds to the word length (Table 1).
    pub const fn weight(self, other: Self) -> usize {
        const WEIGHTS: [[u8; 5]; 5] =
            [[2, 4, 2, 1, 3], [4, 4, 2, 3, 3], [2, 2, 2, 1, 1], [1, 3, 1, 2, 2], [3, 3, 1, 2, 2]];
        WEIGHTS[self as usize][other as usize] as usize
    }
}
