use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::MINIPY;

pub(super) const URI: &str = "untitled:a.py";

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(super) struct Client {
    pub(super) process: Child,
    /// What the server says that it can do.
    pub(super) capabilities: Value,
    /// Its notifications and requests so far.
    pub(super) heard: Vec<Value>,
    /// The answer to `workspace/configuration`.
    pub(super) settings: Value,
    inbox: Receiver<Value>,
    version: i64,
}

impl Client {
    /// One that claims to support nothing.
    pub(super) fn plain() -> Self {
        Self::start(&json!({"capabilities": {}}))
    }

    /// One with these `textDocument` capabilities.
    pub(super) fn able(capabilities: &Value) -> Self {
        Self::start(&json!({"capabilities": {"textDocument": capabilities}}))
    }

    pub(super) fn start(params: &Value) -> Self {
        Self::with_flag("--stdio", params)
    }

    pub(super) fn with_flag(flag: &str, params: &Value) -> Self {
        let mut command = Command::new(MINIPY);
        command.args(["lsp", flag]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, inbox) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).all(|message| sender.send(message).is_ok())
        });
        let mut client =
            Self { process, capabilities: Value::Null, heard: Vec::new(), settings: Value::Null, inbox, version: 0 };
        client.capabilities = client.request("initialize", params)["result"]["capabilities"].take();
        client.notify("initialized", &json!({}));
        client
    }

    pub(super) fn send(&mut self, body: &str) {
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.process.stdin.as_mut().unwrap().write_all(frame.as_bytes()).unwrap();
    }

    pub(super) fn notify(&mut self, method: &str, params: &Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// Gives the whole response.
    pub(super) fn request(&mut self, method: &str, params: &Value) -> Value {
        self.send(&json!({"jsonrpc": "2.0", "id": "ours", "method": method, "params": params}).to_string());
        self.wait(|message| message["id"] == "ours")
    }

    /// Reads on to the first such message, and answers the server's requests on the way.
    pub(super) fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.inbox.recv_timeout(PATIENCE).unwrap_or_else(|it| panic!("{it} after {:?}", self.heard));
            if let Some(method) = message["method"].as_str() {
                if let Some(id) = message.get("id") {
                    let result = if method == "workspace/configuration" { json!([self.settings]) } else { Value::Null };
                    self.send(&json!({"jsonrpc": "2.0", "id": id, "result": result}).to_string());
                }
                self.heard.push(message.clone());
            }
            if is_wanted(&message) {
                return message;
            }
        }
    }

    pub(super) fn open_as(&mut self, uri: &str, language: &str, text: &str) {
        self.version += 1;
        let document = json!({"uri": uri, "languageId": language, "version": self.version, "text": text});
        self.notify("textDocument/didOpen", &json!({"textDocument": document}));
    }

    pub(super) fn with(mut self, text: &str) -> Self {
        self.open_as(URI, "python", text);
        self
    }

    pub(super) fn edit(&mut self, range: &Value, text: &str) {
        self.version += 1;
        let (document, change) = (json!({"uri": URI, "version": self.version}), json!({"range": range, "text": text}));
        self.notify("textDocument/didChange", &json!({"textDocument": document, "contentChanges": [change]}));
    }

    /// Asks about the document at [`URI`], and gives the result.
    pub(super) fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": URI});
        let mut response = self.request(&format!("textDocument/{method}"), &params);
        assert_eq!(response.get("error"), None);
        response["result"].take()
    }

    pub(super) fn ask_at(&mut self, method: &str, line: u32, character: u32) -> Value {
        self.ask(method, json!({"position": {"line": line, "character": character}}))
    }

    pub(super) fn command(&mut self, command: &str, argument: &Value) -> Value {
        self.request("workspace/executeCommand", &json!({"command": command, "arguments": [argument]}))
    }

    /// The next diagnostics of the newest version. Ask for them before anything else that reads.
    pub(super) fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        let published = self.wait(|message| message["params"]["version"] == version);
        published["params"]["diagnostics"].as_array().unwrap().clone()
    }

    pub(super) fn error_lines(&mut self) -> Vec<u64> {
        let errors = self.diagnostics().into_iter().filter(|diagnostic| diagnostic["severity"] == 1);
        errors.map(|error| error["range"]["start"]["line"].as_u64().unwrap()).collect()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

/// A range on one line.
pub(super) fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

/// Fails on anything but frames, such as a log line.
fn read(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&length| length > 0)?;
    }
    let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}
