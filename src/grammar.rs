//! `minipy grammar`: sets, tables, parses and transformations of a context-free grammar.

use std::path::{Path, PathBuf};

use minipy_formal::grammar::{Failure, Form, Format, Grammar, LrMethod, Method, Notation, Parsed, Style, Word};
use minipy_source::Severity;

use crate::file::SourceFile;
use crate::languages::extension;
use crate::terminal::{self, Complaint, Outcome, Verdict};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    verb: Verb,
    #[arg(long, global = true, value_enum, default_value_t = FormatName::Text)]
    format: FormatName,
    /// Show the work, as a student would set it out
    #[arg(long, global = true)]
    steps: bool,
}

#[derive(clap::Subcommand)]
enum Verb {
    /// Nullable, FIRST and FOLLOW
    Sets(Source),
    /// The parsing table, the item automaton and the conflicts
    Table {
        #[command(flatten)]
        source: Source,
        /// [default: lalr]
        #[arg(long, value_enum)]
        method: Option<TableMethod>,
    },
    /// Whether the grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1)
    Classify(Source),
    /// Parse a word: the stack trace, the derivation and the tree
    Parse {
        #[command(flatten)]
        source: Source,
        /// Terminals apart by spaces, or with --lexer a text file
        #[arg(allow_hyphen_values = true)]
        word: String,
        /// [default: lalr]
        #[arg(long, value_enum)]
        method: Option<ParseMethod>,
        /// Read WORD as a file, through this JFlex specification
        #[arg(long, value_name = "SPEC")]
        lexer: Option<PathBuf>,
    },
    /// Print a grammar of the same language in another form
    Transform {
        #[command(flatten)]
        source: Source,
        #[arg(long, value_enum, value_name = "FORM")]
        to: FormName,
    },
}

#[derive(clap::Args)]
struct Source {
    /// A .grammar, .ebnf, .cup or .y file
    file: PathBuf,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatName {
    #[value(alias = "human")]
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TableMethod {
    Ll1,
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ParseMethod {
    Ll1,
    Lr0,
    Slr,
    Lalr,
    Lr1,
    Cyk,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormName {
    Reduced,
    NoEpsilon,
    NoLeftRecursion,
    LeftFactored,
    Chomsky,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    let (Verb::Sets(source)
    | Verb::Classify(source)
    | Verb::Table { source, .. }
    | Verb::Parse { source, .. }
    | Verb::Transform { source, .. }) = &arguments.verb;
    let Some(grammar) = read(&source.file)? else { return Ok(Verdict::Failed) };
    let style = Style { format: arguments.format.into(), steps: arguments.steps };
    let usual = Method::Lr(grammar.usual_method());
    let answer = match &arguments.verb {
        Verb::Sets(_) => grammar.show_sets(style),
        Verb::Table { method, .. } => grammar.show_table(method.map_or(usual, Method::from), style),
        Verb::Classify(_) => grammar.show_classes(style),
        Verb::Transform { to, .. } => grammar.show_transformed((*to).into(), style),
        Verb::Parse { word, method, lexer, .. } => {
            let Some(word) = read_word(word, lexer.as_deref(), &grammar)? else { return Ok(Verdict::Failed) };
            let method = method.map_or(Some(usual), ParseMethod::table);
            return grammar.show_parse(&word, method, style).map_or_else(fail, conclude_parse);
        }
    };
    answer.map_or_else(fail, |output| terminal::print(&output).map(|()| Verdict::Fine))
}

/// `None` if the file has errors, which have then been shown.
fn read(path: &Path) -> Result<Option<Grammar>, Complaint> {
    let notation = Notation::of_extension(&extension(path)).ok_or_else(|| {
        Complaint::new(format!(
            "{} is not a grammar: its name should end in .grammar, .ebnf, .cup or .y",
            path.display()
        ))
    })?;
    let file = SourceFile::read(path)?;
    if !file.is_text() {
        file.report(file.decoding.as_slice());
        return Ok(None);
    }
    let reading = notation.read(&file.text);
    let serious = reading.diagnostics().iter().filter(|diagnostic| diagnostic.severity != Severity::Hint);
    file.report(&serious.cloned().collect::<Vec<_>>());
    Ok(reading.grammar().cloned())
}

/// `None` if the specification or the text has errors, which have then been shown.
fn read_word(word: &str, lexer: Option<&Path>, grammar: &Grammar) -> Result<Option<Word>, Complaint> {
    let Some(lexer) = lexer else { return Ok(Some(Word::typed(word, grammar))) };
    let Some(tokens) = crate::lex::tokens_of(lexer, Path::new(word))? else { return Ok(None) };
    Ok(Some(Word::scanned(tokens.iter().map(|token| (&*token.kind, &*token.text, token.line)), grammar)))
}

fn conclude_parse(Parsed { output, refusal }: Parsed) -> Outcome {
    terminal::print(&output)?;
    if let Some(refusal) = refusal.as_ref().filter(|_| output.is_empty()) {
        terminal::print_error(&format!("error: there is no tree to draw: {refusal}\n"));
    }
    Ok(Verdict::of(refusal.is_none()))
}

fn fail(failure: Failure) -> Outcome {
    if let Failure::NothingToDraw = failure {
        return Err(Complaint::new(failure.to_string()));
    }
    terminal::print_error(&format!("error: {failure}\n"));
    Ok(Verdict::Failed)
}

impl ParseMethod {
    fn table(self) -> Option<Method> {
        let method = match self {
            Self::Ll1 => TableMethod::Ll1,
            Self::Lr0 => TableMethod::Lr0,
            Self::Slr => TableMethod::Slr,
            Self::Lalr => TableMethod::Lalr,
            Self::Lr1 => TableMethod::Lr1,
            Self::Cyk => return None,
        };
        Some(method.into())
    }
}

impl From<TableMethod> for Method {
    fn from(method: TableMethod) -> Self {
        match method {
            TableMethod::Ll1 => Self::Ll1,
            TableMethod::Lr0 => Self::Lr(LrMethod::Lr0),
            TableMethod::Slr => Self::Lr(LrMethod::Slr),
            TableMethod::Lalr => Self::Lr(LrMethod::Lalr),
            TableMethod::Lr1 => Self::Lr(LrMethod::Lr1),
        }
    }
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Text => Self::Text,
            FormatName::Json => Self::Json,
            FormatName::Dot => Self::Dot,
            FormatName::Svg => Self::Svg,
        }
    }
}

impl From<FormName> for Form {
    fn from(name: FormName) -> Self {
        match name {
            FormName::Reduced => Self::Reduced,
            FormName::NoEpsilon => Self::NoEpsilon,
            FormName::NoLeftRecursion => Self::NoLeftRecursion,
            FormName::LeftFactored => Self::LeftFactored,
            FormName::Chomsky => Self::Chomsky,
        }
    }
}
