//! Giving each variable its address.

use std::rc::Rc;

use minipy_builtins::{Builtin, Predefined};
use minipy_scope::{Access, Home, Occurrence, Resolved, ResolvedItem, ScopeId, ScopeKind, VariableId};
use minipy_source::Span;
use minipy_syntax::{self as syntax, ComprehensionKind, ExprKind, Name, Node};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::{Lowering, Mode, generators};
use crate::code::Layout;
use crate::observer::Names;
use crate::place::{Absence, Address, Mention, Place};

/// The slots of the top-level names.
#[derive(Default)]
pub(crate) struct Globals {
    slots: FxHashMap<(SmolStr, Home), usize>,
    pub(crate) variables: Vec<(SmolStr, Address)>,
}

/// How the whole program uses its top-level names.
#[derive(Default)]
pub(super) struct Usage {
    pub(super) bound: FxHashSet<SmolStr>,
    /// Used where the top level's frame is out of reach.
    remote: FxHashSet<SmolStr>,
    /// The others live in that frame, as the locals of a function do.
    private: FxHashMap<SmolStr, usize>,
}

/// The frame of a function, a generator or the top level, while its code is lowered.
#[derive(Default)]
pub(super) struct Body {
    pub(super) layout: Layout,
    pub(super) addresses: FxHashMap<VariableId, Address>,
    pub(super) names: Names,
    /// How many shared variables come from outside.
    pub(super) captures: usize,
    /// What the qualified names of the functions inside start with.
    pub(super) prefix: String,
    pub(super) course_function: Option<SmolStr>,
    pub(super) has_tail_call: bool,
}

impl Globals {
    pub(crate) fn len(&self) -> usize {
        self.slots.len()
    }

    fn slot(&mut self, name: &SmolStr, home: Home) -> usize {
        let next = self.len();
        let slot = *self.slots.entry((name.clone(), home)).or_insert(next);
        if slot == next && home == Home::Global {
            self.variables.push((name.clone(), Address::Global(slot)));
        }
        slot
    }
}

impl Usage {
    pub(super) fn of(program: &Resolved) -> Self {
        let (mut usage, items) = (Self::default(), program.items.iter().map(|placed| &*placed.item));
        for item in items.clone() {
            usage.bound.extend(globals_where(item, |it| !matches!(it.access, Access::Read | Access::Declare)));
            let imported = item.star_imports.iter().flat_map(|module| module.members());
            usage.bound.extend(imported.map(|member| member.name().into()));
        }
        for item in items {
            let is_remote = remote_scopes(item, &generators::used_up(item, &usage.bound));
            usage.remote.extend(globals_where(item, |it| it.scope.is_some_and(|scope| is_remote[scope.0 as usize])));
        }
        usage
    }
}

fn globals_where(item: &ResolvedItem, test: impl Fn(&&Occurrence) -> bool) -> impl Iterator<Item = SmolStr> {
    let variables = item.occurrences.iter().filter(test).map(|occurrence| item.variable(occurrence.variable));
    variables.filter(|variable| variable.home == Home::Global).map(|variable| variable.name.clone())
}

/// For each scope, whether it has a frame of its own. A comprehension runs in the frame around it.
fn framed_scopes(item: &ResolvedItem, used_up: &FxHashSet<Span>) -> Vec<bool> {
    let mut is_framed: Vec<bool> = item.scopes.iter().map(|scope| scope.kind != ScopeKind::Comprehension).collect();
    if is_framed.contains(&false) {
        let mut mark_generators = |node: Node<'_>| {
            if let Node::Expr(syntax::Expr { kind: ExprKind::Comprehension(comprehension), span }) = node
                && let Some(scope) = item.scope_of(*span)
            {
                is_framed[scope.0 as usize] =
                    comprehension.kind == ComprehensionKind::Generator && !used_up.contains(span);
            }
            true
        };
        item.syntax.statements.iter().for_each(|statement| Node::Stmt(statement).walk(&mut mark_generators));
    }
    is_framed
}

/// For each scope, whether it runs in another frame than the top level's.
fn remote_scopes(item: &ResolvedItem, used_up: &FxHashSet<Span>) -> Vec<bool> {
    let mut is_remote = framed_scopes(item, used_up);
    for (index, scope) in item.scopes.iter().enumerate() {
        is_remote[index] |= scope.parent.is_some_and(|parent| is_remote[parent.0 as usize]);
    }
    is_remote
}

/// The variables that are used from another frame than their own.
pub(super) fn captured(item: &ResolvedItem, used_up: &FxHashSet<Span>) -> FxHashSet<VariableId> {
    let framed = item.scopes.iter().zip(framed_scopes(item, used_up)).filter(|(_, is_framed)| *is_framed);
    framed.flat_map(|(scope, _)| scope.captures.iter().copied()).collect()
}

