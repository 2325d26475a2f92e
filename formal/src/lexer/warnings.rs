//! Rules that can never match, and rules that match the empty text.
//!
//! Each state of the automaton stands for some texts, and knows the rules that match them. The first of those wins
//! there, and hides the others. A rule that wins in no state can never match.

use indexmap::IndexMap;
use minipy_source::{Code, Diagnostic, Phase, Severity, Span, excerpt};
use rustc_hash::FxHashSet;

use super::machine::Recogniser;
use super::spec::{Pattern, Rule, Spec};
use super::splice::Spliced;
use crate::automaton::Stopped;
use crate::automaton::alphabet::Symbol;
use crate::automaton::charset::CharSet;
use crate::automaton::nfa::{State, Tag};

const NEVER_MATCHES: Code = Code::new("never-matches", Phase::Type);
const REDUNDANT_RULE: Code = Code::new("redundant-rule", Phase::Type);
const EMPTY_MATCH: Code = Code::new("empty-match", Phase::Type);
pub(super) const LEXER_TOO_LARGE: Code = Code::new("lexer-too-large", Phase::Type);
const MAX_RIVALS: usize = 4;

/// For each rule, which rules win on the texts that it matches, itself included, each with a shortest such text.
pub(super) type Winners = Vec<IndexMap<Tag, String>>;

/// Where a rule's token ends within its match. To JFlex, that is part of the action.
#[derive(PartialEq, Eq, Hash)]
enum Cut {
    AtEnd,
    AfterFirst(usize),
    BeforeLast(usize),
    /// Searched for, by the rule of this action alone.
    Searched(usize),
}

impl Cut {
    fn of(rule: &Rule) -> Self {
        let Some(Pattern { text, lookahead: Some(lookahead), .. }) = &rule.pattern else { return Self::AtEnd };
        let fixed = text.fixed_length().map(Self::AfterFirst).or(lookahead.fixed_length().map(Self::BeforeLast));
        fixed.unwrap_or(Self::Searched(rule.action))
    }
}

pub(super) fn winners(spec: &Spec, recogniser: &Recogniser) -> Winners {
    let Recogniser { dfa, alphabet, .. } = recogniser;
    let letters = Vec::from_iter(alphabet.classes().iter().map(readable_letter));
    // States are numbered breadth first, so the first way into each is a shortest one.
    let mut ways_in: Vec<Option<(Symbol, State)>> = vec![None; dfa.states.len()];
    let first_inner = dfa.starts.iter().max().map_or(0, |last| last + 1);
    for source in 0..dfa.states.len() {
        for (symbol, target) in dfa.moves(source).filter(|&(_, target)| target >= first_inner) {
            let is_plainer = |(other, from): (Symbol, State)| from == source && letters[symbol] < letters[other];
            if ways_in[target].is_none_or(is_plainer) {
                ways_in[target] = Some((symbol, source));
            }
        }
    }
    let text_of = |state: State| {
        let way_back = Vec::from_iter(std::iter::successors(ways_in[state], |&(_, source)| ways_in[source]));
        way_back.iter().rev().map(|&(symbol, _)| letters[symbol].1).collect()
    };

    let mut winners: Winners = vec![IndexMap::new(); spec.rules.len()];
    for (state, winner) in dfa.states.iter().enumerate().filter_map(|(state, row)| Some((state, row.accepts?))) {
        for rule in recogniser.rules_at(state) {
            if rule == winner || winners[rule].len() < MAX_RIVALS {
                winners[rule].entry(winner).or_insert_with(|| text_of(state));
            }
        }
    }
    for (tag, rule) in spec.rules.iter().enumerate().filter(|(_, rule)| rule.pattern.is_none()) {
        let states = rule.states.iter().copied().map(Some).chain(rule.states.is_empty().then_some(None));
        winners[tag].extend(states.filter_map(|state| spec.end_rule(state)).map(|winner| (winner, String::new())));
    }
    winners
}

