//! Parse trees follow the grammars that the manual gives.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use crate::support::{minipy, root};

/// The right side of each rule, as words.
type Rules = BTreeMap<String, Vec<String>>;

/// The `index`th EBNF block of a page.
fn rules(page: &str, index: usize) -> Rules {
    let page = std::fs::read_to_string(root().join(page)).unwrap();
    let block = page.split("```ebnf").nth(index + 1).unwrap().split("```").next().unwrap();
    let mut words = Vec::new();
    for (index, piece) in block.split('"').enumerate() {
        if index % 2 == 1 {
            words.push(format!("\"{piece}\""));
        } else {
            let spaced =
                "[]{}()|".chars().fold(piece.to_owned(), |text, sign| text.replace(sign, &format!(" {sign} ")));
            words.extend(spaced.split_whitespace().map(str::to_owned));
        }
    }
    let mut rules = Rules::new();
    while let Some(equals) = words.iter().rposition(|word| word == "=") {
        let right = words.split_off(equals + 1);
        rules.insert(words.split_off(equals - 1).remove(0), right);
    }
    rules
}

/// Reads alternatives up to their closing bracket, and gives the places in `children` where they can end. A child
/// is given as the words that may stand for it.
fn ends(words: &mut &[String], children: &[Vec<String>], starts: &BTreeSet<usize>) -> BTreeSet<usize> {
    let (mut finished, mut reached) = (BTreeSet::new(), starts.clone());
    while let Some(word) = words.split_off_first() {
        match word.as_str() {
            ")" | "]" | "}" => break,
            "|" => finished.extend(std::mem::replace(&mut reached, starts.clone())),
            "(" => reached = ends(words, children, &reached),
            "[" => reached.extend(ends(words, children, &reached)),
            "{" => {
                let (body, mut fresh) = (*words, ends(words, children, &reached));
                while !fresh.is_subset(&reached) {
                    reached.extend(&fresh);
                    fresh = ends(&mut { body }, children, &fresh);
                }
            }
            _ => {
                let fits = |&&at: &&usize| children.get(at).is_some_and(|child| child.contains(word));
                reached = reached.iter().filter(fits).map(|at| at + 1).collect();
            }
        }
    }
    &finished | &reached
}

/// Gives the words that may stand for `node`, and takes its leaves from `tokens`.
fn derive(node: &Value, rules: &Rules, tokens: &mut &[Value], used: &mut BTreeSet<String>) -> Vec<String> {
    let label = node["label"].as_str().unwrap();
    let Some(children) = node["children"].as_array() else {
        let token = tokens.split_off_first().unwrap();
        assert!(token["text"] == label || token["kind"] == label, "{node} should be {token}");
        let kind = token["kind"].as_str().unwrap();
        return vec![format!("\"{label}\""), kind.to_owned(), kind.to_lowercase()];
    };
    let children: Vec<_> = children.iter().map(|child| derive(child, rules, tokens, used)).collect();
    let fits = ends(&mut rules[label].as_slice(), &children, &BTreeSet::from([0])).contains(&children.len());
    assert!(fits, "line {}: no rule for {label} gives {children:?}", node["line"]);
    used.insert(label.to_owned());
    vec![label.to_owned()]
}

#[track_caller]
fn check(file: &str, rules: Rules) {
    let [tree, tokens] = ["parse-tree", "tokens"].map(|what| minipy(&["show", what, "--format=json", file], "").json());
    let (mut tokens, mut used) = (tokens.as_array().unwrap().as_slice(), BTreeSet::new());
    derive(&tree, &rules, &mut tokens, &mut used);
    assert_eq!(tokens.first(), None);
    assert_eq!(used, rules.into_keys().collect());
}

#[test]
fn in_course() {
    check("fixtures/show/every_course_form.py", rules("docs/grammar.md", 0));
}

#[test]
fn in_python() {
    check("fixtures/show/every_form.py", rules("docs/grammar.md", 1));
}

#[test]
fn in_lse() {
    check("fixtures/examples/answer.lse", rules("docs/lse.md", 0));
}
