//! `try` and `raise`.

use std::mem::{replace, take};

use minipy_builtins::Exception;
use minipy_source::Span;
use minipy_syntax::{Block, Expr, Handler};

use crate::codes::BAD_OPERANDS;
use crate::domain::{Atom, Change, Reality, State, Type};
use crate::infer::{Effort, Inference, Problem};

impl Inference<'_, '_> {
    /// ρ ⊢ s ⊣ ρ₁    ρ′ is the union of all states on the way    ρ′ ⊢ h ⊣ ρ₂
    /// ───────────────────────────────────────────────────────────────────── Try
    ///                   ρ ⊢ try: s except: h ⊣ ρ₁ ∪ ρ₂
    pub(super) fn try_except(&mut self, body: &Block, handlers: &[Handler], otherwise: Option<&Block>) {
        let classes: Vec<_> = handlers.iter().map(|handler| self.caught_by(handler)).collect();
        let (mark, outer, caught) = (self.mark(), self.journal.catching.len(), self.journal.caught);
        self.journal.catching.extend(classes.iter().flatten());
        let raised = self.interrupted(|this| this.block(body));
        self.journal.catching.truncate(outer);
        let (has_caught, was_speculative) = (self.journal.caught > caught, self.journal.is_speculative);
        self.block(otherwise.map_or(&[], Vec::as_slice));
        for (handler, classes) in handlers.iter().zip(classes) {
            let after = replace(&mut self.memory.state, raised.clone());
            // Such a handler is there for other types than those that got through the body.
            let is_about_types = |&class| Exception::TypeError.is_a(class) || Exception::AttributeError.is_a(class);
            self.journal.is_speculative |= !has_caught && classes.iter().any(is_about_types);
            self.handler(handler);
            self.journal.is_speculative = was_speculative;
            self.memory.join(after);
        }
        self.regain_certainty(mark);
    }

    /// The last block runs on each way out of the others.
    pub(super) fn try_finally(&mut self, span: Span, finally: Option<&Block>, others: impl FnOnce(&mut Self)) {
        let Some(finally) = finally else { return others(self) };
        if self.session.effort() == Effort::Spent {
            self.give_up_on(span);
            others(self);
            return self.block(finally);
        }
        let returned = take(&mut self.flow.returned);
        let (broken, continued) = (take(&mut self.flow.broken.paths), take(&mut self.flow.continued.paths));
        let raised = self.interrupted(others);
        let (returned, value) = replace(&mut self.flow.returned, returned).meet(&mut self.memory);
        let (broken, ()) = replace(&mut self.flow.broken.paths, broken).meet(&mut self.memory);
        let (continued, ()) = replace(&mut self.flow.continued.paths, continued).meet(&mut self.memory);

        let was_speculative = replace(&mut self.journal.is_speculative, true);
        self.aside(raised, finally);
        self.journal.is_speculative = was_speculative;
        let [returned, broken, continued] = [returned, broken, continued].map(|state| self.aside(state, finally));
        self.flow.returned.add(&mut self.memory, returned, value);
        self.flow.broken.paths.add(&mut self.memory, broken, ());
        self.flow.continued.paths.add(&mut self.memory, continued, ());
        self.block(finally);
    }

    pub(super) fn raise(&mut self, span: Span, exception: Option<&Expr>, cause: Option<&Expr>) {
        let exception = exception.map(|exception| self.expr(exception));
        if let Some(cause) = cause {
            self.value(cause);
        }
        if let Some(exception) = exception {
            self.attempt(span, |this| {
                this.require(&exception, |this, operand| match operand.atom {
                    Atom::Unknown { .. } | Atom::Exception | Atom::ExceptionClass(_) => None,
                    _ => {
                        let message = format!("cannot raise {}", operand.description());
                        let help = format!("raise an exception, such as `ValueError({})`", this.quote(operand.span));
                        Some(Problem::of_type(BAD_OPERANDS, operand.span, message).blaming(operand).with_help(help))
                    }
                })
            });
        }
        self.jump();
    }

    fn handler(&mut self, Handler { class, name, body, .. }: &Handler) {
        if let Some(class) = class {
            self.value(class);
        }
        if let Some(name) = name {
            self.define(name, "Except", self.made_here(name.span, Atom::Exception.into()));
        }
        self.block(body);
        if let Some((_, address)) = name.as_ref().and_then(|name| self.address_of_name(name))
            && self.is_reachable()
        {
            self.memory.assign(address, Atom::Unset.into());
        }
    }

    /// A class that is not known may be any.
    fn caught_by(&mut self, handler: &Handler) -> Vec<Exception> {
        let mut classes = Vec::new();
        let named = handler.class.as_ref().map_or(Type::UNKNOWN, |class| self.peek(class));
        named.visit(0, &mut |case, _| match case.atom {
            Atom::ExceptionClass(class) => classes.push(class),
            Atom::Unknown { .. } => classes.push(Exception::BaseException),
            _ => {}
        });
        classes
    }

    /// Does something, and gives the state in which an exception at any point of it leaves the memory.
    fn interrupted(&mut self, action: impl FnOnce(&mut Self)) -> State {
        let before = self.memory.state.clone().lowered(Reality::Possible);
        let ((), changes) = self.logging(action);
        let (after, log) = (replace(&mut self.memory.state, before), self.memory.log.take());
        let mut touched = Vec::new();
        self.session.steps += changes.len() as u64;
        for change in &changes {
            match change {
                Change::Made(_) => {}
                Change::Set(address, cell) => self.memory.admit(*address, cell),
                Change::Touched(address) => touched.push(*address),
            }
        }
        self.memory.escape_all(touched);
        self.memory.log = log;
        replace(&mut self.memory.state, after)
    }

    /// Runs a block on another path than the current one.
    fn aside(&mut self, state: State, block: &Block) -> State {
        let current = replace(&mut self.memory.state, state);
        self.block(block);
        replace(&mut self.memory.state, current)
    }
}