pub(super) fn walrus_targets(item: &ResolvedItem) -> FxHashSet<SmolStr> {
    let mut targets = FxHashSet::default();
    let mut note = |node: Node<'_>| {
        if let Node::Expr(syntax::Expr { kind: ExprKind::Walrus { name, .. }, .. }) = node {
            targets.insert(name.text.clone());
        }
        true
    };
    item.syntax.statements.iter().for_each(|statement| Node::Stmt(statement).walk(&mut note));
    targets
}

impl Body {
    pub(super) fn new_slot(&mut self) -> usize {
        self.layout.slots += 1;
        self.layout.slots - 1
    }
}

impl Lowering<'_, '_> {
    pub(super) fn place(&mut self, name: &Name) -> Place {
        let variable = self.item.resolve(name);
        let home = variable.map_or(Home::Global, |variable| self.item.variable(variable).home);
        let Some(&address) = variable.and_then(|variable| self.whole.body.addresses.get(&variable)) else {
            return self.global(&name.text, home, name.span);
        };
        let absence = if home.scope() == self.scope { Absence::Local } else { Absence::Free };
        self.mention(&name.text, name.span, address, absence)
    }

    pub(super) fn global(&mut self, name: &SmolStr, home: Home, span: Span) -> Place {
        let whole = &mut *self.whole;
        let is_private = home == Home::Global && !whole.usage.remote.contains(name);
        let address = if whole.mode == Mode::Program && is_private && Predefined::from_name(name).is_none() {
            Address::Local(*whole.usage.private.entry(name.clone()).or_insert_with(|| whole.body.new_slot()))
        } else {
            Address::Global(whole.globals.slot(name, home))
        };
        self.mention(name, span, address, Absence::Global)
    }

    fn mention(&self, name: &SmolStr, span: Span, address: Address, absence: Absence) -> Place {
        let absence = if self.is_course() { Absence::Course } else { absence };
        Place { address, mention: Rc::new(Mention { name: name.clone(), span: self.at(span), absence }) }
    }

    /// The built-in that a name means, if nothing can ever hide it.
    pub(super) fn predefined(&self, name: &Name) -> Option<Predefined> {
        let predefined = Predefined::from_name(&name.text)?;
        let is_certain = match self.item.variable(self.item.resolve(name)?).home {
            Home::Function => matches!(predefined, Predefined::Builtin(builtin) if Builtin::COURSE.contains(&builtin)),
            Home::Global if self.is_course() || self.whole.mode == Mode::Prompt => false,
            Home::Global => !self.whole.usage.bound.contains(&name.text),
            Home::Parameter { .. } | Home::Local { .. } => false,
        };
        is_certain.then_some(predefined)
    }

    /// Gives the variables of a scope their addresses in the current frame.
    pub(super) fn declare(&mut self, scope: Option<ScopeId>) -> Vec<Address> {
        let variables = scope.map_or(&[][..], |scope| &self.item.scope(scope).variables);
        let declare = |&variable: &VariableId| {
            let body = &mut self.whole.body;
            let mut address = Address::Local(body.new_slot());
            if self.captured.contains(&variable) {
                let is_parameter = matches!(self.item.variable(variable).home, Home::Parameter { .. });
                body.layout.shared.push(is_parameter.then_some(body.layout.slots - 1));
                address = Address::Shared(body.captures + body.layout.shared.len() - 1);
            }
            self.settle(variable, address);
            address
        };
        variables.iter().map(declare).collect()
    }

    fn settle(&mut self, variable: VariableId, address: Address) {
        self.whole.body.addresses.insert(variable, address);
        self.whole.body.names.borrow_mut().push((self.item.variable(variable).name.clone(), address));
    }

    /// Lowers the inside of a scope that has its own frame. Also gives that frame, and what it captures of this one.
    pub(super) fn in_frame<T>(
        &mut self,
        span: Span,
        prefix: String,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> (T, Layout, Vec<usize>) {
        let scope = self.item.scope_of(span);
        let outer = std::mem::replace(&mut self.whole.body, Body { prefix, ..Body::default() });
        let mut captures = Vec::new();
        for &variable in scope.map_or(&[][..], |scope| &self.item.scope(scope).captures) {
            if let Some(&Address::Shared(index)) = outer.addresses.get(&variable) {
                self.settle(variable, Address::Shared(captures.len()));
                captures.push(index);
            }
        }
        self.whole.body.captures = captures.len();
        self.declare(scope);
        let lowered = self.in_scope(scope, lower);
        (lowered, std::mem::replace(&mut self.whole.body, outer).layout, captures)
    }

    pub(super) fn in_scope<T>(&mut self, scope: Option<ScopeId>, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let lowered = lower(self);
        self.scope = outer;
        lowered
    }
}
