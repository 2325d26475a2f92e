//! How long a graph's arrows would be, known before it is laid out.

use super::Graph;

/// The columns that arrows cross, in all, with each node as far to the left as it can be.
pub(super) fn of_arrows(graph: &Graph) -> usize {
    let mut successors = vec![Vec::new(); graph.nodes.len()];
    for &(from, to) in graph.edges.keys() {
        successors[from].push(to);
    }
    let (mut is_seen, mut finished) = (vec![false; graph.nodes.len()], Vec::new());
    for node in graph.starts.iter().map(|(node, _)| *node).chain(0..graph.nodes.len()) {
        visit(node, &successors, &mut is_seen, &mut finished);
    }
    // In this order, the only arrows that point back are those that close a cycle.
    let mut columns = vec![0_usize; graph.nodes.len()];
    for (position, &node) in finished.iter().enumerate().rev() {
        let neighbours = finished[position + 1..]
            .iter()
            .filter(|&&other| graph.edges.contains_key(&(other, node)) || graph.edges.contains_key(&(node, other)));
        columns[node] = neighbours.map(|&other| columns[other] + 1).max().unwrap_or(0);
    }
    graph.edges.keys().map(|&(from, to)| columns[from].abs_diff(columns[to])).sum()
}

fn visit(node: usize, successors: &[Vec<usize>], is_seen: &mut [bool], finished: &mut Vec<usize>) {
    if !std::mem::replace(&mut is_seen[node], true) {
        for &next in &successors[node] {
            visit(next, successors, is_seen, finished);
        }
        finished.push(node);
    }
}
