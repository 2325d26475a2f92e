use serde_json::json;

use super::client::{Client, URI};
use crate::support::minipy;

#[test]
fn show_gives_what_the_command_line_prints() {
    let text = "x = 1\nprint(x + 2)\n";
    let shown = Client::plain().with(text).command("minipy.show", &json!({"uri": URI, "what": "ast", "line": 2}));
    let printed = minipy(&["show", "ast", "-", "--line", "2"], text).stdout;
    assert!(printed.contains('2'), "{printed}");
    assert_eq!(shown["result"], json!({"format": "text", "content": printed}));
}

#[test]
fn a_derivation_is_of_the_editors_text_and_has_no_input() {
    let mut client = Client::plain().with("# coding: latin-1\nprint('é')\ninput()\n");
    let shown = client.command("minipy.show", &json!({"uri": URI, "what": "derivation", "format": "html"}));
    let page = shown["result"]["content"].as_str().unwrap();
    assert!(page.contains("&quot;é\\n&quot;") && page.contains("✗ EOFError"), "{page}");
}

#[test]
fn show_says_why_it_cannot() {
    let mut client = Client::plain().with("x = 1\n");
    for (argument, cause) in [
        (json!({"uri": URI, "what": "tree"}), "`tree` is not one of"),
        (json!({"uri": URI}), "missing field `what`"),
        (json!({"uri": "untitled:other", "what": "ast"}), "is not open"),
    ] {
        let refusal = client.command("minipy.show", &argument);
        assert!(refusal["error"]["message"].as_str().unwrap().contains(cause), "{refusal}");
    }
}
