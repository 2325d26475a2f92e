//! `grammar classify`.

use minipy_show::Table;
use serde_json::{Map, Value, json};

use super::{Failure, Format, Style, ll, lr, paragraphs, to_json};
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::ll1::LlTable;
use crate::grammar::lr::{LrTable, Witnesses};
use crate::grammar::method::Method;
use crate::grammar::model::Grammar;

struct Verdict {
    membership: Membership,
    reason: String,
    /// The first conflict, in full.
    example: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Membership {
    Yes,
    No,
    /// The grammar is not in the class, but its precedences leave the table with no conflict.
    WithPrecedences,
    Unknown,
}

pub(super) fn report(grammar: &Grammar, style: Style) -> Result<String, Failure> {
    let verdicts = || {
        let mut verdicts: Vec<(Method, Verdict)> = Vec::new();
        for method in Method::ALL {
            let verdict = judge(grammar, method).unwrap_or_else(|stop| too_large(stop, &verdicts));
            verdicts.push((method, verdict));
        }
        verdicts
    };
    match style.format {
        Format::Text => Ok(for_people(verdicts(), style.steps)),
        Format::Json => Ok(to_json(&as_json(&verdicts()))?),
        Format::Dot | Format::Svg => Err(Failure::NothingToDraw),
    }
}

fn judge(grammar: &Grammar, method: Method) -> Result<Verdict, Stop> {
    let budget = Budget::default();
    let (reason, example, has_settled) = match method {
        Method::Ll1 => {
            let table = LlTable::build(grammar, &budget)?;
            let conflicts = table.conflicts(&budget)?;
            (ll::summary(conflicts.len()), conflicts.first().map(|first| ll::describe(&table.grammar, first)), false)
        }
        Method::Lr(method) => {
            let table = LrTable::build(grammar, method, &budget)?;
            let example = table.conflicts.first().map(|first| lr::describe(&table, first, &Witnesses::of(&table)));
            (lr::summary(&table), example, !table.settled.is_empty())
        }
    };
    let membership = match (&example, has_settled) {
        (Some(_), _) => Membership::No,
        (None, true) => Membership::WithPrecedences,
        (None, false) => Membership::Yes,
    };
    Ok(Verdict { membership, reason, example })
}

/// Each LR class holds the weaker ones, so a table that is too large to build may not be needed.
fn too_large(stop: Stop, earlier: &[(Method, Verdict)]) -> Verdict {
    match earlier.last() {
        Some((weaker @ Method::Lr(_), Verdict { membership: Membership::Yes, .. })) => {
            Verdict { membership: Membership::Yes, reason: format!("it is {}", weaker.title()), example: None }
        }
        _ => Verdict { membership: Membership::Unknown, reason: stop.to_string(), example: None },
    }
}

fn for_people(verdicts: Vec<(Method, Verdict)>, with_examples: bool) -> String {
    let mut table = Table::new(["class", "in it", "because"]);
    let mut examples = Vec::new();
    for (method, verdict) in verdicts {
        let answer = match verdict.membership {
            Membership::Yes => "yes",
            Membership::No => "no",
            Membership::WithPrecedences => "with its precedences",
            Membership::Unknown => "unknown",
        };
        table.push([method.title(), answer, &verdict.reason]);
        examples.extend(verdict.example.filter(|_| with_examples).map(|it| format!("Not {}: {it}", method.title())));
    }
    paragraphs(examples.into_iter().chain([table.to_string()]))
}

fn as_json(verdicts: &[(Method, Verdict)]) -> Map<String, Value> {
    let answer = |verdict: &Verdict| {
        (verdict.membership != Membership::Unknown).then_some(verdict.membership == Membership::Yes)
    };
    let classes = verdicts.iter().map(|(method, verdict)| (method.key().to_owned(), json!(answer(verdict))));
    let helped = verdicts.iter().filter(|(_, verdict)| verdict.membership == Membership::WithPrecedences);
    classes.chain([("with_precedences".to_owned(), helped.map(|(method, _)| method.key()).collect())]).collect()
}
