//! Diagnostics, hover and go-to-definition in `.jflex` and `.flex` files.

use minipy_source::{Analysed, Context, Diagnostic, Hover, Language, Severity, Span, count};

use super::machine::Recogniser;
use super::read::read;
use super::spec::{Macro, Spec};
use super::splice::Spliced;
use super::warnings::{self, Winners, quoted};
use crate::automaton::budget::Budget;

/// `.jflex` and `.flex` files.
pub struct LexerFiles;

struct AnalysedSpec {
    source: Spliced,
    spec: Spec,
    /// Empty if the automaton could not be built.
    winners: Winners,
}

impl Language for LexerFiles {
    fn extensions(&self) -> &'static [&'static str] {
        &["jflex", "flex"]
    }

    fn analyse(&self, text: &str, context: &Context<'_>) -> Box<dyn Analysed> {
        let source = Spliced::new(text, context);
        let mut spec = read(&source);
        let mut found = Vec::from_iter(warnings::empty_matches(&spec));
        let mut winners = Winners::new();
        match Recogniser::new(&spec, &Budget::new(context.is_stale)) {
            Ok(recogniser) => {
                winners = warnings::winners(&spec, &recogniser);
                found.extend(warnings::hidden_rules(&spec, &winners, &source));
            }
            // The limit is ours, and JFlex may yet build it.
            Err(stopped) => {
                found.push(Diagnostic { severity: Severity::Warning, ..warnings::too_large(&spec, stopped) })
            }
        }
        spec.diagnostics.extend(found);
        Box::new(AnalysedSpec { source, spec, winners })
    }
}

impl Analysed for AnalysedSpec {
    fn diagnostics(&self) -> Vec<Diagnostic> {
        self.source.outer_diagnostics(self.spec.diagnostics.clone())
    }

    fn hover(&self, offset: u32) -> Option<Hover> {
        let offset = self.source.inner_offset(offset)?;
        let hover =
            self.macro_hover(offset).or_else(|| self.state_hover(offset)).or_else(|| self.rule_hover(offset))?;
        Some(Hover { span: self.source.outer_span(hover.span), ..hover })
    }

    /// What an included file defines is at its `%include` line.
    fn definition(&self, offset: u32) -> Option<Span> {
        let offset = self.source.inner_offset(offset)?;
        let of_macro = self.macro_at(offset).map(|(_, definition)| definition.name);
        let span = of_macro.or_else(|| self.spec.states[self.state_at(offset)?.1].declaration)?;
        Some(self.source.outer_span(span))
    }
}

impl AnalysedSpec {
    fn macro_at(&self, offset: u32) -> Option<(Span, &Macro)> {
        let span = *self.spec.macro_mentions.iter().find(|span| span.touches(offset))?;
        Some((span, self.spec.macros.get(self.text(span))?))
    }

    fn state_at(&self, offset: u32) -> Option<(Span, usize)> {
        let span = *self.spec.state_mentions.iter().find(|span| span.touches(offset))?;
        Some((span, self.spec.states.get_index_of(self.text(span))?))
    }

    fn macro_hover(&self, offset: u32) -> Option<Hover> {
        let (span, Macro { name, body, .. }) = self.macro_at(offset)?;
        let code = format!("{} = {}", self.text(span), self.text(*body).trim());
        Some(Hover { span, code, text: format!("A macro, defined on {}.", self.source.place(name.start)) })
    }

    fn state_hover(&self, offset: u32) -> Option<Hover> {
        let (span, state) = self.state_at(offset)?;
        let rules = count(self.spec.rules.iter().filter(|rule| self.spec.applies(rule, state)).count(), "rule");
        let (keyword, text) = if self.spec.states[state].is_exclusive {
            ("%xstate", format!("An exclusive lexical state, with {rules}: only those that name it."))
        } else {
            ("%state", format!("An inclusive lexical state, with {rules}: those that name it, or name no state."))
        };
        Some(Hover { span, code: format!("{keyword} {}", self.text(span)), text })
    }

    /// A text that the rule wins, and those that it loses to rules above.
    fn rule_hover(&self, offset: u32) -> Option<Hover> {
        let tag = self.spec.rules.iter().position(|rule| rule.pattern.is_some() && rule.span.touches(offset))?;
        let (span, winners) = (self.spec.rules[tag].span, self.winners.get(tag)?);
        let mut text = match winners.get(&tag) {
            Some(text) => format!("Matches {}, for example.", quoted(text)),
            None => "Never matches.".to_owned(),
        };
        for (&rival, lost) in winners.iter().filter(|&(&rival, _)| rival != tag) {
            let place = self.source.place(self.spec.rules[rival].span.start);
            text += &format!(" Loses {} to the rule on {place}.", quoted(lost));
        }
        Some(Hover { span, code: self.text(span).to_owned(), text })
    }

    fn text(&self, span: Span) -> &str {
        span.of(&self.source.text)
    }
}
