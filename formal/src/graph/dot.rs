//! A graph in Graphviz's language.

use minipy_show::dot_string;

use super::{Graph, Node, Shape};

pub(super) fn write(graph: &Graph) -> String {
    let mut lines =
        vec!["rankdir=LR".to_owned(), "node [fontname=monospace]".into(), "edge [fontname=monospace]".into()];
    for (number, node) in graph.nodes.iter().enumerate() {
        lines.push(format!("{number} [{}]", attributes(node)));
    }
    for (number, (node, label)) in graph.starts.iter().enumerate() {
        lines.push(format!("start{number} [shape=none, width=0, height=0, label={}]", dot_string(label)));
        lines.push(format!("start{number} -> {node}"));
    }
    for ((from, to), label) in &graph.edges {
        lines.push(format!("{from} -> {to} [label={}]", dot_string(&label.join("\n"))));
    }
    format!("digraph {{\n  {};\n}}\n", lines.join(";\n  "))
}

fn attributes(node: &Node) -> String {
    let is_short = node.lines.iter().all(|line| line.chars().count() <= 4);
    let (shape, label) = match node.shape {
        Shape::Round => (if is_short { "circle" } else { "ellipse" }, dot_string(&node.lines.join("\n"))),
        Shape::Box => ("box", flush_left(&node.lines)),
    };
    let outline = if node.is_accepting { ", peripheries=2" } else { "" };
    let colour = if node.is_flagged { ", color=red" } else { "" };
    format!("shape={shape}, label={label}{outline}{colour}")
}

/// In DOT, `\l` ends a line that is set flush left.
fn flush_left(lines: &[String]) -> String {
    let quoted = lines.iter().map(|line| dot_string(line));
    format!("\"{}\"", quoted.map(|line| format!("{}\\l", &line[1..line.len() - 1])).collect::<String>())
}
