//! `.y` files, as Bison 3.8 reads them.

mod declarations;
mod rules;
mod words;

use self::words::next_word;
use super::draft::{Alternative, Draft, Name, Role};
use super::words::{Kind, Word, Words};
use crate::grammar::model::Tool;

const INSIDE_RULES: [&str; 6] = ["%prec", "%empty", "%dprec", "%merge", "%expect", "%expect-rr"];

struct Reader<'t> {
    words: Words<'t>,
    level: usize,
    starts: Vec<Name>,
}

pub(super) fn read(text: &str) -> Draft {
    let mut parts = 0;
    let words = Words::scan(text, |scanner| next_word(scanner, &mut parts));
    let mut reader = Reader { words, level: 0, starts: Vec::new() };
    reader.words.draft.settings.tool = Some(Tool::Bison);
    reader.declarations(parts > 0);
    reader.rules();
    reader.several_starts();
    reader.words.draft
}

/// Semicolons are optional, so a rule is known by the colon after its name: `name:` or `name[label]:`.
fn starts_rule(words: &Words<'_>) -> bool {
    let sign = words.ahead(if words.ahead(1).text == "[" { 4 } else { 1 });
    words.peek().kind == Kind::Name && matches!(sign.text, ":" | "::=" | "->")
}

fn ends_declaration(words: &Words<'_>) -> bool {
    let next = words.peek();
    matches!(next.kind, Kind::Directive | Kind::End) || matches!(next.text, ";" | "%%") || starts_rule(words)
}

/// Old files write `_` for `-`.
fn directive_name(word: Word<'_>) -> String {
    word.text.replace('_', "-")
}

impl Reader<'_> {
    /// With several start symbols, a first token that Bison invents says which one is wanted.
    fn several_starts(&mut self) {
        let draft = &mut self.words.draft;
        let [first, others @ ..] = &self.starts[..] else { return };
        if others.iter().all(|other| other.text == first.text) {
            draft.axiom = Some(first.clone());
            return;
        }
        let axiom = Name { text: "$start".to_owned(), span: first.span, is_invented: true };
        for start in &self.starts {
            let switch = Name { text: format!("YY_PARSE_{}", start.text), span: start.span, is_invented: true };
            draft.declarations.push((switch.clone(), Role::Terminal));
            draft
                .rules
                .push(Alternative { right: vec![switch, start.clone()], ..Alternative::new(&axiom, start.span) });
        }
        draft.axiom = Some(axiom);
    }
}
