//! Placing nodes and arrows, from left to right.
//!
//! dagre sets the nodes, the labels and the bends of long arrows in columns. An arrow crosses each column on the
//! level and only climbs between two columns, so that it never runs through a node.

use std::collections::BTreeMap;

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::geometry::{LOOP_HEIGHT, Outline, PADDING, Point, Size, Waypoint};
use super::{Graph, Shape};

type Dagre = dagre::graph::Graph<NodeLabel, EdgeLabel>;

pub(super) struct Layout<'a> {
    pub(super) nodes: Vec<Outline>,
    /// All but the self-loops.
    pub(super) arrows: Vec<Arrow<'a>>,
    pub(super) size: Size,
}

pub(super) struct Arrow<'a> {
    pub(super) path: Vec<Waypoint>,
    pub(super) label: &'a [String],
    /// The middle of the label's lower side.
    pub(super) label_foot: Point,
}

/// The width of each column, by the x of its middle.
struct Columns(BTreeMap<i64, f64>);

pub(super) fn lay_out(graph: &Graph) -> Layout<'_> {
    let placed = place(graph);
    let columns = Columns::of(&placed);
    let nodes: Vec<Outline> = (graph.nodes.iter().enumerate())
        .map(|(number, node)| Outline {
            shape: node.shape,
            centre: centre(&placed, &number.to_string()),
            size: Size::of_node(node),
        })
        .collect();

    let mut arrows = Vec::new();
    for (number, (to, label)) in graph.starts.iter().enumerate() {
        let end = nodes[*to].port(centre(&placed, &start_name(number))).reversed();
        let label = std::slice::from_ref(label);
        let length = Size::of_text(label).width + 3.0 * PADDING;
        let path = vec![Waypoint { at: end.ahead(-length), ..end }, end];
        arrows.push(Arrow { path, label, label_foot: end.ahead(-length / 2.0 - PADDING / 2.0) });
    }
    for (&(from, to), label) in &graph.edges {
        if let Some(edge) = placed.edge(&from.to_string(), &to.to_string(), None) {
            let label_foot = Point { x: edge.x.unwrap_or_default(), y: edge.y.unwrap_or_default() };
            arrows.push(Arrow { path: route(&nodes[from], &nodes[to], edge, &columns), label, label_foot });
        }
    }
    let whole = placed.graph_label::<dagre::GraphLabel>();
    Layout {
        nodes,
        arrows,
        size: whole.map(|whole| Size { width: whole.width, height: whole.height }).unwrap_or_default(),
    }
}

fn place(graph: &Graph) -> Dagre {
    let mut placed = Dagre::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    let room = |Size { width, height }| Some(NodeLabel { width, height, ..NodeLabel::default() });
    // dagre breaks cycles from its first nodes on, so these come first and end up on the left.
    for (number, (_, label)) in graph.starts.iter().enumerate() {
        placed.set_node(start_name(number), room(Size::of_text(std::slice::from_ref(label))));
    }
    for number in 0..graph.nodes.len() {
        placed.set_node(number.to_string(), room(room_for_node(graph, number)));
    }
    for (number, (to, _)) in graph.starts.iter().enumerate() {
        placed.set_edge(
            start_name(number),
            to.to_string(),
            Some(EdgeLabel { weight: 8, ..EdgeLabel::default() }),
            None,
        );
    }
    for ((from, to), label) in graph.edges.iter().filter(|((from, to), _)| from != to) {
        // The arrow goes through the middle of this room, and the text takes the upper half.
        let Size { width, height } = Size::of_text(label);
        let edge =
            EdgeLabel { width: width + 1.0, height: 2.0 * height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        placed.set_edge(from.to_string(), to.to_string(), Some(edge), None);
    }
    // Arrows that climb far need wider gaps to be told apart.
    let ranksep = (44.0 + graph.edges.len() as f64).min(160.0);
    let spacing = LayoutOptions {
        ranksep,
        nodesep: 24.0,
        edgesep: 8.0,
        marginx: PADDING,
        marginy: PADDING,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut placed, Some(LayoutOptions { rankdir: RankDir::LR, ..spacing }));
    placed
}

/// A self-loop and its label stand above the node. As much is kept below, for the node to stay in the middle.
fn room_for_node(graph: &Graph, number: usize) -> Size {
    let node = Size::of_node(&graph.nodes[number]);
    graph.edges.get(&(number, number)).map_or(node, |label| {
        let label = Size::of_text(label);
        Size { width: node.width.max(label.width), height: node.height + 2.0 * (LOOP_HEIGHT + label.height) }
    })
}

fn route(from: &Outline, to: &Outline, edge: &EdgeLabel, columns: &Columns) -> Vec<Waypoint> {
    let heading = Point { x: (to.centre.x - from.centre.x).signum(), y: 0.0 };
    let level = |x: f64, y: f64, side: f64| Waypoint {
        at: Point { x: x + side * heading.x * columns.width(x) / 2.0, y },
        heading,
    };
    let bends = edge.points.get(1..edge.points.len().saturating_sub(1)).unwrap_or_default();
    let mut path: Vec<Waypoint> =
        bends.iter().flat_map(|bend| [-1.0, 1.0].map(|side| level(bend.x, bend.y, side))).collect();

    let start = from.port(path.first().map_or(to.centre, |first| first.at));
    let end = to.port(path.last().map_or(from.centre, |last| last.at)).reversed();
    if from.shape == Shape::Box {
        path.insert(0, level(from.centre.x, start.at.y, 1.0));
    }
    if to.shape == Shape::Box {
        path.push(level(to.centre.x, end.at.y, -1.0));
    }
    [vec![start], path, vec![end]].concat()
}

fn start_name(number: usize) -> String {
    format!("start{number}")
}

fn centre(placed: &Dagre, name: &str) -> Point {
    let node = placed.node(name);
    node.map(|node| Point { x: node.x.unwrap_or_default(), y: node.y.unwrap_or_default() }).unwrap_or_default()
}

impl Columns {
    fn of(placed: &Dagre) -> Self {
        let nodes = placed.nodes().into_iter().filter_map(|name| placed.node(&name)).map(|node| (node.x, node.width));
        let labels =
            placed.edges().into_iter().filter_map(|edge| placed.edge_by_obj(&edge)).map(|edge| (edge.x, edge.width));
        let mut widths = BTreeMap::new();
        for (x, width) in nodes.chain(labels) {
            let widest: &mut f64 = widths.entry(x.unwrap_or_default().round() as i64).or_default();
            *widest = widest.max(width);
        }
        Self(widths)
    }

    fn width(&self, x: f64) -> f64 {
        self.0.get(&(x.round() as i64)).copied().unwrap_or_default()
    }
}
