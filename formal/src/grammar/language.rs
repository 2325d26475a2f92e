//! Grammar files for `check` and the editor: diagnostics, hover and definition.

use minipy_source::{Analysed, Context, Diagnostic, Hover, Language, Span};

use super::diagnose::conflict_warnings;
use super::limit::Budget;
use super::model::{Associativity, Grammar, Nonterminal, Symbol, Token};
use super::read::{Notation, Reading};
use super::sets::Sets;

const MAX_RULES_IN_HOVER: usize = 12;

struct AnalysedGrammar {
    reading: Reading,
    sets: Option<Sets>,
}

impl Language for Notation {
    fn extensions(&self) -> &'static [&'static str] {
        self.file_extensions()
    }

    fn analyse(&self, text: &str, context: &Context<'_>) -> Box<dyn Analysed> {
        let mut reading = self.read(text);
        let budget = Budget::new(context.is_stale);
        let sets = reading.grammar.as_ref().and_then(|grammar| Sets::of(grammar, &budget).ok());
        if let Some(grammar) = reading.grammar.as_ref().filter(|_| reading.is_well_formed()) {
            reading.diagnostics.extend(conflict_warnings(grammar, &budget));
            reading.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        }
        Box::new(AnalysedGrammar { reading, sets })
    }
}

impl Analysed for AnalysedGrammar {
    fn diagnostics(&self) -> Vec<Diagnostic> {
        self.reading.diagnostics.clone()
    }

    fn hover(&self, offset: u32) -> Option<Hover> {
        let grammar = self.reading.grammar.as_ref()?;
        let (span, symbol) = self.symbol_at(offset)?;
        let (code, text) = match symbol {
            Symbol::Terminal(terminal) => describe_terminal(&grammar.terminals[terminal]),
            Symbol::Nonterminal(nonterminal) => {
                let sets = self.sets.as_ref().map(|sets| describe_sets(grammar, sets, nonterminal));
                (describe_rules(grammar, nonterminal), sets.unwrap_or_default())
            }
        };
        Some(Hover { span, code, text })
    }

    fn definition(&self, offset: u32) -> Option<Span> {
        self.reading.definitions.get(&self.symbol_at(offset)?.1).copied()
    }
}

impl AnalysedGrammar {
    /// Between two symbols, the one that starts there.
    fn symbol_at(&self, offset: u32) -> Option<(Span, Symbol)> {
        self.reading.occurrences.iter().copied().filter(|(span, _)| span.touches(offset)).max()
    }
}

fn describe_terminal(token: &Token) -> (String, String) {
    let names: Vec<&str> = [&token.name].into_iter().chain(&token.alias).map(String::as_str).collect();
    let precedence = token.precedence.map_or(String::new(), |precedence| {
        let associativity = match precedence.associativity {
            Associativity::Left => ", associates to the left",
            Associativity::Right => ", associates to the right",
            Associativity::Neither => ", does not chain",
            Associativity::Unspecified => "",
        };
        format!(" of precedence {}{associativity}", precedence.level)
    });
    (names.join(" "), format!("terminal{precedence}"))
}

fn describe_rules(grammar: &Grammar, nonterminal: Nonterminal) -> String {
    let name = &grammar.nonterminals[nonterminal];
    let mut sides: Vec<String> = grammar.rules_of(nonterminal).map(|(_, rule)| grammar.spell(&rule.right)).collect();
    if sides.len() > MAX_RULES_IN_HOVER {
        sides.splice(MAX_RULES_IN_HOVER.., ["…".to_owned()]);
    }
    let bar = format!("\n{} | ", " ".repeat(name.chars().count()));
    if sides.is_empty() { name.clone() } else { format!("{name} → {}", sides.join(&bar)) }
}

fn describe_sets(grammar: &Grammar, sets: &Sets, nonterminal: Nonterminal) -> String {
    let first = grammar.spell_set(&sets.first[nonterminal]);
    let follow = grammar.spell_set(&sets.follow[nonterminal]);
    let nullable = if sets.nullable[nonterminal] { "nullable" } else { "not nullable" };
    format!("FIRST = {first}\nFOLLOW = {follow}\n{nullable}")
}
