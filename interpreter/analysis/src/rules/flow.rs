//! Paths that part, leap and meet again.

use minipy_source::Span;
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::domain::{Change, Paths, Reality, State, Type};
use crate::infer::Inference;

#[derive(Default)]
pub(crate) struct Flow {
    pub(crate) returned: Paths<Type>,
    /// The paths that have left the round of the innermost loop.
    pub(super) broken: Leap,
    pub(super) continued: Leap,
    /// The outcomes of tests that were imagined already.
    pub(super) imagined: FxHashSet<(Span, bool)>,
    /// The text of the calls whose results were tested.
    pub(super) tested: FxHashSet<SmolStr>,
    /// Whether a boolean variable has chosen this path. It may stand for a test that rules a failure out.
    pub(crate) is_flagged: bool,
    /// How many built-ins are calling back.
    pub(super) callbacks: u32,
    /// How many real paths have left, and not landed yet.
    leaps: u32,
}

#[derive(Default)]
pub(super) struct Leap {
    pub(super) paths: Paths,
    count: u32,
}

/// A point where paths part.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    leaps: u32,
    is_certain: bool,
    is_flagged: bool,
}

impl Inference<'_, '_> {
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            leaps: self.flow.leaps,
            is_flagged: self.flow.is_flagged,
            is_certain: self.reality() == Reality::Certain,
        }
    }

    /// Where all the paths from a certain point have met again, it is certain that a run gets there.
    pub(crate) fn regain_certainty(&mut self, mark: Mark) {
        if mark.leaps != self.flow.leaps {
            return;
        }
        self.flow.is_flagged = mark.is_flagged;
        if mark.is_certain && self.reality() == Reality::Possible {
            self.memory.state.reality = Reality::Certain;
        }
    }

    pub(crate) fn is_live(&self) -> bool {
        self.reality() <= Reality::Possible
    }

    pub(crate) fn lower(&mut self, reality: Reality) {
        self.memory.state.reality = self.reality().max(reality);
    }

    /// Ends the path here, and gives its state.
    pub(crate) fn jump(&mut self) -> State {
        self.flow.leaps += u32::from(self.is_live());
        self.memory.leave()
    }

    /// No run goes on from here, but the analysis does.
    pub(crate) fn doom(&mut self) {
        self.flow.leaps += u32::from(self.is_live());
        self.lower(Reality::Doomed);
    }

    pub(crate) fn return_value(&mut self, value: Type) {
        let state = self.jump();
        self.flow.returned.add(&mut self.memory, state, value);
    }

    /// `break` or `continue`.
    pub(super) fn leap(&mut self, target: fn(&mut Flow) -> &mut Leap) {
        target(&mut self.flow).count += u32::from(self.is_live());
        let state = self.jump();
        target(&mut self.flow).paths.add(&mut self.memory, state, ());
    }

    pub(super) fn land(&mut self, leap: Leap) {
        self.flow.leaps -= leap.count;
        self.rejoin(leap.paths);
    }

    pub(super) fn rejoin(&mut self, paths: Paths) {
        let (state, ()) = paths.meet(&mut self.memory);
        self.memory.join(state);
    }

    /// Does something, and says what that changed.
    pub(super) fn logging<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> (T, Vec<Change>) {
        let outer = self.memory.log.replace(Vec::new());
        let result = action(self);
        let changes = std::mem::replace(&mut self.memory.log, outer).unwrap_or_default();
        if let Some(outer) = &mut self.memory.log {
            outer.extend_from_slice(&changes);
        }
        (result, changes)
    }
}
