//! What a JFlex file says, once it is read. Spans are in the text with its included files spliced in.

use indexmap::IndexMap;
use minipy_source::{Diagnostic, Span};

use crate::automaton::regex::Regex;

/// The lexical state that every scanner starts in. Its number is 0.
pub(super) const INITIAL: &str = "YYINITIAL";

#[derive(Default)]
pub(super) struct Spec {
    pub(super) macros: IndexMap<String, Macro>,
    pub(super) states: IndexMap<String, LexicalState>,
    /// In order of priority, less those with an error.
    pub(super) rules: Vec<Rule>,
    pub(super) actions: Vec<Action>,
    /// With `%standalone`, text that no rule matches is passed over.
    pub(super) is_standalone: bool,
    pub(super) macro_mentions: Vec<Span>,
    pub(super) state_mentions: Vec<Span>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

pub(super) struct Macro {
    pub(super) name: Span,
    pub(super) body: Span,
    /// The names of the macros in its body.
    pub(super) uses: Vec<Span>,
    pub(super) is_caseless: bool,
    /// With its macros expanded. `None` if it has an error, or uses a macro that has one.
    pub(super) regex: Option<Regex>,
}

#[derive(Default)]
pub(super) struct LexicalState {
    pub(super) declaration: Option<Span>,
    pub(super) is_exclusive: bool,
}

pub(super) struct Rule {
    /// Its pattern.
    pub(super) span: Span,
    /// The lexical states that it names, itself or through its groups, in order.
    pub(super) states: Vec<usize>,
    /// `None` for `<<EOF>>`.
    pub(super) pattern: Option<Pattern>,
    /// Rules that end in `|` share the action of the next.
    pub(super) action: usize,
}

/// `^ text / lookahead`
pub(super) struct Pattern {
    pub(super) needs_line_start: bool,
    pub(super) text: Regex,
    pub(super) lookahead: Option<Regex>,
}

pub(super) struct Action {
    /// The last line before the action, which is where JFlex reports on its rules.
    pub(super) heading: Span,
    /// Between the braces.
    pub(super) code: Span,
    /// The `X` of `sym.X`.
    pub(super) kind: Option<Span>,
    /// The lexical state of its `yybegin`.
    pub(super) begins: Option<usize>,
    pub(super) is_empty: bool,
    pub(super) returns: bool,
}

impl Spec {
    /// A rule that names no state holds in all but the exclusive ones.
    pub(super) fn applies(&self, rule: &Rule, state: usize) -> bool {
        if rule.states.is_empty() {
            !self.states[state].is_exclusive
        } else {
            rule.states.binary_search(&state).is_ok()
        }
    }

    /// The first `<<EOF>>` rule that names the state, or else the first that names none, exclusive states included.
    pub(super) fn end_rule(&self, state: Option<usize>) -> Option<usize> {
        let first = |is_wanted: &dyn Fn(&[usize]) -> bool| {
            self.rules.iter().position(|rule| rule.pattern.is_none() && is_wanted(&rule.states))
        };
        state.and_then(|state| first(&|states| states.contains(&state))).or_else(|| first(&<[usize]>::is_empty))
    }

    pub(super) fn state_name(&self, state: usize) -> &str {
        self.states.get_index(state).map_or("", |(name, _)| name)
    }
}

impl Pattern {
    /// What must follow one another in the input for the rule to match.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Regex> {
        std::iter::once(&self.text).chain(&self.lookahead)
    }
}
