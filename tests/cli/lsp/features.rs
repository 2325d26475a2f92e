//! The protocol's form of each answer. What the answers hold is tested beside each query.

use serde_json::{Value, json};

use super::client::{Client, URI, range};

const PROGRAM: &str = "def twice(é):\n    'A *double*.'\n    return é + é\n\nvalue = twice(21)\n";

fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn hover_is_markdown_only_for_a_client_that_reads_it() {
    let hover = |mut client: Client| client.ask_at("hover", 4, 9)["contents"].take();
    let markdown = hover(Client::able(&json!({"hover": {"contentFormat": ["markdown"]}})).with(PROGRAM));
    let code = "def twice(é)\ntwice(é: int) -> int";
    let value = format!("```python\n{code}\n```\n\nFunction\n\nA \\*double\\*.");
    assert_eq!(markdown, json!({"kind": "markdown", "value": value}));
    let value = format!("{code}\n\nFunction\n\nA *double*.");
    assert_eq!(hover(Client::plain().with(PROGRAM)), json!({"kind": "plaintext", "value": value}));
}

#[test]
fn references_and_highlights() {
    let mut client = Client::plain().with(PROGRAM);
    let params = json!({"position": {"line": 0, "character": 10}, "context": {"includeDeclaration": false}});
    assert_eq!(each(&client.ask("references", params), "range"), json!([range(2, 11, 12), range(2, 15, 16)]));
    assert_eq!(each(&client.ask_at("documentHighlight", 0, 10), "kind"), json!([3, 2, 2]));
}

#[test]
fn rename_gives_edits_or_a_reason() {
    let mut client = Client::plain().with(PROGRAM);
    let to = |name| json!({"textDocument": {"uri": URI}, "position": {"line": 4, "character": 9}, "newName": name});
    assert_eq!(client.ask_at("prepareRename", 4, 9), range(4, 8, 13));
    let edits = &client.ask("rename", to("double"))["changes"][URI];
    assert_eq!(each(edits, "range"), json!([range(0, 4, 9), range(4, 8, 13)]));
    let refusal = client.request("textDocument/rename", &to("for"));
    assert_eq!(refusal["error"], json!({"code": -32803, "message": "`for` is a keyword, so it cannot be a name"}));
}

#[test]
fn completion_and_signature_help_in_a_half_typed_line() {
    let signatures = json!({"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}});
    let mut client = Client::able(&json!({"signatureHelp": signatures})).with(PROGRAM);
    client.edit(&range(5, 0, 0), "twice(value.");
    assert_eq!(each(&client.ask_at("completion", 5, 12), "label"), json!(["bit_length"]));
    let help = client.ask_at("signatureHelp", 5, 12);
    assert_eq!(help["signatures"][0]["parameters"], json!([{"label": [6, 7]}]));
    assert_eq!(help["activeParameter"], 0);
}

#[test]
fn inlay_hints_tokens_and_folds() {
    let mut client = Client::plain().with(PROGRAM);
    let hints = client.ask("inlayHint", json!({"range": range(4, 0, 99)}));
    assert_eq!(hints, json!([{"position": {"line": 4, "character": 5}, "label": ": int", "kind": 1}]));
    let tokens = client.ask("semanticTokens/full", json!({}));
    let expected =
        [[0, 4, 5, 2, 1], [0, 6, 1, 1, 1], [2, 11, 1, 1, 0], [0, 4, 1, 1, 0], [2, 0, 5, 0, 1], [0, 8, 5, 2, 0]];
    assert_eq!(tokens["data"], json!(expected.concat()));
    assert_eq!(client.ask("foldingRange", json!({})), json!([{"startLine": 0, "endLine": 2}]));
}

#[test]
fn symbols_are_nested_only_for_a_client_that_nests_them() {
    let text = "def f():\n    x = 1\n";
    let abilities = json!({"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}});
    assert_eq!(Client::able(&abilities).with(text).ask("documentSymbol", json!({}))[0]["children"][0]["name"], "x");
    let flat = Client::plain().with(text).ask("documentSymbol", json!({}));
    assert_eq!(each(&flat, "containerName"), json!([null, "f"]));
}

#[test]
fn a_quick_fix_mends_its_mistake() {
    let kinds = json!({"codeActionKind": {"valueSet": ["quickfix"]}});
    let mut client = Client::able(&json!({"codeAction": {"codeActionLiteralSupport": kinds}})).with("if 1\n    pass\n");
    assert_eq!(client.error_lines(), [0]);
    let actions = client.ask("codeAction", json!({"range": range(0, 0, 0), "context": {"diagnostics": []}}));
    let edit = &actions[0]["edit"]["changes"][URI][0];
    client.edit(&edit["range"], edit["newText"].as_str().unwrap());
    assert_eq!(client.error_lines(), [0; 0]);
}

#[test]
fn a_client_without_code_actions_gets_the_fix_as_a_command() {
    let mut client =
        Client::start(&json!({"capabilities": {"workspace": {"applyEdit": true}}})).with("if 1\n    pass\n");
    let actions = client.ask("codeAction", json!({"range": range(0, 0, 0), "context": {"diagnostics": []}}));
    client.heard.clear();
    client.command(actions[0]["command"].as_str().unwrap(), &actions[0]["arguments"][0]);
    let is_edit = |message: &Value| message["method"] == "workspace/applyEdit";
    let asked = client.heard.iter().find(|message| is_edit(message)).cloned().unwrap_or_else(|| client.wait(is_edit));
    assert_eq!(asked["params"]["edit"]["changes"][URI][0]["newText"], ":");
}
