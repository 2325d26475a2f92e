//! What kind of word the cursor is on. This goes by the tokens before it, since the tree of a half-typed line is a guess.

use minipy_builtins::{Declared, Module};
use minipy_source::Span;
use minipy_syntax::{Token, TokenKind};

use crate::Analysis;
use crate::queries::site::{Site, is_written, last_line};

pub(super) enum Context {
    /// A comment, a string, a number, or a name that the user is making up.
    Nothing,
    Attribute {
        dot: u32,
    },
    Exception,
    Module,
    Member(Module),
    /// Only this keyword can follow.
    Word(&'static str),
    Statement,
    Operand {
        starts_argument: bool,
    },
    Operator,
}

impl Context {
    pub(super) fn at(analysis: &Analysis, offset: u32) -> Self {
        let before = Span::new(0, offset).of(&analysis.resolved().program.text);
        let start = super::without_last_word(before).len();
        if before[start..].starts_with(|c: char| c.is_ascii_digit()) {
            return Self::Nothing;
        }
        let Some((site, start)) = Site::at(analysis, start as u32) else {
            return if last_line(before).contains('#') { Self::Nothing } else { Self::Statement };
        };
        let Some(previous) = site.tokens_before(start).next() else { return Self::Statement };
        let gap = site.text(Span::new(previous.span.end, start));
        if last_line(gap).contains('#') {
            Self::Nothing
        } else if is_in_string(site, previous, start) {
            Self::in_string(site.text(Span::new(previous.span.start, start)), site.offset + start)
        } else {
            Self::after(site, &statement_so_far(site, start))
        }
    }

    /// `text` is the string up to the word under the cursor, which starts at `start`.
    fn in_string(text: &str, start: u32) -> Self {
        let is_formatted = text.split(['"', '\'']).next().is_some_and(|prefix| prefix.contains(['f', 'F']));
        match text.replace("{{", "").rsplit_once('{') {
            Some((_, field)) if is_formatted && !field.contains('}') => match field.strip_suffix('.') {
                Some(object) if !object.ends_with(':') => Self::Attribute { dot: start - 1 },
                _ if field.ends_with([':', '!', '.']) => Self::Nothing,
                _ => Self::Operand { starts_argument: field.trim_end().ends_with(['(', ',']) },
            },
            _ => Self::Nothing,
        }
    }

    fn after(site: Site<'_>, tokens: &[Token]) -> Self {
        use TokenKind::*;
        let kinds: Vec<_> = tokens.iter().map(|token| token.kind).collect();
        let depth: i32 = kinds.iter().map(|&kind| nesting(kind)).sum();
        match kinds[..] {
            [] | [.., Semicolon] => Self::Statement,
            [If | Elif | Else | For | While | Def | Try | Except | Finally, .., Colon] if depth == 0 => Self::Statement,
            [.., Def | For | As | Lambda] | [Def, Name] => Self::Nothing,
            [Def, .., OpenParen | Comma | Star | DoubleStar] if depth == 1 => Self::Nothing,
            [Except | Raise] => Self::Exception,
            [From] | [Import] | [Import, .., Comma] => Self::Module,
            [From, Name] => Self::Word("import"),
            [From, Name, Import] | [From, Name, Import, .., Comma | OpenParen] => {
                Module::from_name(site.text(tokens[1].span)).map_or(Self::Nothing, Self::Member)
            }
            [Import | From, ..] => Self::Word("as"),
            [.., For, Name] | [.., Name | CloseParen | CloseBracket, Not] => Self::Word("in"),
            [.., Dot] => Self::Attribute { dot: site.offset + tokens[tokens.len() - 1].span.start },
            [.., Float] => Self::Nothing,
            [.., Name | Integer | String | True | False | None | CloseParen | CloseBracket | CloseBrace] => {
                Self::Operator
            }
            [.., last] => Self::Operand { starts_argument: matches!(last, OpenParen | Comma) },
        }
    }
}

/// A string that is not closed goes on to the end of its line, and the cursor there is inside it.
fn is_in_string(site: Site<'_>, token: &Token, offset: u32) -> bool {
    let text = site.text(token.span).trim_start_matches(char::is_alphabetic);
    let is_open = token.kind != TokenKind::String && !site.spans_lines(Span::new(token.span.end, offset));
    text.starts_with(['"', '\'']) && (offset < token.span.end || is_open)
}

/// What is written of the logical line before `offset`.
fn statement_so_far(site: Site<'_>, offset: u32) -> Vec<Token> {
    let all = &site.item.syntax.tokens;
    let Some(last) = all.iter().rposition(|token| token.span.start < offset && is_written(token)) else {
        return Vec::new();
    };
    let first = all[..last].iter().rposition(|token| token.kind == TokenKind::Newline).map_or(0, |end| end + 1);
    let tokens: Vec<_> = all[first..=last].iter().copied().filter(is_written).collect();
    let is_line_over = all[last + 1..].iter().take_while(|it| !is_written(it)).any(|it| it.kind == TokenKind::Newline);
    let is_open = tokens.iter().map(|token| nesting(token.kind)).sum::<i32>() > 0;
    let is_new_line = site.spans_lines(Span::new(all[last].span.end, offset));
    let goes_on = is_open && site.continues(tokens[0].span.start, offset);
    if is_new_line && is_line_over && !goes_on { Vec::new() } else { tokens }
}

fn nesting(kind: TokenKind) -> i32 {
    use TokenKind::{CloseBrace, CloseBracket, CloseParen, OpenBrace, OpenBracket, OpenParen};
    match kind {
        OpenParen | OpenBracket | OpenBrace => 1,
        CloseParen | CloseBracket | CloseBrace => -1,
        _ => 0,
    }
}
