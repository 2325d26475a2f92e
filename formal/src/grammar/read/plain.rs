//! `.grammar` files: `S -> a S b | ε`, with symbols apart by spaces.

use minipy_source::{Diagnostic, Span, excerpt};

use super::draft::{Alternative, Draft, Name};
use crate::grammar::codes::GRAMMAR_SYNTAX;

const ARROWS: [&str; 3] = ["->", "→", "::="];
const EMPTY: [&str; 3] = ["ε", "ϵ", "%empty"];

pub(super) fn read(text: &str) -> Draft {
    let mut draft = Draft::default();
    draft.end = Some("$".to_owned());
    let mut left = None;
    for line in text.split(['\n', '\r']) {
        let name = |word: &str| {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            Name::new(word, (start..start + word.len()).into())
        };
        let words: Vec<Name> = line.split_whitespace().map(name).collect();
        match (&words[..], &left) {
            ([], _) => {}
            ([first, ..], _) if first.text.starts_with('#') => {}
            ([bar, ..], Some(left)) if bar.text == "|" => alternatives(&mut draft, left, &words),
            // The rule that this line continues has been reported.
            ([bar, ..], None) if bar.text == "|" && !draft.diagnostics.is_empty() => {}
            ([first, arrow, ..], _) if is_arrow(arrow) && !is_reserved(&first.text) => {
                alternatives(&mut draft, first, &words[1..]);
                left = Some(first.clone());
            }
            _ => draft.report(not_a_rule(&words)),
        }
    }
    draft
}

/// Whether a word cannot be the name of a symbol.
pub(crate) fn is_reserved(word: &str) -> bool {
    word == "|" || word == "$" || EMPTY.contains(&word)
}

fn is_arrow(word: &Name) -> bool {
    ARROWS.contains(&word.text.as_str())
}

/// `words` start with an arrow or a bar.
fn alternatives(draft: &mut Draft, left: &Name, words: &[Name]) {
    for group in words.chunk_by(|_, next| next.text != "|") {
        let mut alternative = Alternative::new(left, group[0].span);
        for word in &group[1..] {
            if !EMPTY.contains(&word.text.as_str()) {
                alternative.push(word.clone());
            } else if alternative.right.is_empty() {
                alternative.span = word.span;
            }
        }
        draft.rules.push(alternative);
    }
}

fn not_a_rule(words: &[Name]) -> Diagnostic {
    let error = |span: Span, message: String| Diagnostic::error(GRAMMAR_SYNTAX, span, message);
    let first = &words[0];
    let glued = words.iter().take(2).find_map(|word| {
        let (at, arrow) = ARROWS.iter().find_map(|arrow| Some((word.text.find(arrow)?, arrow)))?;
        let start = word.span.start as usize + at;
        (!is_arrow(word)).then(|| (Span::from(start..start + arrow.len()), arrow))
    });
    if let Some((span, arrow)) = glued {
        let error = error(span, format!("`{arrow}` needs a space on each side"));
        return error.with_fix("Add spaces", span, format!(" {arrow} "));
    }
    match words.iter().position(is_arrow) {
        _ if first.text == "|" => error(first.span, "this `|` has no rule above it to continue".to_owned()),
        Some(0) => error(first.span, "a nonterminal is missing before the arrow".to_owned()),
        Some(1) => error(first.span, format!("`{}` cannot have a rule", first.text)),
        Some(arrow) => error(first.span.to(words[arrow - 1].span), "only one symbol may stand before the arrow".into())
            .with_help("in a context-free grammar, the left side is a single nonterminal"),
        None => error(first.span, format!("an arrow is missing after `{}`", excerpt(&first.text)))
            .with_help("write a rule as `S -> a S b | ε`, and start a line that continues it with `|`"),
    }
}
