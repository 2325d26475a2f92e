//! Each document is analysed on a thread of its own, so that a slow one never stalls the others.
//!
//! Work is done only for someone who waits for it. Dropping the future of an answer drops the question, and stops
//! the analysis that it started.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};

use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Diagnostic;

use crate::snapshot::{Revision, Snapshot};
use crate::{Host, diagnostics};

/// Enough for every pass to recurse on the deepest tree that a parser lets through.
const STACK_BYTES: usize = 64 << 20;

/// The threads end when this is dropped.
pub(crate) struct Worker {
    analyst: Queue<Desk>,
    /// Requests are answered apart, so that a long one never holds up the diagnostics of the next keystroke.
    clerk: Queue<()>,
}

/// The way to a thread that does jobs in turn, and keeps a `T` from one to the next.
type Queue<T> = mpsc::Sender<Box<dyn FnOnce(&mut T) + Send>>;

struct Desk {
    host: Host,
    latest: Option<Arc<Snapshot>>,
}

impl Worker {
    pub(crate) fn new(host: Host) -> Self {
        Self { analyst: queue(move || Desk { host, latest: None }), clerk: queue(|| ()) }
    }

    /// Queues the question at once. It is answered from `revision`, whatever edits follow.
    pub(crate) fn ask<T, Q>(&self, revision: Arc<Revision>, question: Q) -> impl Future<Output = Result<T>> + use<T, Q>
    where
        T: Send + 'static,
        Q: FnOnce(&Snapshot) -> T + Send + 'static,
    {
        let clerk = self.clerk.clone();
        self.once_analysed(revision, move |snapshot, asker| {
            let _ = clerk.send(Box::new(move |()| {
                if !asker.is_closed() {
                    let _ = asker.send(question(&snapshot));
                }
            }));
        })
    }

    pub(crate) fn diagnose(&self, revision: Arc<Revision>) -> impl Future<Output = Result<Vec<Diagnostic>>> + use<> {
        self.once_analysed(revision, |snapshot, asker| drop(asker.send(diagnostics::to_publish(&snapshot))))
    }

    fn once_analysed<T, J>(&self, revision: Arc<Revision>, job: J) -> impl Future<Output = Result<T>> + use<T, J>
    where
        T: Send + 'static,
        J: FnOnce(Arc<Snapshot>, oneshot::Sender<T>) + Send + 'static,
    {
        let (asker, answer) = oneshot::channel();
        // A job that cannot be sent is dropped, which fails the answer.
        let _ = self.analyst.send(Box::new(move |desk| {
            if let Some(snapshot) = desk.analyse(revision, &|| asker.is_closed()) {
                job(snapshot, asker);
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
    fn analyse(&mut self, revision: Arc<Revision>, is_stale: &dyn Fn() -> bool) -> Option<Arc<Snapshot>> {
        if is_stale() {
            return None;
        }
        if !self.latest.as_ref().is_some_and(|latest| Arc::ptr_eq(&latest.revision, &revision)) {
            self.latest = Some(Arc::new(Snapshot::new(revision, self.latest.as_deref(), &self.host, is_stale)?));
        }
        self.latest.clone()
    }
}

/// A panic drops the sender, and has already told its cause on standard error.
async fn received<T>(answer: oneshot::Receiver<T>) -> Result<T> {
    let message = "minipy failed on this request, which is a fault of its own: its log has the cause".into();
    answer.await.map_err(|_| Error { message, ..Error::internal_error() })
}

/// After a panic the thread starts afresh, since the fault may lie in what it kept.
fn queue<T: 'static>(fresh: impl Fn() -> T + Send + 'static) -> Queue<T> {
    let (queue, jobs): (Queue<T>, _) = mpsc::channel();
    spawn(move || {
        let mut kept = fresh();
        for job in jobs {
            if catch_unwind(AssertUnwindSafe(|| job(&mut kept))).is_err() {
                kept = fresh();
            }
        }
    });
    queue
}

fn spawn(work: impl FnOnce() + Send + 'static) {
    if let Err(error) = std::thread::Builder::new().name("worker".into()).stack_size(STACK_BYTES).spawn(work) {
        crate::log(format_args!("cannot start a thread: {error}"));
    }
}
