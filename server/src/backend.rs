//! From each message to the code that handles it.
//!
//! Handlers interleave at every `.await`, so each applies its change, or takes its document's text, before the first.

use std::sync::Arc;

use parking_lot::Mutex;
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use crate::Host;
use crate::requests::{
    code_action, completion, configuration, definition, execute_command, folding, highlights, hover, initialize,
    inlay_hints, references, rename, semantic_tokens, signature_help, symbols,
};
use crate::snapshot::Snapshot;
use crate::workspace::Workspace;

#[derive(Clone)]
pub(crate) struct Backend {
    pub(crate) client: Client,
    pub(crate) host: Host,
    pub(crate) workspace: Arc<Mutex<Workspace>>,
}

impl Backend {
    pub(crate) fn new(client: Client, host: Host) -> Self {
        Self { workspace: Arc::new(Mutex::new(Workspace::new(client.clone(), host))), client, host }
    }

    /// Nothing is known about a document that is not open.
    async fn ask<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        question: impl FnOnce(&Snapshot) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let answer = self.workspace.lock().document(&document.uri).map(|document| document.ask(question));
        match answer {
            Some(answer) => answer.await,
            None => Ok(None),
        }
    }

    /// The question gets the cursor's offset.
    async fn ask_at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        question: impl FnOnce(&Snapshot, u32) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(place.text_document, move |snapshot| question(snapshot, snapshot.text().offset(place.position))).await
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        Ok(initialize::answer(&mut self.workspace.lock(), &params))
    }

    async fn initialized(&self, _: InitializedParams) {
        configuration::start_following(self);
    }

    async fn shutdown(&self) -> Result<()> {
        self.workspace.lock().close_all();
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.workspace.lock().open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.workspace.lock().change(&params);
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        let mut workspace = self.workspace.lock();
        workspace.follow_dialects();
        workspace.follow_includes(&params.text_document.uri);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        let closed = self.workspace.lock().close(&params.text_document.uri);
        if let Some(uri) = closed {
            self.client.publish_diagnostics(uri, Vec::new(), None).await;
        }
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        configuration::changed(self, &params.settings);
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.workspace.lock().follow_dialects();
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.ask_at(params.text_document_position_params, hover::answer).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.ask_at(params.text_document_position_params, definition::answer).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let ReferenceParams { text_document_position: place, context, .. } = params;
        self.ask_at(place, move |snapshot, offset| references::answer(snapshot, offset, context)).await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        self.ask_at(params.text_document_position_params, highlights::answer).await
    }

    async fn prepare_rename(&self, place: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        self.ask_at(place, rename::prepare).await?.transpose()
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let RenameParams { text_document_position: place, new_name, .. } = params;
        self.ask_at(place, move |snapshot, offset| rename::answer(snapshot, offset, &new_name)).await?.transpose()
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.ask_at(params.text_document_position, completion::answer).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.ask_at(params.text_document_position_params, signature_help::answer).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.ask(params.text_document, move |snapshot| inlay_hints::answer(snapshot, params.range)).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        let tokens = self.ask(params.text_document, |snapshot| semantic_tokens::answer(snapshot, None)).await?;
        Ok(tokens.map(Into::into))
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        let range = Some(params.range);
        let tokens = self.ask(params.text_document, move |snapshot| semantic_tokens::answer(snapshot, range)).await?;
        Ok(tokens.map(Into::into))
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.ask(params.text_document, symbols::answer).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.ask(params.text_document, folding::answer).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let CodeActionParams { text_document, range, context, .. } = params;
        self.ask(text_document, move |snapshot| code_action::answer(snapshot, range, &context)).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        execute_command::answer(self, params).await.map(Some)
    }
}
