//! From the resolved tree to the tree that is run: names become slots, and each node is tied to its rule.
//!
//! All shortcuts are chosen here. Each gives what the plain rules would, and none is taken under an observer.

mod assignment;
mod call;
mod comprehension;
mod expression;
mod function;
mod generators;
mod import;
mod iterable;
mod names;
mod operator;
mod pure;
mod specialise;
mod statement;
mod steps;

use std::rc::Rc;

use minipy_scope::{Resolved, ResolvedItem, ScopeId, VariableId};
use minipy_source::Span;
use minipy_syntax::Dialect;
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

pub(crate) use names::Globals;
use names::{Body, Usage};
pub(crate) use specialise::by_operator;

use crate::code::{Block, Layout};
use crate::value::Str;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Program,
    Observed,
    /// More code may follow, and values are shown.
    Prompt,
}

/// What holds for all the items.
struct Whole<'a> {
    mode: Mode,
    dialect: Dialect,
    globals: &'a mut Globals,
    usage: Usage,
    /// Equal string constants are one string, so that they compare at a glance.
    strings: FxHashMap<SmolStr, Rc<Str>>,
    /// The frame that the code at hand runs in.
    body: Body,
}

struct Lowering<'a, 'w> {
    whole: &'w mut Whole<'a>,
    item: &'a ResolvedItem,
    offset: u32,
    /// The item's variables that a function or a generator captures.
    captured: FxHashSet<VariableId>,
    walrus_targets: FxHashSet<SmolStr>,
    /// The generators that run in the frame around them.
    used_up: FxHashSet<Span>,
    scope: Option<ScopeId>,
}

/// The top-level code from `offset` on, and its frame.
pub(crate) fn lower(program: &Resolved, mode: Mode, offset: u32, globals: &mut Globals) -> (Block, Layout) {
    let (dialect, usage) =
        (program.program.dialect, if mode == Mode::Prompt { Usage::default() } else { Usage::of(program) });
    let mut whole = Whole { mode, dialect, globals, usage, strings: FxHashMap::default(), body: Body::default() };
    let (mut statements, mut span) = (Vec::new(), None::<Span>);
    for placed in program.items.iter().filter(|placed| placed.offset >= offset) {
        let item = &*placed.item;
        let used_up =
            if mode == Mode::Program { generators::used_up(item, &whole.usage.bound) } else { FxHashSet::default() };
        let (captured, walrus_targets) = (names::captured(item, &used_up), names::walrus_targets(item));
        let mut lowering =
            Lowering { whole: &mut whole, item, offset: placed.offset, captured, walrus_targets, used_up, scope: None };
        for statement in &item.syntax.statements {
            statements.extend(lowering.statement(statement));
            let covered = lowering.at(statement.span);
            span = Some(span.map_or(covered, |span| span.to(covered)));
        }
        whole.body.addresses.clear();
    }
    (whole.observed_block(span.unwrap_or_default(), statements.into()), whole.body.layout)
}

impl Lowering<'_, '_> {
    /// A span of the item, counted from the start of the file.
    fn at(&self, span: Span) -> Span {
        span.shifted(self.offset)
    }

    fn is_course(&self) -> bool {
        self.whole.dialect == Dialect::Course
    }

    fn may_fuse(&self) -> bool {
        self.whole.mode != Mode::Observed
    }
}
