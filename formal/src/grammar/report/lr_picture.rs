//! The item automaton as a graph.

use rustc_hash::FxHashSet;

use super::lr::item_lines;
use crate::grammar::lr::LrTable;
use crate::graph::{Graph, Node};

/// In a larger automaton, a state shows its kernel alone.
const MAX_STATES_WITH_CLOSURES: usize = 60;

/// A state with a conflict is red, and the one that accepts has a double outline.
pub(super) fn graph(table: &LrTable) -> Graph {
    let grammar = &table.grammar;
    let in_conflict: FxHashSet<usize> = table.conflicts.iter().map(|conflict| conflict.state).collect();
    let mut graph = Graph::default();
    for (number, state) in table.states.iter().enumerate() {
        let lines = if table.states.len() <= MAX_STATES_WITH_CLOSURES {
            item_lines(grammar, &table.items(number))
        } else {
            state.kernel.iter().map(|item| item.spell(grammar)).collect()
        };
        let node = Node::boxed(format!("I{number}"), lines);
        graph.add_node(node.accepting(state.accepts).flagged(in_conflict.contains(&number)));
    }
    graph.add_start(0, "");
    for (number, state) in table.states.iter().enumerate() {
        for &(symbol, target) in &state.transitions {
            graph.add_edge(number, target, grammar.name(symbol));
        }
    }
    graph
}
