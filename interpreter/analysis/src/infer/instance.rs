//! The analysis of one instance: its state, its start and its end.

use std::sync::Arc;

use minipy_scope::{Access, ResolvedItem, ScopeId, ScopeKind, VariableId};
use minipy_source::{Span, excerpt};
use minipy_syntax::{Dialect, Name};
use rustc_hash::{FxHashMap, FxHashSet};

use super::journal::Journal;
use super::link::{Caller, Calling, Importer, Link};
use super::recursion::Assumption;
use super::summary::{Effects, Key, Room};
use super::{Body, Definition, Found, Recorded, Session, Summary};
use crate::domain::{Address, Atom, Cell, FunctionId, Memory, Origin, Place, Reality, State, Type};
use crate::file::{Global, Unit};
use crate::rules::Flow;
use crate::shape::Shape;

/// The `ρ` of the typing rules, and all else that they need.
pub(crate) struct Inference<'a, 'r> {
    pub(crate) session: &'r mut Session<'a>,
    pub(crate) unit: &'a Unit,
    pub(crate) function: FunctionId,
    pub(crate) definition: Option<Definition<'a>>,
    pub(crate) is_course: bool,
    pub(crate) memory: Memory,
    pub(crate) journal: Journal,
    pub(crate) flow: Flow,
    /// How many expressions and blocks are open.
    pub(crate) depth: u32,
    pub(super) link: Link<'r>,
    pub(super) calls: Calls,
    variables: FxHashMap<VariableId, Address>,
    judgements: Option<FxHashMap<Span, Found>>,
}

/// The calls that an instance has made.
#[derive(Default)]
pub(super) struct Calls {
    /// How much deeper it may go, in expressions and blocks.
    pub(super) room: u32,
    pub(super) room_needed: u32,
    pub(super) has_met_limit: bool,
    summaries: Vec<Arc<Summary>>,
    seen: FxHashSet<*const Summary>,
}

impl Session<'_> {
    pub(super) fn analyse(
        &mut self,
        caller: &mut dyn Caller,
        key: Key,
        importer: Importer,
        room: u32,
        assumption: Option<Assumption>,
    ) -> (Arc<Summary>, Importer, Option<Assumption>) {
        let (function, unit) = (key.function, self.file.unit(key.function.item));
        let definition = self.definition(function);
        let mut memory = Memory::new(key.cells.clone());
        memory.is_clouded = assumption.as_ref().is_some_and(|assumption| assumption.has_effects);
        self.push(function, definition.map_or(unit.resolved.syntax.text.len() as u32, |it| it.span.len()), assumption);
        let mut inference = Inference {
            is_course: self.file.dialect == Dialect::Course,
            judgements: self.is_in_focus(unit.id).then(FxHashMap::default),
            session: self,
            unit,
            function,
            definition,
            memory,
            journal: Journal::default(),
            flow: Flow::default(),
            depth: 0,
            link: Link::new(caller, importer),
            calls: Calls { room, ..Calls::default() },
            variables: FxHashMap::default(),
        };
        let result = inference.run(&key);
        inference.finish(key, &result)
    }
}

