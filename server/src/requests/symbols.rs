//! `textDocument/documentSymbol`

#![expect(deprecated, reason = "the protocol's symbols cannot be built without naming their field `deprecated`")]

use minipy_analysis::queries::{self, Kind, Symbol};
use tower_lsp::lsp_types::{DocumentSymbol, DocumentSymbolResponse, SymbolInformation, SymbolKind};

use crate::snapshot::Snapshot;

pub(crate) fn answer(snapshot: &Snapshot) -> Option<DocumentSymbolResponse> {
    let symbols = queries::symbols(snapshot.python()?);
    Some(if snapshot.abilities().nested_symbols {
        nested(snapshot, symbols).into()
    } else {
        flat(snapshot, symbols, None).into()
    })
}

fn nested(snapshot: &Snapshot, symbols: Vec<Symbol>) -> Vec<DocumentSymbol> {
    let convert = |symbol: Symbol| DocumentSymbol {
        name: symbol.name,
        detail: symbol.detail,
        kind: kind(symbol.kind),
        range: snapshot.text().range(symbol.span),
        selection_range: snapshot.text().range(symbol.name_span),
        children: Some(nested(snapshot, symbol.children)),
        tags: None,
        deprecated: None,
    };
    symbols.into_iter().map(convert).collect()
}

fn flat(snapshot: &Snapshot, symbols: Vec<Symbol>, container: Option<&str>) -> Vec<SymbolInformation> {
    let convert = |symbol: Symbol| {
        let children = flat(snapshot, symbol.children, Some(&symbol.name));
        let itself = SymbolInformation {
            name: symbol.name,
            kind: kind(symbol.kind),
            location: snapshot.location(symbol.span),
            container_name: container.map(str::to_owned),
            tags: None,
            deprecated: None,
        };
        std::iter::once(itself).chain(children)
    };
    symbols.into_iter().flat_map(convert).collect()
}

fn kind(kind: Kind) -> SymbolKind {
    if kind == Kind::Function { SymbolKind::FUNCTION } else { SymbolKind::VARIABLE }
}
