//! The shift-reduce parser, which follows any LR table.

use super::derivation::Derivation;
use super::trace::{Ending, Run, Trace, top};
use super::word::Word;
use crate::grammar::limit::Stop;
use crate::grammar::lr::{Action, LrTable};
use crate::grammar::model::{END, Symbol};

/// Where a cell holds several actions, does as Yacc does: shifts if it can, or else reduces by the earliest rule.
pub(crate) fn parse_lr(table: &LrTable, word: &Word) -> Result<Run, Stop> {
    let grammar = &table.grammar;
    // Each symbol with the state that it led to. The state 0 lies under them all.
    let mut stack: Vec<(Symbol, usize)> = Vec::new();
    let state_of = |stack: &[(Symbol, usize)]| &table.states[stack.last().map_or(0, |&(_, state)| state)];
    let (mut position, mut reductions, mut trace) = (0, Vec::new(), Trace::default());
    let ending = loop {
        let next = word.at(position);
        let cell = next.map_or(Vec::new(), |terminal| state_of(&stack).actions(terminal));
        trace.met_conflict |= cell.len() > 1;
        trace.record(word, position, || {
            let stack = top("0", &stack, |&(symbol, state)| format!("{} {state}", grammar.name(symbol)));
            (stack, cell.first().map_or("error".to_owned(), |action| action.spell(grammar)))
        })?;
        match cell.first() {
            Some(&Action::Shift(state)) => {
                stack.push((Symbol::Terminal(next.unwrap_or(END)), state));
                position += 1;
            }
            Some(&Action::Reduce(number)) => {
                let rule = &grammar.rules[number];
                stack.truncate(stack.len() - rule.right.len());
                let left = Symbol::Nonterminal(rule.left);
                stack.extend(state_of(&stack).goto(left).map(|state| (left, state)));
                reductions.push(number);
            }
            Some(Action::Accept) => {
                reductions.reverse();
                break Ending::Accepted(Derivation::rightmost(reductions));
            }
            None => break Ending::Refused { position, expected: state_of(&stack).expected(grammar) },
        }
    };
    Ok(Run { trace, ending })
}
