//! Tells terminals from nonterminals, and turns a draft into a grammar.

mod declare;

use minipy_source::{Diagnostic, Severity, Span, closest, excerpt};
use rustc_hash::FxHashMap;

use super::draft::{Alternative, Draft, Name};
use super::{Notation, Reading};
use crate::grammar::codes::{GRAMMAR_SYNTAX, GRAMMAR_TOO_LARGE, UNDEFINED_SYMBOL};
use crate::grammar::limit::{MAX_RULE_LENGTH, MAX_RULES, MAX_SYMBOLS, Stop};
use crate::grammar::model::{Grammar, Rule, Symbol, Token};

/// Looking for a near name takes a pass over all names, so it is done for the first mistakes only.
const MAX_SUGGESTIONS: usize = 50;

struct Resolver {
    notation: Notation,
    symbols: FxHashMap<String, Symbol>,
    terminals: Vec<Token>,
    nonterminals: Vec<String>,
    reading: Reading,
}

pub(super) fn resolve(mut draft: Draft, notation: Notation) -> Reading {
    let diagnostics = std::mem::take(&mut draft.diagnostics);
    let reading = Reading { diagnostics, ..Reading::default() };
    let end = Token { name: "$".to_owned(), ..Token::default() };
    let mut resolver =
        Resolver { notation, symbols: FxHashMap::default(), terminals: vec![end], nonterminals: Vec::new(), reading };
    resolver.predefine(&draft);
    resolver.declare(&draft);
    resolver.define(&draft);
    resolver.finish(&draft)
}

impl Resolver {
    fn finish(mut self, draft: &Draft) -> Reading {
        self.give_precedences(draft);
        let rules: Vec<Rule> = draft.rules.iter().filter_map(|rule| self.rule(rule, draft)).collect();
        let axiom = draft.axiom.as_ref().and_then(|name| self.axiom(name)).or(rules.first().map(|rule| rule.left));
        for name in &draft.mentions {
            self.symbol(name);
        }
        self.note_declarations(draft);
        let start = Span::at(0);
        match axiom {
            _ if rules.len() > MAX_RULES => self.report(too_large(Stop::Rules)),
            _ if rules.iter().any(|rule| rule.right.len() > MAX_RULE_LENGTH) => {
                self.report(too_large(Stop::RuleLength))
            }
            _ if self.terminals.len() + self.nonterminals.len() > MAX_SYMBOLS => self.report(too_large(Stop::Symbols)),
            Some(axiom) if !rules.is_empty() => {
                let grammar = Grammar::new(self.terminals, self.nonterminals, axiom, rules);
                self.reading.grammar = Some(grammar.with_settings(draft.settings));
            }
            _ if self.reading.diagnostics.iter().any(Diagnostic::is_error) => {}
            _ => self.report(Diagnostic::error(GRAMMAR_SYNTAX, start, "this grammar has no rule")),
        }
        self.reading
    }

    fn rule(&mut self, alternative: &Alternative, draft: &Draft) -> Option<Rule> {
        let left = self.symbol(&alternative.left);
        let right: Vec<Symbol> = alternative.right.iter().map(|name| self.symbol(name)).collect();
        let named = alternative.precedence.as_ref().and_then(|name| self.symbol(name).terminal());
        let last = right.iter().rev().find_map(|symbol| symbol.terminal()).filter(|_| !draft.needs_explicit_precedence);
        let precedence = named.or(last).and_then(|terminal| self.terminals[terminal].precedence);
        Some(Rule { left: left.nonterminal()?, right, precedence, span: alternative.span })
    }

    fn axiom(&mut self, name: &Name) -> Option<usize> {
        let axiom = self.symbol(name).nonterminal();
        let is_reported = self.reading.diagnostics.iter().any(|found| found.span == name.span);
        if axiom.is_none() && !is_reported {
            let message = format!("the grammar cannot start with `{}`, which has no rule", excerpt(&name.text));
            self.report(Diagnostic::error(UNDEFINED_SYMBOL, name.span, message));
        }
        axiom
    }

    fn note_declarations(&mut self, draft: &Draft) {
        let aliases = draft.aliases.iter().map(|(alias, _)| alias);
        for name in draft.declarations.iter().map(|(name, _)| name).chain(aliases) {
            if self.symbols.contains_key(&name.text) || is_quoted(name) {
                self.symbol(name);
            } else {
                let message = format!("`{}` has a type, but is not a token and has no rule", excerpt(&name.text));
                self.report(Diagnostic::warning(UNDEFINED_SYMBOL, name.span, message));
            }
        }
    }

    /// The symbol that a name stands for. An unknown name is a terminal from then on, so it is reported once.
    fn symbol(&mut self, name: &Name) -> Symbol {
        let symbol = self.symbols.get(&name.text).copied().unwrap_or_else(|| {
            if let Some(found) = self.undefined(name) {
                self.report(found);
            }
            self.add_terminal(&name.text)
        });
        if !name.is_invented {
            self.reading.occurrences.push((name.span, symbol));
        }
        symbol
    }

    fn undefined(&self, name: &Name) -> Option<Diagnostic> {
        let (severity, problem, help) = match self.notation {
            Notation::Plain => return None,
            Notation::Bison if is_quoted(name) => return None,
            Notation::Ebnf if !name.text.contains(char::is_lowercase) => return None,
            Notation::Ebnf => {
                let help = "give it a rule, put it in quotes, or write it in capitals as the name of a token";
                (Severity::Warning, "has no rule, so it is taken as a terminal", help)
            }
            Notation::Bison => {
                (Severity::Error, "is not a token and has no rule", "declare it with `%token`, or give it a rule")
            }
            Notation::Cup => (Severity::Error, "is not declared", "declare it with `terminal` or `non terminal`"),
        };
        let found =
            Diagnostic::new(severity, UNDEFINED_SYMBOL, name.span, format!("`{}` {problem}", excerpt(&name.text)));
        let known = self.nonterminals.iter().chain(self.terminals.iter().map(|token| &token.name));
        let is_early = self.reading.diagnostics.len() < MAX_SUGGESTIONS;
        Some(match is_early.then(|| closest(&name.text, known.map(String::as_str))).flatten() {
            Some(meant) => found.with_help(format!("did you mean `{meant}`?")).with_fix(
                format!("Write `{meant}`"),
                name.span,
                meant,
            ),
            None => found.with_help(help),
        })
    }

    fn add_terminal(&mut self, name: &str) -> Symbol {
        self.terminals.push(Token { name: name.to_owned(), ..Token::default() });
        *self.symbols.entry(name.to_owned()).or_insert(Symbol::Terminal(self.terminals.len() - 1))
    }

    fn add_nonterminal(&mut self, name: &str) -> Symbol {
        self.nonterminals.push(name.to_owned());
        *self.symbols.entry(name.to_owned()).or_insert(Symbol::Nonterminal(self.nonterminals.len() - 1))
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.reading.diagnostics.push(diagnostic);
    }
}

fn is_quoted(name: &Name) -> bool {
    name.text.starts_with(['"', '\''])
}

fn too_large(stop: Stop) -> Diagnostic {
    Diagnostic::error(GRAMMAR_TOO_LARGE, Span::at(0), stop.to_string())
}
