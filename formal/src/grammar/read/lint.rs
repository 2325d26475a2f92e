//! Symbols that are of no use, and terminals that look like a slip.

use minipy_source::{Diagnostic, Severity, Span, excerpt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Notation, Reading};
use crate::grammar::codes::{
    SUSPICIOUS_TERMINAL, UNDEFINED_SYMBOL, UNPRODUCTIVE_SYMBOL, UNREACHABLE_SYMBOL, UNUSED_TERMINAL,
};
use crate::grammar::model::{Grammar, Symbol, Tool};
use crate::grammar::shortest::Shortest;

pub(super) fn lint(reading: &Reading, notation: Notation) -> Vec<Diagnostic> {
    let Some(grammar) = &reading.grammar else { return Vec::new() };
    let of_terminals = match notation {
        Notation::Plain => suspicious_terminals(reading, grammar),
        Notation::Ebnf => Vec::new(),
        Notation::Cup | Notation::Bison => unused_terminals(reading, grammar),
    };
    [useless_nonterminals(reading, grammar), of_terminals].concat()
}

fn useless_nonterminals(reading: &Reading, grammar: &Grammar) -> Vec<Diagnostic> {
    let shortest = Shortest::of(grammar);
    let is_reached = grammar.reachable();
    let is_useful = grammar.without_unproductive().reachable();
    let axiom = excerpt(&grammar.nonterminals[grammar.axiom]);
    let judge = |nonterminal: usize| {
        let symbol = Symbol::Nonterminal(nonterminal);
        let span = *reading.definitions.get(&symbol).filter(|_| !reading.invented.contains(&symbol))?;
        let name = excerpt(grammar.name(symbol));
        let has_rule = grammar.rules_of(nonterminal).next().is_some();
        let unreachable =
            |why: String| Diagnostic::hint(UNREACHABLE_SYMBOL, span, format!("`{name}` is never used: {why}"));
        if !has_rule && is_reached[nonterminal] {
            Some(Diagnostic::warning(UNDEFINED_SYMBOL, span, format!("`{name}` is declared, but has no rule")))
        } else if has_rule && !shortest.is_productive(nonterminal) {
            Some(unproductive(grammar, nonterminal, span))
        } else if !is_reached[nonterminal] {
            Some(unreachable(format!("the axiom `{axiom}` does not lead to it")))
        } else if !is_useful[nonterminal] && shortest.is_productive(grammar.axiom) {
            Some(unreachable("only rules that derive no word lead to it".to_owned()))
        } else {
            None
        }
    };
    (0..grammar.nonterminals.len()).filter_map(judge).collect()
}

fn unproductive(grammar: &Grammar, nonterminal: usize, span: Span) -> Diagnostic {
    let is_refused = nonterminal == grammar.axiom && grammar.settings.tool == Some(Tool::Bison);
    let severity = if is_refused { Severity::Error } else { Severity::Warning };
    let message = format!("`{}` derives no word: its rules never end", excerpt(&grammar.nonterminals[nonterminal]));
    Diagnostic::new(severity, UNPRODUCTIVE_SYMBOL, span, message)
        .with_help("each of its rules needs a symbol that derives no word; add one that stops the recursion")
}

fn unused_terminals(reading: &Reading, grammar: &Grammar) -> Vec<Diagnostic> {
    let used = grammar.used_terminals();
    let unused = grammar.terminals.iter().enumerate().filter(|&(terminal, token)| {
        // A terminal with a precedence may be there for `%prec` alone.
        !used.contains(terminal) && token.precedence.is_none() && token.name != "error"
    });
    let hints = unused.filter_map(|(terminal, token)| {
        let span = *reading.definitions.get(&Symbol::Terminal(terminal))?;
        Some(Diagnostic::hint(UNUSED_TERMINAL, span, format!("no rule uses the terminal `{}`", excerpt(&token.name))))
    });
    hints.collect()
}

/// In a `.grammar` file whatever has no rule is a terminal, so a slip would pass in silence.
fn suspicious_terminals(reading: &Reading, grammar: &Grammar) -> Vec<Diagnostic> {
    let nonterminals: FxHashSet<&str> = grammar.nonterminals.iter().map(String::as_str).collect();
    let uses_capitals = nonterminals.iter().all(|name| name.starts_with(char::is_uppercase));
    let first_places: FxHashMap<Symbol, Span> =
        reading.occurrences.iter().rev().map(|&(span, it)| (it, span)).collect();
    let judge = |terminal: usize| {
        let span = *first_places.get(&Symbol::Terminal(terminal))?;
        let name = grammar.terminal_name(terminal);
        let warning = |code, problem: &str| Diagnostic::warning(code, span, format!("`{}` {problem}", excerpt(name)));
        if uses_capitals && looks_like_nonterminal(name) {
            let found = warning(UNDEFINED_SYMBOL, "has no rule, so it is taken as a terminal");
            Some(found.with_help("give it a rule; if it is a terminal, put it in quotes"))
        } else if matches!(name, "eps" | "epsilon") || name == "λ" && stands_alone(grammar, terminal) {
            let found = warning(SUSPICIOUS_TERMINAL, "is taken as a terminal, not as the empty word");
            Some(found.with_help("write `ε`, `%empty`, or nothing at all").with_fix("Write `ε`", span, "ε"))
        } else if name == "#" && comes_before_prose(grammar, terminal) {
            let found = warning(SUSPICIOUS_TERMINAL, "is taken as a terminal, and so are the words after it");
            Some(found.with_help("a comment starts with `#`, on a line of its own"))
        } else if name.len() > 1 && ['"', '\''].into_iter().any(|it| name.starts_with(it) && !name.ends_with(it)) {
            Some(
                warning(SUSPICIOUS_TERMINAL, "is taken as one terminal")
                    .with_help("a space parts symbols, even in quotes"),
            )
        } else if is_glued(name, &nonterminals) {
            Some(warning(SUSPICIOUS_TERMINAL, "is taken as one terminal").with_help("put spaces between symbols"))
        } else {
            None
        }
    };
    (0..grammar.terminals.len()).filter_map(judge).collect()
}

/// `B`, `E'` or `Expr`, but not `NUM`, which is how tokens are named.
fn looks_like_nonterminal(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(char::is_uppercase)
        && characters.all(|c| c.is_lowercase() || c.is_ascii_digit() || c == '\'')
        && !matches!(name, "True" | "False" | "None")
}

fn stands_alone(grammar: &Grammar, terminal: usize) -> bool {
    grammar.rules.iter().any(|rule| rule.right == [Symbol::Terminal(terminal)])
}

/// As in `# the end`, but not in `a # b`.
fn comes_before_prose(grammar: &Grammar, terminal: usize) -> bool {
    let is_word =
        |symbol: Symbol| symbol.terminal().is_some() && grammar.name(symbol).matches(char::is_lowercase).count() > 1;
    let mut pairs = grammar.rules.iter().flat_map(|rule| rule.right.windows(2));
    pairs.any(|pair| pair[0] == Symbol::Terminal(terminal) && is_word(pair[1]))
}

/// `aSb`, `(E)` or `a|b`.
fn is_glued(name: &str, nonterminals: &FxHashSet<&str>) -> bool {
    let mut capitals = name.matches(char::is_uppercase).peekable();
    let holds_nonterminals = capitals.peek().is_some() && capitals.all(|capital| nonterminals.contains(capital));
    let holds_bar = name.contains('|') && name.contains(char::is_alphanumeric);
    !name.starts_with(['"', '\'']) && (holds_nonterminals || holds_bar)
}
