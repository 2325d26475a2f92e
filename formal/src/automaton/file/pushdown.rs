//! Reading a `.pda` file.

use minipy_source::{Code, Diagnostic, Phase, excerpt};
use rustc_hash::FxHashSet;

use super::lines::{Word, lines};
use super::outline::Outline;
use crate::automaton::pushdown::{Move, Pushdown};

const NEVER_PUSHED: Code = Code::new("never-pushed", Phase::Scope);

const KEYWORDS: &[&str] = &["start", "accept", "alphabet", "stack", "empty"];
const SHAPE: &str = "a transition is a state, an input and a symbol to pop, then `->`, a state and the symbols to push, \
                     as in `p a ε -> q A`";
/// A longer word is never taken for several symbols written together.
const MAX_JOINED_BYTES: usize = 64;

pub(crate) fn read_pushdown(text: &str) -> (Pushdown, Outline) {
    let lines = lines(text);
    let mut outline = Outline::new(&lines, KEYWORDS);
    let pops =
        lines.iter().filter(|line| line.get(3).is_some_and(|word| word.is_arrow())).map(|line| line[2].without_comma());
    let pops = Vec::from_iter(pops.filter(|word| !word.is_epsilon()));
    let popped = FxHashSet::from_iter(pops.iter().map(|word| word.text));

    let (mut stack, mut moves, mut accepts_by_empty_stack) = (Vec::new(), Vec::new(), false);
    for line in &lines {
        match line[..] {
            [keyword, ..] if keyword.text == "accept" => {
                let states = Vec::from_iter(line.iter().copied().filter(|word| word.without_comma().text != "empty"));
                accepts_by_empty_stack |= states.len() < line.len();
                outline.read_heading(&states);
            }
            [keyword, ref symbols @ ..] if keyword.text == "stack" => stack.extend(pushed(symbols, &popped)),
            [keyword, _, second, ..] if keyword.text == "start" => {
                outline.refuse(
                    &[second],
                    "a pushdown automaton has one start state",
                    "for the stack's first symbol, add a line such as `stack Z`",
                );
            }
            _ if outline.read_heading(line) => {}
            [from, input, pop, arrow, to, ref pushes @ ..] if arrow.is_arrow() => {
                let (from, to) = outline.arrow(from, to, line);
                let pop = Some(pop.without_comma()).filter(|pop| !pop.is_epsilon()).map(|pop| pop.text.to_owned());
                let step = Move { input: None, pop, to, pushes: pushed(pushes, &popped) };
                moves.extend(outline.inputs(input).into_iter().map(|input| (from, Move { input, ..step.clone() })));
            }
            _ => outline.refuse_line(line, SHAPE),
        }
    }
    outline.finish(&lines);

    let mut pushdown = Pushdown {
        names: outline.names.iter().cloned().collect(),
        letters: outline.letters(),
        starts: outline.starts.clone(),
        is_accepting: outline.is_accepting(),
        accepts_by_empty_stack,
        stack,
        moves: vec![Vec::new(); outline.names.len()],
    };
    moves.into_iter().for_each(|(from, step)| pushdown.moves[from].push(step));
    if !outline.diagnostics.iter().any(Diagnostic::is_error) {
        outline.diagnostics.extend(never_pushed(&pops, &pushdown));
    }
    (pushdown, outline)
}

fn pushed(words: &[Word<'_>], popped: &FxHashSet<&str>) -> Vec<String> {
    let words = words.iter().map(|word| word.without_comma()).filter(|word| !word.is_epsilon());
    words.flat_map(|word| symbols_in(word.text, popped).unwrap_or(vec![word.text])).map(str::to_owned).collect()
}

/// `AZ` is `A` then `Z`, if those are popped somewhere and `AZ` is not. The longest symbol is taken first.
fn symbols_in<'a>(mut word: &'a str, popped: &FxHashSet<&str>) -> Option<Vec<&'a str>> {
    let mut symbols = Vec::new();
    while !word.is_empty() {
        let lengths = (1..=word.len().min(MAX_JOINED_BYTES)).rev();
        let (symbol, rest) =
            lengths.filter_map(|length| word.split_at_checked(length)).find(|(symbol, _)| popped.contains(symbol))?;
        symbols.push(symbol);
        word = rest;
    }
    Some(symbols)
}

fn never_pushed(pops: &[Word<'_>], pushdown: &Pushdown) -> Vec<Diagnostic> {
    let pushed = pushdown.moves.iter().flatten().flat_map(|step| &step.pushes).chain(&pushdown.stack);
    let mut settled = FxHashSet::from_iter(pushed.map(String::as_str));
    let warning = |word: &Word<'_>| {
        let symbol = excerpt(word.text);
        Diagnostic::warning(
            NEVER_PUSHED,
            word.span,
            format!("`{symbol}` is never on the stack, so it cannot be popped"),
        )
        .with_help(format!("if the stack holds it from the start, add the line `stack {symbol}`"))
    };
    pops.iter().filter(|word| settled.insert(word.text)).map(warning).collect()
}
