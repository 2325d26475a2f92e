//! The words of a Bison file.

use crate::code::{code_bytes, end_of_block};
use crate::grammar::read::draft::Name;
use crate::grammar::read::scanner::Scanner;
use crate::grammar::read::words::{Kind, Word};

/// `parts` counts the `%%` met so far. All that follows the second is code.
pub(super) fn next_word(scanner: &mut Scanner<'_, '_>, parts: &mut usize) -> Option<Kind> {
    let rest = scanner.rest();
    if scanner.eat_comment() || scanner.eat(",") {
        None
    } else if scanner.eat("#line ") {
        scanner.eat_line();
        None
    } else if scanner.eat("%%") {
        *parts += 1;
        scanner.at = if *parts == 2 { scanner.text.len() } else { scanner.at };
        (*parts == 1).then_some(Kind::Sign)
    } else if rest.starts_with("%{") {
        prologue(scanner);
        None
    } else if rest.starts_with('{') || scanner.eat("%?") {
        scanner.eat_while(char::is_whitespace);
        block(scanner);
        Some(Kind::Code)
    } else if rest.starts_with("_(\"") {
        // A name to translate: the literal inside is all that matters.
        scanner.at += 2;
        scanner.start = scanner.at;
        literal(scanner, "\"");
        Some(Kind::Literal)
    } else if scanner.text[..scanner.at].ends_with('"') && scanner.eat(")") {
        None
    } else {
        Some(plain_word(scanner))
    }
}

/// The name of the symbol that a word stands for. `'\012'` and `'\n'` are the same one.
pub(super) fn symbol_name(word: Word<'_>) -> Name {
    match character(word.text) {
        Some('"') => Name::new("'\"'", word.span),
        Some(character) => Name::new(&format!("'{}'", character.escape_debug()), word.span),
        None => word.name(),
    }
}

fn plain_word(scanner: &mut Scanner<'_, '_>) -> Kind {
    let is_inside_name = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '-');
    let first = scanner.rest().chars().next().unwrap_or_default();
    match first {
        '"' => literal(scanner, "\""),
        '\'' => literal(scanner, "'"),
        '<' => tag(scanner),
        '0'..='9' => _ = scanner.eat_while(|c| c.is_ascii_alphanumeric()),
        'a'..='z' | 'A'..='Z' | '_' | '.' => _ = scanner.eat_while(is_inside_name),
        '%' => _ = scanner.eat("%").then(|| scanner.eat_while(is_inside_name)),
        _ if scanner.eat("::=") || scanner.eat("->") => {}
        _ => _ = scanner.bump(),
    }
    match first {
        '"' | '\'' => Kind::Literal,
        '<' => Kind::Tag,
        '0'..='9' => Kind::Number,
        'a'..='z' | 'A'..='Z' | '_' | '.' => Kind::Name,
        '%' => Kind::Directive,
        _ => Kind::Sign,
    }
}

fn prologue(scanner: &mut Scanner<'_, '_>) {
    let text = scanner.text;
    match code_bytes(text, scanner.at + 2).find(|&(at, _)| text.as_bytes()[at..].starts_with(b"%}")) {
        Some((at, _)) => scanner.at = at + 2,
        None => {
            scanner.unclosed("%{", "%}");
            scanner.at = text.len();
        }
    }
}

fn block(scanner: &mut Scanner<'_, '_>) {
    scanner.start = scanner.at;
    if !scanner.rest().starts_with('{') {
        return scanner.draft.syntax_error(scanner.span(), "a predicate in braces should follow `%?`");
    }
    scanner.at = end_of_block(scanner.text, scanner.at).unwrap_or_else(|| {
        scanner.unclosed("{", "}");
        scanner.text.len()
    });
}

fn literal(scanner: &mut Scanner<'_, '_>, quote: &str) {
    scanner.eat(quote);
    loop {
        scanner.eat_while(|c| !quote.contains(c) && !matches!(c, '\\' | '\n' | '\r'));
        if !scanner.eat("\\") {
            break;
        }
        scanner.bump();
    }
    if !scanner.eat(quote) {
        scanner.unclosed(quote, quote);
    } else if quote == "'" && character(scanner.span().of(scanner.text)).is_none() {
        let message = "single quotes hold exactly one ASCII character: for more, declare a token";
        scanner.draft.syntax_error(scanner.span(), message);
    }
}

/// `<std::vector<int>>`, where the `>` of `->` closes nothing.
fn tag(scanner: &mut Scanner<'_, '_>) {
    let mut depth = 0;
    while !scanner.rest().is_empty() && !scanner.rest().starts_with(['%', ';']) {
        if scanner.eat("<") {
            depth += 1;
        } else if scanner.eat(">") {
            depth -= 1;
        } else if !scanner.eat("->") {
            scanner.bump();
        }
        if depth == 0 {
            return;
        }
    }
    scanner.unclosed("<", ">");
}

/// What a character literal of C stands for.
fn character(literal: &str) -> Option<char> {
    let inside = literal.strip_prefix('\'')?.strip_suffix('\'')?;
    let code = |digits: &str, radix| u8::from_str_radix(digits, radix).ok().map(char::from);
    match inside.as_bytes() {
        [byte] => Some(char::from(*byte)),
        [b'\\', b'x' | b'u' | b'U', ..] => code(&inside[2..], 16),
        [b'\\', b'0'..=b'7', ..] => code(&inside[1..], 8),
        [b'\\', letter] => {
            let place = b"abfnrtv\\'\"?".iter().position(|known| known == letter)?;
            Some(char::from(b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[place]))
        }
        _ => None,
    }
}
