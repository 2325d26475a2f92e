//! What the instances of one pass over a file share.

use std::ops::Range;
use std::sync::Arc;

use minipy_source::Span;
use minipy_syntax::{Expr, ExprKind, Function, Name, Node, Stmt, StmtKind};
use rustc_hash::FxHashMap;

use super::link::{Caller, Importer};
use super::recursion::Assumption;
use super::summary::Key;
use super::{Cache, Recorded, Summary};
use crate::domain::{FunctionId, ItemId};
use crate::file::{File, Unit};

pub(crate) struct Session<'a> {
    pub(crate) file: &'a File,
    /// The instances of the items in `focus`.
    pub(crate) recorded: Vec<Recorded>,
    /// Counts rules applied. A reused summary counts for what it once cost, so that reuse changes no decision.
    pub(crate) steps: u64,
    /// The same, without those of reused summaries.
    #[cfg(test)]
    pub(crate) work: u64,
    /// The instances under way, outermost first.
    pub(super) stack: Vec<Activation>,
    /// The items whose every judgement is to be recorded.
    focus: Range<usize>,
    is_stale: &'a dyn Fn() -> bool,
    /// Statements left until it is asked again.
    patience: u32,
    earlier: &'a Cache,
    cache: Cache,
    definitions: FxHashMap<ItemId, FxHashMap<Span, Definition<'a>>>,
}

pub(super) struct Activation {
    pub(super) function: FunctionId,
    /// The outermost activation that this one is known to recurse into, or else its own index.
    pub(super) head: usize,
    pub(super) assumption: Option<Assumption>,
    started: u64,
    budget: u64,
}

/// How much precision an instance can still afford.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// Loops are followed round by round, and calls with the values of their arguments.
    Exact,
    /// Loops go to their fixed point, and calls are followed with types alone.
    Rough,
    /// Calls are no longer followed.
    Spent,
}

