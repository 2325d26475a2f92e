//! The rules of a Bison file.

use super::words::symbol_name;
use super::{INSIDE_RULES, Reader, directive_name, ends_declaration, starts_rule};
use crate::grammar::read::draft::{Alternative, Name, Role};
use crate::grammar::read::words::Kind;

impl Reader<'_> {
    pub(super) fn rules(&mut self) {
        let mut left = None;
        while !self.words.is_over() {
            if starts_rule(&self.words) {
                let name = self.words.advance().name();
                self.label();
                if !self.words.eat(":") {
                    self.words.mistaken_for(":");
                }
                self.alternative(left.insert(name));
            } else if let Some(left) = left.as_ref().filter(|_| self.words.eat("|")) {
                self.alternative(left);
            } else if self.words.peek().kind == Kind::Directive {
                self.directive();
            } else if let Some(name) = self.words.eat_kind(Kind::Name) {
                self.words.missing(":", "after the name of this rule");
                self.alternative(left.insert(name.name()));
            } else if !self.words.eat(";") && !self.words.eat("%%") {
                self.words.expected("a rule, such as `list: item | list item ;`,");
                self.words.advance();
                self.words.skip_until(ends_declaration);
            }
        }
    }

    fn alternative(&mut self, left: &Name) {
        self.words.draft.axiom.get_or_insert_with(|| left.clone());
        let mut alternative = Alternative::new(left, self.words.previous().span);
        let (mut action, mut empty) = (None, None);
        while !self.ends_alternative() {
            let word = self.words.peek();
            if matches!(word.kind, Kind::Sign | Kind::Number) {
                self.words.expected("a symbol or an action");
            }
            self.words.advance();
            // An action is in the middle of its rule as soon as a symbol or another action follows it.
            if matches!(word.kind, Kind::Name | Kind::Literal | Kind::Code)
                && let Some(span) = action.take()
            {
                alternative.push(self.words.draft.mid_rule_action(span, |number| format!("$@{}", number + 1)));
            }
            match (word.kind, word.text) {
                (Kind::Name | Kind::Literal, _) => alternative.push(symbol_name(word)),
                (Kind::Code, _) => action = Some(word.span),
                (_, "%empty") => empty = Some(word.span),
                (_, "%prec") => alternative.precedence = self.precedence_of_rule(),
                (Kind::Directive, _) => _ = self.words.eat_kind(Kind::Number),
                _ => {}
            }
            self.label();
        }
        match empty {
            Some(span) if alternative.right.is_empty() => alternative.span = span,
            Some(span) => self.words.draft.syntax_error(span, "this rule is marked `%empty`, but it is not empty"),
            None => {}
        }
        self.words.draft.rules.push(alternative);
    }

    fn ends_alternative(&self) -> bool {
        let next = self.words.peek();
        match next.kind {
            Kind::Directive => !INSIDE_RULES.contains(&directive_name(next).as_str()),
            _ => next.text == "|" || ends_declaration(&self.words),
        }
    }

    /// `%prec` declares its token, if nothing else has.
    fn precedence_of_rule(&mut self) -> Option<Name> {
        if self.ends_alternative() || !matches!(self.words.peek().kind, Kind::Name | Kind::Literal) {
            self.words.expected("a token");
            return None;
        }
        let token = symbol_name(self.words.advance());
        self.words.draft.declarations.push((token.clone(), Role::Terminal));
        Some(token)
    }

    /// A named reference, `[label]`.
    fn label(&mut self) {
        if self.words.eat("[") && !(self.words.eat_kind(Kind::Name).is_some() && self.words.eat("]")) {
            self.words.expected("a name between `[` and `]`");
        }
    }
}
