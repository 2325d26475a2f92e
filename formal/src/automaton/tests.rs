//! Properties of the constructions, on seeded random expressions and automata.

use serde_json::Value;

use super::alphabet::Alphabet;
use super::budget::{Budget, Stopped};
use super::parser::parse_regex;
use super::subsets::determinise;
use super::thompson::Thompson;
use super::{Answer, Operation, Options, Question, Source, hopcroft, moore};

const LETTERS: &str = "abc";
const LONGEST: usize = 5;

/// The same expression in our syntax and in that of the `regex` crate.
fn random_expression(random: &mut fastrand::Rng, depth: usize) -> [String; 2] {
    const ATOMS: [&str; 9] = ["a", "a", "b", "b", "c", ".", "[ab]", "[^a]", "[b-c]"];
    const REPEATERS: [&str; 8] = ["*", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{0}"];
    let choice = if depth == 0 { random.usize(..5) } else { random.usize(3..16) };
    let is_rare = random.u8(..4) == 0;
    let mut part = || random_expression(random, depth - 1);
    match choice {
        0 if is_rare => ["∅", "[a&&b]"].map(str::to_owned),
        0 => ["ε", "(?:)"].map(str::to_owned),
        1..=4 => [ATOMS[random.usize(..ATOMS.len())]; 2].map(str::to_owned),
        5..=12 => {
            let (left, right, operator) = (part(), part(), if choice < 9 { "|" } else { "" });
            [0, 1].map(|syntax| format!("({}{operator}{})", left[syntax], right[syntax]))
        }
        _ => {
            let (body, repeater) = (part(), REPEATERS[random.usize(..REPEATERS.len())]);
            body.map(|body| format!("({body}){repeater}"))
        }
    }
}

fn random_file(random: &mut fastrand::Rng) -> String {
    let mut state = || random.usize(..5);
    let heading = format!("start q{} q{}\naccept q{} q{}\n", state(), state(), state(), state());
    let transition = |_| format!("q{} {} q{}\n", state(), ["a", "b", "c", "ε", "a,c"][state()], state());
    heading + &(0..10).map(transition).collect::<String>()
}

fn all_words() -> Vec<String> {
    let mut words = vec![String::new()];
    for index in 0.. {
        if words[index].len() == LONGEST {
            break;
        }
        words.extend(Vec::from_iter(LETTERS.chars().map(|letter| format!("{}{letter}", words[index]))));
    }
    words
}

fn ask(question: Question<'_>, complete: bool) -> Answer {
    question.answer(Options { alphabet: Some(LETTERS), complete, steps: false }).unwrap()
}

fn json(question: Question<'_>) -> Value {
    ask(question, false).json().unwrap()
}

fn words_of(source: &Source) -> Vec<String> {
    serde_json::from_value(json(Question::Words(source, LONGEST))).unwrap()
}

/// The answer, written as a file and read back.
fn saved(question: Question<'_>, complete: bool) -> Source {
    Source::finite(&ask(question, complete).file().unwrap()).unwrap()
}

fn recovered(source: &Source) -> Source {
    Source::expression(json(Question::Regex(source))["regex"].as_str().unwrap()).unwrap()
}

/// Seeded expressions, each with the words that the `regex` crate matches.
fn cases(seed: u64, number: usize) -> Vec<(String, Source, Vec<String>)> {
    let mut random = fastrand::Rng::with_seed(seed);
    let case = |_| {
        let [ours, theirs] = random_expression(&mut random, 3);
        let oracle = regex::Regex::new(&format!("^(?:{theirs})$")).unwrap();
        let source = Source::expression(&ours).unwrap();
        (ours, source, all_words().into_iter().filter(|word| oracle.is_match(word)).collect())
    };
    (0..number).map(case).collect()
}

#[test]
fn every_form_of_an_expression_accepts_what_the_regex_crate_matches() {
    for (number, (text, source, expected)) in cases(1, 200).iter().enumerate() {
        assert_eq!(&words_of(source), expected, "{text}");
        for question in [Question::Nfa(source), Question::Dfa(source), Question::Minimal(source)] {
            assert_eq!(&words_of(&saved(question, number % 2 == 0)), expected, "{text}");
        }
        assert_eq!(&words_of(&recovered(source)), expected, "{text}");
        for word in all_words().iter().skip(number % 20).step_by(20) {
            assert_eq!(ask(Question::Run(source, word), false).is_yes, expected.contains(word), "{text} on {word}");
        }
    }
}

#[test]
fn closures_and_decisions_agree_with_the_sets_of_words() {
    for pair in cases(2, 160).chunks(2) {
        let [(_, left, in_left), (_, right, in_right)] = pair else { continue };
        let those = |keep: fn(bool, bool) -> bool| {
            Vec::from_iter(all_words().into_iter().filter(|word| keep(in_left.contains(word), in_right.contains(word))))
        };
        let combined = |operation| words_of(&saved(Question::Combine(operation, left, right), false));
        assert_eq!(words_of(&saved(Question::Complement(left), false)), those(|l, _| !l));
        assert_eq!(combined(Operation::Union), those(|l, r| l || r));
        assert_eq!(combined(Operation::Intersection), those(|l, r| l && r));
        assert_eq!(combined(Operation::Difference), those(|l, r| l && !r));

        let witness =
            |question| json(question)["witness"].as_str().filter(|word| word.len() <= LONGEST).map(str::to_owned);
        assert_eq!(witness(Question::Equal(left, right)).as_ref(), those(|l, r| l != r).first());
        assert_eq!(witness(Question::Subset(left, right)).as_ref(), those(|l, r| l && !r).first());
        assert_eq!(witness(Question::Empty(left)).as_ref(), in_left.first());
    }
}

#[test]
fn the_expression_of_a_file_is_equal_to_it() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let text = random_file(&mut random);
        let source = Source::finite(&text).unwrap();
        assert!(ask(Question::Equal(&source, &recovered(&source)), false).is_yes, "{text}");
    }
}

