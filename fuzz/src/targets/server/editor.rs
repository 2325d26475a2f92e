//! An editor in a hurry, with faults of its own.

use minipy_source::{LineIndex, Span};
use serde_json::{Value, json};

use super::client::Client;
use crate::case::Case;
use crate::mutate;

const REQUESTS: &str = "hover definition references documentHighlight prepareRename rename completion signatureHelp \
                        inlayHint semanticTokens/full semanticTokens/range documentSymbol foldingRange codeAction";

struct Editor<'a, 'b> {
    client: Client,
    case: &'a mut Case<'b>,
    uri: String,
    counts_bytes: bool,
    version: u32,
    /// False once an edit has had a range that means nothing.
    knows_text: bool,
}

/// Gives the client back, for the server to have someone to write to until it ends.
pub async fn work(client: Client, case: &mut Case<'_>) -> Client {
    let other = case.pick(&["lse", "fa", "pda", "jflex", "grammar", "ebnf", "cup", "y"]);
    let extension = if case.one_in(4) { other } else { "py" };
    let uri = format!("{}.{extension}", case.pick(&["file:///a", "file:///c%3A/%C3%A9", "untitled:a"]));
    let mut editor = Editor { client, uri, counts_bytes: case.one_in(2), case, version: 0, knows_text: true };
    editor.start().await;
    for _ in 0..8 {
        editor.act().await;
    }
    editor.finish().await;
    editor.client
}

impl Editor<'_, '_> {
    async fn start(&mut self) {
        let markup = json!({"documentationFormat": ["markdown"], "parameterInformation": {"labelOffsetSupport": true}});
        let mut capabilities = json!({
            "textDocument": {
                "hover": {"contentFormat": ["markdown"]},
                "completion": {"completionItem": markup},
                "signatureHelp": {"signatureInformation": markup},
                "publishDiagnostics": {"relatedInformation": true},
                "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
                "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
                "foldingRange": {"rangeLimit": 2},
            },
            "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}},
        });
        if self.case.one_in(2) {
            capabilities = json!({});
        }
        capabilities["general"] = json!({"positionEncodings": [if self.counts_bytes { "utf-8" } else { "utf-16" }]});
        self.client.request("initialize", json!({"capabilities": capabilities})).await;
        self.client.notify("initialized", json!({})).await;
        self.open().await;
    }

    async fn act(&mut self) {
        match self.case.random.u8(..20) {
            0 => self.client.frame(self.case.bytes).await,
            1 => self.client.notify("$/cancelRequest", json!({"id": self.client.last_id})).await,
            2 => {
                let settings = json!({"minipy": {"dialect": self.case.pick(&["course", "python", "", "other"])}});
                self.client.notify("workspace/didChangeConfiguration", json!({"settings": settings})).await;
            }
            3 => {
                let method = self.case.pick(&["textDocument/didClose", "textDocument/didSave"]);
                self.client.notify(method, json!({"textDocument": {"uri": self.uri}})).await;
                self.open().await;
            }
            4..10 => self.edit().await,
            _ => self.ask().await,
        }
    }

    async fn finish(&mut self) {
        let show = json!({"command": "minipy.show", "arguments": [{"uri": self.uri, "what": "ast"}]});
        let shown = self.client.request("workspace/executeCommand", show).await;
        assert!(!self.knows_text || shown["content"] == self.case.text, "{shown} is not {:?}", self.case.text);
        self.client.request("shutdown", Value::Null).await;
        self.client.notify("exit", json!({})).await;
    }

    async fn open(&mut self) {
        let document = json!({"uri": self.uri, "languageId": "", "version": self.version, "text": self.case.text});
        self.knows_text = true;
        self.client.notify("textDocument/didOpen", json!({"textDocument": document})).await;
    }

    async fn edit(&mut self) {
        let change = if self.case.one_in(10) {
            self.knows_text = false;
            json!({"range": {"start": self.anywhere(), "end": self.anywhere()}, "text": self.case.letters(3)})
        } else {
            let edited = mutate::python(&self.case.text, &mut self.case.random);
            let (old, new) = difference(&self.case.text, &edited);
            let change = json!({"range": self.range(old), "text": new.of(&edited)});
            self.case.text = edited;
            change
        };
        self.version += 1;
        let params = json!({"textDocument": {"uri": self.uri, "version": self.version}, "contentChanges": [change]});
        self.client.notify("textDocument/didChange", params).await;
    }

    /// One set of parameters does for every request.
    async fn ask(&mut self) {
        let selection = self.case.selection();
        let mut range = self.range(selection);
        if self.case.one_in(5) {
            range = json!({"start": self.anywhere(), "end": self.anywhere()});
        }
        let mut params = json!({
            "textDocument": {"uri": self.uri},
            "position": range[self.case.pick(&["start", "end"])],
            "range": range,
            "newName": self.case.letters(2),
            "context": {"includeDeclaration": self.case.one_in(2), "diagnostics": [], "triggerKind": 1, "isRetrigger": false},
        });
        if self.case.one_in(20) {
            params[self.case.pick(&["textDocument", "position", "range", "context"])] = self.case.letters(2).into();
        }
        let method = format!("textDocument/{}", self.case.pick(&Vec::from_iter(REQUESTS.split(' '))));
        if self.case.one_in(2) {
            self.client.request(&method, params).await;
        } else {
            self.client.ask(&method, params).await;
        }
    }

    fn anywhere(&mut self) -> Value {
        let mut number = || if self.case.one_in(4) { u32::MAX } else { self.case.random.u32(..12) };
        json!({"line": number(), "character": number()})
    }

    fn range(&self, span: Span) -> Value {
        let (text, lines) = (&self.case.text, LineIndex::new(&self.case.text));
        let position = |offset| {
            let line = lines.line(offset);
            let before = Span::new(lines.line_span(line).unwrap().start, offset).of(text);
            let character = if self.counts_bytes { before.len() } else { before.encode_utf16().count() };
            json!({"line": line - 1, "character": character})
        };
        json!({"start": position(span.start), "end": position(span.end)})
    }
}

/// What was replaced, and by what. No position lies between a CR and its LF.
fn difference(old: &str, new: &str) -> (Span, Span) {
    fn shared(old: impl Iterator<Item = char>, new: impl Iterator<Item = char>) -> usize {
        old.zip(new).take_while(|(old, new)| old == new && *old != '\r').map(|(same, _)| same.len_utf8()).sum()
    }
    let start = shared(old.chars(), new.chars());
    let end = shared(old[start..].chars().rev(), new[start..].chars().rev());
    let end = end
        - usize::from(end > 0 && old[..old.len() - end].ends_with('\r') && old[old.len() - end..].starts_with('\n'));
    ((start..old.len() - end).into(), (start..new.len() - end).into())
}
