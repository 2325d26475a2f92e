//! Turning EBNF's brackets and suffixes into plain rules.

use minipy_source::Span;

use super::{Reader, Shape, ends_rule};
use crate::grammar::read::draft::{Alternative, Name};
use crate::grammar::read::words::Word;

const MAX_DEPTH: usize = 200;

impl Reader<'_> {
    pub(super) fn bracket(&mut self, open: Word<'_>, shape: Shape, close: &str) -> Vec<Name> {
        if self.depth == MAX_DEPTH {
            let message = format!("these brackets are nested too deeply: the limit is {MAX_DEPTH}");
            self.words.draft.syntax_error(open.span, message);
            self.words.skip_until(ends_rule);
            return Vec::new();
        }
        let errors = self.words.draft.diagnostics.len();
        self.depth += 1;
        let inside = self.expression();
        self.depth -= 1;
        if !self.words.eat(close) && self.words.draft.diagnostics.len() == errors {
            self.words.draft.syntax_error(open.span, format!("this `{}` is never closed by `{close}`", open.text));
            _ = [")", "]", "}"].iter().any(|wrong| self.words.eat(wrong));
        }
        match (shape, &inside[..]) {
            (Shape::Group, [only]) => only.right.clone(),
            _ => vec![self.helper(shape, inside, open.span.to(self.words.previous().span))],
        }
    }

    /// `x*` is `{x}`, `x?` is `[x]`, and `x+` is `x {x}`.
    pub(super) fn suffixed(&mut self, factor: Vec<Name>, start: Span) -> Vec<Name> {
        let suffix = self.words.advance();
        let span = start.to(suffix.span);
        let inside = vec![Alternative { right: factor.clone(), ..Alternative::new(&self.left, span) }];
        match suffix.text {
            "?" => vec![self.helper(Shape::Option, inside, span)],
            "*" => vec![self.helper(Shape::Repetition, inside, span)],
            _ if factor.len() > MAX_DEPTH => {
                let once = self.helper(Shape::Group, inside.clone(), span);
                vec![once, self.helper(Shape::Repetition, inside, span)]
            }
            _ => [factor, vec![self.helper(Shape::Repetition, inside, span)]].concat(),
        }
    }

    /// `(α)` is A → α, `[α]` is A → α | ε, and `{α}` is A → α A | ε.
    fn helper(&mut self, shape: Shape, mut inside: Vec<Alternative>, span: Span) -> Name {
        let texts = inside.iter().map(|side| side.right.iter().map(|name| name.text.clone()).collect()).collect();
        let key = (shape, texts);
        if let Some(text) = self.known.get(&key) {
            // The names inside are still places to hover on.
            let written = inside.into_iter().flat_map(|side| side.right).filter(|name| !name.is_invented);
            self.words.draft.mentions.extend(written);
            return Name { text: text.clone(), span, is_invented: true };
        }
        let name = Name { text: self.fresh_name(), span, is_invented: true };
        self.known.insert(key, name.text.clone());
        for side in &mut inside {
            side.left = name.clone();
            side.right.extend((shape == Shape::Repetition).then(|| name.clone()));
        }
        inside.extend((shape != Shape::Group).then(|| Alternative::new(&name, span)));
        self.helpers.extend(inside);
        name
    }

    fn fresh_name(&mut self) -> String {
        loop {
            self.invented += 1;
            let name = format!("{}_{}", self.left.text, self.invented);
            if !self.literals.contains(&name) && self.names.insert(name.clone()) {
                return name;
            }
        }
    }
}
