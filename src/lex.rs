//! `minipy lex`: scans a text with a JFlex specification, or shows the specification's automaton.

use std::path::{Path, PathBuf};

use minipy_formal::lexer::{Lexer, Scan, Token};
use minipy_source::LineColumn;

use crate::automaton::give_up;
use crate::file::SourceFile;
use crate::terminal::{self, Complaint, Outcome, Verdict};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A .jflex or .flex file
    spec: PathBuf,
    /// The text file to scan, or `-` for standard input. Without one, the automaton is shown
    input: Option<PathBuf>,
    /// `dot` and `svg` draw the automaton
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Show each run of the automaton, and the rule that wins
    #[arg(long, requires = "input")]
    steps: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    #[value(alias = "human")]
    Text,
    Json,
    Dot,
    Svg,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    let Some(lexer) = read_lexer(&arguments.spec)? else { return Ok(Verdict::Failed) };
    let output = match (arguments.format, &arguments.input) {
        (Format::Text | Format::Json, Some(input)) => return scan(&lexer, input, arguments),
        (Format::Text, None) => lexer.table(),
        (Format::Json, None) => format!("{}\n", lexer.json()),
        (Format::Dot, _) => lexer.graph().dot(),
        (Format::Svg, _) => match lexer.graph().svg() {
            Ok(svg) => svg,
            Err(too_large) => return give_up(too_large),
        },
    };
    terminal::print(&output).map(|()| Verdict::Fine)
}

/// The tokens that a parser would be handed. `None` once errors have been shown.
pub(crate) fn tokens_of(spec: &Path, input: &Path) -> Result<Option<Vec<Token>>, Complaint> {
    let (Some(lexer), Some(input)) = (read_lexer(spec)?, read_text(input)?) else { return Ok(None) };
    let scan = lexer.scan(&input.text);
    Ok((conclude(&scan, &input)? == Verdict::Fine).then(|| scan.returned_tokens().collect()))
}

fn scan(lexer: &Lexer, input: &Path, arguments: &Arguments) -> Outcome {
    let Some(input) = read_text(input)? else { return Ok(Verdict::Failed) };
    let scan = lexer.scan(&input.text);
    let steps = || if arguments.steps { scan.steps() } else { String::new() };
    if arguments.format == Format::Json {
        // An array has no room for the work.
        terminal::print_error(&steps());
        terminal::print(&scan.json())?;
    } else {
        let automaton = if arguments.steps { lexer.table() + "\n" } else { String::new() };
        terminal::print(&(automaton + &steps() + &scan.table()))?;
    }
    conclude(&scan, &input)
}

fn conclude(scan: &Scan<'_>, input: &SourceFile) -> Outcome {
    match &scan.failure {
        Some((LineColumn { line, column }, cause)) => give_up(format!("{}:{line}:{column}: {cause}", input.name)),
        None => Ok(Verdict::Fine),
    }
}

fn read_lexer(path: &Path) -> Result<Option<Lexer>, Complaint> {
    let Some(file) = read_text(path)? else { return Ok(None) };
    Ok(file.with_context(|context| Lexer::new(&file.text, context)).map_err(|errors| file.report(&errors)).ok())
}

fn read_text(path: &Path) -> Result<Option<SourceFile>, Complaint> {
    let file = SourceFile::read(path)?;
    file.report(file.decoding.as_slice());
    Ok(file.is_text().then_some(file))
}
