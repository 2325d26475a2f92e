//! Echoes each URI as the client spelled it. Parsing one may change it, as from `é` to `%C3%A9`, and a client that
//! compares strings would then not know its own document.

use std::collections::HashMap;
use std::sync::Arc;

use futures_util::StreamExt;
use futures_util::stream::BoxStream;
use parking_lot::Mutex;
use serde_json::Value;
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::lsp_types::Url;
use tower_lsp::{ClientSocket, Loopback};

/// From a parsed URI to the client's spelling, for the few where the two differ.
#[derive(Clone, Default)]
pub(super) struct Spellings(Arc<Mutex<HashMap<String, String>>>);

/// The way from the server to the client, for messages other than responses.
pub(super) struct EchoingSocket {
    socket: ClientSocket,
    spellings: Spellings,
}

impl Spellings {
    pub(super) fn learn(&self, did_open: &Request) {
        let Some(spelled) = did_open.params().and_then(|params| params["textDocument"]["uri"].as_str()) else { return };
        let Ok(parsed) = Url::parse(spelled) else { return };
        if parsed.as_str() == spelled {
            self.0.lock().remove(spelled);
        } else {
            self.0.lock().insert(parsed.into(), spelled.to_owned());
        }
    }

    pub(super) fn echoing(self, socket: ClientSocket) -> EchoingSocket {
        EchoingSocket { socket, spellings: self }
    }

    pub(super) fn echo_in_response(&self, response: Response) -> Response {
        let (id, result) = response.into_parts();
        Response::from_parts(id, result.map(|result| self.echo(result)))
    }

    fn echo_in_request(&self, request: Request) -> Request {
        let (method, id, params) = request.into_parts();
        let mut request = Request::build(method);
        if let Some(id) = id {
            request = request.id(id);
        }
        // A request without parameters must have none, rather than `null`.
        if let Some(params) = params.filter(|params| !params.is_null()) {
            request = request.params(self.echo(params));
        }
        request.finish()
    }

    fn echo(&self, value: Value) -> Value {
        let spellings = self.0.lock();
        if spellings.is_empty() { value } else { respell(value, &spellings) }
    }
}

/// A URI is a value in a location, and a key in a workspace edit.
fn respell(value: Value, spellings: &HashMap<String, String>) -> Value {
    let spelled = |text: String| spellings.get(&text).cloned().unwrap_or(text);
    match value {
        Value::String(text) => spelled(text).into(),
        Value::Array(items) => items.into_iter().map(|item| respell(item, spellings)).collect(),
        Value::Object(fields) => {
            fields.into_iter().map(|(key, field)| (spelled(key), respell(field, spellings))).collect()
        }
        other => other,
    }
}

impl Loopback for EchoingSocket {
    type RequestStream = BoxStream<'static, Request>;
    type ResponseSink = <ClientSocket as Loopback>::ResponseSink;

    fn split(self) -> (Self::RequestStream, Self::ResponseSink) {
        let (requests, responses) = self.socket.split();
        (requests.map(move |request| self.spellings.echo_in_request(request)).boxed(), responses)
    }
}
