//! Each document is analysed on a thread of its own, so that a slow one never stalls the others.
//!
//! Work is done only for someone who waits for it. Dropping the future of an answer drops the question, and stops
//! the analysis that it started.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};

use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Result};

use crate::Host;
use crate::snapshot::{Revision, Snapshot};

/// Enough for every pass to recurse on the deepest tree that a parser lets through.
const STACK_BYTES: usize = 64 << 20;

/// The thread ends when this is dropped.
pub(crate) struct Worker {
    jobs: mpsc::Sender<Job>,
}

type Job = Box<dyn FnOnce(&mut Desk) + Send>;

/// What the thread keeps from one job to the next.
struct Desk {
    host: Host,
    latest: Option<Snapshot>,
}

impl Worker {
    pub(crate) fn new(host: Host) -> Self {
        let (jobs, queue) = mpsc::channel::<Job>();
        spawn(move || {
            let mut desk = Desk { host, latest: None };
            for job in queue {
                if catch_unwind(AssertUnwindSafe(|| job(&mut desk))).is_err() {
                    // The fault may lie in what was kept.
                    desk.latest = None;
                }
            }
        });
        Self { jobs }
    }

    /// Queues the question at once. It is answered from `revision`, whatever edits follow.
    pub(crate) fn ask<T, Q>(&self, revision: Arc<Revision>, question: Q) -> impl Future<Output = Result<T>> + use<T, Q>
    where
        T: Send + 'static,
        Q: FnOnce(&Snapshot) -> T + Send + 'static,
    {
        let (asker, answer) = oneshot::channel();
        // A job that cannot be sent is dropped, which fails the answer.
        let _ = self.jobs.send(Box::new(move |desk| {
            if let Some(snapshot) = desk.analyse(revision, &|| asker.is_closed()) {
                let _ = asker.send(question(snapshot));
            }
        }));
        received(answer)
    }
}

/// Does long work that needs no analysis, without holding up the document's other requests.
pub(crate) async fn aside<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    let (asker, answer) = oneshot::channel();
    spawn(move || drop(asker.send(work())));
    received(answer).await
}

impl Desk {
    fn analyse(&mut self, revision: Arc<Revision>, is_stale: &dyn Fn() -> bool) -> Option<&Snapshot> {
        if is_stale() {
            return None;
        }
        if !self.latest.as_ref().is_some_and(|latest| Arc::ptr_eq(&latest.revision, &revision)) {
            self.latest = Some(Snapshot::new(revision, self.latest.as_ref(), &self.host, is_stale)?);
        }
        self.latest.as_ref()
    }
}

/// A panic drops the sender, and has already told its cause on standard error.
async fn received<T>(answer: oneshot::Receiver<T>) -> Result<T> {
    let message = "minipy failed on this request, which is a fault of its own: its log has the cause".into();
    answer.await.map_err(|_| Error { message, ..Error::internal_error() })
}

fn spawn(work: impl FnOnce() + Send + 'static) {
    if let Err(error) = std::thread::Builder::new().name("worker".into()).stack_size(STACK_BYTES).spawn(work) {
        crate::log(format_args!("cannot start a thread: {error}"));
    }
}
