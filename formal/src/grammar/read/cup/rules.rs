//! The rules of a CUP file.

use minipy_source::Diagnostic;

use super::{Reader, Section, starts_rule};
use crate::grammar::codes::GRAMMAR_SYNTAX;
use crate::grammar::read::draft::{Alternative, Name};
use crate::grammar::read::words::Kind;

impl Reader<'_> {
    pub(super) fn rule(&mut self) {
        self.section = Section::Rules;
        let Some(left) = self.symbol() else { return self.skip_statement() };
        if self.words.peek().text == ":" {
            self.words.mistaken_for("::=");
        } else if !self.words.eat("::=") {
            self.words.expected("`::=`");
        }
        self.alternative(&left);
        while self.words.eat("|") {
            self.alternative(&left);
        }
        if !self.words.eat(";") {
            self.words.missing(";", "at the end of this rule");
        }
    }

    fn alternative(&mut self, left: &Name) {
        let mut alternative = Alternative::new(left, self.words.previous().span);
        // Adjacent actions merge into one.
        let mut action = None;
        while !self.words.is_over() && !starts_rule(&self.words) && !matches!(self.words.peek().text, "|" | ";") {
            let word = self.words.peek();
            if alternative.precedence.is_some() {
                let error = Diagnostic::error(GRAMMAR_SYNTAX, word.span, "nothing may follow `%prec` and its terminal");
                self.words.draft.report(error.with_help("in CUP, `%prec` comes last, after the action"));
                self.words.draft.mentions.extend(alternative.precedence.take());
            } else if self.words.eat("%prec") {
                alternative.precedence = self.symbol();
            } else if self.words.eat_kind(Kind::Code).is_some() {
                action = Some(action.unwrap_or(word.span).to(word.span));
            } else if let Some(symbol) = self.symbol() {
                if let Some(span) = action.take() {
                    alternative.push(self.words.draft.mid_rule_action(span, |number| format!("NT${number}")));
                }
                alternative.push(symbol);
                self.label();
            } else {
                self.words.advance();
            }
        }
        self.words.draft.rules.push(alternative);
    }

    fn label(&mut self) {
        if self.words.eat(":") && self.words.eat_kind(Kind::Name).is_none() {
            self.words.expected("a label");
        }
    }
}
