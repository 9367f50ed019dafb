//! A chain of tables, each made from the one before, that a checkpoint can resume.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::table::{Table, Weight};
use crate::run::Role;
use crate::{Emit, Result, Run};

/// Applies `step` for the lengths 1 to `last`, and emits what each one found.
///
/// A step consumes its table, so with a checkpoint a copy is kept until the next table is whole.
pub(crate) fn evolve<W: Weight, Found: Serialize + DeserializeOwned>(
    stage: &str,
    first: Table<W>,
    last: usize,
    run: &Run,
    mut step: impl FnMut(Table<W>, usize, &Run) -> Result<(Table<W>, Found)>,
    emit: Emit<Found>,
) -> Result<()> {
    let name = |length: usize| format!("{stage}/{length}");
    if matches!(run.role(), Role::Merge(_)) {
        return (1..=last).try_for_each(|length| emit(run.require(&name(length))?));
    }
    let (mut done, mut table) = run.recall(stage)?.unwrap_or((0, first));
    for length in 1..=last {
        let known: Option<Found> = run.recall(&name(length))?;
        let Some(found) = known else { break };
        // A save may fall between a length's result and its table. The result is then found once more.
        if length > done && run.recall::<Found>(&name(last))?.is_none() {
            break;
        }
        done = done.max(length);
        emit(found)?;
    }
    for length in done + 1..=last {
        let found;
        let copy = if run.has_checkpoint() { table.bytes() as u64 } else { 0 };
        (table, found) = step(table, length, &run.holding(copy))?;
        run.record(&name(length), &found)?;
        if length < last && run.has_checkpoint() {
            run.forget(stage);
            run.record(stage, &(length, &table))?;
        }
        emit(found)?;
    }
    run.forget(stage);
    Ok(())
}
