//! The frame filter. tower-lsp stops at the first frame that it cannot read, so it is given only good ones.

use std::io;

use serde::Deserialize;
use serde_json::{Value, json};
use tokio::io::{AsyncBufRead, AsyncBufReadExt, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

/// The method of the request that takes a bad frame's place. Its parameters are the error to answer with.
pub(super) const UNREADABLE: &str = "minipy/unreadable";

/// Room for the largest file that is analysed, with every byte escaped.
const MAX_BODY_BYTES: u64 = 128 << 20;
const MAX_HEADER_BYTES: u64 = 64 << 10;

/// Copies messages until `exit` or the end of the input. tower-lsp would wait for the latter even after the former.
pub(super) async fn filter(
    mut input: impl AsyncBufRead + Unpin,
    mut output: impl AsyncWrite + Unpin,
) -> io::Result<()> {
    while let Some(length) = read_headers(&mut input).await? {
        let body = replace_lone_surrogates(read_body(&mut input, length).await?);
        let body = match examine(&body) {
            Frame::Good => body,
            Frame::Exit => break,
            Frame::Bad(id, error) => {
                crate::log(format_args!("skipped a message: {}", error.message));
                json!({"jsonrpc": "2.0", "id": id, "method": UNREADABLE, "params": error}).to_string()
            }
        };
        output.write_all(format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes()).await?;
        output.write_all(body.as_bytes()).await?;
    }
    Ok(())
}

enum Frame {
    Good,
    Exit,
    Bad(Id, Error),
}

/// The next body's length. Whatever else comes before it is skipped, which finds the way back after a wrong length.
async fn read_headers(input: &mut (impl AsyncBufRead + Unpin)) -> io::Result<Option<u64>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).await? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.rsplit_once("content-length:") {
            Some((_, digits)) => length = digits.trim().parse().ok(),
            None if line.trim().is_empty() && length.is_some() => return Ok(length),
            None => {}
        }
    }
}

/// A body that is too long is left unread, to be skipped like any other text between messages.
async fn read_body(input: &mut (impl AsyncBufRead + Unpin), length: u64) -> io::Result<String> {
    let mut bytes = Vec::new();
    if length <= MAX_BODY_BYTES {
        input.take(length).read_to_end(&mut bytes).await?;
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
}

fn examine(body: &str) -> Frame {
    let explained = |error: Error, cause: serde_json::Error| Error { message: cause.to_string().into(), ..error };
    let message: Value = match serde_json::from_str(body) {
        Ok(message) => message,
        Err(cause) => return Frame::Bad(Id::Null, explained(Error::parse_error(), cause)),
    };
    if Response::deserialize(&message).is_ok() {
        return Frame::Good;
    }
    // Reading the text again also finds a key that stands twice, which a `Value` forgets.
    match serde_json::from_str::<Request>(body) {
        Ok(request) if request.method() == "exit" => Frame::Exit,
        Ok(_) => Frame::Good,
        Err(cause) => {
            Frame::Bad(Id::deserialize(&message["id"]).unwrap_or_default(), explained(Error::invalid_request(), cause))
        }
    }
}

/// Half a surrogate pair is no character. U+FFFD is one UTF-16 unit too, so later columns keep their meaning.
fn replace_lone_surrogates(mut json: String) -> String {
    let unit_at = |json: &str, at: usize| u16::from_str_radix(json.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let mut at = 0;
    while let Some(distance) = json.as_bytes().iter().skip(at).position(|&byte| byte == b'\\') {
        at += distance;
        match unit_at(&json, at) {
            Some(0xD800..=0xDBFF) if matches!(unit_at(&json, at + 6), Some(0xDC00..=0xDFFF)) => at += 6,
            Some(0xD800..=0xDFFF) => json.replace_range(at..at + 6, "\\ufffd"),
            _ => {}
        }
        at += 2;
    }
    json
}

#[cfg(test)]
mod tests {
    use super::*;

    const GOOD: &str = r#"{"jsonrpc":"2.0","method":"m"}"#;

    fn framed(body: &str) -> String {
        format!("Content-Length: {}\r\n\r\n{body}", body.len())
    }

    async fn filtered(input: &str) -> String {
        let mut output = Vec::new();
        filter(input.as_bytes(), &mut output).await.unwrap();
        String::from_utf8(output).unwrap()
    }

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let json = r#"\ud83d \ud83d\ude00 \ude00\ud83d \\ud83d \u00e9 \é \"#;
        assert_eq!(replace_lone_surrogates(json.into()), r#"\ufffd \ud83d\ude00 \ufffd\ufffd \\ud83d \u00e9 \é \"#);
    }

    #[tokio::test]
    async fn headers_are_made_plain() {
        let input = format!("noise\n\ncontent-length:{}\nA: b\nContent-Type: text/plain\n\n{GOOD}", GOOD.len());
        assert_eq!(filtered(&input).await, framed(GOOD));
    }

    #[tokio::test]
    async fn the_message_after_a_wrong_length_is_found() {
        for length in ["3", "0", "many", "-1", "99999999999999"] {
            let output = filtered(&format!("Content-Length: {length}\r\n\r\n{GOOD}{}", framed(GOOD))).await;
            assert!(output.ends_with(&framed(GOOD)) && output.matches(GOOD).count() == 1, "{output}");
        }
    }

    #[tokio::test]
    async fn nothing_is_read_after_exit() {
        assert_eq!(filtered(&(framed(r#"{"jsonrpc":"2.0","method":"exit"}"#) + &framed(GOOD))).await, "");
    }
}
