//! The server under random edits and requests. Each request is answered, and its text stays equal to the editor's.

mod client;
mod editor;

use minipy_formal::automaton::{FiniteFiles, PushdownFiles};
use minipy_formal::grammar::Notation;
use minipy_formal::lexer::LexerFiles;
use minipy_server::{Ending, Host};

use self::client::Client;
use crate::case::Case;

const HOST: Host = Host {
    dialect: None,
    languages: &[
        &minipy_lse::Lse,
        &FiniteFiles,
        &PushdownFiles,
        &LexerFiles,
        &Notation::Plain,
        &Notation::Ebnf,
        &Notation::Cup,
        &Notation::Bison,
    ],
    configured_dialect: |_| Ok(None),
    read_included: |_, _| Ok("%%\n".to_owned()),
    // This is how the editor reads the server's copy of the text.
    show: |view| Ok(view.text.clone()),
};

pub fn run(case: &mut Case<'_>) {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
    let (ours, theirs) = tokio::io::duplex(usize::MAX);
    let (input, output) = tokio::io::split(theirs);
    let session = editor::work(Client::new(ours), case);
    let (ending, _client) =
        runtime.block_on(async { tokio::join!(minipy_server::serve_on(HOST, input, output), session) });
    assert_eq!(ending, Ending::AfterShutdown);
}
