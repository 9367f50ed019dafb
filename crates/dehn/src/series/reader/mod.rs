//! Reads a sequence from a table or a list: dehn's own formats, a b-file, or what a spreadsheet saves.

mod cells;
mod integer;
mod json;

use num_bigint::BigInt;

use self::cells::{Line, Sheet};
use super::Sequence;
use crate::syntax::{listed, quoted};
use crate::{Error, Result};

/// Headers of a column of indices.
const INDEX_NAMES: [&str; 6] = ["n", "k", "i", "index", "length", "radius"];
/// Headers of dehn's own columns of terms.
const TERM_NAMES: [&str; 3] = ["count", "reduced", "term"];
/// Only `growth` and `geodesics` print these columns, and both count submultiplicative sequences.
const RATES_HEADER: [&str; 6] = ["n", "root", "upper_bound", "ratio", "doubling", "count"];

/// What a file may leave open, for [`Sequence::parse`].
///
/// ```
/// use dehn::series::{Reading, Sequence};
/// let mut reading = Reading::default();
/// reading.column = Some("all".into());
/// assert_eq!(Sequence::parse("n reduced all\n0 1 1\n1 0 0\n2 0 4", &reading)?, Sequence::new(0, [1, 0, 4])?);
/// # Ok::<(), dehn::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The column of the terms, by its header or its number from 1. By default `count`, `reduced` or the only one.
    pub column: Option<String>,
    /// The index of the first term. By default it is the one in the file, or else 0.
    pub first: Option<i64>,
}

/// The index, if the file has them, and the term.
struct Entry {
    line: usize,
    index: Option<i64>,
    term: BigInt,
}

impl Sequence {
    /// Reads the text of a file, as [`syntax::text`](crate::syntax::text) decodes it.
    ///
    /// Fails on a gap in the indices, and on a term that is not an exact integer.
    pub fn parse(text: &str, reading: &Reading) -> Result<Self> {
        let text = crate::syntax::text::decode(text.as_bytes())?;
        let sheet = Sheet::split(&text)?;
        let mut entries = match columns(&sheet, reading.column.as_deref())? {
            Some((index, term)) => {
                sheet.lines.iter().map(|line| table_entry(&sheet, line, index, term)).collect()
            }
            None => list_entries(&sheet),
        }?;
        if entries.is_empty() {
            return Err(Error::input("there are no terms in this text"));
        }
        if let Some(line) = sheet.gap.filter(|_| entries[0].index.is_none()) {
            return Err(Error::input(format!(
                "line {line}: terms seem to be left out here, and every term is needed"
            )));
        }
        entries.sort_by_key(|entry| entry.index);
        entries.windows(2).try_for_each(|pair| check_consecutive(&pair[0], &pair[1]))?;
        if let Some(entry) =
            integer::first_rounded(entries.iter().map(|entry| &entry.term)).map(|k| &entries[k])
        {
            return Err(Error::input(format!(
                "line {}: from here on every term ends in zeros after 15 digits, so a spreadsheet has rounded them; {}",
                entry.line,
                integer::ADVICE
            )));
        }
        let first = reading.first.or(entries.first().and_then(|entry| entry.index)).unwrap_or(0);
        let mut sequence = Self::new(first, entries.into_iter().map(|entry| entry.term))?;
        sequence.submultiplicative =
            sheet.header.iter().take(RATES_HEADER.len()).eq(RATES_HEADER) && reading.first.is_none();
        Ok(sequence)
    }
}

