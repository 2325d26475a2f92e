//! The language server: documents and protocol, and nothing about the languages.
//!
//! A message goes through [`transport`] to [`backend`], on one thread that never analyses anything. That thread
//! applies edits in order, and hands each question to its document's [`worker`] with the text that it is about.

mod abilities;
mod backend;
mod diagnostics;
mod document;
mod host;
mod markup;
mod requests;
mod settings;
mod snapshot;
#[cfg(test)]
mod tests;
mod text;
mod transport;
mod worker;
mod workspace;

pub use host::{Host, View};
pub use transport::{Ending, serve_on};

/// Serves one client on standard input and output, until it says `exit` or goes away.
pub fn serve(host: Host) -> std::io::Result<Ending> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let ending = runtime.block_on(serve_on(host, tokio::io::stdin(), tokio::io::stdout()));
    // Dropping the runtime would wait for a read of standard input that may never end.
    runtime.shutdown_background();
    Ok(ending)
}

/// Standard output carries the protocol, so logs go to standard error.
fn log(message: impl std::fmt::Display) {
    use std::io::Write;
    // If standard error is gone, there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "minipy lsp: {message}");
}
