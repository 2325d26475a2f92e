//! `workspace/executeCommand`. Each command takes one argument.

use std::sync::Arc;

use minipy_source::{MAX_FILE_BYTES, file_too_large};
use percent_encoding::percent_decode_str;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{ExecuteCommandParams, TextDocumentIdentifier, Url, WorkspaceEdit};

use super::request_failed;
use crate::abilities::Abilities;
use crate::backend::Backend;
use crate::settings::Origin;
use crate::snapshot::{FileType, Revision};
use crate::{View, worker};

const SHOW: &str = "minipy.show";
const DIALECT: &str = "minipy.dialect";
pub(super) const FIX: &str = "minipy.fix";

#[derive(Deserialize)]
struct ShowArgument {
    uri: Url,
    what: String,
    format: Option<String>,
    derivation: Option<bool>,
    line: Option<usize>,
    depth: Option<usize>,
}

pub(super) fn offered(abilities: &Abilities) -> Vec<&'static str> {
    let fixes_by_command = abilities.apply_edit && !abilities.code_action_literals;
    [SHOW, DIALECT].into_iter().chain(fixes_by_command.then_some(FIX)).collect()
}

pub(crate) async fn answer(backend: &Backend, params: ExecuteCommandParams) -> Result<Value> {
    match params.command.as_str() {
        SHOW => show(backend, argument(params)?).await,
        DIALECT => dialect(backend, &argument(params)?),
        FIX => Ok(fix(backend, argument(params)?)),
        other => Err(Error::invalid_params(format!("there is no command `{other}`"))),
    }
}

async fn show(backend: &Backend, argument: ShowArgument) -> Result<Value> {
    let (revision, _) = opened(backend, &argument.uri)?;
    let format = argument.format.unwrap_or_else(|| "text".to_owned());
    let view = View {
        name: file_name(&revision.uri),
        extension: revision.file_type.extension(),
        text: revision.text.source(),
        dialect: revision.dialect,
        what: argument.what,
        format: format.clone(),
        derivation: argument.derivation.unwrap_or(false),
        line: argument.line,
        depth: argument.depth,
    };
    if view.text.len() > MAX_FILE_BYTES {
        return Err(request_failed(file_too_large().message));
    }
    let show = backend.host.show;
    let content = worker::aside(move || show(&view)).await?.map_err(request_failed)?;
    Ok(json!({"format": format, "content": content}))
}

fn dialect(backend: &Backend, document: &TextDocumentIdentifier) -> Result<Value> {
    let (revision, origin) = opened(backend, &document.uri)?;
    Ok(match revision.file_type {
        FileType::Python => json!({"dialect": revision.dialect.name(), "source": origin}),
        FileType::Other { .. } => Value::Null,
    })
}

fn fix(backend: &Backend, edit: WorkspaceEdit) -> Value {
    let client = backend.client.clone();
    // Awaiting the client's reply here could deadlock.
    tokio::spawn(async move { client.apply_edit(edit).await });
    Value::Null
}

fn argument<T: DeserializeOwned>(params: ExecuteCommandParams) -> Result<T> {
    let invalid = |cause: &str| Error::invalid_params(format!("`{}` takes one object: {cause}", params.command));
    let [argument] = <[Value; 1]>::try_from(params.arguments).map_err(|all| invalid(&format!("got {}", all.len())))?;
    serde_json::from_value(argument).map_err(|error| invalid(&error.to_string()))
}

/// The client may ask just after it wrote `minipy.toml`, before it reports that.
fn opened(backend: &Backend, uri: &Url) -> Result<(Arc<Revision>, Origin)> {
    let mut workspace = backend.workspace.lock();
    workspace.follow_dialects();
    let document = workspace.document(uri).ok_or_else(|| request_failed(format!("{uri} is not open")))?;
    Ok((Arc::clone(&document.revision), document.origin))
}

fn file_name(uri: &Url) -> String {
    let name = uri.path().rsplit('/').next().unwrap_or_default();
    percent_decode_str(name).decode_utf8_lossy().into_owned()
}
