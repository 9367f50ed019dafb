//! A group of your own gets every shared method by implementing a few small traits.
//!
//! Run it with `cargo run --release --example own_group`.

use dehn::group::{CanonicalForm, Group};
use dehn::word::Letter;
use dehn::{Result, Run, cayley, collect};
use serde::{Deserialize, Serialize};

/// SL(2, Z), on the two elementary matrices.
struct Modular;

#[derive(Clone, Serialize, Deserialize)]
struct Matrix([[i64; 2]; 2]);

impl Group for Modular {
    type Element = Matrix;

    fn generators(&self) -> usize {
        2
    }

    fn identity(&self) -> Matrix {
        Matrix([[1, 0], [0, 1]])
    }

    /// Adds one column to the other.
    fn push(&self, matrix: &mut Matrix, letter: Letter) -> Result<()> {
        let (from, to) = (letter.index(), 1 - letter.index());
        for row in &mut matrix.0 {
            let sum = row[to].checked_add(letter.sign() * row[from]);
            row[to] = sum.ok_or_else(|| dehn::Error::input("an entry overflows"))?;
        }
        Ok(())
    }
}

/// Equal matrices have equal entries.
impl CanonicalForm for Modular {}

fn main() -> Result<()> {
    let run = Run::new();
    let searched = collect(|emit| cayley::geodesics(&Modular, 10, &run, emit))?;
    // With no formula for the word length, a table of the ball supplies it to Algorithm A.
    let ball = cayley::Ball::new(Modular, 10, &run)?;
    assert_eq!(collect(|emit| cayley::walk(&ball, 10, &run, emit))?, searched);
    for (length, count) in searched.iter().enumerate() {
        println!("length {length}: {} elements, {} geodesics", count.elements, count.geodesics);
    }
    let rotation = [Letter::generator(0), Letter::generator(1).inverse()];
    assert_eq!(cayley::order(&Modular, &rotation, 100, &run)?, Some(6));
    Ok(())
}
