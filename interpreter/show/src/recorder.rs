//! Building a derivation while its rules are applied, and only as much of it as is asked for.

use minipy_source::Span;

use crate::{Cut, Derivation, Focus, Proof, Proofs};

/// Deeper steps are cut, so that every reader of the tree, or of its JSON, may recurse.
const MAX_DEPTH: usize = 150;
/// A group is drawn with up to this many nodes that no `open` counts: its end, its block and its turn of a loop.
const NODES_OF_A_GROUP: usize = 3;

/// A step as it is kept while the rules are applied.
pub trait Recorded {
    fn add_premise(&mut self, premise: Self);

    fn mark(&mut self, cut: Cut);
}

/// Each `open` has its `close`. Both take closures, which run only for the steps that are kept.
pub struct Recorder<S = Derivation> {
    focus: Focus,
    /// The kept steps that are open, outermost first, each with its level.
    kept: Vec<(S, usize)>,
    /// How many steps are open inside the last kept one without being kept.
    hidden: usize,
    nodes: usize,
    /// Each with its caption.
    roots: Vec<(S, Option<String>)>,
    is_too_deep: bool,
    is_full: bool,
}

impl Recorder {
    /// A recorder that keeps nothing.
    pub fn off() -> Self {
        Self::new(Focus { max_nodes: 0, ..Focus::default() })
    }

    pub fn finish(self) -> Proofs {
        self.finish_with(|step| step)
    }
}

impl<S: Recorded> Recorder<S> {
    pub fn new(focus: Focus) -> Self {
        Self { focus, kept: Vec::new(), hidden: 0, nodes: 0, roots: Vec::new(), is_too_deep: false, is_full: false }
    }

    /// Starts a step, as the next premise of the one that is open.
    pub fn open(&mut self, span: Span, step: impl FnOnce() -> S) {
        if !self.kept.is_empty() || self.focus.admits(span) {
            self.admit(1, 1, step);
        }
    }

    /// Starts a step that only gathers others, such as the statements of a block, and so is no level of its own.
    pub fn open_group(&mut self, step: impl FnOnce() -> S) {
        if !self.kept.is_empty() {
            self.admit(0, NODES_OF_A_GROUP, step);
        } else if self.focus.line.is_none() {
            self.admit(0, 0, step);
        }
    }

    /// Ends the step that is open. `conclude` gives it its rule and its result.
    pub fn close(&mut self, conclude: impl FnOnce(&mut S)) {
        if self.hidden > 0 {
            self.hidden -= 1;
        } else if let Some((mut step, _)) = self.kept.pop() {
            conclude(&mut step);
            match self.kept.last_mut() {
                Some((parent, _)) => parent.add_premise(step),
                None => self.roots.push((step, None)),
            }
        }
    }

    /// Names the derivations that were completed since the last call.
    pub fn caption(&mut self, text: impl Fn() -> String) {
        for (_, caption) in self.roots.iter_mut().rev().take_while(|(_, caption)| caption.is_none()) {
            *caption = Some(text());
        }
    }

    /// Whether the step that is open is kept, or lies at most `levels` below one that is.
    pub fn keeps_within(&self, levels: usize) -> bool {
        self.hidden <= levels && !self.kept.is_empty()
    }

    /// Whether a step was left out for want of room.
    pub fn is_full(&self) -> bool {
        self.is_full
    }

    pub fn finish_with(self, derive: impl Fn(S) -> Derivation) -> Proofs {
        let mut notes = Vec::new();
        if self.is_full {
            let cap = self.focus.max_nodes;
            notes.push(format!(
                "Cut at the cap of {cap} nodes: narrow it with --line or --depth, or raise --max-nodes."
            ));
        }
        if self.is_too_deep {
            notes.push(format!("Cut {MAX_DEPTH} levels down."));
        }
        if self.roots.is_empty() && self.focus.line.is_some() {
            notes.push("No step starts on that line.".to_owned());
        }
        let proofs = self.roots.into_iter().map(|(step, caption)| Proof { caption, derivation: derive(step) });
        Proofs { proofs: proofs.collect(), notes }
    }

    fn admit(&mut self, levels: usize, nodes: usize, step: impl FnOnce() -> S) {
        if self.hidden > 0 {
            self.hidden += 1;
            return;
        }
        let above = self.kept.last().map_or(0, |&(_, level)| level);
        let Some(cut) = self.cut_below(above) else {
            self.nodes += nodes;
            return self.kept.push((step(), above + levels));
        };
        self.hidden = 1;
        if let Some((parent, _)) = self.kept.last_mut() {
            parent.mark(cut);
        }
    }

    fn cut_below(&mut self, level: usize) -> Option<Cut> {
        if self.focus.depth.is_some_and(|depth| level >= depth) {
            Some(Cut::Depth)
        } else if level >= MAX_DEPTH {
            self.is_too_deep = true;
            Some(Cut::Depth)
        } else if self.nodes >= self.focus.max_nodes {
            self.is_full = true;
            Some(Cut::Nodes)
        } else {
            None
        }
    }
}

impl Recorded for Derivation {
    fn add_premise(&mut self, premise: Self) {
        self.premises.push(premise);
    }

    fn mark(&mut self, cut: Cut) {
        self.cut = Some(cut);
    }
}