/// JFlex warns of actions, not of rules: it is silent if a rule that does match shares the action, or has the same
/// code. Such a rule does no harm, so here it gets a hint.
pub(super) fn hidden_rules(spec: &Spec, winners: &Winners, source: &Spliced) -> Vec<Diagnostic> {
    let (live, dead): (Vec<_>, Vec<_>) =
        spec.rules.iter().enumerate().partition(|(tag, _)| winners[*tag].contains_key(tag));
    let effect = |rule: &Rule| (spec.actions[rule.action].code.of(&source.text).trim(), Cut::of(rule));
    let live_actions = FxHashSet::from_iter(live.iter().map(|(_, rule)| rule.action));
    let live_effects = FxHashSet::from_iter(live.iter().filter(|it| it.1.pattern.is_some()).map(|it| effect(it.1)));
    let report = |(tag, rule): (Tag, &Rule)| {
        let is_last_of_action = spec.rules.get(tag + 1).is_none_or(|next| next.action != rule.action);
        let message = format!("this rule can never match: {}", cause(&winners[tag], spec, source));
        let found = if !is_last_of_action || live_actions.contains(&rule.action) || live_effects.contains(&effect(rule))
        {
            Diagnostic::hint(REDUNDANT_RULE, rule.span, message)
        } else {
            Diagnostic::warning(NEVER_MATCHES, spec.actions[rule.action].heading, message)
        };
        explained(found, &winners[tag], spec, source)
    };
    dead.into_iter().map(report).collect()
}

/// A rule that changes the lexical state may do so without reading, but JFlex refuses it before a lookahead.
pub(super) fn empty_matches(spec: &Spec) -> impl Iterator<Item = Diagnostic> {
    spec.rules.iter().filter_map(|rule| {
        let pattern = rule.pattern.as_ref().filter(|pattern| pattern.text.is_nullable())?;
        let (severity, message) = match (&pattern.lookahead, spec.actions[rule.action].begins) {
            (Some(_), _) => (Severity::Error, "what comes before a lookahead must not match the empty text"),
            (None, None) => (Severity::Warning, "this rule matches the empty text, so the scanner may never advance"),
            (None, Some(_)) => return None,
        };
        let help = "make it read at least one character, as with `+` in place of `*`";
        Some(Diagnostic::new(severity, EMPTY_MATCH, rule.span, message).with_help(help))
    })
}

pub(super) fn too_large(spec: &Spec, stopped: Stopped) -> Diagnostic {
    let span = spec.rules.first().map_or(Span::at(0), |rule| rule.span);
    Diagnostic::error(LEXER_TOO_LARGE, span, format!("the automaton of these rules cannot be built: {stopped}"))
        .with_help("look for a large count such as `{50}`, or a `!` or a `~` before a long expression")
}

/// A text in backquotes, with escapes for what cannot be seen.
pub(super) fn quoted(text: &str) -> String {
    if text.is_empty() { "the empty text".to_owned() } else { format!("`{}`", excerpt(&minipy_show::printable(text))) }
}

fn cause(rivals: &IndexMap<Tag, String>, spec: &Spec, source: &Spliced) -> String {
    let Some((&first, _)) = rivals.first() else { return "no text fits it".to_owned() };
    let span = spec.rules[first].span;
    let first = format!("`{}` on {}", excerpt(span.of(&source.text)), source.place(span.start));
    if rivals.len() == 1 { format!("{first} hides it") } else { format!("{first} and other rules above hide it") }
}

fn explained(mut found: Diagnostic, rivals: &IndexMap<Tag, String>, spec: &Spec, source: &Spliced) -> Diagnostic {
    for (&rival, text) in rivals {
        let rival = &spec.rules[rival];
        let taken = if rival.pattern.is_some() { quoted(text) } else { "the end of the file".to_owned() };
        found = found.with_related(rival.span, format!("this rule comes first, and also matches {taken}"));
    }
    let Some(&first) = rivals.keys().min() else { return found };
    let place = source.place(spec.rules[first].span.start);
    found.with_help(format!("of two matches of the same length the first wins: move it above {place}, or remove it"))
}

/// A letter of the class that reads well in a message, after its rank: the lower, the better.
fn readable_letter(class: &CharSet) -> (usize, char) {
    let preferred = ('a'..='z').chain('1'..='9').chain('A'..='Z').chain('!'..='~').chain(" \n\té".chars());
    let readable = preferred.enumerate().find(|&(_, letter)| class.contains(letter as u32));
    readable.unwrap_or_else(|| (usize::MAX, class.characters().next().unwrap_or(char::REPLACEMENT_CHARACTER)))
}
