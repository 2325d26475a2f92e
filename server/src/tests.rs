//! The whole server, with a language that misbehaves as no real one should. The other tests use the real binary.

use std::sync::OnceLock;
use std::time::Duration;

use minipy_source::{Analysed, Context, Diagnostic, Hover, Language, Span};
use serde_json::{Value, json};
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader, DuplexStream};

use crate::Host;

static RELEASED: OnceLock<()> = OnceLock::new();

/// Does what its text says.
struct Unruly;

impl Language for Unruly {
    fn extensions(&self) -> &'static [&'static str] {
        &["unruly"]
    }

    fn analyse(&self, text: &str, context: &Context<'_>) -> Box<dyn Analysed> {
        assert_ne!(text, "panic");
        while text == "never end" && !(context.is_stale)() {
            std::thread::sleep(Duration::from_millis(1));
        }
        Box::new(Self)
    }
}

impl Analysed for Unruly {
    fn diagnostics(&self) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Past the start, it first waits for the test to let it go.
    fn hover(&self, offset: u32) -> Option<Hover> {
        if offset > 0 {
            RELEASED.wait();
        }
        panic!("a fault in a query")
    }

    fn definition(&self, offset: u32) -> Option<Span> {
        Some(Span::at(offset))
    }
}

struct Client {
    stream: BufReader<DuplexStream>,
    /// The URI and the version of each set of diagnostics.
    published: Vec<Value>,
}

impl Client {
    async fn start() -> Self {
        let (ours, theirs) = tokio::io::duplex(1 << 20);
        let (input, output) = tokio::io::split(theirs);
        let host = Host {
            dialect: None,
            languages: &[&Unruly],
            configured_dialect: |_| Ok(None),
            read_included: |_, _| Err(String::new()),
            show: |_| panic!("a fault in a view"),
        };
        tokio::task::spawn_local(crate::serve_on(host, input, output));
        let mut client = Self { stream: BufReader::new(ours), published: Vec::new() };
        client.request("initialize", json!({"capabilities": {}})).await;
        client
    }

    async fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        self.stream.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes()).await.unwrap();
    }

    async fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.stream.read_line(&mut header).await.unwrap(), 0, "the server ended");
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.stream.read_exact(&mut body).await.unwrap();
        let message: Value = serde_json::from_slice(&body).unwrap();
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published.push(json!([message["params"]["uri"], message["params"]["version"]]));
        }
        message
    }

    async fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(json!({"id": 1, "method": method, "params": params})).await;
        loop {
            let message = self.receive().await;
            if message["id"] == 1 {
                return message;
            }
        }
    }

    async fn at_start(&mut self, method: &str, uri: &str) -> Value {
        self.request(&format!("textDocument/{method}"), start_of(uri)).await
    }

    async fn open(&mut self, uri: &str, text: &str) {
        let document = json!({"uri": uri, "languageId": "minipy-unruly", "version": 1, "text": text});
        self.send(json!({"method": "textDocument/didOpen", "params": {"textDocument": document}})).await;
    }

    async fn change(&mut self, uri: &str, text: &str) {
        let params = json!({"textDocument": {"uri": uri, "version": 2}, "contentChanges": [{"text": text}]});
        self.send(json!({"method": "textDocument/didChange", "params": params})).await;
    }
}

fn start_of(uri: &str) -> Value {
    json!({"textDocument": {"uri": uri}, "position": {"line": 0, "character": 0}})
}

async fn with_client(test: impl AsyncFnOnce(Client)) {
    let test = tokio::time::timeout(Duration::from_secs(60), async { test(Client::start().await).await });
    tokio::task::LocalSet::new().run_until(test).await.expect("the server stalled");
}

#[tokio::test]
async fn a_panic_fails_one_request() {
    with_client(async |mut client| {
        client.open("untitled:a", "panic").await;
        assert_eq!(client.at_start("definition", "untitled:a").await["error"]["code"], -32603);
        client.change("untitled:a", "behave").await;
        assert_eq!(client.at_start("hover", "untitled:a").await["error"]["code"], -32603);
        let show = json!({"command": "minipy.show", "arguments": [{"uri": "untitled:a", "what": "ast"}]});
        assert_eq!(client.request("workspace/executeCommand", show).await["error"]["code"], -32603);
        assert_eq!(client.at_start("definition", "untitled:a").await["result"][0]["uri"], "untitled:a");
    })
    .await;
}

#[tokio::test]
async fn a_slow_analysis_stalls_nothing_and_is_dropped_once_stale() {
    with_client(async |mut client| {
        client.open("untitled:slow", "never end").await;
        client.send(json!({"id": 2, "method": "textDocument/definition", "params": start_of("untitled:slow")})).await;
        client.open("untitled:other", "behave").await;
        assert!(client.at_start("definition", "untitled:other").await["result"].is_array());

        client.send(json!({"method": "$/cancelRequest", "params": {"id": 2}})).await;
        client.change("untitled:slow", "behave").await;
        while client.published.len() < 2 {
            client.receive().await;
        }
        assert_eq!(client.published, [json!(["untitled:other", 1]), json!(["untitled:slow", 2])]);
    })
    .await;
}

#[tokio::test]
async fn a_slow_request_holds_up_no_diagnostics() {
    with_client(async |mut client| {
        client.open("untitled:a", "behave").await;
        let mut place = start_of("untitled:a");
        place["position"]["character"] = 1.into();
        client.send(json!({"id": 2, "method": "textDocument/hover", "params": place})).await;
        client.change("untitled:a", "behave again").await;
        while client.receive().await["params"]["version"] != 2 {}
        RELEASED.get_or_init(|| ());
        assert_eq!(client.receive().await["id"], 2);
    })
    .await;
}
