//! Dijkstra's shortest paths, which find the inputs that reach conflicts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The shortest paths from one node of a graph whose edges carry a label.
pub(crate) struct Paths<L> {
    distance: Vec<Option<usize>>,
    /// The last edge of each path: where it comes from, and its label.
    last_edge: Vec<Option<(usize, L)>>,
}

pub(crate) struct Edge<L> {
    pub(crate) to: usize,
    pub(crate) length: usize,
    pub(crate) label: L,
}

impl<L: Copy> Paths<L> {
    pub(crate) fn from(start: usize, node_count: usize, edges: impl Fn(usize) -> Vec<Edge<L>>) -> Self {
        let mut paths = Self { distance: vec![None; node_count], last_edge: vec![None; node_count] };
        paths.distance[start] = Some(0);
        let mut nearest = BinaryHeap::from([Reverse((0_usize, start))]);
        while let Some(Reverse((distance, node))) = nearest.pop() {
            if paths.distance[node] != Some(distance) {
                continue;
            }
            for Edge { to, length, label } in edges(node) {
                let through = distance.saturating_add(length);
                if paths.distance[to].is_none_or(|known| through < known) {
                    paths.distance[to] = Some(through);
                    paths.last_edge[to] = Some((node, label));
                    nearest.push(Reverse((through, to)));
                }
            }
        }
        paths
    }

    pub(crate) fn distance(&self, node: usize) -> Option<usize> {
        self.distance[node]
    }

    /// The labels on the way to a node, if there is a way.
    pub(crate) fn labels(&self, mut node: usize) -> Option<Vec<L>> {
        self.distance[node]?;
        let mut labels = Vec::new();
        while let Some((from, label)) = self.last_edge[node] {
            labels.push(label);
            node = from;
        }
        labels.reverse();
        Some(labels)
    }
}
