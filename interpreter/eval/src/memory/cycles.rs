//! Finding cyclic garbage by trial deletion.
//!
//! Take all that the suspects lead to, and count the references within that graph. A node that has more references
//! than those is held from outside, so it is alive with all that it leads to. The rest is garbage. No list of roots
//! is needed, and a reference that is not seen only keeps something alive.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::may_be_in_cycle;
use crate::value::{Native, Value, Variable};

#[derive(Clone)]
pub(crate) enum Node {
    Value(Value),
    Variable(Rc<Variable>),
}

/// Is shown the references that a node owns.
#[derive(Default)]
pub(crate) struct Tracer {
    found: Vec<Node>,
    seen: usize,
}

#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    /// For each node, how many references the graph has to it, the one in `nodes` included.
    inner_references: Vec<u32>,
    by_address: FxHashMap<usize, u32>,
}

/// Gives the number of references that the living nodes hold.
pub(super) fn free_unreachable(suspects: impl Iterator<Item = Node>) -> usize {
    let graph = Graph::reachable_from(suspects);
    let held_from_outside = |(node, &inner): (&Node, &u32)| node.allocation().1 > inner as usize;
    let mut is_alive: Vec<bool> = graph.nodes.iter().zip(&graph.inner_references).map(held_from_outside).collect();
    let mut pending: Vec<usize> = (0..is_alive.len()).filter(|&index| is_alive[index]).collect();
    let mut tracer = Tracer::default();
    while let Some(index) = pending.pop() {
        graph.nodes[index].trace(&mut tracer);
        let children = tracer.found.drain(..).map(|child| graph.by_address[&child.allocation().0] as usize);
        pending.extend(children.filter(|&child| !std::mem::replace(&mut is_alive[child], true)));
    }
    graph.nodes.iter().zip(is_alive).filter(|(_, is_alive)| !is_alive).for_each(|(node, _)| node.empty());
    tracer.seen
}

impl Graph {
    fn reachable_from(suspects: impl Iterator<Item = Node>) -> Self {
        let (mut graph, mut tracer, mut traced) = (Self::default(), Tracer::default(), 0);
        for suspect in suspects {
            graph.add(suspect);
        }
        while let Some(node) = graph.nodes.get(traced) {
            node.trace(&mut tracer);
            for child in tracer.found.drain(..) {
                let index = graph.add(child);
                graph.inner_references[index] += 1;
            }
            traced += 1;
        }
        graph
    }

    fn add(&mut self, node: Node) -> usize {
        *self.by_address.entry(node.allocation().0).or_insert_with(|| {
            self.nodes.push(node);
            self.inner_references.push(1);
            self.nodes.len() as u32 - 1
        }) as usize
    }
}

impl Tracer {
    pub(crate) fn value(&mut self, value: &Value) {
        self.seen += 1;
        if may_be_in_cycle(value) {
            self.found.push(Node::Value(value.clone()));
        }
    }

    pub(crate) fn values<'a>(&mut self, values: impl IntoIterator<Item = &'a Value>) {
        values.into_iter().for_each(|value| self.value(value));
    }

    pub(crate) fn variables(&mut self, variables: &[Rc<Variable>]) {
        self.found.extend(variables.iter().cloned().map(Node::Variable));
    }
}

impl Node {
    fn allocation(&self) -> (usize, usize) {
        match self {
            Self::Value(value) => value.allocation().unwrap_or_default(),
            Self::Variable(variable) => (Rc::as_ptr(variable).addr(), Rc::strong_count(variable)),
        }
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.seen += 1;
        let value = match self {
            Self::Value(value) => value,
            Self::Variable(variable) => return tracer.values(variable.content().iter()),
        };
        match value {
            Value::List(list) => tracer.values(list.items().unpacked()),
            Value::Tuple(tuple) => tracer.values(tuple.iter()),
            Value::Dict(dict) => tracer.values(dict.table().iter().flat_map(|(key, value)| [key, value])),
            Value::Set(set) => tracer.values(set.table().keys()),
            Value::View(view) => tracer.value(&Value::Dict(view.dict.clone())),
            Value::Iterator(iterator) => iterator.trace(tracer),
            Value::Exception(exception) => tracer.value(&Value::Tuple(exception.arguments.clone())),
            Value::Function(function) => {
                tracer.values(function.defaults.iter().flatten());
                tracer.variables(&function.captures);
            }
            Value::Native(native) if let Native::Bound(_, receiver) = &**native => tracer.value(receiver),
            _ => {}
        }
    }

    /// Breaks the cycles that go through it.
    fn empty(&self) {
        match self {
            Self::Value(Value::List(list)) => list.clear(),
            Self::Value(Value::Dict(dict)) => dict.clear(),
            Self::Value(Value::Set(set)) => set.clear(),
            Self::Variable(variable) => drop(variable.take()),
            Self::Value(_) => {}
        }
    }
}
