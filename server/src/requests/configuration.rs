//! `initialized` and `workspace/didChangeConfiguration`: following the setting and `minipy.toml`.
//!
//! A client's reply is awaited in a task of its own, which is left to finish. In a handler the wait could deadlock,
//! and tower-lsp panics on a reply that nobody waits for.

use std::time::Duration;

use serde_json::{Value, json};
use tower_lsp::lsp_types::{ConfigurationItem, Registration};

use crate::backend::Backend;
use crate::settings::dialect_setting;

/// How long the first diagnostics wait for a client that is slow to give its settings.
const PATIENCE: Duration = Duration::from_millis(500);
const POLLING_PERIOD: Duration = Duration::from_secs(1);

pub(crate) fn start_following(backend: &Backend) {
    tokio::spawn(register(backend.clone()));
    tokio::spawn(poll(backend.clone()));
    let mut workspace = backend.workspace.lock();
    if workspace.abilities.configuration {
        workspace.hold_back();
        let (pulled, backend) = (tokio::spawn(pull(backend.clone(), workspace.settings.changes)), backend.clone());
        tokio::spawn(async move {
            let _ = tokio::time::timeout(PATIENCE, pulled).await;
            backend.workspace.lock().stop_holding_back();
        });
    }
}

/// Some clients send the new settings, and others only say that there are some to ask for.
pub(crate) fn changed(backend: &Backend, settings: &Value) {
    let mut workspace = backend.workspace.lock();
    workspace.settings.changes += 1;
    match dialect_setting(settings) {
        None if workspace.abilities.configuration => {
            tokio::spawn(pull(backend.clone(), workspace.settings.changes));
        }
        setting => {
            workspace.settings.configured = setting;
            workspace.follow_dialects();
        }
    }
}

async fn pull(backend: Backend, changes: u64) {
    let section = ConfigurationItem { scope_uri: None, section: Some("minipy".to_owned()) };
    let Ok(sections) = backend.client.configuration(vec![section]).await else { return };
    let mut workspace = backend.workspace.lock();
    if workspace.settings.changes == changes {
        workspace.settings.configured = sections.first().and_then(dialect_setting);
        workspace.follow_dialects();
    }
}

async fn register(backend: Backend) {
    let abilities = backend.workspace.lock().abilities.clone();
    let watchers = json!({"watchers": [{"globPattern": "**/minipy.toml"}]});
    let wanted = [
        (abilities.register_watchers, "workspace/didChangeWatchedFiles", watchers),
        (abilities.register_configuration, "workspace/didChangeConfiguration", json!({"section": "minipy"})),
    ];
    let registrations: Vec<_> = (wanted.into_iter().filter(|&(is_able, ..)| is_able))
        .map(|(_, method, options)| Registration {
            id: method.to_owned(),
            method: method.to_owned(),
            register_options: Some(options),
        })
        .collect();
    if !registrations.is_empty()
        && let Err(error) = backend.client.register_capability(registrations).await
    {
        crate::log(format_args!("the client will not report changes of settings: {error}"));
    }
}

/// Not every client watches files, and none watches above the folder that it has open.
async fn poll(backend: Backend) {
    loop {
        tokio::time::sleep(POLLING_PERIOD).await;
        backend.workspace.lock().follow_dialects();
    }
}
