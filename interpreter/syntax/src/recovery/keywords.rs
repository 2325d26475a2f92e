//! Slips with keywords and names.

use minipy_source::{closest, excerpt};

use super::site::{Repair, Site};
use crate::TokenKind as T;
use crate::codes::{BAD_NAME, WRONG_KEYWORD};

/// The keyword that a word of another language, or one in the wrong case, stands for.
pub(crate) fn keyword_meant(word: &str) -> Option<T> {
    let is = |spellings: &[&str]| spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(word));
    let meanings: [(&[&str], T); 12] = [
        (&["if", "si"], T::If),
        (&["elif", "elseif", "elsif", "sinonsi"], T::Elif),
        (&["else", "sinon", "otherwise"], T::Else),
        (&["for", "foreach", "pour"], T::For),
        (&["while", "tantque"], T::While),
        (&["def", "define", "fn", "fun", "func", "function", "fonction"], T::Def),
        (&["return", "retourner", "renvoyer"], T::Return),
        (&["except", "catch"], T::Except),
        (&["raise", "throw"], T::Raise),
        (&["and", "et"], T::And),
        (&["or", "ou"], T::Or),
        (&["in", "dans"], T::In),
    ];
    meanings.into_iter().find_map(|(spellings, keyword)| is(spellings).then_some(keyword))
}

/// `else if x:`
pub(super) fn else_if(site: &Site) -> Option<Repair> {
    if (site.kind(0), site.kind(1), site.at) != (T::Else, T::If, 1) {
        return None;
    }
    if site.is_course() {
        let error = site.error(WRONG_KEYWORD, 0..2, "`if` cannot follow `else` on the same line");
        return site.swap(0..2, &[T::Elif], error.with_help("write `else:`, and indent the `if` under it")).sure();
    }
    site.rewrite(0..2, "elif", site.error(WRONG_KEYWORD, 0..2, "Python writes `elif`, and not `else if`")).sure()
}

/// `else x > 0:` and `elif:`
pub(super) fn condition_of_else(site: &Site) -> Option<Repair> {
    let ends_with_colon = site.kind(site.tokens.len() - 1) == T::Colon;
    let (right, message) = match (site.kind(0), site.found()) {
        (T::Else, _) if site.at == 1 && ends_with_colon => ("elif", "`else` takes no condition"),
        (T::Elif, T::Colon) if site.at == 1 => ("else", "`elif` needs a condition"),
        _ => return None,
    };
    let help = "`else:` takes all the cases that are left, and `elif` tests a condition";
    Some(site.rewrite(0..1, right, site.error(WRONG_KEYWORD, 0..1, message).with_help(help)))
}

/// `whlie x:`, `If x:`, `function f():`
pub(super) fn misspelt_first_word(site: &Site) -> Option<Repair> {
    let word = Some(site.word(0)).filter(|_| site.kind(0) == T::Name)?;
    let meant = keyword_meant(word).and_then(T::spelling).or_else(|| closest(word, T::KEYWORDS.iter().copied()))?;
    let is_sure = meant.eq_ignore_ascii_case(word) && site.at == 1;
    respell(site, 0, meant).sure_if(is_sure)
}

/// `a AND b`, `for x dans y:`
pub(super) fn misspelt_word(site: &Site) -> Option<Repair> {
    let index =
        [site.at, site.at.wrapping_sub(1)].into_iter().find(|&index| index > 0 && site.kind(index) == T::Name)?;
    let word = site.word(index);
    let meant = keyword_meant(word).or_else(|| T::keyword(&word.to_ascii_lowercase()));
    let meant = meant.or((site.kind(0) == T::For && index == site.at && word.len() <= 3).then_some(T::In))?;
    Some(respell(site, index, meant.spelling()?))
}

