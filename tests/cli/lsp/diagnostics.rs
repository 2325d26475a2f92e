use serde_json::json;

use super::client::{Client, URI, range};

#[test]
fn three_syntax_errors_give_three_diagnostics_and_the_rest_still_works() {
    let text =
        "def f(a)\n    return a\n\ndef g(b):\n    return (b + 1\n\ndef h(c):\n    return c +\n\nprint(f(g(h(1))))\n";
    let mut client = Client::plain().with(text);
    assert_eq!(client.error_lines(), [0, 4, 7]);
    for (column, line, name) in [(6, 0, "def f(a)"), (8, 3, "def g(b)"), (10, 6, "def h(c)")] {
        assert_eq!(client.ask_at("definition", 9, column)[0]["range"], range(line, 4, 5));
        let hover = client.ask_at("hover", 9, column);
        assert!(hover["contents"]["value"].as_str().unwrap().starts_with(name), "{hover}");
    }
}

#[test]
fn they_follow_edits_and_go_when_the_file_is_closed() {
    let mut client = Client::plain().with("value = 1\nprint(value)\n");
    assert_eq!(client.error_lines(), [0; 0]);
    client.edit(&range(1, 9, 11), "eu");
    assert_eq!(client.error_lines(), [1]);
    client.notify("textDocument/didClose", &json!({"textDocument": {"uri": URI}}));
    assert_eq!(client.wait(|_| true)["params"], json!({"uri": URI, "diagnostics": []}));
}

/// Each version has its one error on a line of its own, and each round ends with a request that shows its edits applied.
#[test]
fn stale_ones_are_never_published() {
    let mut client = Client::plain().with(&format!("print(nothing)\n{}", "print(1)\n".repeat(200)));
    let mut newest = 1;
    for _ in 0..20 {
        (0..10).for_each(|_| client.edit(&range(0, 0, 0), "\n"));
        client.command("minipy.dialect", &json!({"uri": URI}));
        let applied = newest + 10;
        let earlier = std::mem::take(&mut client.heard);
        for published in earlier.iter().map(|message| &message["params"]) {
            let version = published["version"].as_u64().unwrap();
            assert!(version >= newest, "{version} came after {newest} was applied");
            assert_eq!(published["diagnostics"][0]["range"]["start"]["line"], version - 1);
        }
        newest = applied;
    }
    client.edit(&range(0, 0, 0), "\n");
    assert_eq!(client.error_lines(), [newest]);
}

#[test]
fn related_places_and_faded_tags_go_only_to_clients_that_have_them() {
    let text = "def f(age):\n    unused = 1\n    return age + 1\nf('7')\n";
    let abilities = json!({"publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}}});
    let [hint, error] = &Client::able(&abilities).with(text).diagnostics()[..] else { panic!("not two") };
    assert_eq!((&hint["severity"], &hint["tags"]), (&json!(4), &json!([1])));
    assert_eq!(error["relatedInformation"][0]["location"]["uri"], URI);

    let [hint, error] = &Client::plain().with(text).diagnostics()[..] else { panic!("not two") };
    assert_eq!((hint.get("tags"), error.get("relatedInformation")), (None, None));
    assert!(error["message"].as_str().unwrap().contains("\nline "), "{error}");
}

#[test]
fn another_file_type_goes_by_its_extension_or_its_language_id() {
    for (uri, language) in [("file:///a.lse", "plaintext"), ("untitled:Untitled-1", "minipy-lse")] {
        let mut client = Client::plain();
        client.open_as(uri, language, "let x = 1 in\nx +\ny");
        assert_eq!(client.error_lines(), [2]);
        let place = json!({"textDocument": {"uri": uri}, "position": {"line": 1, "character": 0}});
        assert_eq!(client.request("textDocument/definition", &place)["result"][0]["range"], range(0, 4, 5));
        assert_eq!(client.request("textDocument/hover", &place)["result"]["range"], range(1, 0, 1));
    }
}
