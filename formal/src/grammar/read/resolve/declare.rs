//! The symbols that a file declares or gives rules to.

use minipy_source::{Diagnostic, Severity, excerpt};
use rustc_hash::FxHashSet;

use super::Resolver;
use crate::grammar::codes::{REDECLARED_SYMBOL, UNDEFINED_SYMBOL};
use crate::grammar::model::{END, Symbol};
use crate::grammar::read::Notation;
use crate::grammar::read::draft::{Draft, Name, Role};

impl Resolver {
    pub(super) fn predefine(&mut self, draft: &Draft) {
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

    pub(super) fn declare(&mut self, draft: &Draft) {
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
    pub(super) fn define(&mut self, draft: &Draft) {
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

    pub(super) fn give_precedences(&mut self, draft: &Draft) {
        for (name, precedence) in &draft.precedences {
            let Symbol::Terminal(terminal) = self.symbol(name) else { continue };
            // In CUP the last one holds.
            if self.terminals[terminal].precedence.replace(*precedence).is_some() && self.notation == Notation::Bison {
                let message = format!("`{}` already has a precedence", excerpt(&name.text));
                self.report(Diagnostic::error(REDECLARED_SYMBOL, name.span, message));
            }
        }
    }

    fn report_against(&mut self, diagnostic: Diagnostic, earlier: Symbol) {
        self.report(match self.reading.definitions.get(&earlier) {
            Some(&span) => diagnostic.with_related(span, "declared here"),
            None => diagnostic,
        });
    }
}

fn kind(symbol: Symbol) -> &'static str {
    if symbol.terminal().is_some() { "terminal" } else { "nonterminal" }
}
