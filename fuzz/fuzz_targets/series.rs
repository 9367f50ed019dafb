//! Sequences in every layout, and the polynomials and numbers that `analyze` takes.
//!
//! The first byte chooses what the rest is.
#![no_main]

use dehn::catalog::analysis::{Analysis, analyze};
use dehn::series::{Reading, Sequence};
use dehn_fuzz::{answered, short_run};

fn read(text: &str, column: Option<&str>) {
    let mut reading = Reading::default();
    reading.column = column.map(String::from);
    let Some(sequence) = answered(Sequence::parse(text, &reading)) else { return };
    let lines =
        sequence.terms().iter().zip(0..).map(|(term, k)| format!("{},{term}\n", sequence.first() + k));
    let printed = format!("n,count\n{}", lines.collect::<String>());
    let again =
        Sequence::parse(&printed, &Reading::default()).unwrap_or_else(|error| panic!("{printed}{error}"));
    assert_eq!((again.first(), again.terms()), (sequence.first(), sequence.terms()));
}

fn ask(set: impl FnOnce(&mut Analysis)) {
    let mut question = Analysis::default();
    (question.approximant_terms, question.guess) = (0, Vec::new());
    set(&mut question);
    let sequence = Sequence::new(0, [1, 2, 3, 5]).expect("four terms");
    answered(analyze(&sequence, &question, &short_run(), &mut |_| Ok(())));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, Ok(text))) = bytes.split_first().map(|(first, rest)| (first, str::from_utf8(rest)))
    else {
        return;
    };
    match choice % 8 {
        0 => ask(|question| question.multiply = Some(text.into())),
        1 => ask(|question| question.rate = Some(text.into())),
        2 => read(text, Some("all")),
        3 => read(text, Some("2")),
        _ => read(text, None),
    }
});
