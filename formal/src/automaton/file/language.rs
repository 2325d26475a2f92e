//! Diagnostics, hover and go-to-definition in `.fa` and `.pda` files.

use minipy_source::{Analysed, Context, Diagnostic, Hover, Language, Span, count};

use super::outline::Outline;
use super::{read_finite, read_pushdown};
use crate::automaton::nfa::State;
use crate::automaton::spelling::abridged;

/// `.fa` files.
pub struct FiniteFiles;

/// `.pda` files.
pub struct PushdownFiles;

struct AnalysedFile {
    text: String,
    outline: Outline,
}

impl Language for FiniteFiles {
    fn extensions(&self) -> &'static [&'static str] {
        &["fa"]
    }

    fn analyse(&self, text: &str, _: &Context<'_>) -> Box<dyn Analysed> {
        Box::new(AnalysedFile { text: text.to_owned(), outline: read_finite(text).1 })
    }
}

impl Language for PushdownFiles {
    fn extensions(&self) -> &'static [&'static str] {
        &["pda"]
    }

    fn analyse(&self, text: &str, _: &Context<'_>) -> Box<dyn Analysed> {
        Box::new(AnalysedFile { text: text.to_owned(), outline: read_pushdown(text).1 })
    }
}

impl Analysed for AnalysedFile {
    fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.outline.diagnostics.clone();
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        diagnostics
    }

    /// A state's part in the automaton, and the transitions that leave it.
    fn hover(&self, offset: u32) -> Option<Hover> {
        let (span, state) = self.mention_at(offset)?;
        let Outline { names, starts, accepting, arrows, .. } = &self.outline;
        let leaving =
            Vec::from_iter(arrows.iter().filter(|arrow| arrow.from == state).map(|arrow| arrow.line.of(&self.text)));
        let entering = arrows.iter().filter(|arrow| arrow.to == state).count();
        let role = match (starts.contains(&state), accepting.contains(&state)) {
            (true, true) => "A start state that accepts",
            (true, false) => "A start state",
            (false, true) => "An accepting state",
            (false, false) => "A state",
        };
        Some(Hover {
            span,
            code: if leaving.is_empty() { names[state].clone() } else { abridged(&leaving, "\n") },
            text: format!("{role}, with {} in and {} out.", count(entering, "transition"), leaving.len()),
        })
    }

    /// A state is defined by the first transition that leaves it, or else where it is first named.
    fn definition(&self, offset: u32) -> Option<Span> {
        let (_, state) = self.mention_at(offset)?;
        let line = self.outline.arrows.iter().find(|arrow| arrow.from == state).map(|arrow| arrow.line);
        let mut mentions = self.outline.mentions.iter().filter(|&&(_, other)| other == state).map(|&(span, _)| span);
        mentions.find(|&span| line.is_none_or(|line| line.covers(span)))
    }
}

impl AnalysedFile {
    fn mention_at(&self, offset: u32) -> Option<(Span, State)> {
        self.outline.mentions.iter().copied().find(|(span, _)| span.touches(offset))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(language: &dyn Language, text: &str) -> Vec<String> {
        let diagnostics = language.analyse(text, &Context::default()).diagnostics();
        diagnostics.iter().map(|diagnostic| format!("{} {}", diagnostic.code.name, diagnostic.span.of(text))).collect()
    }

    #[test]
    fn each_broken_line_has_its_own_error() {
        let text = "initial p\r\naccept q # é\r\np a\rp ab q\np [z-a] start\n";
        let expected = [
            "bad-automaton-line initial",
            "bad-automaton-line p a",
            "bad-regex b",
            "bad-regex z-a",
            "bad-automaton-line start",
        ];
        assert_eq!(found(&FiniteFiles, text), expected);
        assert_eq!(found(&PushdownFiles, "start p\np a -> p A\naccept empty"), ["bad-automaton-line p a -> p A"]);
    }

    #[test]
    fn looks_at_the_whole_automaton() {
        assert_eq!(found(&FiniteFiles, ""), ["missing-start "]);
        assert_eq!(found(&FiniteFiles, "start p\nq a p\nq b q"), ["missing-accept start p", "unreachable-state q"]);
        assert_eq!(found(&PushdownFiles, "start p\naccept p\np a Z -> p AA\np b A -> p"), ["never-pushed Z"]);
    }

    #[test]
    fn a_state_is_shown_and_defined_by_its_transitions() {
        let text = "start even\naccept even\neven a odd\n?\nodd a even\nodd b odd\n";
        let analysed = FiniteFiles.analyse(text, &Context::default());
        let offset = text.find("odd").unwrap() as u32;
        let hover = analysed.hover(offset).unwrap();
        assert_eq!(
            (&*hover.code, &*hover.text),
            ("odd a even\nodd b odd", "A state, with 2 transitions in and 2 out.")
        );
        assert_eq!(analysed.definition(offset).map(|span| span.start as usize), text.find("odd a"));
        assert_eq!(analysed.hover(1), None);
    }
}
