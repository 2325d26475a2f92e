use serde_json::{Value, json};

use super::client::{Client, URI, range};
use crate::support::Folder;

/// An error in `course`, which has no `while`.
const LOOP: &str = "while input(): print(1)\n";

fn in_force(client: &mut Client, uri: &str) -> Value {
    client.command("minipy.dialect", &json!({"uri": uri}))["result"].take()
}

fn is_refused(client: &mut Client) -> bool {
    !client.error_lines().is_empty()
}

#[test]
fn a_comment_wins_over_the_setting() {
    let mut client =
        Client::start(&json!({"capabilities": {}, "initializationOptions": {"dialect": "course"}})).with(LOOP);
    assert!(is_refused(&mut client));
    assert_eq!(in_force(&mut client, URI), json!({"dialect": "course", "source": "setting"}));
    client.edit(&range(0, 0, 0), "# minipy: python\n");
    assert!(!is_refused(&mut client));
    assert_eq!(in_force(&mut client, URI), json!({"dialect": "python", "source": "comment"}));
}

#[test]
fn a_setting_that_is_sent_is_followed() {
    let mut client = Client::plain().with(LOOP);
    assert!(!is_refused(&mut client));
    client.notify("workspace/didChangeConfiguration", &json!({"settings": {"minipy": {"dialect": "course"}}}));
    assert!(is_refused(&mut client));
}

#[test]
fn a_setting_that_must_be_asked_for_is_followed() {
    let mut client = Client::start(&json!({"capabilities": {"workspace": {"configuration": true}}}));
    client.settings = json!({"dialect": "course"});
    client.wait(|message| message["method"] == "workspace/configuration");
    let mut client = client.with(LOOP);
    while !is_refused(&mut client) {}
    client.settings = json!({});
    client.notify("workspace/didChangeConfiguration", &json!({"settings": null}));
    assert!(!is_refused(&mut client));
}

#[test]
fn minipy_toml_is_followed_even_if_the_client_watches_no_files() {
    let folder = Folder::new().with("minipy.toml", "dialect = 'course'").with("week1/a.py", LOOP);
    let uri = format!("file://{}/week1/a.py", folder.path().display());
    let mut client = Client::plain();
    client.open_as(&uri, "python", LOOP);
    assert!(is_refused(&mut client));
    assert_eq!(in_force(&mut client, &uri), json!({"dialect": "course", "source": "minipy.toml"}));
    let _folder = folder.with("week1/minipy.toml", "dialect = 'python'");
    assert!(!is_refused(&mut client));
}

#[test]
fn a_wrong_setting_is_named() {
    let mut client =
        Client::start(&json!({"capabilities": {}, "initializationOptions": {"dialect": "cours"}})).with(LOOP);
    let shown = client.wait(|message| message["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().contains("`cours` is not a dialect"), "{shown}");
    assert_eq!(in_force(&mut client, URI), json!({"dialect": "python", "source": "default"}));
}

#[test]
fn the_flag_beats_the_comment() {
    let mut client = Client::with_flag("--dialect=course", &json!({"capabilities": {}})).with("# minipy: python\n1\n");
    assert_eq!(in_force(&mut client, URI), json!({"dialect": "course", "source": "flag"}));
}
