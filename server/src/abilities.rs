//! What the client says that it can do. Whatever it does not name, it is not sent.

use serde_json::{Value, json};
use tower_lsp::lsp_types::ClientCapabilities;

use crate::markup::Markup;
use crate::text::Encoding;

#[derive(Default)]
pub(crate) struct Abilities {
    pub(crate) encoding: Encoding,
    pub(crate) hover_markup: Markup,
    pub(crate) completion_markup: Markup,
    pub(crate) signature_markup: Markup,
    pub(crate) parameter_offsets: bool,
    pub(crate) related_information: bool,
    pub(crate) faded_tags: bool,
    pub(crate) code_action_literals: bool,
    pub(crate) preferred_actions: bool,
    pub(crate) prepare_rename: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) max_folds: Option<usize>,
    /// `None` if the client gives no list.
    pub(crate) token_types: Option<Vec<String>>,
    pub(crate) token_modifiers: Option<Vec<String>>,
    pub(crate) apply_edit: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) configuration: bool,
    pub(crate) register_configuration: bool,
    pub(crate) register_watchers: bool,
    pub(crate) refresh_tokens: bool,
    pub(crate) refresh_hints: bool,
}

impl Abilities {
    pub(crate) fn new(capabilities: &ClientCapabilities) -> Self {
        // As JSON, a path through five optional structures is one line.
        let all = json!(capabilities);
        let (document, workspace) = (&all["textDocument"], &all["workspace"]);
        let signatures = &document["signatureHelp"]["signatureInformation"];
        Self {
            encoding: first_choice(
                &all["general"]["positionEncodings"],
                [("utf-8", Encoding::Utf8), ("utf-16", Encoding::Utf16)],
            ),
            hover_markup: markup(&document["hover"]["contentFormat"]),
            completion_markup: markup(&document["completion"]["completionItem"]["documentationFormat"]),
            signature_markup: markup(&signatures["documentationFormat"]),
            parameter_offsets: signatures["parameterInformation"]["labelOffsetSupport"] == true,
            related_information: document["publishDiagnostics"]["relatedInformation"] == true,
            faded_tags: list(&document["publishDiagnostics"]["tagSupport"]["valueSet"]).any(|tag| tag == 1),
            code_action_literals: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            preferred_actions: document["codeAction"]["isPreferredSupport"] == true,
            prepare_rename: document["rename"]["prepareSupport"] == true,
            nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            max_folds: document["foldingRange"]["rangeLimit"].as_u64().map(|limit| limit as usize),
            token_types: names(&document["semanticTokens"]["tokenTypes"]),
            token_modifiers: names(&document["semanticTokens"]["tokenModifiers"]),
            apply_edit: workspace["applyEdit"] == true,
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            configuration: workspace["configuration"] == true,
            register_configuration: workspace["didChangeConfiguration"]["dynamicRegistration"] == true,
            register_watchers: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            refresh_tokens: workspace["semanticTokens"]["refreshSupport"] == true,
            refresh_hints: workspace["inlayHint"]["refreshSupport"] == true,
        }
    }
}

fn markup(formats: &Value) -> Markup {
    first_choice(formats, [("markdown", Markup::Markdown), ("plaintext", Markup::Plain)])
}

/// The client lists its choices from the best liked down.
fn first_choice<T: Copy + Default>(choices: &Value, known: [(&str, T); 2]) -> T {
    let meaning = |choice: &Value| known.iter().find(|(name, _)| choice == name).map(|&(_, meaning)| meaning);
    list(choices).find_map(meaning).unwrap_or_default()
}

fn names(value: &Value) -> Option<Vec<String>> {
    let names: Vec<_> = list(value).filter_map(Value::as_str).map(str::to_owned).collect();
    (!names.is_empty()).then_some(names)
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}
