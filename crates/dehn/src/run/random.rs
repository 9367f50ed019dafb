//! Reproducible streams of random numbers.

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
pub fn fresh_seed() -> u64 {
    use std::hash::{BuildHasher, RandomState};
    RandomState::new().hash_one(()) % 1_000_000_000_000
}
