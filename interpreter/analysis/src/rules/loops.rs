//! Loops are followed round by round while it is known that another round comes, and then to a fixed point.

use std::mem::{replace, take};

use minipy_source::Span;
use minipy_syntax::{Block, Expr};

use super::flow::Leap;
use crate::domain::{Int, Reality, State};
use crate::infer::{Effort, Inference};

const MAX_EXACT_ROUNDS: i64 = 64;
/// A loop that has not settled by then is given up on.
const MAX_WIDENINGS: usize = 12;

/// What the head of a loop decides. The path that goes into the body is the current one.
pub(super) struct Head {
    /// The path on which the loop is over.
    pub(super) ended: State,
    /// Whether the next round is worth following on its own.
    pub(super) is_exact: bool,
}

impl Inference<'_, '_> {
    /// ρ ⊆ ρ*    ρ* ⊢ e ⊣ (ρ_true, ρ_false)    ρ_true ⊢ s ⊣ ρ′ ⊆ ρ*
    /// ──────────────────────────────────────────────────────────── While
    ///                  ρ ⊢ while e: s ⊣ ρ_false
    pub(super) fn while_(&mut self, span: Span, test: &Expr, body: &Block, otherwise: Option<&Block>) {
        self.run_loop(span, otherwise, &mut |this, _| {
            let rank = this.reality().rank();
            let ended = Some(this.assume(test)).filter(|ended| ended.reality.rank() == rank).unwrap_or_default();
            this.block(body);
            Head { is_exact: !ended.is_reachable(), ended }
        });
    }

    /// ρ ⊢ e : iterable[τ]    ρ ⊆ ρ*    ρ*, x : τ ⊢ s ⊣ ρ′ ⊆ ρ*
    /// ──────────────────────────────────────────────────────── For
    ///                 ρ ⊢ for x in e: s ⊣ ρ*
    pub(super) fn for_(&mut self, span: Span, target: &Expr, iterable: &Expr, body: &Block, otherwise: Option<&Block>) {
        let source = self.loop_source(target, iterable);
        self.run_loop(span, otherwise, &mut |this, round| {
            let head = this.next_round(target, &source, round);
            this.block(body);
            head
        });
    }

    /// `round` does the head and the body. It is told the number of the round, as far as that is known.
    pub(super) fn run_loop(
        &mut self,
        span: Span,
        otherwise: Option<&Block>,
        round: &mut dyn FnMut(&mut Self, Int) -> Head,
    ) {
        let (mark, outer) = (self.mark(), (take(&mut self.flow.broken), take(&mut self.flow.continued)));
        let mut ended = State::UNREACHABLE;
        let mut run_round = |this: &mut Self, number: Int| {
            let start = this.mark();
            let head = round(this, number);
            let continued: Leap = take(&mut this.flow.continued);
            this.land(continued);
            if head.is_exact {
                this.regain_certainty(start);
            }
            ended = this.memory.joined(take(&mut ended), head.ended);
            head.is_exact
        };
        let (mut count, mut is_exact) = (0, true);
        while is_exact && count < MAX_EXACT_ROUNDS && self.is_worth_a_round(count) {
            is_exact = run_round(self, Int::Exactly(count));
            count += 1;
        }
        if self.reality() < Reality::Imagined || count == 0 {
            self.settle(span, &mut |this| _ = run_round(this, Int::AtLeast(count.min(1))));
        }
        // An imagined path gets no more than one round.
        if self.reality() != Reality::Imagined {
            self.memory.leave();
        }
        self.memory.join(ended);
        let broken = replace(&mut self.flow.broken, outer.0);
        self.flow.continued = outer.1;
        self.block(otherwise.map_or(&[], Vec::as_slice));
        self.land(broken);
        self.regain_certainty(mark);
    }

    /// Repeats `round` until the state holds for any number of rounds.
    pub(crate) fn settle(&mut self, span: Span, round: &mut dyn FnMut(&mut Self)) {
        self.lower(Reality::Possible);
        self.memory.repeats += 1;
        for count in 0.. {
            let is_last = count == MAX_WIDENINGS || self.session.effort() == Effort::Spent;
            if is_last {
                self.give_up_on(span);
            }
            let before = self.memory.state.clone();
            round(self);
            let after = replace(&mut self.memory.state, before);
            if !self.memory.join(after) || is_last || self.reality() >= Reality::Imagined {
                break;
            }
        }
        self.memory.repeats -= 1;
    }

    fn is_worth_a_round(&self, count: i64) -> bool {
        (self.is_live() || count == 0 && self.is_reachable()) && self.session.effort() == Effort::Exact
    }
}
