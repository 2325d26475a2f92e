//! The names in scope at the cursor.

use minipy_builtins::Predefined;
use minipy_scope::{Home, Scope, ScopeKind};
use minipy_source::Span;
use minipy_syntax::Dialect;

use super::Completion;
use crate::Analysis;
use crate::queries::binding::{Binding, Origin};
use crate::queries::builtin::Builtin;
use crate::queries::site::Site;

/// A variable that starts farther from the cursor goes without its type, which would have the whole file worked out.
const NEAR_BYTES: u32 = 16 << 10;

pub(super) struct Scopes<'a> {
    analysis: &'a Analysis,
    offset: u32,
    /// Those that hold the cursor, innermost first.
    open: Vec<(Site<'a>, &'a Scope)>,
}

impl<'a> Scopes<'a> {
    pub(super) fn at(analysis: &'a Analysis, offset: u32) -> Self {
        let open = Site::at(analysis, offset).into_iter().flat_map(|(site, offset)| {
            site.item
                .scopes
                .iter()
                .rev()
                .filter(move |scope| holds(site, scope, offset))
                .map(move |scope| (site, scope))
        });
        Self { analysis, offset, open: open.collect() }
    }

    pub(super) fn is_in_function(&self) -> bool {
        self.open.iter().any(|(_, scope)| scope.kind == ScopeKind::Function)
    }

    /// From the nearest scope out to the built-ins.
    pub(super) fn names(&self) -> Vec<Completion> {
        let locals = self
            .open
            .iter()
            .flat_map(|&(site, scope)| scope.variables.iter().filter_map(move |&id| Binding::new(site, id)));
        let globals = Binding::top_level(self.analysis).into_iter().filter(|&global| self.sees(global));
        // The word being typed may be all that declares a name.
        let bindings = locals.chain(globals).filter(|binding| !binding.declaration().touches(self.offset));
        bindings
            .map(|binding| completion(binding, self.offset))
            .chain(self.builtins().into_iter().map(Completion::from))
            .collect()
    }

    /// In `course`, a function sees no top-level variable, and nothing calls a function from above it.
    fn sees(&self, global: Binding<'_>) -> bool {
        match global.variable().home {
            _ if global.site.dialect() == Dialect::Python => true,
            Home::Function => global.declaration().start < self.offset,
            _ => !self.is_in_function(),
        }
    }

    fn builtins(&self) -> Vec<Builtin> {
        if self.analysis.resolved().program.dialect == Dialect::Course {
            return minipy_builtins::Builtin::COURSE.map(Builtin::Course).into();
        }
        let mut modules: Vec<_> = Site::all(self.analysis).flat_map(|site| &site.item.star_imports).collect();
        modules.sort();
        modules.dedup();
        let imported = modules.into_iter().flat_map(|module| module.members()).map(Builtin::Member);
        imported.chain(Predefined::all().map(|predefined| Builtin::predefined(predefined, Dialect::Python))).collect()
    }
}

/// A scope ends with its last token, but the user may be adding to it just after that.
fn holds(site: Site<'_>, scope: &Scope, offset: u32) -> bool {
    if offset < scope.span.end {
        return scope.span.start < offset;
    }
    let is_closed = scope.kind == ScopeKind::Comprehension && site.text(scope.span).ends_with([']', '}']);
    let is_last = site.tokens_before(offset).next().is_some_and(|token| token.span.end <= scope.span.end);
    let is_on_same_line = !site.spans_lines(Span::new(scope.span.end, offset));
    let is_indented = scope.kind == ScopeKind::Function && site.continues(scope.span.start, offset);
    !is_closed && is_last && (is_on_same_line || is_indented)
}

fn completion(binding: Binding<'_>, cursor: u32) -> Completion {
    let label = binding.variable().name.to_string();
    let (detail, doc) = match binding.origin() {
        Origin::Def(defined) => (Some(defined.heading()), defined.doc()),
        Origin::Import(Some(builtin)) => return Completion { label, ..builtin.into() },
        _ if binding.declaration().start.abs_diff(cursor) > NEAR_BYTES => (None, None),
        Origin::Import(None) | Origin::Other => {
            (binding.site.type_at(binding.span).filter(|it| !it.is_unknown).map(|inferred| inferred.text), None)
        }
    };
    Completion { label, kind: binding.kind(), detail, doc }
}
