//! A tower layer around the handlers: each request gets an answer, and each message takes effect in its turn.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};

use futures_util::FutureExt;
use futures_util::future::{self, BoxFuture};
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::{ExitedError, LanguageServer, LspService};
use tower_service::Service;

use super::frames::UNREADABLE;
use super::spellings::Spellings;

pub(super) struct Guard<S> {
    pub(super) service: LspService<S>,
    pub(super) spellings: Spellings,
    pub(super) is_shut_down: Arc<AtomicBool>,
}

impl<S: LanguageServer> Service<Request> for Guard<S> {
    type Response = Option<Response>;
    type Error = ExitedError;
    type Future = BoxFuture<'static, Result<Option<Response>, ExitedError>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), ExitedError>> {
        self.service.poll_ready(context)
    }

    fn call(&mut self, mut request: Request) -> Self::Future {
        let id = request.id().cloned();
        match (request.method(), id.clone()) {
            (UNREADABLE, Some(id)) => {
                return future::ok(Some(Response::from_error(id, carried_error(request)))).boxed();
            }
            ("shutdown", Some(id)) => {
                self.is_shut_down.store(true, Ordering::Relaxed);
                // Some clients send `params: null`, which tower-lsp refuses.
                request = Request::build("shutdown").id(id).finish();
            }
            ("textDocument/didOpen", _) => self.spellings.learn(&request),
            _ => {}
        }
        let spellings = self.spellings.clone();
        let outcome = AssertUnwindSafe(self.service.call(request)).catch_unwind();
        let mut answer = Box::pin(outcome.map(move |outcome| match outcome {
            Ok(answer) => Ok(answer?.map(|response| spellings.echo_in_response(response))),
            Err(_panic) => Ok(id.map(|id| Response::from_error(id, Error::internal_error()))),
        }));
        // Running the handler up to its first `.await` here and now keeps the client's order.
        match answer.as_mut().now_or_never() {
            Some(answer) => future::ready(answer).boxed(),
            None => answer,
        }
    }
}

fn carried_error(request: Request) -> Error {
    let (_, _, error) = request.into_parts();
    serde_json::from_value(error.unwrap_or(Value::Null)).unwrap_or_else(|_| Error::invalid_request())
}

#[cfg(test)]
mod tests {
    use serde_json::json;
    use tower_lsp::jsonrpc::{ErrorCode, Result};
    use tower_lsp::lsp_types::{InitializeParams, InitializeResult};

    use super::*;

    struct Faulty;

    #[tower_lsp::async_trait]
    impl LanguageServer for Faulty {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }
    }

    impl Faulty {
        async fn fail(&self) -> Result<()> {
            panic!("a fault in a handler")
        }
    }

    #[tokio::test]
    async fn a_panic_fails_its_request_alone() {
        let (service, _socket) = LspService::build(|_| Faulty).custom_method("fail", Faulty::fail).finish();
        let mut guard = Guard { service, spellings: Spellings::default(), is_shut_down: Arc::default() };
        // None is awaited before the next is sent.
        let initialized = guard.call(Request::build("initialize").id(1).params(json!({"capabilities": {}})).finish());
        let failed = guard.call(Request::build("fail").id(2).finish());
        let shut_down = guard.call(Request::build("shutdown").id(3).params(Value::Null).finish());
        assert!(shut_down.await.unwrap().unwrap().is_ok());
        assert_eq!(failed.await.unwrap().unwrap().error().unwrap().code, ErrorCode::InternalError);
        assert!(initialized.await.unwrap().unwrap().is_ok());
    }
}
