//! `grammar transform`, and writing a grammar as a `.grammar` file.

use indexmap::IndexSet;
use minipy_show::printable;
use serde_json::{Value, json};

use super::{Failure, Format, Style, paragraphs, to_json};
use crate::grammar::limit::Budget;
use crate::grammar::model::{Grammar, Nonterminal};
use crate::grammar::read::is_reserved;
use crate::grammar::transform::{Form, Transformation};

const MAX_LINE: usize = 100;

pub(super) fn report(grammar: &Grammar, form: Form, style: Style, budget: &Budget<'_>) -> Result<String, Failure> {
    let Transformation { grammar: result, stages } = Transformation::of(grammar, form, budget)?;
    match style.format {
        Format::Text if style.steps => {
            Ok(paragraphs(as_comments(grammar, &stages).into_iter().chain([as_file(&result)])))
        }
        Format::Text => Ok(as_file(&result)),
        Format::Json => {
            let mut json = json!({"axiom": result.nonterminals[result.axiom], "rules": rules_as_json(&result)});
            if style.steps {
                json["steps"] =
                    stages.iter().map(|(what, after)| json!({"step": what, "rules": rules_as_json(after)})).collect();
            }
            Ok(to_json(&json)?)
        }
        Format::Dot | Format::Svg => Err(Failure::NothingToDraw),
    }
}

/// The stages are comments, so that the whole output is still a grammar.
fn as_comments(start: &Grammar, stages: &[(&str, Grammar)]) -> Vec<String> {
    let mut before = as_file(start);
    let comment = |(number, (what, grammar)): (usize, &(&str, Grammar))| {
        let after = as_file(grammar);
        let is_same = std::mem::replace(&mut before, after.clone()) == after;
        let lines: String = after.lines().map(|line| format!("#   {line}\n")).collect();
        format!(
            "# {}. {what}{}",
            number + 1,
            if is_same { ": nothing to do\n".to_owned() } else { format!("\n{lines}") }
        )
    };
    stages.iter().enumerate().map(comment).collect()
}

fn as_file(grammar: &Grammar) -> String {
    let grammar = &writable(grammar);
    let axiom = printable(&grammar.nonterminals[grammar.axiom]);
    if grammar.rules_of(grammar.axiom).next().is_none() {
        return format!("# The language is empty.\n{axiom} -> {axiom}\n");
    }
    let lefts: IndexSet<Nonterminal> =
        [grammar.axiom].into_iter().chain(grammar.rules.iter().map(|rule| rule.left)).collect();
    lefts.into_iter().map(|left| line(grammar, left)).collect()
}

/// In a `.grammar` file a symbol with no rule is a terminal, so a nonterminal with none cannot be written.
fn writable(grammar: &Grammar) -> Grammar {
    let has_no_rule = |used| grammar.rules_of(used).next().is_none();
    let lacks_rules = grammar.rules.iter().any(|rule| rule.nonterminals().any(has_no_rule));
    let mut writable = if lacks_rules { grammar.without_unproductive() } else { grammar.clone() };
    // Other notations may call a symbol `ε`. None of their names has angle brackets.
    let terminals = writable.terminals.iter_mut().map(|token| &mut token.name);
    for name in writable.nonterminals.iter_mut().chain(terminals).filter(|name| is_reserved(name) && *name != "$") {
        *name = format!("⟨{name}⟩");
    }
    writable
}

fn line(grammar: &Grammar, left: Nonterminal) -> String {
    let name = printable(&grammar.nonterminals[left]);
    let sides: Vec<String> = grammar.rules_of(left).map(|(_, rule)| printable(&grammar.spell(&rule.right))).collect();
    let is_long = sides.iter().map(|side| side.chars().count() + 3).sum::<usize>() > MAX_LINE;
    format!("{name} -> {}\n", sides.join(if is_long { "\n  | " } else { " | " }))
}

fn rules_as_json(grammar: &Grammar) -> Value {
    let rules = grammar.rules.iter().map(|rule| {
        let right = Value::from_iter(rule.right.iter().map(|&symbol| grammar.name(symbol)));
        json!({"left": grammar.nonterminals[rule.left], "right": right})
    });
    rules.collect()
}