/// A `def` or a `lambda`.
#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    pub(crate) unit: &'a Unit,
    pub(crate) span: Span,
    pub(crate) name: Option<&'a Name>,
    pub(crate) head: &'a Function,
    pub(crate) body: Body<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Body<'a> {
    Block(&'a [Stmt]),
    Expression(&'a Expr),
}

impl<'a> Session<'a> {
    pub(crate) fn new(file: &'a File, earlier: &'a Cache, focus: Range<usize>, is_stale: &'a dyn Fn() -> bool) -> Self {
        let (recorded, stack, cache, definitions) = Default::default();
        Self {
            file,
            recorded,
            steps: 0,
            #[cfg(test)]
            work: 0,
            stack,
            focus,
            is_stale,
            patience: 0,
            earlier,
            cache,
            definitions,
        }
    }

    pub(crate) fn definition(&mut self, function: FunctionId) -> Option<Definition<'a>> {
        let unit = self.file.unit(function.item);
        let span = unit.resolved.scope(function.scope?).span;
        let first = unit.resolved.syntax.statements.first().and_then(|first| Definition::at(unit, Node::Stmt(first)));
        first
            .filter(|first| first.span == span)
            .or_else(|| self.definitions.entry(unit.id).or_insert_with(|| Definition::all_in(unit)).get(&span).copied())
    }

    pub(crate) fn count_step(&mut self) {
        self.steps += 1;
        #[cfg(test)]
        {
            self.work += 1;
        }
    }

    /// Whether nobody waits for the result any more, so that it need not be right.
    pub(crate) fn should_stop(&mut self) -> bool {
        const STATEMENTS_BETWEEN_POLLS: u32 = 64;
        self.patience = match self.patience {
            0 if (self.is_stale)() => return true,
            0 => STATEMENTS_BETWEEN_POLLS,
            left => left - 1,
        };
        false
    }

    pub(crate) fn effort(&self) -> Effort {
        const ROUGH_SHARE: u64 = 12;
        let Some(head) = self.stack.last().map(|top| &self.stack[top.head]) else { return Effort::Exact };
        match self.steps - head.started {
            spent if spent < head.budget => Effort::Exact,
            spent if spent < head.budget * ROUGH_SHARE => Effort::Rough,
            _ => Effort::Spent,
        }
    }

    /// The summary of an instance, and how its cells are numbered.
    pub(super) fn summarise(
        &mut self,
        caller: &mut dyn Caller,
        key: Key,
        importer: Importer,
        room: u32,
    ) -> (Arc<Summary>, Importer) {
        self.reuse(caller, &key, &importer, room).unwrap_or_else(|| {
            let (summary, importer, _) = self.analyse(caller, key, importer, room, None);
            self.cache.insert(&summary);
            (summary, importer)
        })
    }

    pub(super) fn is_in_focus(&self, item: ItemId) -> bool {
        !self.focus.is_empty() && self.focus.contains(&self.file.index_of(item))
    }

    /// Starts an instance, whose budget grows with its text.
    pub(super) fn push(&mut self, function: FunctionId, bytes: u32, assumption: Option<Assumption>) {
        let head = self.first_activation(function).unwrap_or(self.stack.len());
        let budget = 8_000 + 12 * u64::from(bytes);
        self.stack.push(Activation { function, head, assumption, started: self.steps, budget });
    }

    /// Ends it, and gives its cost, whether it leans on an activation below, and its assumption.
    pub(super) fn pop(&mut self) -> (u64, bool, Option<Assumption>) {
        let Some(top) = self.stack.pop() else { return (0, false, None) };
        let is_provisional = top.head < self.stack.len();
        self.lean_on(top.head);
        let cost = self.steps - top.started;
        // Past this, a cost decides nothing more, and sums of costs must not overflow.
        let cost = cost.min(1 << 32);
        self.steps = top.started + cost;
        (cost, is_provisional, top.assumption)
    }

    pub(super) fn first_activation(&self, function: FunctionId) -> Option<usize> {
        self.stack.iter().position(|activation| activation.function == function)
    }

    /// Notes that the current instance depends on the activation at `index`.
    pub(super) fn lean_on(&mut self, index: usize) {
        if let Some(top) = self.stack.last_mut() {
            top.head = top.head.min(index);
        }
    }

    /// A summary holds if it has the same key and would get the same answers for the globals that it asked for.
    fn reuse(
        &mut self,
        caller: &mut dyn Caller,
        key: &Key,
        importer: &Importer,
        room: u32,
    ) -> Option<(Arc<Summary>, Importer)> {
        let digest = key.digest();
        let (recent, earlier) = (self.cache.candidates(digest), self.earlier.candidates(digest));
        let candidates =
            recent.iter().rev().map(|summary| (summary, true)).chain(earlier.iter().map(|summary| (summary, false)));
        for (summary, is_recent) in candidates {
            let would_recurse = self.stack.iter().any(|below| summary.entered.binary_search(&below.function).is_ok());
            if summary.key != *key || !summary.room.allows(room) || would_recurse {
                continue;
            }
            let mut importer = importer.clone();
            if summary.inputs.iter().all(|input| importer.global(caller, &input.global) == *input)
                && (is_recent || !summary.entered.iter().any(|function| self.is_in_focus(function.item)))
            {
                self.steps += summary.cost;
                return Some((Arc::clone(summary), importer));
            }
        }
        None
    }
}

impl<'a> Definition<'a> {
    pub(crate) fn title(&self) -> &'a str {
        self.name.map_or("lambda", |name| &name.text)
    }

    fn at(unit: &'a Unit, node: Node<'a>) -> Option<Self> {
        let (name, head, body) = match node {
            Node::Stmt(Stmt { kind: StmtKind::Def { name, function, body }, .. }) => {
                (Some(name), function, Body::Block(body))
            }
            Node::Expr(Expr { kind: ExprKind::Lambda { function, body }, .. }) => {
                (None, function, Body::Expression(body))
            }
            _ => return None,
        };
        Some(Self { unit, span: node.span(), name, head, body })
    }

    fn all_in(unit: &'a Unit) -> FxHashMap<Span, Self> {
        let mut all = FxHashMap::default();
        for statement in &unit.resolved.syntax.statements {
            Node::Stmt(statement).walk(&mut |node| {
                all.extend(Self::at(unit, node).map(|definition| (definition.span, definition)));
                true
            });
        }
        all
    }
}
