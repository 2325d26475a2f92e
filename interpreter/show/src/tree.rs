//! Labelled trees: parse trees and abstract syntax trees.

use minipy_source::Span;
use serde_json::{Value, json};

use crate::{dot_string, printable};

const MAX_DEPTH: usize = 2000;
const MAX_INDENT: usize = 60;

/// A tree of any depth. What lies more than 2,000 levels down is shown as `…`.
#[derive(Debug)]
pub struct Tree {
    pub label: String,
    /// A terminal is a word of the input, and is drawn apart from the names of rules.
    pub is_terminal: bool,
    pub span: Option<Span>,
    pub children: Vec<Tree>,
}

impl Tree {
    pub fn node(label: impl Into<String>, children: Vec<Tree>) -> Self {
        Self { label: label.into(), is_terminal: false, span: None, children }
    }

    pub fn leaf(label: impl Into<String>) -> Self {
        Self { label: label.into(), is_terminal: true, span: None, children: Vec::new() }
    }

    /// One node a line, joined by `├─` and `└─`.
    pub fn to_text(&self) -> String {
        let mut text = format!("{}\n", printable(&self.label));
        self.write_children(&mut text, "", 1);
        text
    }

    /// `{"label": …, "children": […]}`, where a terminal has no `children`.
    pub fn to_json(&self) -> Value {
        self.json(0)
    }

    pub fn to_dot(&self) -> String {
        let mut dot = "digraph tree {\n  ordering=out\n  node [shape=plaintext]\n  edge [arrowhead=none]\n".to_owned();
        self.write_dot(&mut dot, &mut 0, 0);
        dot + "}\n"
    }

    fn write_children(&self, text: &mut String, margin: &str, depth: usize) {
        for (index, child) in self.children.iter().enumerate() {
            let (branch, stem) = if index + 1 == self.children.len() { ("└─", "   ") } else { ("├─", "│  ") };
            let label = if depth < MAX_DEPTH { printable(&child.label) } else { "…".to_owned() };
            *text += &format!("{margin}{branch} {label}\n");
            if depth < MAX_DEPTH {
                child.write_children(
                    text,
                    &format!("{margin}{}", if depth < MAX_INDENT { stem } else { "" }),
                    depth + 1,
                );
            }
        }
    }

    fn json(&self, depth: usize) -> Value {
        let mut json = json!({"label": if depth < MAX_DEPTH { &self.label } else { "…" }});
        if !self.is_terminal && depth < MAX_DEPTH {
            json["children"] = self.children.iter().map(|child| child.json(depth + 1)).collect();
        }
        json
    }

    fn write_dot(&self, dot: &mut String, count: &mut usize, depth: usize) {
        let id = *count;
        *count += 1;
        let label = if depth < MAX_DEPTH { printable(&self.label) } else { "…".to_owned() };
        let shape = if self.is_terminal { ", shape=box" } else { "" };
        *dot += &format!("  n{id} [label={}{shape}]\n", dot_string(&label));
        for child in self.children.iter().filter(|_| depth < MAX_DEPTH) {
            *dot += &format!("  n{id} -> n{count}\n");
            child.write_dot(dot, count, depth + 1);
        }
    }
}

/// Without recursion, since a long word has a deep parse tree.
impl Drop for Tree {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.children);
        while let Some(mut tree) = pending.pop() {
            pending.append(&mut tree.children);
        }
    }
}
