//! Entering a function, which may be one that is under way already.
//!
//! A recursion is followed call by call while it is certain and short. After that its result is found as a fixed
//! point: assume that the function never returns, analyse it, and assume what that gives, until nothing changes.

use std::sync::Arc;

use super::link::{Calling, Importer};
use super::summary::Key;
use super::{Effort, Inference, Summary};
use crate::domain::{Address, Atom, Case, FunctionId, Join, Origin, Reality, Type};

/// What a call takes of the room, besides the expressions and blocks around it.
pub(super) const ROOM_OF_A_CALL: u32 = 25;
const MAX_EXACT_DEPTH: usize = 20;
/// Past so many nested fixed points for one function, its arguments are taken as unknown.
const MAX_ASSUMPTIONS: usize = 3;
const MAX_ROUNDS: usize = 6;

/// What recursive calls with the same key are taken to do.
#[derive(Clone)]
pub(super) struct Assumption {
    key: Key,
    /// It leads to no cell.
    result: Type,
    /// Whether they may change or keep what they can reach.
    pub(super) has_effects: bool,
    is_used: bool,
}

/// A function with a value for each of its parameters.
struct Call {
    function: FunctionId,
    closure: Address,
    arguments: Vec<Type>,
    room: u32,
}

impl Inference<'_, '_> {
    /// The result of a function. Its effects are made on the memory, and its failures go to the journal.
    pub(crate) fn enter(&mut self, function: FunctionId, closure: Address, arguments: Vec<Type>) -> Type {
        let room = self.calls.room.checked_sub(self.depth + ROOM_OF_A_CALL);
        let call = Call { function, closure, arguments, room: room.unwrap_or(0) };
        let effort = self.session.effort();
        if self.reality() >= Reality::Imagined || effort == Effort::Spent || room.is_none() {
            self.calls.has_met_limit |= room.is_none();
            self.calls.room_needed = self.calls.room_needed.max(self.depth + ROOM_OF_A_CALL);
            self.give_away(&call);
            return Type::UNKNOWN;
        }
        if let Some(head) = self.session.first_activation(function) {
            self.session.lean_on(head);
            let depth = self.session.stack.iter().filter(|activation| activation.function == function).count();
            let is_exact = self.session.effort() == Effort::Exact && self.reality() == Reality::Certain;
            if !is_exact || depth > MAX_EXACT_DEPTH || self.assumptions_of(function) > 0 {
                return self.recurse(call);
            }
        }
        let (key, importer) = self.import(&call, effort != Effort::Exact);
        let mut caller = Calling { link: &mut self.link, memory: &mut self.memory };
        let (summary, importer) = self.session.summarise(&mut caller, key, importer, call.room);
        self.resume(&call, &summary, &importer)
    }

    fn recurse(&mut self, mut call: Call) -> Type {
        let (mut key, mut importer) = self.import(&call, true);
        if self.assumption_for(&key).is_none() && self.assumptions_of(call.function) >= MAX_ASSUMPTIONS {
            self.escape_call(&call);
            call.arguments.fill(Type::UNKNOWN);
            call.closure = Address::UNKNOWN;
            (key, importer) = self.import(&call, true);
        }
        if let Some(assumption) = self.assumption_for(&key) {
            assumption.is_used = true;
            let Assumption { result, has_effects, .. } = assumption.clone();
            return self.assume_result(&call, result, has_effects);
        }
        let mut assumed = Assumption { key: key.clone(), result: Type::Never, has_effects: false, is_used: false };
        for round in 1.. {
            let mut caller = Calling { link: &mut self.link, memory: &mut self.memory };
            let (summary, numbered, after) =
                self.session.analyse(&mut caller, key.clone(), importer.clone(), call.room, Some(assumed.clone()));
            if !after.is_some_and(|after| after.is_used) || !assumed.widen(&summary, round >= MAX_ROUNDS) {
                return self.resume(&call, &summary, &numbered);
            }
            self.calls.add(&summary, self.calls.room - call.room);
        }
        Type::UNKNOWN
    }

