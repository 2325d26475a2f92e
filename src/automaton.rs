//! `minipy automaton`: constructions on regular expressions and automata, and questions about them.

use std::fmt::Display;
use std::io;
use std::path::Path;

use minipy_formal::automaton::{Answer, Operation, Options, Question, Refusal, Source};
use minipy_source::Renderer;

use crate::file::SourceFile;
use crate::languages::extension;
use crate::terminal::{self, Complaint, Outcome, Verdict};

#[derive(clap::Args)]
#[command(
    after_help = "A source is a .fa or .pda file, or else a regular expression, which is best put in quotes:\n  \
                        minipy automaton minimal '(a|b)*abb' --steps"
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    verb: Verb,
    #[arg(long, global = true, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Show the work, as a student would set it out
    #[arg(long, global = true)]
    steps: bool,
    /// The letters, as in `ab` or `a-z0-9` [default: those that appear]
    #[arg(long, global = true, value_name = "LETTERS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// Give a deterministic automaton a dead state, so that no transition is missing
    #[arg(long, global = true)]
    complete: bool,
}

#[derive(clap::Subcommand)]
enum Verb {
    /// Thompson's construction for an expression; a file as it is written
    Nfa(One),
    /// The subset construction
    Dfa(One),
    /// The minimal deterministic automaton
    Minimal(One),
    /// An automaton for the words that the source refuses
    Complement(One),
    /// An automaton for the words of A or B
    Union(Two),
    /// An automaton for the words of both A and B
    Intersect(Two),
    /// An automaton for the words of A that are not in B
    Difference(Two),
    /// A regular expression, by state elimination
    Regex(One),
    /// Follow a word, and say whether it is accepted
    Run {
        #[command(flatten)]
        one: One,
        /// '' or ε for the empty word
        #[arg(allow_hyphen_values = true)]
        word: String,
    },
    /// List the accepted words, shortest first
    Words {
        #[command(flatten)]
        one: One,
        /// The greatest length
        #[arg(long, value_name = "N", default_value_t = 4)]
        up_to: usize,
    },
    /// Do A and B accept the same words?
    Equal(Two),
    /// Does B accept every word of A?
    Subset(Two),
    /// Does the source refuse every word?
    Empty(One),
}

#[derive(clap::Args)]
struct One {
    /// A .fa or .pda file, or a regular expression
    #[arg(allow_hyphen_values = true)]
    source: String,
}

#[derive(clap::Args)]
struct Two {
    /// A .fa file, or a regular expression
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// Another
    #[arg(allow_hyphen_values = true)]
    b: String,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    #[value(alias = "human")]
    Text,
    Json,
    Dot,
    Svg,
    Fa,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    let sources = arguments.verb.operands().into_iter().map(read).collect::<Result<Vec<_>, _>>()?;
    let Some(sources) = sources.into_iter().collect::<Option<Vec<Source>>>() else { return Ok(Verdict::Failed) };
    let options =
        Options { alphabet: arguments.alphabet.as_deref(), complete: arguments.complete, steps: arguments.steps };
    match arguments.verb.question(&sources).answer(options) {
        Ok(answer) => print(&answer, arguments.format),
        Err(refusal) => refuse(refusal),
    }
}

/// Says that a limit was hit.
pub(crate) fn give_up(cause: impl Display) -> Outcome {
    terminal::print_error(&format!("error: {cause}\n"));
    Ok(Verdict::Failed)
}

impl Verb {
    fn operands(&self) -> Vec<&str> {
        use Verb::{
            Complement, Dfa, Difference, Empty, Equal, Intersect, Minimal, Nfa, Regex, Run, Subset, Union, Words,
        };
        match self {
            Nfa(one) | Dfa(one) | Minimal(one) | Complement(one) | Regex(one) | Empty(one) => vec![&one.source],
            Run { one, .. } | Words { one, .. } => vec![&one.source],
            Union(two) | Intersect(two) | Difference(two) | Equal(two) | Subset(two) => vec![&two.a, &two.b],
        }
    }

    /// `sources` has one for each operand.
    fn question<'a>(&'a self, sources: &'a [Source]) -> Question<'a> {
        let (first, last) = (&sources[0], &sources[sources.len() - 1]);
        match self {
            Self::Nfa(_) => Question::Nfa(first),
            Self::Dfa(_) => Question::Dfa(first),
            Self::Minimal(_) => Question::Minimal(first),
            Self::Complement(_) => Question::Complement(first),
            Self::Union(_) => Question::Combine(Operation::Union, first, last),
            Self::Intersect(_) => Question::Combine(Operation::Intersection, first, last),
            Self::Difference(_) => Question::Combine(Operation::Difference, first, last),
            Self::Regex(_) => Question::Regex(first),
            Self::Run { word, .. } => Question::Run(first, if word == "ε" { "" } else { word }),
            Self::Words { up_to, .. } => Question::Words(first, *up_to),
            Self::Equal(_) => Question::Equal(first, last),
            Self::Subset(_) => Question::Subset(first, last),
            Self::Empty(_) => Question::Empty(first),
        }
    }
}

/// `None` once its errors have been shown.
fn read(operand: &str) -> Result<Option<Source>, Complaint> {
    let path = Path::new(operand);
    let read_file = match extension(path).as_str() {
        "fa" => Source::finite,
        "pda" => Source::pushdown,
        _ => {
            if path.extension().is_some() && path.is_file() {
                let note = "is read as a regular expression: the file of an automaton ends in .fa or .pda";
                terminal::print_error(&format!("note: {operand} {note}\n"));
            }
            let renderer = Renderer::new("<expression>", operand, terminal::takes_colour(&io::stderr()));
            return Ok(Source::expression(operand)
                .map_err(|errors| terminal::print_error(&renderer.render_all(&errors)))
                .ok());
        }
    };
    let file = SourceFile::read(path)?;
    file.report(file.decoding.as_slice());
    Ok(file.is_text().then(|| read_file(&file.text).map_err(|errors| file.report(&errors)).ok()).flatten())
}

fn print(answer: &Answer, format: Format) -> Outcome {
    let output = match format {
        Format::Text => answer.text().map(|text| answer.steps() + &text),
        Format::Json => answer.json().map(|json| format!("{json}\n")),
        Format::Fa => answer.file(),
        Format::Dot => Ok(answer.graph().dot()),
        Format::Svg => match answer.graph().svg() {
            Ok(svg) => Ok(svg),
            Err(too_large) => return give_up(too_large),
        },
    };
    // A picture or a file has no room for the work.
    if !matches!(format, Format::Text | Format::Json) {
        terminal::print_error(&answer.steps());
    }
    match output {
        Ok(output) => terminal::print(&output).map(|()| Verdict::of(answer.is_yes)),
        Err(refusal) => refuse(refusal),
    }
}

fn refuse(refusal: Refusal) -> Outcome {
    match refusal {
        Refusal::Limit(stopped) => give_up(stopped),
        Refusal::Usage(message) => Err(Complaint(message)),
    }
}
