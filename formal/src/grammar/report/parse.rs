//! `grammar parse`.

use minipy_show::{Table, Tree, printable};
use serde_json::{Value, json};

use super::{Failure, Format, Parsed, Style, chart, ll, lr, paragraphs, section, to_json, tree_picture};
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::ll1::LlTable;
use crate::grammar::lr::LrTable;
use crate::grammar::method::Method;
use crate::grammar::model::{END, Grammar, Symbol};
use crate::grammar::parse::{Chart, Derivation, Ending, Run, Word, parse_ll, parse_lr};
use crate::grammar::wording::listed;

const MAX_FORMS: usize = 200;
const MAX_SYMBOLS_IN_FORM: usize = 60;

/// What any of the parsers found.
struct Outcome {
    /// The one whose rules the derivations number.
    grammar: Grammar,
    /// The stack trace or the chart, for people and as a field of JSON.
    work: String,
    work_as_json: (&'static str, Value),
    derivations: Vec<Derivation>,
    refusal: Option<String>,
    caveat: Option<String>,
}

pub(super) fn report(
    grammar: &Grammar,
    word: &Word,
    method: Option<Method>,
    style: Style,
    budget: &Budget<'_>,
) -> Result<Parsed, Failure> {
    let outcome = match method {
        None => by_cyk(grammar, word, style.steps, budget)?,
        Some(method @ Method::Ll1) => {
            let table = LlTable::build(grammar, budget)?;
            let cells = style.steps.then(|| ll::cells(&table));
            by_table(parse_ll(&table, word)?, table.grammar, word, method, cells)
        }
        Some(method @ Method::Lr(lr_method)) => {
            let table = LrTable::build(grammar, lr_method, budget)?;
            let cells = style.steps.then(|| lr::cells(&table)).transpose()?;
            by_table(parse_lr(&table, word)?, table.grammar, word, method, cells)
        }
    };
    let trees: Vec<Tree> = outcome.derivations.iter().map(|it| it.tree(&outcome.grammar, word)).collect();
    let output = match style.format {
        Format::Text => for_people(&outcome, &trees),
        Format::Json => to_json(&as_json(&outcome, &trees))?,
        Format::Dot | Format::Svg if trees.is_empty() => String::new(),
        Format::Dot => under_one_root(trees).to_dot(),
        Format::Svg => tree_picture::svg(&trees),
    };
    Ok(Parsed { output, refusal: outcome.refusal })
}

fn by_cyk(grammar: &Grammar, word: &Word, with_steps: bool, budget: &Budget<'_>) -> Result<Outcome, Stop> {
    let mut found = Chart::fill(grammar, word, budget)?;
    let ended = word.ended();
    // A grammar may spell out the end of the input, as in S → E $.
    if found.derivations()?.is_empty() && grammar.rules.iter().any(|rule| rule.right.contains(&Symbol::Terminal(END))) {
        found = Chart::fill(grammar, &ended, budget)?;
    }
    let derivations = found.derivations()?;
    let refusal = derivations.is_empty().then(|| match (0..word.len()).find(|&position| word.at(position).is_none()) {
        Some(position) => unknown(word, position),
        None => format!("`{}` does not derive the whole word", grammar.nonterminals[grammar.axiom]),
    });
    let work = paragraphs(with_steps.then(|| chart::steps(&found)).into_iter().chain([chart::triangle(&found)]));
    let work_as_json = ("chart", chart::as_json(&found));
    Ok(Outcome { grammar: grammar.clone(), work, work_as_json, derivations, refusal, caveat: None })
}

fn by_table(run: Run, grammar: Grammar, word: &Word, method: Method, cells: Option<String>) -> Outcome {
    let Run { trace, ending } = run;
    let mut table = Table::new(["stack", "input", "action"]).align_right(1);
    trace.rows.iter().for_each(|row| table.push(row));
    let hidden = trace.moves - trace.rows.len();
    let rest = if hidden > 0 { format!("… and {hidden} more moves.\n") } else { String::new() };
    let work = paragraphs(cells.into_iter().chain([format!("{table}{rest}")]));
    let rows =
        trace.rows.iter().map(|[stack, input, action]| json!({"stack": stack, "input": input, "action": action}));

    let (derivations, refusal) = match ending {
        Ending::Accepted(derivation) => (vec![derivation], None),
        Ending::Refused { position, .. } if word.at(position).is_none() => (Vec::new(), Some(unknown(word, position))),
        Ending::Refused { position, expected } => {
            (Vec::new(), Some(unexpected(word, position, grammar.terminal_names(&expected))))
        }
        Ending::LeftRecursion(left) => {
            let name = &grammar.nonterminals[left];
            (Vec::new(), Some(format!("`{name}` is left-recursive, so the parser would expand it for ever")))
        }
    };
    let caveat = trace.met_conflict.then(|| {
        let choice = if method == Method::Ll1 {
            "took the first rule"
        } else {
            "shifted if it could, or else took the first rule"
        };
        format!(
            "The {} table has a conflict on the way, where the parser {choice}. `--method cyk` tries every choice.",
            method.title()
        )
    });
    Outcome { grammar, work, work_as_json: ("trace", rows.collect()), derivations, refusal, caveat }
}

fn unknown(word: &Word, position: usize) -> String {
    format!("{} is not a terminal of this grammar", word.describe(position))
}

fn unexpected(word: &Word, position: usize, expected: Vec<&str>) -> String {
    let place = word.describe(position);
    if expected.is_empty() {
        return format!("at {place}, nothing can come");
    }
    format!("at {place}, the parser expects {}", listed(expected, "or"))
}

fn for_people(outcome: &Outcome, trees: &[Tree]) -> String {
    let is_ambiguous = trees.len() > 1;
    let mut parts = vec![outcome.work.clone()];
    for (number, (derivation, tree)) in outcome.derivations.iter().zip(trees).enumerate() {
        let which = if is_ambiguous { format!(" {}", number + 1) } else { String::new() };
        let side = if derivation.is_leftmost { "Leftmost" } else { "Rightmost" };
        parts.push(section(&format!("{side} derivation{which}"), forms(&outcome.grammar, derivation)));
        parts.push(section(&format!("Tree{which}"), tree.to_text().lines().map(str::to_owned)));
    }
    let verdict = match &outcome.refusal {
        Some(refusal) => format!("Refused: {}.", printable(refusal)),
        None if is_ambiguous => "Accepted. The word is ambiguous: these are two of its trees.".to_owned(),
        None => "Accepted.".to_owned(),
    };
    parts.push(outcome.caveat.iter().chain([&verdict]).map(|line| format!("{line}\n")).collect());
    paragraphs(parts)
}

fn forms(grammar: &Grammar, derivation: &Derivation) -> Vec<String> {
    let axiom = derivation.rules.first().map(|&rule| format!("  {}", grammar.nonterminals[grammar.rules[rule].left]));
    let shown = derivation.forms(grammar).take(MAX_FORMS).take_while(|form| form.len() <= MAX_SYMBOLS_IN_FORM);
    let shown: Vec<String> = shown.map(|form| format!("⇒ {}", grammar.spell(&form))).collect();
    let hidden = derivation.rules.len() - shown.len();
    axiom.into_iter().chain(shown).chain((hidden > 0).then(|| format!("… and {hidden} more steps"))).collect()
}

fn as_json(outcome: &Outcome, trees: &[Tree]) -> Value {
    let rules = |derivation: &Derivation| {
        Value::from_iter(derivation.rules.iter().map(|&rule| outcome.grammar.spell_rule(rule)))
    };
    let (key, work) = &outcome.work_as_json;
    json!({
        "accepted": outcome.refusal.is_none(),
        "error": outcome.refusal,
        "met_conflict": outcome.caveat.is_some(),
        *key: work,
        "derivations": Value::from_iter(outcome.derivations.iter().map(rules)),
        "trees": Value::from_iter(trees.iter().map(Tree::to_json)),
    })
}

fn under_one_root(mut trees: Vec<Tree>) -> Tree {
    if trees.len() == 1 { trees.remove(0) } else { Tree::node("two trees", trees) }
}
