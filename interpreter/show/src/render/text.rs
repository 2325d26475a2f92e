//! One cell a line, joined by `├─` and `└─`.

use crate::diagram::{Cell, Diagram, Kind};

/// Past this level the margin stops growing, and each line says its level instead.
const MAX_INDENT: usize = 40;

struct Line {
    cell: usize,
    level: usize,
    /// What stands before the label.
    margin: String,
    /// What stands before the lines below it.
    stem: String,
}

pub(crate) fn text(diagram: &Diagram) -> String {
    let mut paragraphs = Vec::new();
    let mut is_defined = vec![false; diagram.legend.len()];
    for root in &diagram.roots {
        let mut text = root.caption.as_ref().map(|caption| format!("{caption}\n")).unwrap_or_default();
        let mut pending = vec![Line { cell: root.cell, level: 0, margin: String::new(), stem: String::new() }];
        while let Some(line) = pending.pop() {
            let cell = &diagram.cells[line.cell];
            text += &format!("{}{}\n", line.margin, label(cell));
            for &name in cell.names.iter().filter(|&&name| !std::mem::replace(&mut is_defined[name], true)) {
                let bar = if cell.children.is_empty() { ' ' } else { '│' };
                text += &format!("{}{bar}    where {}\n", line.stem, diagram.legend[name]);
            }
            pending.extend(cell.children.iter().rev().map(|&child| line.below(diagram, child)));
        }
        paragraphs.push(text);
    }
    paragraphs.extend(diagram.notes.iter().map(|note| format!("{note}\n")));
    paragraphs.join("\n")
}

fn label(cell: &Cell) -> String {
    match cell.kind {
        Kind::Step { rule, .. } => format!("[{rule}] {}", cell.label),
        _ => cell.label.clone(),
    }
}

impl Line {
    fn below(&self, diagram: &Diagram, cell: usize) -> Self {
        let (level, stem) = (self.level + 1, self.stem.clone());
        if diagram.cells[cell].is_rest {
            // It stays in its parent's column, or else each statement would push the next one to the right.
            return Self { cell, level: self.level, margin: stem.clone(), stem };
        }
        if level > MAX_INDENT {
            return Self { cell, level, margin: format!("{stem}({level}) "), stem };
        }
        let is_last = diagram.cells[self.cell].children.last() == Some(&cell);
        let (branch, bar) = if is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        Self { cell, level, margin: format!("{stem}{branch}"), stem: stem + bar }
    }
}
