//! Choosing the alphabet of a question.

use super::{Question, Refusal};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::budget::Budget;
use crate::automaton::charset::CharSet;
use crate::automaton::parser::parse_letters;
use crate::automaton::source::Source;
use crate::automaton::spelling;

pub(super) fn alphabet(question: Question<'_>, given: Option<&str>, budget: &Budget<'_>) -> Result<Alphabet, Refusal> {
    let sources = sources(question);
    let named: CharSet = Vec::from_iter(sources.iter().map(|source| source.letters())).iter().collect();
    let letters = match (given, question) {
        (Some(given), _) => covering(&named, given_letters(given)?)?,
        (None, Question::Run(_, word)) => named.union(&CharSet::of(word)),
        (None, _) => named,
    };
    // A range may span the surrogates, which are no characters.
    let letters = letters.difference(&CharSet::range(0xd800_u32, 0xdfff_u32));
    Ok(Alphabet::new(&letters, &Vec::from_iter(sources.iter().flat_map(|source| source.sets())), budget)?)
}

fn sources(question: Question<'_>) -> Vec<&Source> {
    use Question::{Combine, Complement, Dfa, Empty, Equal, Minimal, Nfa, Regex, Run, Subset, Words};
    match question {
        Nfa(one) | Dfa(one) | Minimal(one) | Complement(one) | Regex(one) | Empty(one) => vec![one],
        Run(one, _) | Words(one, _) => vec![one],
        Combine(_, left, right) | Equal(left, right) | Subset(left, right) => vec![left, right],
    }
}

fn covering(named: &CharSet, given: CharSet) -> Result<CharSet, Refusal> {
    let missing = named.difference(&given);
    if missing.is_empty() {
        return Ok(given);
    }
    Err(Refusal::Usage(format!("`--alphabet` lacks letters that are used: {}", spelling::label(&missing))))
}

/// `abc`, `a,b,c`, `a-z0-9`, or a class as in an expression.
fn given_letters(text: &str) -> Result<CharSet, Refusal> {
    if text.len() > 2 && text.starts_with('[') && text.ends_with(']') {
        let class =
            parse_letters(text).map_err(|error| Refusal::Usage(format!("in `--alphabet`, {}", error.message)))?;
        return Ok(class.value);
    }
    let listed: Vec<&str> = text.split(',').map(str::trim).collect();
    if listed.len() > 1 && listed.iter().all(|letter| letter.chars().count() == 1) {
        return Ok(CharSet::of(&listed.concat()));
    }
    let characters: Vec<char> = text.chars().collect();
    let (mut rest, mut sets) = (&characters[..], Vec::new());
    while let [first, after @ ..] = rest {
        let last;
        (last, rest) = match after {
            ['-', last, after @ ..] if first.is_alphanumeric() && last.is_alphanumeric() && first < last => {
                (last, after)
            }
            _ => (first, after),
        };
        sets.push(CharSet::range(*first, *last));
    }
    Ok(sets.iter().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_alphabet_may_be_written_in_several_ways() {
        for text in ["abc", "a,b,c", "a, b, c", "a-c", "[a-c]"] {
            assert_eq!(given_letters(text).unwrap(), CharSet::of("abc"));
        }
        assert_eq!(given_letters("+-/,[]").unwrap(), CharSet::of("+-/,[]"));
    }
}
