//! Tables for the terminal.

use std::fmt;

use crate::{display_width, printable};

/// One long cell does not widen its column past this: it pushes the rest of its own row instead.
const MAX_COLUMN_WIDTH: usize = 100;

/// Its `Display` gives the header, a rule and the rows, in columns aligned by display width.
#[derive(Clone, Debug)]
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    right_aligned: Vec<usize>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self { header: cells(header), rows: Vec::new(), right_aligned: Vec::new() }
    }

    /// Columns count from 0.
    pub fn align_right(mut self, column: usize) -> Self {
        self.right_aligned.push(column);
        self
    }

    /// Adds a row, which may be shorter than the header.
    pub fn push(&mut self, row: impl IntoIterator<Item = impl AsRef<str>>) {
        self.rows.push(cells(row));
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths = Vec::new();
        for row in self.rows.iter().chain([&self.header]) {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = display_width(cell).min(MAX_COLUMN_WIDTH).max(*width);
            }
        }
        widths
    }

    fn line(&self, row: &[String], widths: &[usize]) -> String {
        let mut line = String::new();
        for (column, (cell, width)) in row.iter().zip(widths).enumerate() {
            let padding = " ".repeat(width.saturating_sub(display_width(cell)));
            let (left, right) = if self.right_aligned.contains(&column) { (&padding, cell) } else { (cell, &padding) };
            line.extend([left, right, "  "]);
        }
        line.truncate(line.trim_end_matches(' ').len());
        line
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self.widths();
        let rule: Vec<String> = widths.iter().map(|&width| "─".repeat(width)).collect();
        [&self.header, &rule]
            .into_iter()
            .chain(&self.rows)
            .try_for_each(|row| writeln!(f, "{}", self.line(row, &widths)))
    }
}

fn cells(row: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    row.into_iter().map(|cell| printable(cell.as_ref())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn aligns_by_display_width() {
        let mut table = Table::new(["n", "word", "kind"]).align_right(0);
        table.push(["1", "日本語", "wide"]);
        table.push(["10", "e\u{301}\n", "narrow"]);
        table.push(["2"]);
        let expected = " n  word    kind\n──  ──────  ──────\n 1  日本語  wide\n10  e\u{301}\\n     narrow\n 2\n";
        assert_eq!(table.to_string(), expected);
    }
}
