//! Gives each name of an item its variable.
//!
//! The environment ρ maps a scope and a name to what the name means there. A name that a body binds anywhere is local
//! to the whole body, so ρ is complete before any name is looked up.

use std::sync::Arc;

use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Dialect, Item, Name};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::codes::{BAD_DECLARATION, duplicate_name};
use crate::collect::collect;
use crate::outline::{Mention, Outline, Role, ScopeOutline};
use crate::{Access, Home, Occurrence, ResolvedItem, Scope, ScopeId, ScopeKind, Variable, VariableId};

pub(crate) fn resolve(syntax: &Arc<Item>, dialect: Dialect) -> ResolvedItem {
    let Outline { scopes, mut mentions, star_imports, mut notes, diagnostics } = collect(&syntax.statements, dialect);
    mentions.retain(|mention| !mention.text.is_empty());
    mentions.sort_unstable_by_key(|mention| mention.span);
    notes.inert.sort_unstable();
    let ids = (0..scopes.len() as u32).map(ScopeId);
    let open = |&ScopeOutline { kind, span, parent, .. }| Scope {
        kind,
        span,
        parent,
        variables: Vec::new(),
        captures: Vec::new(),
    };
    let item = ResolvedItem {
        syntax: Arc::clone(syntax),
        scopes: scopes.iter().map(open).collect(),
        variables: Vec::new(),
        occurrences: Vec::with_capacity(mentions.len()),
        star_imports,
        scope_by_span: scopes.iter().map(|scope| scope.span).zip(ids.clone()).collect(),
        notes,
        diagnostics,
    };
    let mut binder =
        Binder { item, dialect, environment: <_>::default(), outermost: <_>::default(), captured: <_>::default() };
    for (scope, outline) in ids.zip(&scopes) {
        outline.parameters.iter().for_each(|parameter| binder.parameter(scope, &parameter.name));
    }
    binder.declarations(&mentions);
    mentions.iter().for_each(|mention| binder.local(mention));
    mentions.iter().for_each(|mention| binder.occurrence(mention));

    let mut item = binder.item;
    item.occurrences.sort_by_key(|occurrence| occurrence.span);
    item.diagnostics.retain(|diagnostic| !syntax.is_damaged(diagnostic.span));
    item
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Binding {
    Here(VariableId),
    Global,
    Nonlocal,
}

struct Binder<'a> {
    item: ResolvedItem,
    dialect: Dialect,
    environment: FxHashMap<(ScopeId, &'a str), Binding>,
    /// The variables whose home is outside every scope.
    outermost: FxHashMap<(Home, &'a str), VariableId>,
    captured: FxHashSet<(ScopeId, VariableId)>,
}

impl<'a> Binder<'a> {
    /// ─────────────────────────────── Param
    /// def f(x₁, …, xₙ) ⊢ xᵢ ↦ Param(i)
    fn parameter(&mut self, scope: ScopeId, name: &'a Name) {
        let variable = self.add_slot(scope, &name.text, name.span, |slot| Home::Parameter { scope, slot });
        if name.text.is_empty() {
            // A parameter whose name is missing keeps its slot, but nothing can refer to it.
            self.item.variables[variable.0 as usize].declaration = None;
            return;
        }
        self.item.occurrences.push(Occurrence { span: name.span, variable, access: Access::Write, scope: Some(scope) });
        if self.environment.insert((scope, &name.text), Binding::Here(variable)).is_some() {
            let message = format!("two parameters are named `{}`", name.text);
            self.item.diagnostics.push(Diagnostic::error(duplicate_name(self.dialect), name.span, message));
        }
    }

    /// `global x` and `nonlocal x` hold for the whole body, and must come before any use of x.
    fn declarations(&mut self, mentions: &[Mention<'a>]) {
        if mentions.iter().all(|mention| mention.role.access() != Access::Declare) {
            return;
        }
        let mut first_use = FxHashMap::default();
        for &Mention { text, span, role, scope } in mentions {
            let (binding, keyword) = match role {
                Role::Global => (Binding::Global, "global"),
                Role::Nonlocal => (Binding::Nonlocal, "nonlocal"),
                _ => {
                    first_use.entry((scope, text)).or_insert(span);
                    continue;
                }
            };
            let Some(scope) = scope else { continue };
            match *self.environment.entry((scope, text)).or_insert(binding) {
                Binding::Here(_) => self.refuse(span, format!("`{text}` is a parameter, so it cannot be `{keyword}`")),
                other if other != binding => {
                    self.refuse(span, format!("`{text}` cannot be both `global` and `nonlocal`"))
                }
                _ => {
                    let used = first_use.get(&(Some(scope), text));
                    self.item.diagnostics.extend(used.map(|&used| declared_too_late(text, keyword, span, used)));
                }
            }
        }
    }

    /// x is bound somewhere in the body    x is no parameter, and not declared
    /// ─────────────────────────────────────────────────────────────────────── Local
    ///                        body ⊢ x ↦ Local(n)
    fn local(&mut self, &Mention { text, span, role, scope }: &Mention<'a>) {
        let scope = match role {
            Role::Variable(Access::Write | Access::Update | Access::Delete) | Role::Annotated => scope,
            Role::Walrus => self.item.ancestors(scope).find(|&id| self.item.scope(id).kind != ScopeKind::Comprehension),
            _ => None,
        };
        let Some(scope) = scope else { return };
        match self.environment.get(&(scope, text)) {
            None => {
                let variable = self.add_slot(scope, text, span, |slot| Home::Local { scope, slot });
                self.environment.insert((scope, text), Binding::Here(variable));
            }
            Some(Binding::Global | Binding::Nonlocal) if role == Role::Annotated => {
                self.refuse(span, format!("`{text}` belongs to another scope, so it cannot be annotated here"));
            }
            Some(_) => {}
        }
    }

    /// x ↦ v in the innermost scope that binds x, or else v is the global x
    /// ──────────────────────────────────────────────────────────────────── Var
    ///                             ρ ⊢ x ⇝ v
    fn occurrence(&mut self, &Mention { text, span, role, scope }: &Mention<'a>) {
        let (variable, access) = (self.look_up(text, role, scope), role.access());
        let home = self.item.variable(variable).home;
        match (role, home.scope()) {
            (Role::Nonlocal, None) => {
                let error =
                    Diagnostic::error(BAD_DECLARATION, span, format!("no enclosing function has a variable `{text}`"));
                self.item.diagnostics.push(error.with_help("for a variable of the top level, write `global`"));
            }
            (Role::Walrus, Some(home)) if self.item.scope(home).kind == ScopeKind::Comprehension => {
                self.refuse(span, format!("`:=` cannot assign to `{text}`, a variable of the comprehension"));
            }
            (_, Some(home)) => self.capture(variable, scope, home),
            (_, None) if access == Access::Write => {
                self.item.variables[variable.0 as usize].declaration.get_or_insert(span);
            }
            _ => {}
        }
        if text == "__debug__" && access != Access::Read {
            self.refuse(span, "`__debug__` cannot be changed".to_owned());
        }
        self.item.occurrences.push(Occurrence { span, variable, access, scope });
    }

    fn look_up(&mut self, text: &'a str, role: Role, scope: Option<ScopeId>) -> VariableId {
        let home = if matches!(role, Role::Function(_)) { Home::Function } else { Home::Global };
        let bindings = self.item.ancestors(scope).filter_map(|scope| self.environment.get(&(scope, text)));
        let innermost = bindings.copied().find(|&binding| binding != Binding::Nonlocal);
        match innermost {
            Some(Binding::Here(variable)) if home != Home::Function => variable,
            _ => *self.outermost.entry((home, text)).or_insert_with(|| add(&mut self.item.variables, text, home, None)),
        }
    }

    /// Each scope between a use and the variable's home carries the variable.
    fn capture(&mut self, variable: VariableId, mut user: Option<ScopeId>, home: ScopeId) {
        while let Some(scope) = user.filter(|&scope| scope != home && self.captured.insert((scope, variable))) {
            self.item.variables[variable.0 as usize].is_captured = true;
            self.item.scopes[scope.0 as usize].captures.push(variable);
            user = self.item.scope(scope).parent;
        }
    }

    fn add_slot(&mut self, scope: ScopeId, text: &str, span: Span, home: impl FnOnce(u32) -> Home) -> VariableId {
        let slots = &mut self.item.scopes[scope.0 as usize].variables;
        slots.push(add(&mut self.item.variables, text, home(slots.len() as u32), Some(span)));
        slots[slots.len() - 1]
    }

    fn refuse(&mut self, span: Span, message: String) {
        self.item.diagnostics.push(Diagnostic::error(BAD_DECLARATION, span, message));
    }
}

fn add(variables: &mut Vec<Variable>, name: &str, home: Home, declaration: Option<Span>) -> VariableId {
    variables.push(Variable { name: name.into(), home, declaration, is_captured: false });
    VariableId(variables.len() as u32 - 1)
}

pub(crate) fn declared_too_late(name: &str, keyword: &str, declared: Span, used: Span) -> Diagnostic {
    Diagnostic::error(BAD_DECLARATION, declared, format!("`{name}` is used before it is declared `{keyword}`"))
        .with_related(used, "it is used here")
        .with_help(format!("`{keyword} {name}` goes on the first line of the function that assigns to `{name}`"))
}
