//! `minipy show`

mod editor;
mod keyboard;
mod options;

use std::io::{self, IsTerminal};
use std::time::Duration;

use minipy_analysis::Analysis;
use minipy_scope::Resolved;
use minipy_show::{Focus, Shown};
use minipy_source::Diagnostic;
use minipy_syntax::Program;

pub(crate) use self::editor::view;
use self::keyboard::Keyboard;
pub(crate) use self::options::Arguments;
use self::options::Stage;
use crate::file::SourceFile;
use crate::languages::{LANGUAGES, extension};
use crate::run::watchdog::Watchdog;
use crate::terminal::{self, Complaint, Outcome, Verdict};

const DEFAULT_TIME: Duration = Duration::from_secs(10);

struct Job<'a> {
    arguments: &'a Arguments,
    file: SourceFile,
    focus: Focus,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    arguments.check()?;
    let mut file = SourceFile::read(&arguments.file)?;
    file.name = arguments.name.clone().unwrap_or(file.name);
    file.report(file.decoding.as_slice());
    if !file.is_text() {
        return Ok(Verdict::Failed);
    }
    let job = Job { arguments, focus: arguments.focus(&file.text)?, file };
    match arguments.extension.clone().unwrap_or_else(|| extension(&job.file.path)).as_str() {
        "lse" => job.lse(),
        other if LANGUAGES.iter().any(|language| language.extensions().contains(&other)) => {
            Err(Complaint(format!("`show` reads Mini Python and LSE: for a .{other} file see `minipy --help`")))
        }
        _ => job.python(),
    }
}

impl Job<'_> {
    fn lse(&self) -> Outcome {
        let (program, focus) = (minipy_lse::Program::parse(&self.file.text), &self.focus);
        self.print(match self.arguments.what {
            Stage::Tokens => program.tokens(focus),
            Stage::ParseTree => program.parse_tree(focus),
            Stage::Ast => program.ast(focus),
            Stage::Scopes => program.scopes(focus),
            Stage::Types if self.arguments.derivation => program.typing_derivation(focus),
            Stage::Types => program.types(focus),
            Stage::Derivation => {
                let time = self.arguments.max_seconds.or(Some(DEFAULT_TIME));
                program.derivation(focus, &crate::lse::limits(time, self.arguments.memory.bytes()))
            }
            Stage::Code => program.code(focus),
        })
    }

    fn python(&self) -> Outcome {
        let (text, dialect, focus) = (&self.file.text, self.arguments.dialect.for_file(&self.file)?, &self.focus);
        let (program, analysis) = (|| Program::parse(text, dialect), || Analysis::new(text, dialect));
        self.print(match self.arguments.what {
            Stage::Tokens => minipy_stages::tokens(&program(), focus),
            Stage::ParseTree => minipy_stages::parse_tree(&program(), focus),
            Stage::Ast => minipy_stages::ast(&program(), focus),
            Stage::Scopes => minipy_stages::scopes(&Resolved::new(program()), focus),
            Stage::Types if self.arguments.derivation => minipy_stages::typing_derivation(&analysis(), focus),
            Stage::Types => minipy_stages::types(&analysis(), focus),
            Stage::Derivation => return self.run(&Resolved::new(program())),
            Stage::Code => {
                return Err(Complaint::new("only LSE has code for a machine: Mini Python is run from its tree"));
            }
        })
    }

    fn run(&self, program: &Resolved) -> Outcome {
        let mut names = program.items.iter().flat_map(|placed| &placed.item.variables);
        let waits_for_a_person = io::stdin().is_terminal() && names.any(|variable| variable.name == "input");
        let time = self.arguments.max_seconds.or((!waits_for_a_person).then_some(DEFAULT_TIME));
        let watchdog = Watchdog::new(time, self.arguments.memory.bytes());
        watchdog.guard(|console, limits| {
            let (mut shown, failure) =
                minipy_stages::derivation(program, &self.focus, &mut Keyboard::new(console.clone()), limits);
            watchdog.relax();
            shown.diagnostics.extend(failure.map(|failure| watchdog.diagnostic(&failure)));
            self.print(shown)
        })
    }

    fn print(&self, Shown { view, diagnostics }: Shown) -> Outcome {
        let title = format!("{}: {}", self.file.name, self.arguments.subject());
        let output = view.and_then(|view| view.render(self.arguments.format.into(), &title, &self.file.text));
        terminal::print(&output.unwrap_or_default())?;
        self.file.report(&diagnostics);
        Ok(Verdict::of(!diagnostics.iter().any(Diagnostic::is_error)))
    }
}
