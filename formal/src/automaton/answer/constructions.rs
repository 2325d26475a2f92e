//! Chaining the constructions, naming the states of each result, and keeping the work when it is to be shown.

use super::{Finding, Machine, Options, Refusal, steps};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::budget::{Bounded, Budget};
use crate::automaton::closure::{self, Operation, Pair};
use crate::automaton::dfa::Built;
use crate::automaton::hopcroft::minimise;
use crate::automaton::named::{Automaton, DEAD_STATE, NamedDfa, letter_name};
use crate::automaton::sheet::Sheet;
use crate::automaton::source::{Kind, Source};
use crate::automaton::subsets::determinise;
use crate::automaton::thompson::Thompson;

pub(super) type Reply = Result<(Machine, Option<Finding>), Refusal>;

pub(super) struct Workshop<'a> {
    pub(super) alphabet: Alphabet,
    pub(super) budget: &'a Budget<'a>,
    is_complete: bool,
    /// `None` unless the work is to be shown.
    steps: Option<Vec<Sheet>>,
}

impl<'a> Workshop<'a> {
    pub(super) fn new(alphabet: Alphabet, options: Options<'_>, budget: &'a Budget<'a>) -> Self {
        Self { alphabet, budget, is_complete: options.complete, steps: options.steps.then(Vec::new) }
    }

    pub(super) fn into_steps(self) -> Vec<Sheet> {
        self.steps.unwrap_or_default()
    }

    pub(super) fn shows_steps(&self) -> bool {
        self.steps.is_some()
    }

    /// `write` only runs if the work is to be shown.
    pub(super) fn show(&mut self, write: impl FnOnce(&Budget<'_>) -> Bounded<Sheet>) -> Bounded<()> {
        if let Some(steps) = &mut self.steps {
            steps.push(write(self.budget)?);
        }
        Ok(())
    }

    pub(super) fn show_table(&mut self, title: &str, named: &NamedDfa) -> Bounded<()> {
        let automaton = self.shows_steps().then(|| named.over(&self.alphabet));
        automaton.map_or(Ok(()), |automaton| self.show(|budget| automaton.sheet(title, budget)))
    }

    /// Leaves out of the steps what only prepares the construction that was asked for.
    pub(super) fn quietly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let steps = self.steps.take();
        let result = work(self);
        self.steps = steps;
        result
    }

    /// A deterministic automaton as an answer: complete, or else with no dead state.
    pub(super) fn result(
        &mut self,
        title: &'static str,
        build: impl FnOnce(&mut Self) -> Result<NamedDfa, Refusal>,
    ) -> Reply {
        let named = build(self)?;
        let named = if self.is_complete { completed(named) } else { self.trimmed(&named)? };
        Ok((Machine::Finite(title, named.over(&self.alphabet)), None))
    }

    pub(super) fn nfa(&mut self, source: &Source) -> Result<Automaton, Refusal> {
        match &source.0 {
            Kind::Finite(file) => Ok(file.over(&self.alphabet, self.budget)?),
            Kind::Expression(regex) => {
                let alphabet = self.alphabet.clone();
                let mut thompson = Thompson::new(&alphabet, self.budget);
                let starts = vec![thompson.add([&regex.value], 0)?];
                self.show(|budget| steps::pieces(&thompson.pieces, budget))?;
                let nfa = thompson.nfa;
                Ok(Automaton {
                    names: (0..nfa.states.len()).map(|state| state.to_string()).collect(),
                    nfa,
                    starts,
                    alphabet,
                })
            }
            Kind::Pushdown(_) => Err(Refusal::Usage(
                "this needs a regular language; a pushdown automaton only goes with `nfa`, `run` and `words`"
                    .to_owned(),
            )),
        }
    }

    /// A file that is deterministic already keeps the names of its states.
    pub(super) fn dfa(&mut self, source: &Source) -> Result<NamedDfa, Refusal> {
        let automaton = self.quietly(|workshop| workshop.nfa(source))?;
        let Built { dfa, origins } =
            determinise(&automaton.nfa, std::slice::from_ref(&automaton.starts), &self.alphabet, self.budget)?;
        let keeps_names = matches!(source.0, Kind::Finite(_)) && origins.iter().all(|subset| subset.len() == 1);
        let name = |(state, subset): (usize, &Vec<usize>)| {
            if keeps_names { automaton.names[subset[0]].clone() } else { letter_name(state) }
        };
        let named = NamedDfa::new(dfa, origins.iter().enumerate().map(name));

        self.show(|budget| automaton.sheet("NFA", budget))?;
        if automaton.nfa.states.iter().any(|state| !state.jumps.is_empty()) {
            self.show(|budget| steps::closures(&automaton, budget))?;
        }
        self.show(|budget| steps::subsets(&automaton, &named, &origins, budget))?;
        Ok(named)
    }

    /// Each block takes the name of its first state.
    pub(super) fn minimal(&mut self, source: &Source) -> Result<NamedDfa, Refusal> {
        let named = self.quietly(|workshop| workshop.dfa(source))?;
        let Built { dfa, origins } = minimise(&named.dfa, self.budget)?;
        if self.shows_steps() {
            let live = self.trimmed(&named)?;
            self.show_table("DFA", &live)?;
            self.show(|budget| steps::rounds(&live, budget))?;
        }
        Ok(NamedDfa::new(dfa, origins.iter().map(|block| named.names[block[0]].clone())))
    }

    pub(super) fn complement(&mut self, source: &Source) -> Result<NamedDfa, Refusal> {
        let named = completed(self.quietly(|workshop| workshop.dfa(source))?);
        self.show_table("Complete DFA, whose accepting and other states swap", &named)?;
        Ok(NamedDfa { dfa: closure::complement(named.dfa), ..named })
    }

    /// An expression stands for its minimal automaton, and a file for itself.
    pub(super) fn product(&mut self, operation: Operation, left: &Source, right: &Source) -> Result<NamedDfa, Refusal> {
        let mut operand = |source: &Source| match source.0 {
            Kind::Expression(_) => self.quietly(|workshop| workshop.minimal(source)),
            _ => self.quietly(|workshop| workshop.dfa(source)),
        };
        let operands = [operand(left)?, operand(right)?];
        self.side_by_side(operation, &operands)
    }

    pub(super) fn side_by_side(
        &mut self,
        operation: Operation,
        [left, right]: &[NamedDfa; 2],
    ) -> Result<NamedDfa, Refusal> {
        self.show_table("First DFA", left)?;
        self.show_table("Second DFA", right)?;
        let Built { dfa, origins } = closure::product(operation, &left.dfa, &right.dfa, self.budget)?;
        let name = |&[p, q]: &Pair| {
            format!("({},{})", p.map_or(DEAD_STATE, |p| &left.names[p]), q.map_or(DEAD_STATE, |q| &right.names[q]))
        };
        Ok(NamedDfa::new(dfa, origins.iter().map(name)))
    }

    fn trimmed(&self, named: &NamedDfa) -> Bounded<NamedDfa> {
        let Built { dfa, origins } = named.dfa.trimmed(self.budget)?;
        Ok(NamedDfa::new(dfa, origins.iter().map(|&state| named.names[state].clone())))
    }
}

fn completed(NamedDfa { mut dfa, names }: NamedDfa) -> NamedDfa {
    dfa.complete();
    NamedDfa::new(dfa, names)
}
