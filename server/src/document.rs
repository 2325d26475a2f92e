//! An open document.

use std::sync::Arc;

use tokio::task::JoinHandle;
use tower_lsp::Client;
use tower_lsp::jsonrpc::Result;

use crate::Host;
use crate::settings::Origin;
use crate::snapshot::{Revision, Snapshot};
use crate::worker::Worker;

pub(crate) struct Document {
    pub(crate) revision: Arc<Revision>,
    /// Where the revision's dialect comes from.
    pub(crate) origin: Origin,
    worker: Worker,
    publication: Option<Publication>,
}

/// Diagnostics on their way to the client. Dropping this calls them off, so stale ones are never published.
struct Publication(JoinHandle<()>);

impl Document {
    pub(crate) fn new(revision: Revision, origin: Origin, host: Host) -> Self {
        Self { revision: Arc::new(revision), origin, worker: Worker::new(host), publication: None }
    }

    pub(crate) fn ask<T, Q>(&self, question: Q) -> impl Future<Output = Result<T>> + use<T, Q>
    where
        T: Send + 'static,
        Q: FnOnce(&Snapshot) -> T + Send + 'static,
    {
        self.worker.ask(Arc::clone(&self.revision), question)
    }

    pub(crate) fn publish(&mut self, client: &Client) {
        let (client, uri, version) = (client.clone(), self.revision.uri.clone(), self.revision.version);
        let found = self.worker.diagnose(Arc::clone(&self.revision));
        self.publication = Some(Publication(tokio::spawn(async move {
            // If the analysis fails, what was published before must still go: it is about another text.
            client.publish_diagnostics(uri, found.await.unwrap_or_default(), Some(version)).await;
        })));
    }
}

impl Drop for Publication {
    fn drop(&mut self) {
        self.0.abort();
    }
}
