//! A variable that the file binds, followed through all the items that use it.

use minipy_builtins::{Declared, Module};
use minipy_scope::{Declaration, Home, Occurrence, Variable, VariableId};
use minipy_source::Span;
use minipy_syntax::StmtKind;

use super::Kind;
use super::builtin::Builtin;
use super::callable::Defined;
use super::site::Site;
use crate::Analysis;

#[derive(Clone, Copy)]
pub(super) struct Binding<'a> {
    /// The item that first binds it.
    pub(super) site: Site<'a>,
    pub(super) id: VariableId,
    /// Where it does, as that item counts.
    pub(super) span: Span,
}

/// What gives a variable its first value.
pub(super) enum Origin<'a> {
    Def(Defined<'a>),
    /// `None` for something that we do not have.
    Import(Option<Builtin>),
    Other,
}

impl<'a> Binding<'a> {
    pub(super) fn new(site: Site<'a>, id: VariableId) -> Option<Self> {
        Some(Self { site, id, span: site.item.variable(id).declaration? })
    }

    pub(super) fn declared(analysis: &'a Analysis, declaration: Declaration) -> Option<Self> {
        Self::new(Site::new(analysis, declaration.item), declaration.variable)
    }

    /// The globals and `course` functions, in the order of the text.
    pub(super) fn top_level(analysis: &'a Analysis) -> Vec<Self> {
        let mut declarations: Vec<_> = analysis.resolved().declarations().map(|(_, declared)| declared).collect();
        declarations.sort_by_key(|declaration| declaration.span);
        declarations.into_iter().filter_map(|declaration| Self::declared(analysis, declaration)).collect()
    }

    pub(super) fn variable(self) -> &'a Variable {
        self.site.item.variable(self.id)
    }

    /// Where it is first bound, as the file counts.
    pub(super) fn declaration(self) -> Span {
        self.site.placed(self.span)
    }

    pub(super) fn origin(self) -> Origin<'a> {
        let Some(stmt) = self.site.statements_at(self.span.start).last() else { return Origin::Other };
        let alias = |aliases: &'a [minipy_syntax::Alias]| aliases.iter().find(|alias| alias.bound().span == self.span);
        match &stmt.kind {
            StmtKind::Def { name, .. } if name.span == self.span => {
                Defined::of_statement(self.site, stmt).map_or(Origin::Other, Origin::Def)
            }
            StmtKind::Import(aliases) => Origin::Import(
                alias(aliases).and_then(|alias| Module::from_name(&alias.name.text)).map(Builtin::Module),
            ),
            StmtKind::ImportFrom { module, names: Some(aliases) } => {
                Origin::Import(alias(aliases).and_then(|alias| Builtin::member(&module.text, &alias.name.text)))
            }
            _ => Origin::Other,
        }
    }

    pub(super) fn kind(self) -> Kind {
        if matches!(self.variable().home, Home::Parameter { .. }) {
            return Kind::Parameter;
        }
        match self.origin() {
            Origin::Def(_) => Kind::Function,
            Origin::Import(Some(imported)) => imported.kind(),
            Origin::Import(None) | Origin::Other => Kind::Variable,
        }
    }

    /// In the order of the text.
    pub(super) fn occurrences(self) -> Vec<(Site<'a>, &'a Occurrence)> {
        let mut found = namesakes(self.site, self.id);
        found.retain(|&(site, occurrence)| Builtin::not_yet_hidden(site, occurrence).is_none());
        found
    }
}

/// Every occurrence of a variable of this item, in the order of the text. Those of a global are in any item.
pub(super) fn namesakes(site: Site<'_>, id: VariableId) -> Vec<(Site<'_>, &Occurrence)> {
    let variable = site.item.variable(id);
    let is_same = |other: &Variable| other.home == variable.home && other.name == variable.name;
    let sites: Vec<_> = match variable.home.scope() {
        Some(_) => vec![site],
        None => Site::all(site.analysis).filter(|site| site.item.variables.iter().any(is_same)).collect(),
    };
    let all = sites.into_iter().flat_map(|site| site.item.occurrences.iter().map(move |occurrence| (site, occurrence)));
    all.filter(|(site, occurrence)| is_same(site.item.variable(occurrence.variable))).collect()
}
