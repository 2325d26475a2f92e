//! The example `mini-python.ebnf` accepts exactly the token streams that the parser accepts in `course`.

use fastrand::Rng;
use minipy_source::Diagnostic;
use minipy_syntax::{Dialect, Program};
use serde_json::Value;

use crate::support::minipy;

const PROGRAMS: u64 = 500;
const SLIPS_IN_EACH: usize = 5;

/// Python's words that the grammar does not have.
const FOREIGN: &str = "while elif pass is lambda break import . ; ** += | ~ { } := -> 1.5";

/// Every construct of the dialect. Programs derived from the grammar could not show what the grammar lacks.
const SAMPLES: [&str; 7] = [
    "def NAME ( NAME , NAME , NAME ) : return NAME ( ) NEWLINE def NAME ( ) : NAME NEWLINE NAME NEWLINE",
    "if NAME : NEWLINE BEGIN NAME NEWLINE NAME NEWLINE END else : print ( STRING ) NEWLINE",
    "for NAME in [ True , False , None ] : NEWLINE BEGIN if [ ] : NAME = NAME ( NAME , NAME ) NEWLINE END",
    "NAME [ INTEGER ] [ NAME ] = not not NAME or NAME or NAME and NAME and ( NAME ) NEWLINE",
    "NAME ( NAME ) [ INTEGER ] = - - NAME + NAME - NAME * NAME // NAME / NAME % NAME NEWLINE",
    "NAME == NAME and NAME != NAME or NAME < NAME NEWLINE",
    "[ NAME <= NAME , NAME > NAME , NAME >= NAME ] NEWLINE",
];

/// A line's depth of indentation, and its tokens.
type Line<'g> = (usize, Vec<&'g str>);

#[test]
fn the_grammar_and_the_parser_agree_on_programs_and_on_slips_in_them() {
    let json = minipy(&["grammar", "table", "fixtures/examples/mini-python.ebnf", "--format", "json"], "").json();
    assert_eq!(json["conflicts"], serde_json::json!([]));
    let grammar = Grammar::new(&json);
    let vocabulary: Vec<&str> = grammar.words().chain(FOREIGN.split(' ')).collect();
    let mut accepted_slips = 0;
    for seed in 0..PROGRAMS {
        let mut rng = Rng::with_seed(seed);
        let mut tokens = Vec::new();
        match SAMPLES.get(seed as usize % (2 * SAMPLES.len())) {
            Some(sample) => tokens.extend(sample.split(' ')),
            None => grammar.derive("file", 0, &mut rng, &mut tokens),
        }
        let program = lines(&tokens);
        assert!(agreed_verdict(&grammar, &program));
        for _ in 0..SLIPS_IN_EACH {
            accepted_slips += u64::from(agreed_verdict(&grammar, &with_slip(program.clone(), &vocabulary, &mut rng)));
        }
    }
    assert!((PROGRAMS / 10..PROGRAMS * 2).contains(&accepted_slips), "{accepted_slips} slips were accepted");
}

fn agreed_verdict(grammar: &Grammar<'_>, program: &[Line<'_>]) -> bool {
    let text = text(program);
    let mut errors = Program::parse(&text, Dialect::Course).diagnostics();
    errors.retain(Diagnostic::is_error);
    let is_accepted = tokens(program).is_some_and(|tokens| grammar.accepts(&tokens));
    assert_eq!(errors.is_empty(), is_accepted, "\n{text}\n{errors:?}");
    is_accepted
}

/// The rules and the LALR(1) table, as `grammar table` gives them.
struct Grammar<'g> {
    rules: Vec<(&'g str, Vec<&'g str>)>,
    table: &'g Value,
}

