use serde_json::{Value, json};

use super::client::{Client, URI, range};

#[test]
fn columns_count_the_negotiated_units() {
    for (offered, chosen, column) in [(json!(["utf-32", "utf-8"]), "utf-8", 14), (json!([]), "utf-16", 11)] {
        let capabilities = json!({"general": {"positionEncodings": offered}});
        let mut client = Client::start(&json!({"capabilities": capabilities})).with("s = '😀é'; n = 1\nprint(n1)\n");
        assert_eq!(client.capabilities["positionEncoding"], chosen);
        client.edit(&range(0, column + 1, column + 1), "1");
        assert_eq!(client.ask_at("definition", 1, 6)[0]["range"], range(0, column, column + 2));
    }
}

#[test]
fn a_burst_of_edits_keeps_its_order() {
    let mut client = Client::plain().with("print(x299)\n");
    for line in 0..300 {
        client.edit(&range(line, 0, 0), &format!("x{line} = 0\n"));
    }
    assert_eq!(client.ask_at("definition", 300, 6)[0]["range"], range(299, 0, 4));
}

#[test]
fn a_bad_message_is_answered_and_survived() {
    let mut client = Client::plain().with("x = 1\n");
    for (body, code) in [("{\"jsonrpc\": ", -32700), ("{}", -32600), ("[]", -32600), (r#"{"id": 7}"#, -32600)] {
        client.send(body);
        assert_eq!(client.wait(|message| message.get("error").is_some())["error"]["code"], code, "{body}");
    }
    assert_eq!(client.request("textDocument/hover", &json!({}))["error"]["code"], -32602);
    assert_eq!(client.request("no/such/method", &json!({}))["error"]["code"], -32601);
    client.send(r#"{"jsonrpc": "2.0", "id": 99, "result": null}"#);
    assert_eq!(client.ask_at("definition", 0, 0)[0]["range"], range(0, 0, 1));
}

#[test]
fn half_a_surrogate_pair_keeps_the_text_in_step() {
    let mut client = Client::plain().with("a = ''; b = 1\nprint(b)\n");
    let change = json!({"range": range(0, 5, 5), "text": "HALF"});
    let params = json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": [change]});
    let message = json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params});
    client.send(&message.to_string().replace("HALF", "\\ud83d"));
    assert_eq!(client.ask_at("definition", 1, 6)[0]["range"], range(0, 9, 10));
}

#[test]
fn a_uri_is_echoed_as_the_client_spelled_it() {
    let (opened, asked) = ("file:///C:/Mes documents/élève.py", "file:///c%3A/Mes%20documents/%C3%A9l%C3%A8ve.py");
    let mut client = Client::plain();
    client.open_as(opened, "python", "x = 1\n");
    assert_eq!(client.wait(|message| message["params"]["version"] == 1)["params"]["uri"], opened);
    let place = json!({"textDocument": {"uri": asked}, "position": {"line": 0, "character": 0}});
    assert_eq!(client.request("textDocument/definition", &place)["result"][0]["uri"], opened);
}

#[test]
fn nothing_is_known_outside_the_open_text() {
    let mut client = Client::plain();
    assert_eq!(client.ask_at("hover", 0, 0), Value::Null);
    assert_eq!(client.with("x = 1\n").ask_at("hover", 999, 999), Value::Null);
}

#[test]
fn exit_ends_the_process_while_its_input_is_open() {
    for (shuts_down, code) in [(true, 0), (false, 1)] {
        let mut client = Client::plain();
        if shuts_down {
            assert_eq!(client.request("shutdown", &Value::Null).get("result"), Some(&Value::Null));
        }
        client.notify("exit", &Value::Null);
        // Waiting would close the input, if the process still held it.
        let _input = client.process.stdin.take();
        assert_eq!(client.process.wait().unwrap().code(), Some(code));
    }
}

#[test]
fn the_server_ends_when_its_editor_does() {
    let mut client = Client::plain().with("x = 1\n");
    assert_eq!(client.process.wait().unwrap().code(), Some(1));
}
