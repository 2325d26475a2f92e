//! Changes that a person might make to a file, which mostly leave it well formed.

mod generate;

use std::ops::Range;

use fastrand::Rng;

use self::generate::Generator;

/// What breaks a reader that counts bytes or trusts numbers.
const AWKWARD: &[&str] = &[
    "é",
    "😀",
    "e\u{301}",
    "ε",
    "→",
    "\r",
    "\r\n",
    "\n",
    "\t",
    "\x0c",
    "\x1b",
    "\u{a0}",
    "\u{feff}",
    "\u{2028}",
    "\u{10ffff}",
    "“",
    "\\",
    "\\\n",
    "'",
    "\"",
    "'''",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "#",
    ":",
    "    ",
    "0",
    "4294967296",
    "18446744073709551615",
    "",
];

/// For any language: words and lines are moved about, dropped and repeated.
pub fn text(text: &str, random: &mut Rng) -> String {
    let (words, lines) = (words(text), lines(text));
    let (word, line) = (pick(&words, random), pick(&lines, random));
    let phrase = word.start..pick(&words[words.partition_point(|it| it.start < word.start)..], random).end;
    let phrase = phrase.start..text.floor_char_boundary(phrase.end.min(phrase.start + random.usize(1..40)));
    let (place, new) = match random.u8(..20) {
        0..6 => {
            let alike = words.iter().filter(|other| class_of(&text[other.start..]) == class_of(&text[word.start..]));
            (word.clone(), text[pick(&Vec::from_iter(alike.cloned()), random)].to_owned())
        }
        6..9 => (pick(&words, random), text[phrase].to_owned()),
        9 => (phrase, String::new()),
        10 | 11 => (line, String::new()),
        12..15 => (line.start..line.start, text[pick(&lines, random)].to_owned()),
        15 => (phrase.clone(), text[phrase].repeat(1 << random.u8(1..7))),
        16 => (word.start..line.end.max(word.start), String::new()),
        17 => (word.end..word.end, pick(AWKWARD, random).to_owned()),
        _ => (word, pick(AWKWARD, random).to_owned()),
    };
    replaced(text, place, &new)
}

/// Also writes new expressions and statements.
pub fn python(program: &str, random: &mut Rng) -> String {
    let choice = random.u8(..20);
    let (word, line) = (pick(&words(program), random), pick(&lines(program), random));
    let mut generator = Generator::new(program, random);
    match choice {
        0 => generator.program(),
        1..4 if program[word.clone()].starts_with(|c: char| c.is_ascii_digit()) => {
            replaced(program, word, &generator.expression())
        }
        1..11 => {
            let indent = program[line.clone()].bytes().take_while(|&byte| byte == b' ').count();
            replaced(program, line.start..line.start, &generator.statement(indent))
        }
        11..15 => format!("{}\n{}", program.trim_end(), generator.statement(0)),
        _ => text(program, random),
    }
}

fn pick<T: Clone>(choices: &[T], random: &mut Rng) -> T {
    choices[random.usize(..choices.len())].clone()
}

fn replaced(text: &str, place: Range<usize>, new: &str) -> String {
    [&text[..place.start], new, &text[place.end..]].concat()
}

/// Names, numbers and single signs, then the empty word at the end.
fn words(text: &str) -> Vec<Range<usize>> {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let (mut words, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let length = rest.find(|c| !is_letter(c)).unwrap_or(rest.len()).max(first.len_utf8());
        words.extend((first != ' ').then_some(start..start + length));
        start += length;
    }
    words.push(start..start);
    words
}

fn lines(text: &str) -> Vec<Range<usize>> {
    let ends = text.match_indices('\n').map(|(at, _)| at + 1).chain([text.len()]);
    ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end)).collect()
}

fn class_of(word: &str) -> Option<[bool; 3]> {
    word.chars().next().map(|first| [first.is_numeric(), first.is_lowercase(), first.is_uppercase()])
}
