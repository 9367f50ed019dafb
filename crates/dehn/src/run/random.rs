//! Reproducible streams of random numbers.

use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// The generator behind every random result. Its output is fixed, so a seed means the same in every release.
pub type Random = Xoshiro256PlusPlus;

/// Stream number `stream` of a seed. Each unit of work takes its own, so threads and shards change nothing.
pub fn seeded(seed: u64, stream: u64) -> Random {
    // Each half of the state mixes in both numbers, and the whole determines them.
    let mut by_seed = SplitMix64::seed_from_u64(seed);
    let key = by_seed.next_u64();
    let mut by_stream =
        SplitMix64::seed_from_u64(key ^ SplitMix64::seed_from_u64(stream).next_u64().rotate_left(32));
    let first = by_stream.next_u64();
    let words = [first, by_stream.next_u64(), by_stream.next_u64(), by_seed.next_u64() ^ first];
    Random::from_seed(words.map(u64::to_le_bytes).as_flattened().try_into().expect("32 bytes"))
}

/// A seed from the operating system, short enough to copy by hand.
pub(super) fn fresh_seed() -> u64 {
    use std::hash::{BuildHasher, RandomState};
    RandomState::new().hash_one(()) % 1_000_000_000_000
}

/// A uniform integer from 0 to a positive `bound`, exclusive.
pub(crate) fn below(bound: &BigUint, rng: &mut impl Rng) -> BigUint {
    let digits = bound.bits().div_ceil(32);
    loop {
        let candidate =
            BigUint::new((0..digits).map(|_| rng.next_u32()).collect()) >> (32 * digits - bound.bits());
        if candidate < *bound {
            return candidate;
        }
    }
}
