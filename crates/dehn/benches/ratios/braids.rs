use dehn::Run;
use dehn::braid::{Ranks, Sampler, paper};
use dehn::run::seeded;

use crate::{compare, seconds};

pub fn against_the_paper(run: &Run) {
    let (counter, ranks) = (paper::Counter::new(16, 256, run).unwrap(), Ranks::new(16, 256, run).unwrap());
    let (sampler, rng, rank) = (Sampler::new(16, 256, run).unwrap(), &mut seeded(1, 0), ranks.size() / 7u32);
    let plain = seconds(|| counter.unrank(&rank, run));
    compare("unranking at (16, 256)", ("paper", plain), ("default", seconds(|| ranks.unrank(&rank, run))));
    let each = seconds(|| (0..1000).try_for_each(|_| sampler.sample(rng, run).map(drop))) / 1000.0;
    compare("sampling at (16, 256)", ("paper", plain), ("default", each));
}

/// The paper's Table 1: microseconds a braid over 10,000 braids, with the building of all tables included.
pub fn table(run: &Run) {
    let lengths = (2..=10).map(|power| 1 << power);
    println!("| n \\ k |{}", lengths.clone().map(|length| format!(" {length} |")).collect::<String>());
    for strands in (2..=9).map(|power| 1 << power) {
        let cell = |length| {
            let (start, rng) = (std::time::Instant::now(), &mut seeded(1, 0));
            let sampler = Sampler::new(strands, length, run).unwrap();
            (0..10_000).for_each(|_| drop(sampler.sample(rng, run).unwrap()));
            format!(" {:.1} |", start.elapsed().as_secs_f64() * 100.0)
        };
        println!("| {strands} |{}", lengths.clone().map(cell).collect::<String>());
    }
}
