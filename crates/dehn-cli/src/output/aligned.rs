//! Text for people, in columns that line up.

use dehn::catalog::{Row, Value};

use super::cell;

/// A cell longer than this does not widen its column for the others.
const WIDEST: usize = 80;

/// Writes lines of cells. `widths` carries over from earlier lines, and the last column is not padded.
pub fn table(text: &mut String, lines: Vec<Vec<String>>, widths: &mut Vec<usize>, indent: &str) {
    for cells in &lines {
        widths.resize(widths.len().max(cells.len()), 0);
        for (width, cell) in widths.iter_mut().zip(cells).filter(|(_, cell)| cell.len() <= WIDEST) {
            *width = cell.chars().count().max(*width);
        }
    }
    for cells in lines {
        text.push_str(indent);
        for (column, (cell, width)) in cells.iter().zip(widths.iter()).enumerate() {
            text.push_str(cell);
            if column + 1 < cells.len() {
                text.extend(std::iter::repeat_n(' ', 2 + width.saturating_sub(cell.chars().count())));
            }
        }
        text.push('\n');
    }
}

/// Writes each entry on a line of its own, and a list of records as a table below its key.
pub fn record(text: &mut String, row: &Row) {
    let mut widths = vec![row.entries().iter().map(|(key, _)| key.len()).max().unwrap_or(0)];
    for (key, value) in row.entries() {
        if let Value::List(items) = value
            && let Some(Value::Record(first)) = items.first()
        {
            text.extend([key, "\n"]);
            let header = first.entries().iter().map(|(key, _)| key.to_string()).collect();
            let lines = items.iter().map(|item| match item {
                Value::Record(row) => row.entries().iter().map(|(_, value)| cell::text(value)).collect(),
                other => vec![cell::text(other)],
            });
            table(text, [header].into_iter().chain(lines).collect(), &mut Vec::new(), "    ");
        } else {
            table(text, vec![vec![key.to_string(), cell::text(value)]], &mut widths, "");
        }
    }
}
