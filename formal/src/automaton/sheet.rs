//! One titled table of the work that `--steps` shows.

use std::fmt;

use minipy_show::{Table, printable};
use serde_json::{Value, json};

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    title: String,
    columns: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Sheet {
    pub(crate) fn new(title: impl Into<String>, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { title: title.into(), columns: columns.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = String>) {
        self.rows.push(Vec::from_iter(row));
    }

    pub(crate) fn json(&self) -> Value {
        json!({"title": self.title, "columns": self.columns, "rows": self.rows})
    }
}

impl fmt::Display for Sheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = Table::new(&self.columns);
        self.rows.iter().for_each(|row| table.push(row));
        write!(f, "{}\n\n{table}", printable(&self.title))
    }
}
