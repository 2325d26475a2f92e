//! What stands between the client and tower-lsp, so that nothing a client sends can end or hang the server.

mod frames;
mod guard;
mod spellings;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, BufReader};
use tower_lsp::{LspService, Server};

use crate::Host;
use crate::backend::Backend;
use guard::Guard;
use spellings::Spellings;

/// How long the answers still being worked on may take once the client has said its last word.
const GRACE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    AfterShutdown,
    /// The client left without asking for `shutdown` first.
    Abrupt,
}

/// Serves one client on any pair of streams.
pub async fn serve_on(host: Host, input: impl AsyncRead + Unpin, output: impl AsyncWrite) -> Ending {
    let (service, socket) = LspService::new(|client| Backend::new(client, host));
    let spellings = Spellings::default();
    let is_shut_down = Arc::new(AtomicBool::new(false));
    let guard = Guard { service, spellings: spellings.clone(), is_shut_down: Arc::clone(&is_shut_down) };

    // Neither has a bound: a client may write a long burst before it reads, and slow answers must not hold up edits.
    let (to_server, from_filter) = tokio::io::duplex(usize::MAX);
    let server = Server::new(from_filter, output, spellings.echoing(socket)).concurrency_level(usize::MAX);

    let filter = async {
        if let Err(error) = frames::filter(BufReader::new(input), to_server).await {
            crate::log(format_args!("cannot read from the client: {error}"));
        }
        tokio::time::sleep(GRACE).await;
    };
    // Once its input is closed, the server writes and flushes what is left, then ends.
    tokio::select! {
        () = server.serve(guard) => {}
        () = filter => {}
    }
    if is_shut_down.load(Ordering::Relaxed) { Ending::AfterShutdown } else { Ending::Abrupt }
}
