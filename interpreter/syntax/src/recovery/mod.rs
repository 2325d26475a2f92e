//! Gives every line a tree, and a broken one the error that says what its writer did.
//!
//! Where the grammar gets stuck, each known slip proposes a repair of the tokens. The first with which the line parses
//! gives the message, the fix and the tree. If none does, the names and the kind of statement are salvaged.

mod brackets;
mod keywords;
mod operators;
mod punctuation;
mod salvage;
mod site;
mod unexpected;
mod unsupported;

use minipy_source::{Diagnostic, Span};

pub(crate) use self::keywords::keyword_meant;
pub(crate) use self::salvage::names;
use self::site::{Repair, Site};
pub(crate) use self::unsupported::{is_match, unsupported};
use crate::grammar::{LineTree, Parsed, Source, Stuck, parse_line};
use crate::lexer::{Lexeme, Lexer};
use crate::{Expr, MAX_EXPRESSION_DEPTH, Stmt, StmtKind, Token, TokenKind, depth};

/// The surest come first.
const SLIPS: &[fn(&Site) -> Option<Repair>] = &[
    keywords::else_if,
    keywords::condition_of_else,
    operators::foreign_operator,
    operators::increment,
    operators::assignment_in_dictionary,
    operators::assignment_for_comparison,
    punctuation::print_without_parentheses,
    keywords::misspelt_first_word,
    keywords::misspelt_word,
    keywords::declaration,
    keywords::missing_def,
    keywords::keyword_as_name,
    keywords::keyword_before_as_name,
    keywords::name_in_pieces,
    punctuation::def_without_parentheses,
    punctuation::missing_colon,
    punctuation::extra_colon,
    punctuation::missing_comma,
    punctuation::extra_comma,
    punctuation::missing_word,
];

/// How many slips of one line are repaired for the sake of its tree. Only the first is reported.
const MAX_REPAIRS: usize = 4;

pub(crate) struct Reading {
    pub(crate) tree: LineTree,
    pub(crate) error: Option<Diagnostic>,
}

/// `lexical` is the error of the line's words, if any. The line `opens_block` if the next is indented under it.
pub(crate) fn read_line(source: &Source, tokens: &[Token], lexical: Option<Diagnostic>, opens_block: bool) -> Reading {
    let salvaged = |error| Reading { tree: salvage::line(source, tokens), error: Some(error) };
    if let Err(error) = depth::check_tokens(tokens) {
        return salvaged(error);
    }
    let (mended, of_brackets) = brackets::mend(&source.text, tokens).unzip();
    let tokens = mended.as_deref().unwrap_or(tokens);
    let (tree, error) = match parse_line(source, tokens) {
        Ok(Parsed { tree, error }) => (Some(tree), lexical.or(of_brackets).or(error)),
        Err(Stuck(at)) => {
            let site = Site { source, tokens, at, opens_block };
            let (tree, error) = match unsupported::feature(source, tokens).or_else(|| unexpected::beyond_repair(&site))
            {
                Some(error) => (None, error),
                None => repair(&site, MAX_REPAIRS),
            };
            // Where a bracket belongs is a guess, and the line has not borne it out.
            (tree, lexical.or(of_brackets.map(|error| Diagnostic { fix: None, ..error })).or(Some(error)))
        }
    };
    let tree = tree.unwrap_or_else(|| salvage::line(source, tokens));
    let length = tokens.first().zip(tokens.last()).map_or(0, |(first, last)| first.span.to(last.span).len());
    if length as usize >= MAX_EXPRESSION_DEPTH
        && let Err(error) = depth::check_tree(tree.roots())
    {
        return salvaged(error);
    }
    Reading { tree, error }
}

fn repair(site: &Site, rounds: usize) -> (Option<LineTree>, Diagnostic) {
    let mut sure = None;
    for repair in SLIPS.iter().filter_map(|slip| slip(site)) {
        match parse_line(site.source, &repair.tokens) {
            Ok(Parsed { tree, error }) if error.is_none() || repair.is_sure => return (Some(tree), repair.error),
            Err(Stuck(at)) if repair.is_sure && sure.is_none() => sure = Some((repair, at)),
            _ => {}
        }
    }
    let Some((Repair { tokens, error, .. }, at)) = sure else { return (None, unexpected::error(site)) };
    let tree = (rounds > 1).then(|| repair(&Site { tokens: &tokens, at, ..*site }, rounds - 1).0).flatten();
    let has_advanced = tokens.len() - at < site.tokens.len() - site.at;
    (tree, Diagnostic { fix: error.fix.filter(|_| has_advanced), ..error })
}

/// The expression between the braces of an f-string, which is read as if it stood in parentheses.
pub(crate) fn read_field(source: &Source, span: Span) -> (Expr, Option<Diagnostic>) {
    let mut lexer = Lexer::new(&source.text[..span.end as usize], span.start);
    let mut tokens = vec![Token { kind: TokenKind::OpenParen, span: Span::at(span.start) }];
    loop {
        match lexer.next() {
            Lexeme::Word(token) => tokens.push(token),
            Lexeme::Comment(_) | Lexeme::LineEnd(_) => {}
            Lexeme::TextEnd => break,
        }
    }
    // Repairs are not tried: with f-strings inside each other, their number would multiply.
    let is_half_typed = tokens.last().is_some_and(|last| last.kind == TokenKind::Dot);
    tokens.extend(is_half_typed.then_some(Token { kind: TokenKind::Hole, span: Span::at(span.end) }));
    tokens.push(Token { kind: TokenKind::CloseParen, span: Span::at(span.end) });
    let invalid = || unexpected::in_field(span);
    let is_balanced = brackets::mend(&source.text, &tokens[1..tokens.len() - 1]).is_none();
    let parsed = depth::check_tokens(&tokens).and_then(|()| parse_line(source, &tokens).map_err(|_| invalid()));
    match parsed.map(|mut parsed| (parsed.tree.statements.pop(), parsed.error)) {
        Ok((Some(Stmt { kind: StmtKind::Expr(value), .. }), error)) if is_balanced => {
            (value, lexer.error.or(error).or_else(|| is_half_typed.then(invalid)))
        }
        failed => (salvage::value(source, &tokens, span), lexer.error.or(failed.err()).or_else(|| Some(invalid()))),
    }
}