fn respell(site: &Site, index: usize, keyword: &str) -> Repair {
    let error = site.error(WRONG_KEYWORD, index..index + 1, format!("{} is not a keyword", site.shown(index)));
    site.rewrite(index..index + 1, keyword, error.with_help(format!("did you mean `{keyword}`?")))
}

/// `int x = 0`
pub(super) fn declaration(site: &Site) -> Option<Repair> {
    const DECLARERS: [&str; 12] =
        ["bool", "boolean", "char", "const", "double", "float", "int", "let", "str", "string", "String", "var"];
    if !DECLARERS.contains(&site.word(0)) || (site.kind(1), site.kind(2)) != (T::Name, T::Assign) {
        return None;
    }
    let error = site.error(WRONG_KEYWORD, 0..1, format!("a variable is not declared with {}", site.shown(0)));
    let error = error.with_help("assigning to it is enough").with_fix("Remove it", site.span(0..2), site.word(1));
    Some(site.swap(0..1, &[], error))
}

/// `area(width, height):`
pub(super) fn missing_def(site: &Site) -> Option<Repair> {
    let is_header = site.opens_block && (site.kind(0), site.kind(1)) == (T::Name, T::OpenParen);
    let error = is_header.then(|| site.error(WRONG_KEYWORD, 0..1, "the definition of a function starts with `def`"))?;
    Some(site.rewrite(0..0, "def ", error))
}

/// `def f(in):`
pub(super) fn keyword_as_name(site: &Site) -> Option<Repair> {
    rename_keyword(site, site.at)
}

/// `lambda = 0.5`
pub(super) fn keyword_before_as_name(site: &Site) -> Option<Repair> {
    let is_used_as_name = matches!(site.found(), T::Assign | T::Update(_) | T::Dot) || site.previous() == T::Lambda;
    rename_keyword(site, site.at.checked_sub(1).filter(|_| is_used_as_name)?)
}

fn rename_keyword(site: &Site, index: usize) -> Option<Repair> {
    let stands_alone = index == 0 && site.tokens.len() == 1;
    if !site.kind(index).is_keyword() || stands_alone || site.kind(index.wrapping_sub(1)) == T::Colon {
        return None;
    }
    let keyword = site.word(index);
    let error = site.error(BAD_NAME, index..index + 1, format!("`{keyword}` is a keyword, so it cannot be a name"));
    Some(site.swap(index..index + 1, &[T::Name], error.with_help(format!("choose another name, such as `{keyword}_`"))))
}

/// `my total = 0`, `def my-function():`
pub(super) fn name_in_pieces(site: &Site) -> Option<Repair> {
    let start = site.at.checked_sub(1).filter(|&start| site.kind(start) == T::Name)?;
    let is_piece = |kind: T| matches!(kind, T::Name | T::Minus | T::Integer) || (kind.is_keyword() && kind != T::In);
    let pieces = start..(start..site.tokens.len()).find(|&index| !is_piece(site.kind(index)))?;
    let is_defined = match (site.kind(start.wrapping_sub(1)), site.kind(pieces.end)) {
        (T::Newline, T::Assign | T::Update(_)) | (T::Def, T::OpenParen) | (T::For, T::In) => true,
        (T::OpenParen | T::Comma, _) => site.kind(0) == T::Def && site.found() == T::Minus,
        _ => false,
    };
    if !is_defined || pieces.len() < 2 {
        return None;
    }
    let written = site.text(pieces.clone());
    let joined = written.split([' ', '-']).filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join("_");
    let fault = if site.found() == T::Minus { "`-`" } else { "a space" };
    let error = site.error(BAD_NAME, pieces.clone(), format!("a name cannot have {fault} in it"));
    let comma = if site.kind(0) == T::For { ", or put a comma between two variables" } else { "" };
    let error = error.with_help(format!("write `{}`{comma}", excerpt(&joined)));
    site.swap(pieces.clone(), &[T::Name], error.with_fix("Use `_` in the name", site.span(pieces), joined)).sure()
}