    fn assume_result(&mut self, call: &Call, result: Type, has_effects: bool) -> Type {
        self.calls.room_needed = self.calls.room_needed.max(self.calls.room - call.room);
        if has_effects {
            self.give_away(call);
        }
        if result.is_never() {
            self.jump();
        }
        rough_result(&result)
    }

    fn assumption_for(&mut self, key: &Key) -> Option<&mut Assumption> {
        self.session.stack.iter_mut().filter_map(|below| below.assumption.as_mut()).find(|assumed| assumed.key == *key)
    }

    fn assumptions_of(&self, function: FunctionId) -> usize {
        self.session.stack.iter().filter(|below| below.function == function && below.assumption.is_some()).count()
    }

    fn import(&mut self, call: &Call, is_rough: bool) -> (Key, Importer) {
        let (mut importer, mut cells) = (Importer { is_rough, ..Importer::default() }, Vec::new());
        let arguments = (0..).zip(&call.arguments);
        let arguments = arguments
            .map(|(position, value)| importer.argument(&mut self.memory, value, position, &mut cells))
            .collect();
        let closure = importer.address(&mut self.memory, call.closure, &mut cells);
        (Key { function: call.function, arguments: Some(arguments), closure, cells }, importer)
    }

    /// Goes on after a call, as its summary says.
    fn resume(&mut self, call: &Call, summary: &Arc<Summary>, importer: &Importer) -> Type {
        self.calls.add(summary, self.calls.room - call.room);
        let trace = |origin| match origin {
            Origin::Argument(position) => origin_of(call.arguments.get(position as usize)),
            _ => origin,
        };
        let is_caught = self.inherit_failures(summary, importer.is_rough, trace);
        let imported = &importer.numbering.originals;
        summary.touched.iter().for_each(|address| self.memory.note_touched(imported[address.index()]));
        let Some(effects) = summary.effects.as_ref().filter(|effects| !(effects.is_doomed && is_caught)) else {
            self.jump();
            return Type::Never;
        };
        let result = effects.apply(&mut self.memory, imported, self.journal.site, trace);
        if summary.is_clouded {
            self.cloud();
        }
        if effects.is_doomed {
            self.doom();
        }
        if importer.is_rough { rough_result(&result) } else { result }
    }

    /// The call is not followed, so it may do anything to what it can reach.
    fn give_away(&mut self, call: &Call) {
        self.escape_call(call);
        self.cloud();
    }

    fn escape_call(&mut self, call: &Call) {
        call.arguments.iter().for_each(|argument| self.memory.escape(argument));
        self.memory.escape_all(vec![call.closure]);
    }
}

impl Assumption {
    /// Takes in what a round gave, and says whether that was news.
    fn widen(&mut self, summary: &Summary, is_last: bool) -> bool {
        let effects = summary.effects.as_ref();
        let mut leads_to_code = false;
        let found = effects.map_or(Type::Never, |effects| {
            effects.result.rewrite(&mut |case| {
                leads_to_code |= matches!(case.atom, Atom::Function(..));
                case.atom = case.atom.roughly();
                case.relocate(|_| Address::UNKNOWN);
            })
        });
        let result = self.result.join(&found);
        let shares_cells = effects.is_some_and(|effects| effects.shares_cells);
        let has_effects =
            self.has_effects || leads_to_code || shares_cells || summary.is_clouded || !summary.touched.is_empty();
        let is_news = has_effects != self.has_effects || result != self.result && self.result != Type::UNKNOWN;
        (self.result, self.has_effects) = if is_last { (Type::UNKNOWN, true) } else { (result, has_effects) };
        is_news
    }
}

/// Of a union, None is the case most likely to be asked about.
fn origin_of(argument: Option<&Type>) -> Origin {
    let cases = argument.map_or(&[][..], Type::cases);
    cases.iter().find(|case| case.atom == Atom::None).or(cases.first()).map_or(Origin::Untold, |case| case.origin)
}

/// With values forgotten, a function seems to give what only other values would. A None is still worth a warning.
fn rough_result(result: &Type) -> Type {
    if result.only().is_some() {
        return result.clone();
    }
    result.filter_map(|case| Some(Case { is_doubtful: case.is_doubtful || case.atom != Atom::None, ..case.clone() }))
}
