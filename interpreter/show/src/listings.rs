//! The stages that are tables: tokens, symbols and types.

use minipy_source::Span;
use serde_json::{Value, json};

use crate::places::Places;
use crate::{Focus, Table, View, printable, subscripted};

/// A symbol table. A symbol's unique name is its name with its number as a subscript.
#[derive(Debug, Default)]
pub struct Symbols {
    pub declared: Vec<Symbol>,
    /// Each name of the source that means a symbol, with that symbol's number.
    pub occurrences: Vec<(Span, usize)>,
}

#[derive(Debug)]
pub struct Symbol {
    pub unique_name: String,
    /// Such as `Param(1)`.
    pub kind: String,
    /// Where it lives, in a few words.
    pub scope: String,
    pub span: Span,
}

/// Something that has a type.
#[derive(Debug)]
pub struct Typed {
    pub name: String,
    pub type_text: String,
    pub span: Span,
}

impl View {
    /// From the kind and the span of each token.
    pub fn tokens(source: &str, tokens: impl Iterator<Item = (&'static str, Span)>, focus: &Focus) -> Self {
        let rows = tokens.map(|(kind, span)| (span, [kind, span.of(source)]));
        let (table, json) = placed_rows(source, ["kind", "text"], rows, focus);
        Self::Listing { text: table.to_string(), json }
    }

    /// The program with unique names, and the symbol table.
    pub fn scopes(source: &str, mut symbols: Symbols, focus: &Focus) -> Self {
        symbols.occurrences.sort_unstable();
        let program = renamed(source, &symbols.occurrences, focus.line.unwrap_or((0..source.len()).into()));
        let rows = symbols.declared.into_iter().map(|row| (row.span, [row.unique_name, row.kind, row.scope]));
        let (table, rows) = placed_rows(source, ["name", "kind", "scope"], rows, focus);
        let lines =
            program.trim_end().lines().map(|line| line.split('\t').map(printable).collect::<Vec<_>>().join("\t"));
        let text = lines.map(|line| line + "\n").collect::<String>() + "\n" + &table.to_string();
        Self::Listing { text, json: json!({"program": program, "symbols": rows}) }
    }

    pub fn types(source: &str, typed: Vec<Typed>, focus: &Focus) -> Self {
        let rows = typed.into_iter().map(|typed| (typed.span, [typed.name, typed.type_text]));
        let (table, json) = placed_rows(source, ["name", "type"], rows, focus);
        Self::Listing { text: table.to_string(), json }
    }
}

/// The same rows as a table and as an array of objects, each after its line and its column.
fn placed_rows<const N: usize>(
    source: &str,
    header: [&str; N],
    rows: impl Iterator<Item = (Span, [impl AsRef<str>; N])>,
    focus: &Focus,
) -> (Table, Value) {
    let places = Places::new(source);
    let mut table = Table::new(["line", "column"].iter().chain(&header)).align_right(0).align_right(1);
    let mut objects = Vec::new();
    for (span, cells) in rows.filter(|&(span, _)| focus.admits(span)) {
        let (line, column) = places.line_and_column(span.start);
        let cells = cells.each_ref().map(AsRef::as_ref);
        table.push([line.to_string().as_str(), &column.to_string()].iter().chain(&cells));
        let fields = header.into_iter().zip(cells.map(Value::from));
        objects.push(fields.chain([("line", line.into()), ("column", column.into())]).collect::<Value>());
    }
    (table, objects.into())
}

/// The `shown` part of the source, with a subscript after each occurrence.
fn renamed(source: &str, occurrences: &[(Span, usize)], shown: Span) -> String {
    let (mut program, mut copied) = (String::new(), shown.start);
    for &(span, number) in occurrences.iter().filter(|(span, _)| shown.covers(*span)) {
        if span.end > copied {
            program += &subscripted(Span::new(copied, span.end).of(source), number);
            copied = span.end;
        }
    }
    (program + Span::new(copied, shown.end).of(source)).replace("\r\n", "\n").replace('\r', "\n")
}
