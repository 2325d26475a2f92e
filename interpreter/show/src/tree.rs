//! Labelled trees: parse trees and abstract syntax trees.

use minipy_source::Span;
use serde_json::Value;

use crate::diagram::Diagram;
use crate::{Focus, render};

/// A tree of any depth.
#[derive(Debug)]
pub struct Tree {
    pub label: String,
    /// A terminal is a word of the input, and is drawn apart from the names of rules.
    pub is_terminal: bool,
    pub span: Option<Span>,
    pub children: Vec<Tree>,
}

impl Tree {
    /// Its span covers those of its children.
    pub fn node(label: impl Into<String>, children: Vec<Tree>) -> Self {
        let span = children.iter().filter_map(|child| child.span).filter(|span| !span.is_empty()).reduce(Span::to);
        Self { label: label.into(), is_terminal: false, span, children }
    }

    pub fn leaf(label: impl Into<String>) -> Self {
        Self { label: label.into(), is_terminal: true, span: None, children: Vec::new() }
    }

    pub fn at(mut self, span: Span) -> Self {
        self.span = Some(span);
        self
    }

    /// Puts `…` in the place of the subtrees that lie outside the focus.
    pub fn narrowed(mut self, focus: &Focus) -> Self {
        let mut pending = vec![(&mut self, 1)];
        while let Some((tree, level)) = pending.pop() {
            let is_hidden = |child: &Tree| focus.depth.is_some_and(|depth| level >= depth) || child.misses(focus.line);
            let mut follows_gap = false;
            for child in std::mem::take(&mut tree.children) {
                let is_gap = is_hidden(&child);
                if !(is_gap && follows_gap) {
                    tree.children.push(if is_gap { Tree::node("…", Vec::new()) } else { child });
                }
                follows_gap = is_gap;
            }
            pending.extend(tree.children.iter_mut().map(|child| (child, level + 1)));
        }
        self
    }

    /// One node a line, joined by `├─` and `└─`.
    pub fn to_text(&self) -> String {
        render::text(&Diagram::of_tree(self))
    }

    /// `{"label": …, "children": […]}`, where a terminal has no `children`. Cut 2,000 levels down.
    pub fn to_json(&self) -> Value {
        render::tree_json(self, None)
    }

    pub fn to_dot(&self) -> String {
        render::dot(&Diagram::of_tree(self))
    }

    fn misses(&self, line: Option<Span>) -> bool {
        line.zip(self.span)
            .is_some_and(|(line, span)| !line.touches(span.start) && !(span.start..span.end).contains(&line.start))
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
