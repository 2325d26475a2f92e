//! Useless symbols: those that derive no word, and those that the axiom never leads to.

use super::model::{Grammar, Tool};
use super::shortest::Shortest;

impl Grammar {
    /// For each nonterminal, whether the axiom leads to it.
    pub(crate) fn reachable(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.nonterminals.len()];
        let mut pending = vec![self.axiom];
        while let Some(nonterminal) = pending.pop() {
            if !std::mem::replace(&mut is_reached[nonterminal], true) {
                pending.extend(self.rules_of(nonterminal).flat_map(|(_, rule)| rule.nonterminals()));
            }
        }
        is_reached
    }

    pub(crate) fn without_unproductive(&self) -> Self {
        let shortest = Shortest::of(self);
        self.keeping(|rule| shortest.length(&rule.right).is_some())
    }

    pub(crate) fn without_unreachable(&self) -> Self {
        let is_reached = self.reachable();
        self.keeping(|rule| is_reached[rule.left])
    }

    /// In this order, since removing an unproductive rule can cut symbols off.
    pub(crate) fn reduced(&self) -> Self {
        self.without_unproductive().without_unreachable()
    }

    /// The grammar that tables are built from: Bison alone removes useless rules first.
    pub(crate) fn for_tables(&self) -> Self {
        if self.settings.tool == Some(Tool::Bison) { self.reduced() } else { self.clone() }
    }
}
