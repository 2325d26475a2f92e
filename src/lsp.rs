//! `minipy lsp`

use minipy_server::{Ending, Host};

use crate::languages::LANGUAGES;
use crate::terminal::{Complaint, Outcome, Verdict};
use crate::{config, file, show};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Talk over standard input and output, which is also the default
    #[arg(long)]
    stdio: bool,
    #[command(flatten)]
    dialect: config::DialectOption,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    let host = Host {
        languages: LANGUAGES,
        dialect: arguments.dialect.dialect,
        configured_dialect: config::configured_dialect,
        read_included: file::read_included,
        show: show::view,
    };
    let ending = minipy_server::serve(host).map_err(|error| Complaint::new(format!("cannot start: {error}")))?;
    Ok(Verdict::of(ending == Ending::AfterShutdown))
}
