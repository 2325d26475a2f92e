//! The predictive parser, which follows an LL(1) table.

use super::derivation::Derivation;
use super::trace::{Ending, Run, Trace, top};
use super::word::Word;
use crate::grammar::limit::Stop;
use crate::grammar::ll1::LlTable;
use crate::grammar::model::{END, Nonterminal, Symbol};

/// Where a cell holds several rules, takes the first.
pub(crate) fn parse_ll(table: &LlTable, word: &Word) -> Result<Run, Stop> {
    let grammar = &table.grammar;
    let mut stack = vec![Symbol::Nonterminal(grammar.axiom)];
    let (mut position, mut rules, mut trace) = (0, Vec::new(), Trace::default());
    // The nonterminals being expanded since the last token was read, with the height of the stack under each.
    let mut open: Vec<(Nonterminal, usize)> = Vec::new();
    let ending = loop {
        let next = word.at(position);
        let cell = match (stack.last(), next) {
            (Some(&Symbol::Nonterminal(left)), Some(terminal)) => table.cell(left, terminal),
            _ => Vec::new(),
        };
        let mut record = |action: &dyn Fn() -> String| {
            trace.record(word, position, || (top("$", &stack, |&symbol| grammar.name(symbol).to_owned()), action()))
        };
        match (stack.last().copied(), cell.first()) {
            (None, _) if next == Some(END) => {
                record(&|| "accept".to_owned())?;
                break Ending::Accepted(Derivation::leftmost(rules));
            }
            (Some(Symbol::Terminal(terminal)), _) if next == Some(terminal) => {
                record(&|| format!("match {}", grammar.terminal_name(terminal)))?;
                stack.pop();
                open.clear();
                position += 1;
            }
            (Some(Symbol::Nonterminal(left)), Some(&rule)) => {
                record(&|| grammar.spell_rule(rule))?;
                trace.met_conflict |= cell.len() > 1;
                stack.pop();
                open.truncate(open.partition_point(|&(_, height)| height <= stack.len()));
                if open.iter().any(|&(expanding, _)| expanding == left) {
                    break Ending::LeftRecursion(left);
                }
                open.push((left, stack.len()));
                stack.extend(grammar.rules[rule].right.iter().rev());
                rules.push(rule);
            }
            (symbol, _) => {
                record(&|| "error".to_owned())?;
                let mut expected = grammar.no_terminals();
                match symbol.unwrap_or(Symbol::Terminal(END)) {
                    Symbol::Terminal(terminal) => expected.insert(terminal),
                    Symbol::Nonterminal(left) => expected = table.expected(left),
                }
                break Ending::Refused { position, expected };
            }
        }
    };
    Ok(Run { trace, ending })
}
