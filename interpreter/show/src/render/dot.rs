//! For Graphviz.

use crate::diagram::{Cell, Diagram, Kind};
use crate::dot_string;

pub(crate) fn dot(diagram: &Diagram) -> String {
    let (name, direction) = if diagram.is_proof { ("derivation", "BT") } else { ("tree", "TB") };
    let mut dot = format!("digraph {name} {{\n  graph [rankdir={direction}, ordering=out, ranksep=0.3]\n");
    dot += "  node [shape=plaintext, height=0.3, width=0.3]\n  edge [arrowhead=none]\n";
    for (id, cell) in diagram.cells.iter().enumerate() {
        dot += &format!("  n{id} [{}]\n", attributes(cell));
        dot.extend(cell.children.iter().map(|child| format!("  n{id} -> n{child}\n")));
    }
    for root in &diagram.roots {
        if let Some(caption) = &root.caption {
            dot += &format!("  c{0} [label={1}]\n  c{0} -> n{0} [style=dotted]\n", root.cell, dot_string(caption));
        }
    }
    let footer: Vec<&str> = diagram.legend.iter().chain(&diagram.notes).map(String::as_str).collect();
    // Graphviz bounds the length of one string, but not that of a sum of them.
    if !footer.is_empty() {
        let lines: Vec<String> = footer.iter().map(|line| dot_string(&format!("\n{line}"))).collect();
        dot += &format!("  label={}\n", lines.join("\n    + "));
    }
    dot + "}\n"
}

fn attributes(cell: &Cell) -> String {
    let (label, style) = match cell.kind {
        Kind::Step { rule, holds: true } => (&format!("{rule}\n{}", cell.label), ", shape=box, style=rounded"),
        Kind::Step { rule, .. } => (&format!("{rule}\n{}", cell.label), ", shape=box, style=rounded, color=red"),
        Kind::Terminal => (&cell.label, ", shape=box"),
        Kind::Stuck => (&cell.label, ", fontcolor=red"),
        Kind::Node | Kind::Gap | Kind::Reference(_) => (&cell.label, ""),
    };
    format!("label={}{style}", dot_string(label))
}
