use crate::grammar::model::{Grammar, Symbol};

/// A rule with a dot in it, A → α • β: the parser has seen α and hopes for β.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub(crate) rule: usize,
    pub(crate) dot: usize,
}

impl Item {
    /// S′ → • S
    pub(crate) const START: Self = Self { rule: 0, dot: 0 };
    /// S′ → S •
    pub(crate) const ACCEPT: Self = Self { rule: 0, dot: 1 };

    pub(crate) fn complete(rule: usize, grammar: &Grammar) -> Self {
        Self { rule, dot: grammar.rules[rule].right.len() }
    }

    /// The symbol after the dot.
    pub(crate) fn next(self, grammar: &Grammar) -> Option<Symbol> {
        self.rest(grammar).first().copied()
    }

    /// All that is after the dot.
    pub(crate) fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.rules[self.rule].right[self.dot..]
    }

    pub(crate) fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }

    pub(crate) fn spell(self, grammar: &Grammar) -> String {
        let rule = &grammar.rules[self.rule];
        let mut names: Vec<&str> = rule.right.iter().map(|&symbol| grammar.name(symbol)).collect();
        names.insert(self.dot, "•");
        format!("{} → {}", grammar.nonterminals[rule.left], names.join(" "))
    }
}