impl<'g> Grammar<'g> {
    fn new(json: &'g Value) -> Self {
        let rule = |rule: &'g Value| {
            let (left, right) = rule.as_str().unwrap().split_once(" → ").unwrap();
            (left, right.split(' ').filter(|&symbol| symbol != "ε").collect())
        };
        Self { rules: json["rules"].as_array().unwrap().iter().map(rule).collect(), table: &json["table"] }
    }

    fn sides(&self, symbol: &str) -> Vec<&[&'g str]> {
        self.rules.iter().filter(|(left, _)| *left == symbol).map(|(_, right)| &right[..]).collect()
    }

    /// The terminals that are written, and do not come from layout.
    fn words(&self) -> impl Iterator<Item = &'g str> {
        let symbols = self.rules.iter().flat_map(|(_, right)| right).copied();
        symbols.filter(|&symbol| self.sides(symbol).is_empty() && !matches!(symbol, "NEWLINE" | "BEGIN" | "END"))
    }

    /// The longer the program and the deeper the tree, the likelier the shortest rule, so that the derivation ends.
    fn derive(&self, symbol: &'g str, depth: usize, rng: &mut Rng, tokens: &mut Vec<&'g str>) {
        let sides = self.sides(symbol);
        let is_free = rng.usize(..40) > 2 * depth + tokens.len() / 2 || rng.u8(..8) == 0;
        let side = if is_free { rng.choice(sides) } else { sides.into_iter().min_by_key(|side| side.len()) };
        match side {
            Some(side) => side.iter().for_each(|part| self.derive(part, depth + 1, rng, tokens)),
            None => tokens.push(symbol),
        }
    }

    fn accepts(&self, mut tokens: &[&str]) -> bool {
        let number = |value: &Value| value.as_u64().map(|number| number as usize);
        let mut stack = vec![0];
        loop {
            let (row, next) = (&self.table[stack[stack.len() - 1]], tokens.first().copied().unwrap_or("$"));
            let is_on_next = |reduction: &&Value| reduction["on"].as_array().unwrap().iter().any(|on| on == next);
            if let Some(target) = number(&row["shift"][next]) {
                stack.push(target);
                tokens = &tokens[1..];
            } else if let Some(reduction) = row["reduce"].as_array().unwrap().iter().find(is_on_next) {
                let (left, right) = &self.rules[number(&reduction["rule"]).unwrap()];
                stack.truncate(stack.len() - right.len());
                stack.push(number(&self.table[stack[stack.len() - 1]]["goto"][left]).unwrap());
            } else {
                return next == "$" && row["accept"] == true;
            }
        }
    }
}

fn with_slip<'g>(mut program: Vec<Line<'g>>, vocabulary: &[&'g str], rng: &mut Rng) -> Vec<Line<'g>> {
    let (line, other) = (rng.usize(..program.len()), rng.usize(..program.len()));
    let (depth, words) = &mut program[line];
    let (place, word) = (rng.usize(..words.len()), *rng.choice(vocabulary).unwrap());
    match rng.u8(..12) {
        0..2 => words.insert(rng.usize(..=words.len()), word),
        2..4 => words[place] = word,
        4 => _ = words.remove(place),
        5 => words.truncate(place),
        6 => _ = words.splice(place..place, [word, "NAME"]),
        7 => {
            words.insert(rng.usize(place..words.len()) + 1, ")");
            words.insert(place, "(");
        }
        8 => *depth = rng.usize(..3),
        9 => program.swap(line, other),
        10 => {
            let rest = (*depth, words.split_off(place));
            program.insert(line + 1, rest);
        }
        _ => {
            let moved = std::mem::take(words);
            program[other].1.extend(moved);
        }
    }
    program.retain(|(_, words)| !words.is_empty());
    program
}

fn lines<'g>(tokens: &[&'g str]) -> Vec<Line<'g>> {
    let (mut lines, mut depth, mut words) = (Vec::new(), 0, Vec::new());
    for &token in tokens {
        match token {
            "BEGIN" => depth += 1,
            "END" => depth -= 1,
            "NEWLINE" => lines.push((depth, std::mem::take(&mut words))),
            word => words.push(word),
        }
    }
    lines
}

/// `None` if a line goes back to a depth that no open block has.
fn tokens<'g>(program: &[Line<'g>]) -> Option<Vec<&'g str>> {
    let (mut tokens, mut open) = (Vec::new(), vec![0]);
    for (depth, words) in program {
        if Some(depth) > open.last() {
            open.push(*depth);
            tokens.push("BEGIN");
        }
        while open.pop_if(|last| *last > *depth).is_some() {
            tokens.push("END");
        }
        open.last().filter(|&last| last == depth)?;
        tokens.extend(words.iter().chain(&["NEWLINE"]));
    }
    tokens.extend(open[1..].iter().map(|_| "END"));
    Some(tokens)
}

fn text(program: &[Line<'_>]) -> String {
    let line = |(depth, words): &Line<'_>| format!("{}{}\n", "    ".repeat(*depth), words.join(" "));
    program.iter().map(line).collect::<String>().replace("NAME", "x").replace("INTEGER", "1").replace("STRING", "\"s\"")
}
