//! The classes that have a name: `[:letter:]`, `\d`, `\p{Greek}`.

use std::sync::LazyLock;

use minipy_source::excerpt;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use unicode_blocks::UnicodeBlock;

use crate::automaton::charset::CharSet;
use crate::automaton::parser::{Parsed, bad_regex};
use crate::cursor::Cursor;

/// Each as JFlex writes it, then as `regex-syntax` does.
const CLASSES: [(&str, &str); 12] = [
    ("[:jletter:]", r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]"),
    ("[:jletterdigit:]", r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0e-\x1b\x7f-\x9f]"),
    ("[:letter:]", r"\p{L}"),
    ("[:digit:]", r"\d"),
    ("[:uppercase:]", r"\p{Uppercase}"),
    ("[:lowercase:]", r"\p{Lowercase}"),
    (r"\d", r"\d"),
    (r"\D", r"\D"),
    (r"\s", r"\s"),
    (r"\S", r"\S"),
    (r"\w", r"\w"),
    (r"\W", r"\W"),
];

/// The properties that come from POSIX, and that Unicode's tables lack.
const POSIX: [(&str, &str); 5] = [
    ("alnum", r"[\p{Alphabetic}\d]"),
    ("blank", r"[\p{Zs}\t]"),
    ("graph", r"[^\s\p{Cc}\p{Cn}]"),
    ("print", r"[[^\s\p{Cc}\p{Cn}]\p{Zs}]"),
    ("xdigit", r"[\d\p{Hex_Digit}]"),
];

/// The named class that comes next, if one does. `is_caseless` only bears on `\p{…}` and `\P{…}`.
pub(super) fn predefined(cursor: &mut Cursor<'_>, is_caseless: bool) -> Option<Parsed<CharSet>> {
    if let Some((_, class)) = CLASSES.iter().find(|(name, _)| cursor.eat(name)) {
        return look_up(class).map(Ok);
    }
    let (start, is_negated) = (cursor.at, cursor.sees(r"\P{"));
    if !cursor.eat(r"\p{") && !cursor.eat(r"\P{") {
        return None;
    }
    let name = cursor.eat_while(|character| character.is_alphanumeric() || " \t_-:=.&()".contains(character));
    let set = property(name).filter(|_| cursor.eat("}"));
    Some(match set.map(|set| if is_caseless { in_all_cases(&set) } else { set }) {
        Some(set) => Ok(if is_negated { set.complement() } else { set }),
        None => Err(bad_regex(cursor.span_from(start), format!("`{}` is not a Unicode property", excerpt(name)))),
    })
}

pub(super) fn in_all_cases(set: &CharSet) -> CharSet {
    let ends = set.ranges().filter_map(|run| char::from_u32(run.start).zip(char::from_u32(run.end - 1)));
    let mut class = ClassUnicode::new(ends.map(|(first, last)| ClassUnicodeRange::new(first, last)));
    class.case_fold_simple();
    // Case folding leaves out Turkish's dotted and dotless i, and JFlex does not.
    let every_i = Some(CharSet::of("iIİı")).filter(|every_i| !every_i.intersection(set).is_empty());
    [set, &set_of(&class)].into_iter().chain(&every_i).collect()
}

fn property(name: &str) -> Option<CharSet> {
    let name = loosely(name);
    if let Some((_, class)) = POSIX.iter().find(|(posix, _)| *posix == name) {
        return look_up(class);
    }
    let block_name = ["block=", "blk=", "in"].iter().find_map(|prefix| name.strip_prefix(prefix));
    let surrogates = matches!(&*name, "cs" | "surrogate").then(|| CharSet::range(0xd800_u32, 0xdfff_u32));
    surrogates.or_else(|| look_up(&format!(r"\p{{{name}}}"))).or_else(|| block(block_name?))
}

/// A block may go by the start of its name, as "Greek and Coptic" does.
fn block(name: &str) -> Option<CharSet> {
    static BLOCKS: LazyLock<Vec<UnicodeBlock>> = LazyLock::new(|| {
        // They start at multiples of 16.
        let starts = (0..=char::MAX as u32).step_by(16).filter_map(char::from_u32);
        let mut blocks = Vec::from_iter(starts.filter_map(unicode_blocks::find_unicode_block));
        blocks.dedup();
        blocks
    });
    let is_named = |full: &str| loosely(full) == name || full.split(" and ").next().is_some_and(|s| loosely(s) == name);
    BLOCKS.iter().find(|block| is_named(block.name())).map(|block| CharSet::range(block.start(), block.end()))
}

fn loosely(name: &str) -> String {
    name.to_lowercase().replace([' ', '\t', '_', '-', '(', ')'], "").replace(':', "=")
}

fn look_up(class: &str) -> Option<CharSet> {
    match regex_syntax::parse(class).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(set_of(class)),
        HirKind::Literal(only) => str::from_utf8(&only.0).ok().map(CharSet::of),
        _ => None,
    }
}

fn set_of(class: &ClassUnicode) -> CharSet {
    class.iter().map(|range| range.start() as u32..range.end() as u32 + 1).collect()
}
