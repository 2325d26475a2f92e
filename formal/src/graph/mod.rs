//! A labelled directed graph, drawn as DOT or as SVG.

mod dot;
mod geometry;
mod layout;
mod length;
mod svg;

use std::fmt;

use indexmap::IndexMap;

/// Past these, a layout takes long and nobody can read it.
const MAX_DRAWN_NODES: usize = 150;
const MAX_DRAWN_EDGES: usize = 500;
/// The time of a layout grows as the square of this.
const MAX_DRAWN_LENGTH: usize = 4000;

#[derive(Debug, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    /// The lines of the label on the one arrow from a node to another.
    edges: IndexMap<(usize, usize), Vec<String>>,
    /// The nodes that an arrow from nowhere points at, with its label.
    starts: Vec<(usize, String)>,
}

#[derive(Debug)]
pub(crate) struct Node {
    shape: Shape,
    lines: Vec<String>,
    is_accepting: bool,
    is_flagged: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Round,
    Box,
}

/// The graph cannot be drawn as SVG.
#[derive(Debug)]
pub struct TooLargeToDraw(Excess);

#[derive(Debug)]
enum Excess {
    Size { nodes: usize, edges: usize },
    Length(usize),
}

impl Graph {
    /// The graph in Graphviz's language, however large.
    pub fn dot(&self) -> String {
        dot::write(self)
    }

    pub fn svg(&self) -> Result<String, TooLargeToDraw> {
        let (nodes, edges) = (self.nodes.len(), self.edges.len());
        if nodes > MAX_DRAWN_NODES || edges > MAX_DRAWN_EDGES {
            return Err(TooLargeToDraw(Excess::Size { nodes, edges }));
        }
        let length = length::of_arrows(self);
        if length > MAX_DRAWN_LENGTH {
            return Err(TooLargeToDraw(Excess::Length(length)));
        }
        Ok(svg::write(self, &layout::lay_out(self)))
    }

    /// Nodes are numbered from 0, in the order that they are added.
    pub(crate) fn add_node(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Edges between the same two nodes share one arrow, with a line of its label each.
    pub(crate) fn add_edge(&mut self, from: usize, to: usize, label: impl Into<String>) {
        self.edges.entry((from, to)).or_default().push(label.into());
    }

    /// Points an arrow from nowhere at `node`. Its label may be empty.
    pub(crate) fn add_start(&mut self, node: usize, label: impl Into<String>) {
        self.starts.push((node, label.into()));
    }
}

impl Node {
    /// A circle, stretched if its lines need the room.
    pub(crate) fn round(lines: Vec<String>) -> Self {
        Self { shape: Shape::Round, lines, is_accepting: false, is_flagged: false }
    }

    /// A box with a title in bold, and lines set flush left below it.
    pub(crate) fn boxed(title: impl Into<String>, lines: impl IntoIterator<Item = String>) -> Self {
        Self { shape: Shape::Box, ..Self::round(std::iter::once(title.into()).chain(lines).collect()) }
    }

    /// Doubles the outline.
    pub(crate) fn accepting(self, is_accepting: bool) -> Self {
        Self { is_accepting, ..self }
    }

    /// Draws it in red, as for a conflict.
    pub(crate) fn flagged(self, is_flagged: bool) -> Self {
        Self { is_flagged, ..self }
    }
}

impl fmt::Display for TooLargeToDraw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (found, limit) = match self.0 {
            Excess::Size { nodes, edges } => (
                format!("{nodes} states and {edges} arrows"),
                format!("{MAX_DRAWN_NODES} states and {MAX_DRAWN_EDGES} arrows"),
            ),
            Excess::Length(length) => {
                (format!("the arrows would cross {length} columns in all"), MAX_DRAWN_LENGTH.to_string())
            }
        };
        write!(f, "too large to draw: {found}, and the limit is {limit}; `--format dot` has no limit")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn example() -> Graph {
        let mut graph = Graph::default();
        let round = graph.add_node(Node::round(vec!["<p> & \"q\"".into()]).accepting(true));
        let boxed = graph.add_node(Node::boxed("I1", ["S → a • \\n".to_owned()]).flagged(true));
        graph.add_start(round, "");
        for (from, to, label) in [(round, round, "a"), (round, boxed, "b"), (round, boxed, "c"), (boxed, round, "</g>")]
        {
            graph.add_edge(from, to, label);
        }
        graph
    }

    #[test]
    fn labels_stay_text() {
        let (dot, svg) = (example().dot(), example().svg().unwrap());
        assert!(
            dot.contains(r#"\"q\""#) && dot.contains(r"\\n\l") && dot.contains(r#"0 -> 1 [label="b\nc"]"#),
            "{dot}"
        );
        assert!(svg.contains("&lt;p&gt; &amp;") && svg.contains("&lt;/g&gt;") && !svg.contains("NaN"), "{svg}");
    }

    #[test]
    fn a_large_graph_is_refused_as_svg_only() {
        let mut graph = Graph::default();
        for number in 0..=MAX_DRAWN_NODES {
            graph.add_node(Node::round(vec![number.to_string()]));
        }
        assert!(graph.svg().unwrap_err().to_string().starts_with("too large to draw: 151 states"));
        assert!(graph.dot().contains("150 ["));
    }

    #[test]
    fn a_small_graph_of_long_arrows_is_refused() {
        // A chain, from which each state also leads to the last: a complete automaton for one word.
        let mut graph = Graph::default();
        for number in 0..=100 {
            graph.add_node(Node::round(vec![number.to_string()]));
        }
        for number in 0..100 {
            graph.add_edge(number, number + 1, "a");
            graph.add_edge(number, 100, "b");
        }
        let refusal = graph.svg().unwrap_err().to_string();
        assert!(refusal.contains("would cross 5149 columns in all, and the limit is 4000"), "{refusal}");
    }
}
