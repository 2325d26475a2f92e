//! The client's end of the protocol.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader, DuplexStream};

const INTERNAL_ERROR: i32 = -32603;

pub struct Client {
    stream: BufReader<DuplexStream>,
    pub last_id: u64,
    unanswered: BTreeSet<u64>,
}

impl Client {
    pub fn new(stream: DuplexStream) -> Self {
        Self { stream: BufReader::new(stream), last_id: 1000, unanswered: BTreeSet::new() }
    }

    pub async fn frame(&mut self, body: &[u8]) {
        let header = format!("Content-Length: {}\r\n\r\n", body.len());
        self.stream.write_all(&[header.as_bytes(), body].concat()).await.unwrap();
    }

    pub async fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params})).await;
    }

    /// Does not wait for the answer.
    pub async fn ask(&mut self, method: &str, params: Value) {
        self.last_id += 1;
        self.unanswered.insert(self.last_id);
        self.send(json!({"id": self.last_id, "method": method, "params": params})).await;
    }

    /// Waits for every answer, and gives this one's result.
    pub async fn request(&mut self, method: &str, params: Value) -> Value {
        self.ask(method, params).await;
        let mut result = Value::Null;
        while !self.unanswered.is_empty() {
            let mut message = self.receive().await;
            assert_ne!(message["error"]["code"], INTERNAL_ERROR, "{message}");
            match (message["method"].as_str(), message["id"].as_u64()) {
                (Some(_), Some(id)) => self.send(json!({"id": id, "result": null})).await,
                (None, Some(id)) if self.unanswered.remove(&id) && id == self.last_id => {
                    result = message["result"].take()
                }
                _ => {}
            }
        }
        result
    }

    async fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.frame(message.to_string().as_bytes()).await;
    }

    async fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.stream.read_line(&mut header).await.unwrap(), 0, "the server ended");
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.stream.read_exact(&mut body).await.unwrap();
        serde_json::from_slice(&body).unwrap()
    }
}
