//! Regular expressions, `.fa` and `.pda`. What is written for a language reads back as that language.

use minipy_formal::automaton::{Answer, FiniteFiles, Operation, Options, PushdownFiles, Question, Refusal, Source};
use minipy_source::Context;

use crate::case::Case;
use crate::checks;

pub fn run(case: &mut Case<'_>) {
    let is_file = case.text.contains('\n');
    let readings = if is_file {
        checks::language(&FiniteFiles, &Context::default(), case);
        checks::language(&PushdownFiles, &Context::default(), case);
        vec![Source::finite(&case.text), Source::pushdown(&case.text)]
    } else {
        vec![Source::expression(&case.text)]
    };
    for reading in readings {
        match reading {
            Ok(source) => ask(&source, case),
            Err(errors) => checks::diagnostics(&errors, &case.text),
        }
    }
}

fn ask(source: &Source, case: &mut Case<'_>) {
    let other = Source::expression(case.selection().of(&case.text));
    let other = other.as_ref().unwrap_or(source);
    let (word, alphabet) = (case.letters(5), case.one_in(8).then(|| case.letters(12)));
    let operation = case.pick(&[Operation::Union, Operation::Intersection, Operation::Difference]);
    let length = case.random.usize(..3);
    let question = case.pick(&[
        Question::Nfa(source),
        Question::Dfa(source),
        Question::Minimal(source),
        Question::Complement(source),
        Question::Combine(operation, source, other),
        Question::Regex(source),
        Question::Run(source, &word),
        Question::Words(source, length),
        Question::Equal(source, other),
        Question::Subset(other, source),
        Question::Empty(source),
    ]);
    let options = Options { alphabet: alphabet.as_deref(), complete: case.one_in(3), steps: case.one_in(2) };
    let Ok(answer) = question.answer(options) else { return };
    checks::printable(&(answer.steps() + &answer.text().unwrap_or_default()));
    answer.graph().dot();
    if case.one_in(16) {
        drop(answer.graph().svg());
    }
    if let Some(copy) = read_back(question, &answer) {
        match Question::Equal(source, &copy).answer(Options { steps: false, ..options }) {
            Ok(equal) => assert!(equal.is_yes, "{:?} is not {:?}", case.text, answer.text()),
            Err(refusal) => assert!(matches!(refusal, Refusal::Limit(_)), "{refusal}"),
        }
    }
}

fn read_back(question: Question<'_>, answer: &Answer) -> Option<Source> {
    let json = answer.json().ok()?;
    let (written, read): (String, fn(&str) -> _) = match question {
        Question::Nfa(_) | Question::Dfa(_) | Question::Minimal(_) => (answer.file().ok()?, Source::finite),
        Question::Regex(_) => (json["regex"].as_str().unwrap().to_owned(), Source::expression),
        _ => return None,
    };
    Some(read(&written).unwrap_or_else(|errors| panic!("{written:?} does not read back: {errors:?}")))
}
