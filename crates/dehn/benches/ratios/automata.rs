use dehn::automaton::schreier::Level;
use dehn::automaton::{Automaton, Splitting, hanoi, named};
use dehn::run::seeded;
use dehn::word::Word;
use dehn::{Run, cayley, collect};

use crate::{compare, seconds};

/// A product of conjugates of relators of H₃, by random words.
fn trivial_word(group: &Automaton, length: usize) -> Word {
    let (relators, rng, mut word) = (hanoi::relators(0).unwrap(), &mut seeded(1, 0), Word::new());
    for relator in relators.iter().cycle() {
        if word.len() >= length {
            break;
        }
        let conjugator = group.random_word(25, rng, &Run::new()).unwrap();
        word.extend(conjugator.iter().chain(relator).chain(conjugator.iter().rev()));
    }
    word
}

pub fn word_problem(run: &Run) {
    let group = Automaton::new(hanoi::recursion(3).unwrap(), run).unwrap();
    let [long, short] = [10_000_000, 1_000_000].map(|length| trivial_word(&group, length));
    let time = |word: &Word, splitting| seconds(|| group.is_trivial(word, splitting, run));
    compare(
        "word problem in H3",
        ("10^7 letters", time(&long, Splitting::default())),
        ("10^6", time(&short, Splitting::default())),
    );
    compare(
        "10^6 letters",
        ("cached", time(&short, Splitting::Cached)),
        ("scan", time(&short, Splitting::Scan)),
    );
}

pub fn levels(run: &Run) {
    let group = Automaton::new(hanoi::recursion(4).unwrap(), run).unwrap();
    let (level, mut distance) = (Level::new(&group, 15).unwrap(), 0);
    let time = seconds(|| {
        level.shortest_path(0, level.number(&[1; 15])?, run).map(|path| distance = path.unwrap().0.len())
    });
    println!("H4 with 15 disks: distance {distance} in {time:.1} s");
    let group = Automaton::new(named("grigorchuk").unwrap().1, run).unwrap().minimal_automata(run).unwrap();
    println!(
        "Grigorchuk's growth to 30: {:.1} s",
        seconds(|| collect(|emit| cayley::sphere_sizes(&group, 30, run, emit)))
    );
}
