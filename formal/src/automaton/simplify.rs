//! The three regular operations, each applying the laws that make its result shorter.

use super::regex::Regex;

pub(crate) fn union(left: Regex, right: Regex) -> Regex {
    let mut choices: Vec<Regex> = Vec::new();
    for choice in choices_of(left).into_iter().chain(choices_of(right)) {
        match choices.iter().enumerate().find_map(|(index, other)| Some((index, merged(other, &choice)?))) {
            Some((index, merged)) => choices[index] = merged,
            None => choices.push(choice),
        }
    }
    let has_epsilon = choices.contains(&Regex::EPSILON);
    choices.retain(|choice| *choice != Regex::EPSILON);
    match (choices.is_empty(), has_epsilon) {
        (true, true) => Regex::EPSILON,
        (true, false) => Regex::nothing(),
        (false, true) => optional(choices),
        (false, false) => Regex::joined(choices, Regex::Union),
    }
}

/// ∅r = r∅ = ∅, εr = rε = r, rr* = r*r = r+, and r*r* = r*.
pub(crate) fn sequence(parts: impl IntoIterator<Item = Regex>) -> Regex {
    let mut result: Vec<Regex> = Vec::new();
    for part in parts.into_iter().flat_map(factors_of) {
        if part == Regex::nothing() {
            return part;
        }
        result.push(part);
        while let Some((length, replacement)) = shorter_ending(&result) {
            result.truncate(result.len() - length);
            result.push(replacement);
        }
    }
    Regex::joined(result, Regex::Sequence)
}

/// ∅* = ε* = ε, and under a star, nothing needs a repeater of its own: (r*|s?)* = (r|s)*.
pub(crate) fn star(regex: Regex) -> Regex {
    let bare = choices_of(regex).into_iter().map(|choice| match choice {
        Regex::Repeat { body, min: 0 | 1, max: None } => *body,
        choice => choice,
    });
    let body = bare.filter(|choice| *choice != Regex::EPSILON).fold(Regex::nothing(), union);
    if body == Regex::nothing() { Regex::EPSILON } else { body.repeated(0, None) }
}

/// ε|r = r if r has ε already, ε|r+ = r*, and otherwise ε|r = r?.
fn optional(mut choices: Vec<Regex>) -> Regex {
    if !choices.iter().any(Regex::is_nullable)
        && let Some(Regex::Repeat { min, .. }) =
            choices.iter_mut().find(|choice| matches!(choice, Regex::Repeat { min: 1, max: None, .. }))
    {
        *min = 0;
    }
    let regex = Regex::joined(choices, Regex::Union);
    if regex.is_nullable() { regex } else { regex.repeated(0, Some(1)) }
}

/// r|r = r, a|b = [ab], rs|rt = r(s|t), and sr|tr = (s|t)r.
fn merged(left: &Regex, right: &Regex) -> Option<Regex> {
    if left == right {
        return Some(left.clone());
    }
    if let (Regex::Letters(left), Regex::Letters(right)) = (left, right) {
        return Some(Regex::Letters(left.union(right)));
    }
    let (left, right) = (factors(left), factors(right));
    let front = left.iter().zip(right).take_while(|(l, r)| l == r).count();
    let back = left[front..].iter().rev().zip(right[front..].iter().rev()).take_while(|(l, r)| l == r).count();
    let middle = |parts: &[Regex]| sequence(parts[front..parts.len() - back].to_vec());
    (front + back > 0).then(|| {
        let middles = [union(middle(left), middle(right))];
        sequence([&left[..front], &middles, &left[left.len() - back..]].concat())
    })
}

/// How many parts at the end can be replaced, and by what.
fn shorter_ending(parts: &[Regex]) -> Option<(usize, Regex)> {
    let (last, before) = parts.split_last()?;
    if let Regex::Repeat { body, min: 0, max: None } = last {
        if before.ends_with(factors(body)) {
            return Some((factors(body).len() + 1, body.as_ref().clone().repeated(1, None)));
        }
        if let Some(Regex::Repeat { body: other, min, .. }) =
            before.last().filter(|other| other.parts() == last.parts())
        {
            return Some((2, other.as_ref().clone().repeated(*min, None)));
        }
    }
    let is_star_of_the_rest = |&at: &usize| matches!(&parts[at], Regex::Repeat { body, min: 0, max: None } if factors(body) == &parts[at + 1..]);
    let at = (0..before.len()).rev().take(16).find(is_star_of_the_rest)?;
    Some((parts.len() - at, parts[at].parts()[0].clone().repeated(1, None)))
}

/// A union's operands. ∅ has none, and r? has ε and those of r.
fn choices_of(regex: Regex) -> Vec<Regex> {
    match regex {
        Regex::Union(choices) => choices,
        Regex::Letters(set) if set.is_empty() => Vec::new(),
        Regex::Repeat { body, min: 0, max: Some(1) } => [vec![Regex::EPSILON], choices_of(*body)].concat(),
        other => vec![other],
    }
}

fn factors(regex: &Regex) -> &[Regex] {
    if let Regex::Sequence(parts) = regex { parts } else { std::slice::from_ref(regex) }
}

fn factors_of(regex: Regex) -> Vec<Regex> {
    if let Regex::Sequence(parts) = regex { parts } else { vec![regex] }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::parser::parse_regex;

    fn read(text: &str) -> Regex {
        parse_regex(text).unwrap().value
    }

    #[test]
    fn applies_each_law() {
        for (left, right, expected) in
            [("∅", "a", "a"), ("ε", "a+", "a*"), ("ε", "ab", "(ab)?"), ("ab", "ac", "a(b|c)"), ("c", "a+c", "a*c")]
        {
            assert_eq!(union(read(left), read(right)).to_string(), expected);
        }
        for (left, right, expected) in
            [("a", "∅", "∅"), ("cab", "(ab)*", "c(ab)+"), ("(ab)*", "ab", "(ab)+"), ("a?", "a*", "a*")]
        {
            assert_eq!(sequence([read(left), read(right)]).to_string(), expected);
        }
        assert_eq!(["∅", "a*|b+", "a?"].map(|text| star(read(text)).to_string()), ["ε", "(a|b)*", "a*"]);
    }
}
