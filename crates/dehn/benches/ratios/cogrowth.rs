use std::time::Duration;

use dehn::metropolis::{Experiment, PaperMoves, Relators, Settings, Stop};
use dehn::{Run, cayley, collect, thompson};

use crate::{compare, seconds};

pub fn exact(run: &Run) {
    let table = seconds(|| collect(|emit| cayley::returns(&thompson::Packed, 28, run, emit)));
    let classes = seconds(|| collect(|emit| thompson::returns(28, run, emit)));
    compare("cogrowth of F to 28", ("whole table", table), ("default", classes));
}

/// The figure of merit is the variance of the mean times the time taken.
pub fn chain(run: &Run) {
    for (presentation, beta) in
        [("<a,b | abAB>", 0.32), ("<a,b | aabAAAB>", 0.36), ("<a,b | [aB,Aba], [aB,AAbaa]>", 0.30)]
    {
        let cost = |paper, duration: f64| {
            let mut settings = Settings::new(1.0, vec![beta], 1);
            (settings.paper, settings.stop) = (paper, Stop::Duration(Duration::from_secs_f64(duration)));
            let mut experiment =
                Experiment::new(Relators::finite(presentation.parse().unwrap()), settings, run).unwrap();
            experiment.run(run, &mut |_| Ok(())).unwrap();
            experiment.measurements()[0].error.powi(2) * duration
        };
        let what = format!("time to an error of 1 in {presentation} at {beta}");
        compare(&what, ("paper", cost(Some(PaperMoves::default()), 20.0)), ("default", cost(None, 5.0)));
    }
}
