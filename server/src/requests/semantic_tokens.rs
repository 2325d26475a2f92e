//! `textDocument/semanticTokens/full` and `textDocument/semanticTokens/range`

use minipy_analysis::queries::{self, Kind};
use minipy_source::Span;
use tower_lsp::lsp_types::{Position, Range, SemanticToken, SemanticTokens, SemanticTokensLegend};

use crate::abilities::Abilities;
use crate::snapshot::Snapshot;

const TYPES: [(Kind, &str); 7] = [
    (Kind::Variable, "variable"),
    (Kind::Parameter, "parameter"),
    (Kind::Function, "function"),
    (Kind::Method, "method"),
    (Kind::Attribute, "property"),
    (Kind::Type, "class"),
    (Kind::Module, "namespace"),
];
const MODIFIERS: [&str; 2] = ["declaration", "defaultLibrary"];

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(_, name)| name.into()).into(),
        token_modifiers: MODIFIERS.map(Into::into).into(),
    }
}

pub(crate) fn answer(snapshot: &Snapshot, range: Option<Range>) -> Option<SemanticTokens> {
    let analysis = snapshot.python()?;
    let source = &analysis.resolved().program.text;
    let span = range.map_or(Span::from(0..source.len()), |range| snapshot.text().span(range));
    let abilities = snapshot.abilities();
    let mut previous = Position::default();
    let convert = |token: queries::SemanticToken| {
        let token_type = type_index(abilities, token.kind)?;
        let start = snapshot.text().position(token.span.start);
        let before = std::mem::replace(&mut previous, start);
        Some(SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: abilities.encoding.length(token.span.of(source)),
            token_type,
            token_modifiers_bitset: modifier_bits(abilities, [token.is_declaration, token.is_builtin]),
        })
    };
    let data = queries::semantic_tokens(analysis, span).into_iter().filter_map(convert).collect();
    Some(SemanticTokens { result_id: None, data })
}

fn type_index(abilities: &Abilities, kind: Kind) -> Option<u32> {
    let index = TYPES.iter().position(|&(known, name)| known == kind && has(abilities.token_types.as_deref(), name))?;
    Some(index as u32)
}

fn modifier_bits(abilities: &Abilities, modifiers: [bool; 2]) -> u32 {
    let is_set = |&bit: &usize| modifiers[bit] && has(abilities.token_modifiers.as_deref(), MODIFIERS[bit]);
    (0..MODIFIERS.len()).filter(is_set).map(|bit| 1 << bit).sum()
}

fn has(listed: Option<&[String]>, name: &str) -> bool {
    listed.is_none_or(|names| names.iter().any(|listed| listed == name))
}
