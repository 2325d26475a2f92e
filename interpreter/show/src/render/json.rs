//! For programs. Nothing here is given a name or drawn in pieces.

use serde_json::{Value, json};

use crate::places::Places;
use crate::{Cut, Derivation, Judgement, Proof, Proofs, Status, Tree};

/// JSON values are written and dropped by recursion.
const MAX_TREE_DEPTH: usize = 2000;
/// Deeper values are written on one line, since their margins would outgrow their content.
const MAX_INDENTED_DEPTH: usize = 60;

pub(crate) fn json(value: &Value) -> String {
    if is_deeper_than(value, MAX_INDENTED_DEPTH) { format!("{value}\n") } else { format!("{value:#}\n") }
}

pub(crate) fn tree_json(tree: &Tree, places: Option<&Places<'_>>) -> Value {
    node(tree, places, MAX_TREE_DEPTH)
}

pub(crate) fn proofs_json(proofs: &Proofs, places: &Places<'_>) -> Value {
    let root = |proof: &Proof| {
        let mut object = step(&proof.derivation, places);
        if let Some(caption) = &proof.caption {
            object["caption"] = json!(caption);
        }
        object
    };
    json!({"derivations": proofs.proofs.iter().map(root).collect::<Value>(), "notes": proofs.notes})
}

fn node(tree: &Tree, places: Option<&Places<'_>>, levels: usize) -> Value {
    if levels == 0 {
        return json!({"label": "…", "children": []});
    }
    let mut object = json!({"label": tree.label});
    if let Some((places, span)) = places.zip(tree.span) {
        places.locate(&mut object, span);
    }
    if !tree.is_terminal {
        object["children"] = tree.children.iter().map(|child| node(child, places, levels - 1)).collect();
    }
    object
}

fn step(derivation: &Derivation, places: &Places<'_>) -> Value {
    let mut object = conclusion(derivation);
    places.locate(&mut object, derivation.span);
    match &derivation.status {
        Status::Holds => object["status"] = json!("holds"),
        Status::Failed => object["status"] = json!("failed"),
        Status::Stuck(reason) => (object["status"], object["reason"]) = (json!("stuck"), json!(reason)),
    }
    if let Some(cut) = derivation.cut {
        object["cut"] = json!(if cut == Cut::Depth { "depth" } else { "nodes" });
    }
    object["premises"] = derivation.premises.iter().map(|premise| step(premise, places)).collect();
    if !derivation.rest.is_empty() {
        object["rest"] = derivation.rest.iter().map(|next| step(next, places)).collect();
    }
    object
}

fn conclusion(Derivation { rule, subject, result, judgement, .. }: &Derivation) -> Value {
    match judgement {
        Judgement::Typing { environment } => {
            json!({"rule": rule, "environment": environment, "subject": subject, "type": result})
        }
        Judgement::Value => json!({"rule": rule, "subject": subject, "value": result}),
        Judgement::Effect { memory, memory_after, output } => json!({
            "rule": rule, "memory": memory, "subject": subject,
            "value": result, "memory_after": memory_after, "output": output,
        }),
    }
}

fn is_deeper_than(value: &Value, levels: usize) -> bool {
    let is_deep = |inner| levels == 0 || is_deeper_than(inner, levels - 1);
    match value {
        Value::Array(items) => items.iter().any(is_deep),
        Value::Object(fields) => fields.values().any(is_deep),
        _ => false,
    }
}