#[test]
fn hopcroft_and_moore_end_on_the_same_blocks() {
    let (mut random, budget) = (fastrand::Rng::with_seed(4), Budget::default());
    for _ in 0..300 {
        let [text, _] = random_expression(&mut random, 4);
        let regex = parse_regex(&text).unwrap();
        let alphabet = Alphabet::new(&regex.named, &Vec::from_iter(regex.value.sets()), &budget).unwrap();
        let mut thompson = Thompson::new(&alphabet, &budget);
        let start = thompson.add([&regex.value], 0).unwrap();
        let dfa =
            determinise(&thompson.nfa, &[vec![start]], &alphabet, &budget).unwrap().dfa.trimmed(&budget).unwrap().dfa;
        let mut blocks = hopcroft::minimise(&dfa, &budget).unwrap().origins;
        blocks.sort();
        assert_eq!(Some(&blocks), moore::rounds(&dfa, &budget).unwrap().last(), "{text}");
    }
}

#[test]
fn a_dead_state_is_only_there_when_asked_for() {
    let trapped = Source::finite("start p\naccept p\np a p\np b,c trap\ntrap [a-c] trap").unwrap();
    let (word, nothing) = (Source::expression("ab").unwrap(), Source::expression("∅").unwrap());
    let states = |question, complete| ask(question, complete).json().unwrap()["states"].to_string();
    assert_eq!(states(Question::Dfa(&trapped), false), r#"["p"]"#);
    assert_eq!(states(Question::Dfa(&trapped), true), r#"["p","trap"]"#);
    assert_eq!(states(Question::Minimal(&word), true), r#"["A","B","C","∅"]"#);
    assert_eq!(states(Question::Minimal(&nothing), true), r#"["A"]"#);
}

#[test]
fn letters_that_mean_something_in_a_file_are_read_back() {
    let source = Source::expression(r"(#| |,|\ε|\\|\[|\n)[,\-\]^ ]").unwrap();
    let file = Question::Minimal(&source).answer(Options::default()).unwrap().file().unwrap();
    let saved = Source::finite(&file).unwrap();
    let regex = Question::Regex(&saved).answer(Options::default()).unwrap().text().unwrap();
    let recovered = Source::expression(regex.trim_end()).unwrap();
    assert!(Question::Equal(&source, &recovered).answer(Options::default()).unwrap().is_yes, "{file}{regex}");
}

#[test]
fn a_pushdown_automaton_guesses_the_middle_of_a_palindrome() {
    let text =
        "start p\naccept f\nstack Z\np a ε -> p A\np b ε -> p B\np ε,a,b ε -> q\nq a A -> q\nq b B -> q\nq ε Z -> f";
    let is_palindrome = |word: &String| !word.contains('c') && word.chars().eq(word.chars().rev());
    assert_eq!(
        words_of(&Source::pushdown(text).unwrap()),
        Vec::from_iter(all_words().into_iter().filter(is_palindrome))
    );
}

#[test]
fn stale_work_is_given_up() {
    assert_eq!(Budget::new(&|| true).spend(100_000), Err(Stopped::Stale));
}
