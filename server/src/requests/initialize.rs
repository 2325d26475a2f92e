//! `initialize`

use std::sync::Arc;

use tower_lsp::lsp_types::*;

use super::{execute_command, semantic_tokens};
use crate::abilities::Abilities;
use crate::settings::dialect_setting;
use crate::text::Encoding;
use crate::workspace::Workspace;

pub(crate) fn answer(workspace: &mut Workspace, params: &InitializeParams) -> InitializeResult {
    workspace.abilities = Arc::new(Abilities::new(&params.capabilities));
    workspace.settings.initial = params.initialization_options.as_ref().and_then(dialect_setting);
    InitializeResult {
        capabilities: capabilities(&workspace.abilities),
        server_info: Some(ServerInfo { name: "minipy".into(), version: Some(env!("CARGO_PKG_VERSION").into()) }),
    }
}

fn capabilities(abilities: &Abilities) -> ServerCapabilities {
    let strings = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect::<Vec<_>>();
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    let actions = CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() };
    ServerCapabilities {
        position_encoding: Some(match abilities.encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if abilities.prepare_rename { OneOf::Right(rename) } else { OneOf::Left(true) }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(strings(&["."])),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: Some(strings(&["(", ","])),
            ..Default::default()
        }),
        inlay_hint_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(tokens.into()),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        code_action_provider: Some(if abilities.code_action_literals { actions.into() } else { true.into() }),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: strings(&execute_command::offered(abilities)),
            ..Default::default()
        }),
        ..Default::default()
    }
}
