//! The `minipy` command: one module a subcommand, and all file and terminal I/O.

mod automaton;
mod check;
mod completions;
mod config;
mod explain;
mod file;
mod grammar;
mod languages;
mod lex;
mod lse;
mod lsp;
mod repl;
mod run;
mod show;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::terminal::{Complaint, Outcome, Verdict};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Enough for every pass to recurse on the deepest tree that the parser lets through.
const STACK_BYTES: usize = 64 << 20;

/// Runs, checks and explains Mini Python programs.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run a program
    Run(run::Arguments),
    /// Type code, and see each result at once
    Repl(repl::Arguments),
    /// Report the mistakes in files and folders, without running them
    Check(check::Arguments),
    /// Show one stage of a program: its tokens, trees, scopes, types, or the proof tree of its run
    Show(show::Arguments),
    /// Say what a diagnostic means, with a wrong and a right example
    Explain(explain::Arguments),
    /// Start the language server, for an editor
    Lsp(lsp::Arguments),
    /// Sets, tables, parses and transformations of a context-free grammar
    Grammar(grammar::Arguments),
    /// Build, compare and draw regular expressions and automata
    Automaton(automaton::Arguments),
    /// Cut a text into tokens with a JFlex specification, or show its automaton
    Lex(lex::Arguments),
    /// Print the script that makes a shell complete minipy's commands and options
    Completions(completions::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse().map(|arguments| arguments.command) {
        // These make their own stack, since moving to another thread would slow down a short run.
        Ok(command @ (Command::Run(_) | Command::Repl(_))) => execute(command),
        Ok(command) => with_deep_stack(|| execute(command)),
        Err(error) => Err(lacks_command(&error).unwrap_or_else(|| error.exit())),
    };
    terminal::conclude(outcome).into()
}

/// `minipy file.py`, by analogy with `python file.py`.
fn lacks_command(error: &clap::Error) -> Option<Complaint> {
    let word = error.get(clap::error::ContextKind::InvalidSubcommand)?.to_string();
    let is_file = word.contains('.') || std::path::Path::new(&word).is_file();
    is_file
        .then(|| Complaint(format!("say what to do with {word}: `minipy run` runs it, and `minipy check` checks it")))
}

fn with_deep_stack(work: impl FnOnce() -> Outcome + Send) -> Outcome {
    std::thread::scope(|scope| match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work) {
        Ok(worker) => worker.join().unwrap_or(Ok(Verdict::Failed)),
        Err(error) => Err(Complaint::new(format!("cannot start: {error}"))),
    })
}

fn execute(command: Command) -> Outcome {
    match command {
        Command::Run(arguments) => run::execute(&arguments),
        Command::Repl(arguments) => repl::execute(&arguments),
        Command::Check(arguments) => check::execute(&arguments),
        Command::Show(arguments) => show::execute(&arguments),
        Command::Explain(arguments) => explain::execute(&arguments),
        Command::Lsp(arguments) => lsp::execute(&arguments),
        Command::Grammar(arguments) => grammar::execute(&arguments),
        Command::Automaton(arguments) => automaton::execute(&arguments),
        Command::Lex(arguments) => lex::execute(&arguments),
        Command::Completions(arguments) => completions::execute(&arguments),
    }
}
