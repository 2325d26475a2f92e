//! A context-free grammar, whatever notation it was written in.

use fixedbitset::FixedBitSet;
use minipy_source::Span;

pub(crate) type Terminal = usize;
pub(crate) type Nonterminal = usize;
pub(crate) type TerminalSet = FixedBitSet;

/// The terminal `$`, which follows every input.
pub(crate) const END: Terminal = 0;

#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) terminals: Vec<Token>,
    pub(crate) nonterminals: Vec<String>,
    pub(crate) axiom: Nonterminal,
    pub(crate) settings: Settings,
    pub(crate) rules: Vec<Rule>,
    /// The numbers of each nonterminal's rules.
    rules_by_left: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Terminal(Terminal),
    Nonterminal(Nonterminal),
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) left: Nonterminal,
    pub(crate) right: Vec<Symbol>,
    pub(crate) precedence: Option<Precedence>,
    pub(crate) span: Span,
}

/// What is known about a terminal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Token {
    /// Holds no white space, since that parts symbols.
    pub(crate) name: String,
    /// Its other name, such as `"+"` after Bison's `%token PLUS "+"`.
    pub(crate) alias: Option<String>,
    pub(crate) precedence: Option<Precedence>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    /// A higher level binds tighter.
    pub(crate) level: usize,
    pub(crate) associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// The operator does not chain.
    Neither,
    /// Bison's `%precedence` gives a level and nothing more.
    Unspecified,
}

/// What a file says about how its tables are to be built.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) tool: Option<Tool>,
    /// `%define lr.keep-unreachable-state`
    pub(crate) keeps_cut_off_states: bool,
    /// `%define lr.type` names a method that has no more conflicts than LR(1).
    pub(crate) wants_lr1: bool,
    /// `%expect`
    pub(crate) expected_shift_reduce: usize,
    /// `%expect-rr`
    pub(crate) expected_reduce_reduce: usize,
}

/// A parser generator whose habits are followed in its own files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tool {
    Bison,
    Cup,
}

impl Grammar {
    pub(crate) fn new(terminals: Vec<Token>, nonterminals: Vec<String>, axiom: Nonterminal, rules: Vec<Rule>) -> Self {
        let mut rules_by_left = vec![Vec::new(); nonterminals.len()];
        for (number, rule) in rules.iter().enumerate() {
            rules_by_left[rule.left].push(number);
        }
        Self { terminals, nonterminals, axiom, settings: Settings::default(), rules, rules_by_left }
    }

    pub(crate) fn with_settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }

    /// The same symbols, with only the rules that `keeps` accepts.
    pub(crate) fn keeping(&self, keeps: impl Fn(&Rule) -> bool) -> Self {
        let rules = self.rules.iter().filter(|rule| keeps(rule)).cloned().collect();
        Self::new(self.terminals.clone(), self.nonterminals.clone(), self.axiom, rules).with_settings(self.settings)
    }

    /// The grammar with a new axiom S′, whose rule S′ → S has the number 0.
    pub(crate) fn augmented(&self) -> Self {
        let axiom = self.nonterminals.len();
        let mut name = format!("{}'", self.nonterminals[self.axiom]);
        while self.symbols().any(|symbol| self.name(symbol) == name) {
            name.push('\'');
        }
        let nonterminals = self.nonterminals.iter().cloned().chain([name]).collect();
        let start = Rule::new(axiom, vec![Symbol::Nonterminal(self.axiom)]);
        let rules = [start].into_iter().chain(self.rules.iter().cloned()).collect();
        Self::new(self.terminals.clone(), nonterminals, axiom, rules).with_settings(self.settings)
    }

    /// The rules of a nonterminal, with their numbers.
    pub(crate) fn rules_of(&self, left: Nonterminal) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules_by_left[left].iter().map(|&number| (number, &self.rules[number]))
    }

    /// How many symbols the rules hold, left sides included.
    pub(crate) fn size(&self) -> usize {
        self.rules.iter().map(|rule| rule.right.len() + 1).sum()
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        let terminals = (0..self.terminals.len()).map(Symbol::Terminal);
        terminals.chain((0..self.nonterminals.len()).map(Symbol::Nonterminal))
    }

    pub(crate) fn no_terminals(&self) -> TerminalSet {
        TerminalSet::with_capacity(self.terminals.len())
    }

    /// `$`, and the terminals that some rule holds.
    pub(crate) fn used_terminals(&self) -> TerminalSet {
        let mut used = self.no_terminals();
        used.extend(self.rules.iter().flat_map(|rule| &rule.right).filter_map(|symbol| symbol.terminal()));
        used.insert(END);
        used
    }
}

impl Rule {
    pub(crate) fn new(left: Nonterminal, right: Vec<Symbol>) -> Self {
        Self { left, right, precedence: None, span: Span::default() }
    }

    pub(crate) fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> {
        self.right.iter().filter_map(|symbol| symbol.nonterminal())
    }
}

impl Symbol {
    pub(crate) fn terminal(self) -> Option<Terminal> {
        if let Self::Terminal(terminal) = self { Some(terminal) } else { None }
    }

    pub(crate) fn nonterminal(self) -> Option<Nonterminal> {
        if let Self::Nonterminal(nonterminal) = self { Some(nonterminal) } else { None }
    }
}

/// The members of a set as textbooks list them, with `$` last.
pub(crate) fn in_order(set: &TerminalSet) -> impl Iterator<Item = Terminal> {
    set.ones().filter(|&terminal| terminal != END).chain(set.contains(END).then_some(END))
}

/// Adds `more` to `set`, and says whether that made it larger.
pub(crate) fn grow(set: &mut TerminalSet, more: &TerminalSet) -> bool {
    let grows = !more.is_subset(set);
    if grows {
        set.union_with(more);
    }
    grows
}