/// The columns of the indices and of the terms, or `None` if the cells are one list.
fn columns(sheet: &Sheet, wanted: Option<&str>) -> Result<Option<(Option<usize>, usize)>> {
    let named = |name: &str| sheet.header.iter().position(|header| header.eq_ignore_ascii_case(name.trim()));
    if named("count").or(named("reduced")).is_some() && named("error").is_some() {
        return Err(Error::input(
            "these counts are estimates from sampling, and an analysis needs exact terms",
        ));
    }
    if named("exact").is_some_and(|exact| sheet.lines.iter().any(|line| line.cell(exact) == "false")) {
        return Err(Error::input("these counts are marked as not exact, and an analysis needs exact terms"));
    }
    let width = sheet.lines.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    let numeric = |&column: &usize| sheet.lines.iter().any(|line| integer::looks_numeric(line.cell(column)));
    let used: Vec<usize> = (0..width).filter(numeric).collect();
    if matches!(used[..], [only] if INDEX_NAMES.into_iter().find_map(named) == Some(only) && sheet.counts_up(only))
    {
        return Err(Error::input("there is a column of indices, but none of terms"));
    }
    let index =
        INDEX_NAMES.into_iter().find_map(named).filter(|index| used.len() > 1 && used.contains(index));
    let rectangular = sheet.lines.len() > 1 && sheet.lines.iter().all(|line| line.cells.len() == width);
    let index = index.or(used.first().copied().filter(|&first| {
        let is_table = rectangular && !sheet.wrapped && (used.len() == 2 || sheet.rises_evenly(first));
        used.len() > 1 && (sheet.counts_up(first) || is_table)
    }));
    let headed = rectangular && width > 1 && sheet.header.len() == width;
    let choices: Vec<usize> = used.into_iter().filter(|&column| Some(column) != index).collect();
    let name = |&column: &usize| {
        sheet.header.get(column).filter(|name| !name.is_empty()).cloned().unwrap_or((column + 1).to_string())
    };
    let names = listed(&choices.iter().map(name).collect::<Vec<_>>());
    let term = match (wanted, &choices[..]) {
        (Some(wanted), _) => named(wanted)
            .or(wanted.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1)))
            .filter(|&column| column < width)
            .ok_or_else(|| {
                Error::input(format!("there is no column {}; choose from {names}", quoted(wanted)))
            })?,
        (None, _) if index.is_none() && !headed => return Ok(None),
        (None, &[only]) => only,
        (None, _) => TERM_NAMES.into_iter().find_map(named).ok_or_else(|| {
            Error::input(format!("several columns could hold the terms: {names}; choose one with --column"))
        })?,
    };
    // Numbers such as 1,234 spill into further cells unless they are quoted.
    let expected = sheet.header.len().max(sheet.lines[0].cells.len());
    if let Some(line) =
        sheet.lines.iter().find(|line| line.cells.iter().skip(expected).any(|c| integer::looks_numeric(c)))
    {
        return Err(Error::input(format!(
            "line {} has more cells than the first; write numbers without separators of thousands",
            line.number
        )));
    }
    Ok(Some((index.filter(|&index| index != term), term)))
}

fn read_cell(sheet: &Sheet, line: &Line, column: usize) -> Result<BigInt> {
    integer::parse(line.cell(column), sheet.decimal_comma)
        .map_err(|reason| Error::input(format!("line {}: {reason}", line.number)))
}

fn table_entry(sheet: &Sheet, line: &Line, index: Option<usize>, term: usize) -> Result<Entry> {
    let small = |index: BigInt| {
        i32::try_from(index)
            .map(i64::from)
            .map_err(|_| Error::input(format!("line {}: the index is too large", line.number)))
    };
    let index = index.map(|column| read_cell(sheet, line, column).and_then(small)).transpose()?;
    Ok(Entry { line: line.number, index, term: read_cell(sheet, line, term)? })
}

fn list_entries(sheet: &Sheet) -> Result<Vec<Entry>> {
    // After three lines of one number each, `2 576` is likelier one number than two.
    let singles = sheet.lines.iter().take_while(|line| line.cells.len() == 1).count();
    let widened = sheet.lines.get(singles).filter(|_| singles >= 3).map(|line| line.number);
    if let Some(line) = sheet.grouping.or(widened) {
        return Err(Error::input(format!(
            "line {line}: it is unclear where a term ends; write numbers without separators of thousands"
        )));
    }
    let mut entries = Vec::new();
    for line in &sheet.lines {
        for column in (0..line.cells.len()).skip_while(|&column| line.cell(column).is_empty()) {
            let cell = line.cell(column);
            if cell.len() == 3 && cell.starts_with('0') && column > 0 && !cell.contains('.') {
                return Err(Error::input(format!(
                    "line {}: {} looks like part of a number; write numbers without separators of thousands",
                    line.number,
                    quoted(cell)
                )));
            }
            entries.push(Entry { line: line.number, index: None, term: read_cell(sheet, line, column)? });
        }
    }
    Ok(entries)
}

fn check_consecutive(before: &Entry, after: &Entry) -> Result<()> {
    let (Some(low), Some(high)) = (before.index, after.index) else { return Ok(()) };
    match high - low {
        1 => Ok(()),
        0 => Err(Error::input(format!(
            "line {}: the index {high} is already on line {}",
            after.line, before.line
        ))),
        _ => Err(Error::input(format!(
            "line {}: there is a gap in the indices, from {low} to {high}; every term is needed, even if it is 0",
            after.line
        ))),
    }
}
