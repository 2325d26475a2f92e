//! Tells terminals from nonterminals, and turns a draft into a grammar.

use minipy_source::{Diagnostic, Severity, Span, closest, excerpt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Alternative, Draft, Name, Role};
use super::{Notation, Reading};
use crate::grammar::codes::{GRAMMAR_SYNTAX, GRAMMAR_TOO_LARGE, REDECLARED_SYMBOL, UNDEFINED_SYMBOL};
use crate::grammar::limit::{MAX_RULE_LENGTH, MAX_RULES, MAX_SYMBOLS, Stop};
use crate::grammar::model::{END, Grammar, Rule, Symbol, Token};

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
    fn predefine(&mut self, draft: &Draft) {
        let of_bison = |name| (self.notation == Notation::Bison).then_some(name);
        for name in draft.end.as_deref().into_iter().chain(of_bison("YYEOF")) {
            self.symbols.insert(name.to_owned(), Symbol::Terminal(END));
        }
        if draft.settings.tool.is_some() {
            let error = self.add_terminal("error");
            if self.notation == Notation::Bison {
                self.symbols.insert("YYerror".to_owned(), error);
                self.add_terminal("YYUNDEF");
            }
        }
    }

    fn declare(&mut self, draft: &Draft) {
        let aliases: FxHashSet<&str> = draft.aliases.iter().map(|(alias, _)| alias.text.as_str()).collect();
        for (name, role) in draft.declarations.iter().filter(|(name, _)| !aliases.contains(name.text.as_str())) {
            let symbol = match (self.symbols.get(&name.text).copied(), role) {
                (_, Role::Either) => continue,
                (None, Role::Terminal) => self.add_terminal(&name.text),
                (None, Role::Nonterminal) => self.add_nonterminal(&name.text),
                (Some(known), _) => self.redeclare(name, known, *role),
            };
            if self.notation == Notation::Cup && name.text == "EOF" && *role == Role::Terminal {
                self.report(Diagnostic::error(REDECLARED_SYMBOL, name.span, "CUP declares `EOF` by itself"));
            }
            self.reading.definitions.entry(symbol).or_insert(name.span);
        }
        for (alias, name) in &draft.aliases {
            // Bison keeps a token's first alias, and takes any other for a token of its own.
            if let Some(&Symbol::Terminal(terminal)) = self.symbols.get(&name.text)
                && self.terminals[terminal].alias.is_none()
            {
                self.symbols.entry(alias.text.clone()).or_insert(Symbol::Terminal(terminal));
                self.terminals[terminal].alias = Some(alias.text.clone());
            }
        }
    }

    /// Bison lets a symbol be declared again as what it is. CUP does not.
    fn redeclare(&mut self, name: &Name, known: Symbol, role: Role) -> Symbol {
        let is_same = known.terminal().is_some() == (role == Role::Terminal);
        if self.notation == Notation::Cup || !is_same {
            let message = format!("`{}` is already declared as a {}", excerpt(&name.text), kind(known));
            self.report_against(Diagnostic::error(REDECLARED_SYMBOL, name.span, message), known);
        }
        known
    }

    /// Each left side is a nonterminal, whose definition is its first rule.
    fn define(&mut self, draft: &Draft) {
        let used: FxHashSet<&str> =
            draft.rules.iter().flat_map(|rule| &rule.right).chain(&draft.axiom).map(|name| &*name.text).collect();
        let mut defined = FxHashSet::default();
        for left in draft.rules.iter().map(|rule| &rule.left).filter(|left| defined.insert(&left.text)) {
            let is_cup = self.notation == Notation::Cup;
            let shown = excerpt(&left.text);
            let symbol = match self.symbols.get(&left.text).copied() {
                Some(symbol @ Symbol::Nonterminal(_)) => symbol,
                Some(terminal) => {
                    // CUP only warns, and drops the rule.
                    let severity = if is_cup { Severity::Warning } else { Severity::Error };
                    let message = format!("`{shown}` is a terminal, so it cannot have a rule");
                    self.report_against(Diagnostic::new(severity, REDECLARED_SYMBOL, left.span, message), terminal);
                    continue;
                }
                None if is_cup && !left.is_invented => {
                    let severity = if used.contains(&*left.text) { Severity::Error } else { Severity::Warning };
                    let found =
                        Diagnostic::new(severity, UNDEFINED_SYMBOL, left.span, format!("`{shown}` is not declared"));
                    self.report(found.with_help(format!("add `non terminal {shown};` to the declarations")));
                    self.add_nonterminal(&left.text)
                }
                None => self.add_nonterminal(&left.text),
            };
            self.reading.definitions.insert(symbol, left.span);
            if left.is_invented {
                self.reading.invented.insert(symbol);
            }
        }
    }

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

    fn give_precedences(&mut self, draft: &Draft) {
        for (name, precedence) in &draft.precedences {
            let Symbol::Terminal(terminal) = self.symbol(name) else { continue };
            // In CUP the last one holds.
            if self.terminals[terminal].precedence.replace(*precedence).is_some() && self.notation == Notation::Bison {
                let message = format!("`{}` already has a precedence", excerpt(&name.text));
                self.report(Diagnostic::error(REDECLARED_SYMBOL, name.span, message));
            }
        }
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

    fn report_against(&mut self, diagnostic: Diagnostic, earlier: Symbol) {
        self.report(match self.reading.definitions.get(&earlier) {
            Some(&span) => diagnostic.with_related(span, "declared here"),
            None => diagnostic,
        });
    }
}

fn is_quoted(name: &Name) -> bool {
    name.text.starts_with(['"', '\''])
}

fn kind(symbol: Symbol) -> &'static str {
    if symbol.terminal().is_some() { "terminal" } else { "nonterminal" }
}

fn too_large(stop: Stop) -> Diagnostic {
    Diagnostic::error(GRAMMAR_TOO_LARGE, Span::at(0), stop.to_string())
}