impl<'a> Inference<'a, '_> {
    pub(crate) fn reality(&self) -> Reality {
        self.memory.state.reality
    }

    pub(crate) fn is_reachable(&self) -> bool {
        self.memory.state.is_reachable()
    }

    pub(crate) fn is_damaged(&self, span: Span) -> bool {
        self.unit.resolved.syntax.is_damaged(span)
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        Place { item: self.unit.id, span }
    }

    pub(crate) fn source(&self, span: Span) -> &'a str {
        span.of(&self.unit.resolved.syntax.text)
    }

    /// Some code, to put in a message.
    pub(crate) fn quote(&self, span: Span) -> String {
        excerpt(self.source(span))
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.judgements.is_some()
    }

    /// Records `ρ ⊢ e : τ`, if anyone has asked. `reality` is that of the path into `e`.
    pub(crate) fn judge(&mut self, span: Span, rule: &'static str, value: &Type, reality: Reality) {
        if let Some(judgements) = &mut self.judgements {
            let has_value = self.memory.state.reality.rank() == reality.rank();
            let shape = if has_value { Shape::of(value, &self.memory) } else { Shape::default() };
            let found = Found { rule, rank: reality.rank(), shape };
            found.add_to(judgements, span);
        }
    }

    pub(crate) fn address_of_name(&mut self, name: &Name) -> Option<(VariableId, Address)> {
        let variable = self.unit.resolved.resolve(name)?;
        Some((variable, self.address_of(variable)))
    }

    pub(crate) fn address_of(&mut self, variable: VariableId) -> Address {
        if let Some(&address) = self.variables.get(&variable) {
            self.memory.apply_cloud(address);
            return address;
        }
        let address = Global::of(self.unit.resolved.variable(variable)).map_or(Address::UNKNOWN, |it| self.global(&it));
        self.variables.insert(variable, address);
        address
    }

    pub(crate) fn global(&mut self, global: &Global) -> Address {
        Calling { link: &mut self.link, memory: &mut self.memory }.global(global)
    }

    /// Gives the variables of a function or a comprehension their cells, with no value yet.
    pub(crate) fn open_scope(&mut self, scope: ScopeId) {
        let (item, unset) = (&self.unit.resolved, Arc::new(Cell::variable(Atom::Unset.into())));
        for &variable in &item.scope(scope).variables {
            match self.variables.get(&variable) {
                // Closures that were made in an earlier round of a loop still hold the old variable.
                Some(&address) if self.memory.repeats > 0 && is_held_by_closure(item, scope, variable) => {
                    self.memory.create(address, Arc::new(Cell::variable(Type::Never)));
                }
                Some(&address) if self.memory.repeats > 0 => self.memory.renew(address, Arc::clone(&unset)),
                _ => {
                    let address = self.memory.fresh_address();
                    self.variables.insert(variable, address);
                    self.memory.renew(address, Arc::clone(&unset));
                }
            }
        }
    }

    /// Notes that code that is not followed has run, and may have changed the globals that functions share.
    pub(crate) fn cloud(&mut self) {
        if self.reality() < Reality::Imagined {
            self.memory.is_clouded = true;
            self.link.globals().for_each(|global| self.memory.apply_cloud(global));
        }
    }

    /// Stops following all that the code in `span` can change.
    pub(crate) fn give_up_on(&mut self, span: Span) {
        let occurrences = &self.unit.resolved.occurrences;
        let first = occurrences.partition_point(|occurrence| occurrence.span.start < span.start);
        let inside = occurrences[first..].iter().take_while(|occurrence| occurrence.span.start < span.end);
        let mut addresses = Vec::new();
        for occurrence in inside {
            let address = self.address_of(occurrence.variable);
            match occurrence.access {
                Access::Read | Access::Declare => self.memory.cell(address).value.collect_addresses(&mut addresses),
                Access::Write | Access::Update | Access::Delete => addresses.push(address),
            }
        }
        self.memory.escape_all(addresses);
        self.cloud();
    }

    fn run(&mut self, key: &Key) -> Type {
        let (Some(definition), Some(scope)) = (self.definition, self.function.scope) else {
            self.block(&self.unit.resolved.syntax.statements);
            self.return_value(Type::NONE);
            return self.take_exit();
        };
        self.open_scope(scope);
        self.open_closure(definition, scope, key.closure);
        let mut parameters = Vec::new();
        for (position, parameter) in definition.head.parameters.iter().enumerate() {
            let given = key.arguments.as_ref().and_then(|arguments| arguments.get(position).cloned());
            let value = given.unwrap_or_else(|| self.declared_parameter(parameter));
            parameters.extend(self.judgements.is_some().then(|| Shape::of(&value, &self.memory)));
            self.define(&parameter.name, "Param", value);
        }
        let value = match definition.body {
            Body::Expression(body) => self.value(body),
            Body::Block(body) => {
                self.block(body);
                let name = definition.name.map_or(definition.span, |name| name.span);
                let nothing = Type::NONE.made_at(Origin::NoReturn(self.place(name)));
                self.check_result(name, &nothing);
                nothing
            }
        };
        self.return_value(value);
        let result = self.take_exit();
        self.record(key, parameters, &result);
        result
    }

    fn open_closure(&mut self, definition: Definition<'a>, scope: ScopeId, closure: Address) {
        let (held, first) = (self.memory.cell(closure).items.clone(), definition.head.parameters.len());
        for (position, &variable) in (first..).zip(&self.unit.resolved.scope(scope).captures) {
            let cell = held.at(crate::domain::Int::of(position));
            // Closures from one place in a loop are lumped together, and it is then not known which cell is meant.
            let address = cell.only().and_then(Atom::address).unwrap_or_else(|| {
                self.memory.escape(&cell);
                Address::UNKNOWN
            });
            self.variables.insert(variable, address);
        }
    }

    fn take_exit(&mut self) -> Type {
        let (state, value) = std::mem::take(&mut self.flow.returned).meet(&mut self.memory);
        let is_guess = !self.unit.resolved.syntax.damaged.is_empty() && self.definition.is_some();
        self.memory.state = if state.reality < Reality::Imagined { state } else { State::UNREACHABLE };
        if !is_guess {
            return self.memory.bounded(value);
        }
        self.memory.escape(&value);
        Type::UNKNOWN
    }

    fn record(&mut self, key: &Key, parameters: Vec<Shape>, result: &Type) {
        if let Some(judgements) = self.judgements.take() {
            let result = if self.is_reachable() { Shape::of(result, &self.memory) } else { Shape::default() };
            let is_alone = key.arguments.is_none() && self.definition.is_some();
            self.session.recorded.push(Recorded { function: self.function, is_alone, parameters, result, judgements });
        }
    }

    fn finish(mut self, key: Key, result: &Type) -> (Arc<Summary>, Importer, Option<Assumption>) {
        self.record(&key, Vec::new(), result);
        self.memory.touched.sort_unstable_by_key(|address| address.index());
        self.memory.touched.dedup();
        // What a top-level test has shown holds for the items below. A name that is defined nowhere stays so.
        let imported =
            self.memory.imported.iter().enumerate().filter(|(_, cell)| cell.value.only() != Some(&Atom::Unset));
        let mut changed = self.memory.touched.clone();
        if self.definition.is_none() {
            changed.extend(imported.map(|(index, _)| Address::imported(index)));
            changed.sort_unstable_by_key(|address| address.index());
            changed.dedup();
        }
        let effects =
            self.is_reachable().then(|| Effects::of(&self.memory, &changed, result, self.reality() == Reality::Doomed));
        self.session.steps += (self.memory.imported.len() + effects.as_ref().map_or(0, Effects::size)) as u64;
        let (cost, is_provisional, assumption) = self.session.pop();
        let (failures, passed) = self.journal.close();
        let Calls { room, room_needed, has_met_limit, summaries: callees, .. } = self.calls;
        let mut entered: Vec<_> =
            callees.iter().flat_map(|callee| &callee.entered).copied().chain([self.function]).collect();
        entered.sort_unstable();
        entered.dedup();
        let summary = Summary {
            key,
            inputs: self.link.inputs,
            effects,
            touched: self.memory.touched,
            is_clouded: self.memory.is_clouded,
            failures,
            passed,
            callees,
            entered,
            is_provisional,
            cost,
            room: if has_met_limit { Room::Exactly(room) } else { Room::AtLeast(room_needed) },
        };
        (Arc::new(summary), self.link.importer, assumption)
    }
}

impl Calls {
    /// Notes a call that took `taken` of the room.
    pub(super) fn add(&mut self, callee: &Arc<Summary>, taken: u32) {
        match callee.room {
            Room::AtLeast(needed) => self.room_needed = self.room_needed.max(taken + needed),
            Room::Exactly(_) => self.has_met_limit = true,
        }
        if self.seen.insert(Arc::as_ptr(callee)) {
            self.summaries.push(Arc::clone(callee));
        }
    }
}

fn is_held_by_closure(item: &ResolvedItem, scope: ScopeId, variable: VariableId) -> bool {
    let mut inner = item.scopes[scope.0 as usize + 1..].iter().take_while(|inner| inner.parent >= Some(scope));
    inner.any(|inner| inner.kind != ScopeKind::Comprehension && inner.captures.contains(&variable))
}
