//! The program with unique names, and its symbol table.

use std::collections::{BTreeMap, HashMap};

use minipy_scope::{Home, Meaning, Resolved, ResolvedItem, ScopeId, ScopeKind, Variable, VariableId};
use minipy_show::{Focus, Shown, Symbol, Symbols, View, subscripted};
use minipy_source::Span;
use minipy_syntax::{Node, Placed, Stmt, StmtKind};

/// Built-ins, and names that are defined nowhere, keep their names and have no symbol.
pub fn scopes(resolved: &Resolved, focus: &Focus) -> Shown {
    let mut diagnostics = [resolved.diagnostics(), resolved.unknown_names()].concat();
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    Shown::new(View::scopes(&resolved.program.text, Numbering::new(resolved).symbols(), focus), diagnostics)
}

/// A variable at the place that first binds it.
struct Declared<'a> {
    /// Counts from the start of the file.
    span: Span,
    placed: &'a Placed<ResolvedItem>,
    variable: &'a Variable,
    /// The `def` that binds it there, if one does.
    definition: Option<&'a Stmt>,
}

/// Each variable that the file binds, in the order of the text.
fn declarations(resolved: &Resolved) -> Vec<Declared<'_>> {
    let mut declared = BTreeMap::new();
    for placed in &resolved.items {
        let definitions = definitions(&placed.item);
        for variable in &placed.item.variables {
            let Some(name) = variable.declaration else { continue };
            let span = name.shifted(placed.offset);
            if declaration_of(resolved, placed, variable) == Some(span) {
                declared.insert(span, Declared { span, placed, variable, definition: definitions.get(&name).copied() });
            }
        }
    }
    declared.into_values().collect()
}

/// Each `def`, by the span of its name.
pub(crate) fn definitions(item: &ResolvedItem) -> HashMap<Span, &Stmt> {
    let mut definitions = HashMap::new();
    for stmt in &item.syntax.statements {
        Node::Stmt(stmt).walk(&mut |node| {
            if let Node::Stmt(stmt @ Stmt { kind: StmtKind::Def { name, .. }, .. }) = node {
                definitions.insert(name.span, stmt);
            }
            matches!(node, Node::Stmt(_))
        });
    }
    definitions
}

fn declaration_of(resolved: &Resolved, placed: &Placed<ResolvedItem>, variable: &Variable) -> Option<Span> {
    match (variable.home.scope(), resolved.meaning(variable)) {
        (Some(_), _) => variable.declaration.map(|span| span.shifted(placed.offset)),
        (None, Meaning::Declared(declaration)) => Some(declaration.span),
        (None, _) => None,
    }
}

struct Numbering<'a> {
    resolved: &'a Resolved,
    /// A variable's number is its index here.
    declared: Vec<Declared<'a>>,
}

impl<'a> Numbering<'a> {
    fn new(resolved: &'a Resolved) -> Self {
        Self { resolved, declared: declarations(resolved) }
    }

    fn symbols(&self) -> Symbols {
        let (mut symbols, mut globals) = (Symbols::default(), 0);
        for (number, declared) in self.declared.iter().enumerate() {
            symbols.declared.push(Symbol {
                unique_name: subscripted(&declared.variable.name, number),
                kind: kind(declared, &mut globals),
                scope: self.scope_name(declared.placed, declared.variable.home.scope()),
                span: declared.span,
            });
        }
        for placed in &self.resolved.items {
            symbols.declared.extend(self.captures(placed));
            symbols.occurrences.extend(placed.item.occurrences.iter().filter_map(|occurrence| {
                Some((occurrence.span.shifted(placed.offset), self.number(placed, occurrence.variable)?))
            }));
        }
        symbols.declared.sort_by_key(|symbol| symbol.span.start);
        symbols
    }

    /// One more row for each variable in each closure that uses it. A comprehension makes no closure.
    fn captures(&self, placed: &Placed<ResolvedItem>) -> Vec<Symbol> {
        let mut rows = Vec::new();
        for (id, scope) in (0..).zip(&placed.item.scopes).filter(|(_, scope)| scope.kind != ScopeKind::Comprehension) {
            rows.extend((1..).zip(&scope.captures).map(|(place, &variable)| Symbol {
                unique_name: self.unique_name(placed, variable),
                kind: format!("Captured({place})"),
                scope: self.scope_name(placed, Some(ScopeId(id))),
                span: first_use(&placed.item, variable, scope.span).shifted(placed.offset),
            }));
        }
        rows
    }

    fn scope_name(&self, placed: &Placed<ResolvedItem>, scope: Option<ScopeId>) -> String {
        let Some(scope) = scope.map(|scope| placed.item.scope(scope)) else { return "top level".to_owned() };
        // The first name in a `def` is that of the function.
        match (scope.kind, occurrences_from(&placed.item, scope.span).next()) {
            (ScopeKind::Function, Some((_, function))) => self.unique_name(placed, function),
            (ScopeKind::Comprehension, _) => "comprehension".to_owned(),
            _ => "lambda".to_owned(),
        }
    }

    fn unique_name(&self, placed: &Placed<ResolvedItem>, variable: VariableId) -> String {
        let name = &placed.item.variable(variable).name;
        self.number(placed, variable).map_or(name.to_string(), |number| subscripted(name, number))
    }

    fn number(&self, placed: &Placed<ResolvedItem>, variable: VariableId) -> Option<usize> {
        let span = declaration_of(self.resolved, placed, placed.item.variable(variable))?;
        self.declared.binary_search_by_key(&span, |declared| declared.span).ok()
    }
}

/// `globals` counts the global variables so far.
fn kind(declared: &Declared<'_>, globals: &mut usize) -> String {
    if let Some(Stmt { kind: StmtKind::Def { function, .. }, .. }) = declared.definition {
        return format!("Fun({})", function.parameters.len());
    }
    let item = &declared.placed.item;
    match declared.variable.home {
        Home::Parameter { slot, .. } => format!("Param({})", slot + 1),
        Home::Local { scope, slot } => {
            let is_parameter = |&id: &VariableId| matches!(item.variable(id).home, Home::Parameter { .. });
            format!("Local({})", slot as usize + 1 - item.scope(scope).variables.partition_point(is_parameter))
        }
        Home::Global | Home::Function => {
            *globals += 1;
            format!("Global({globals})")
        }
    }
}

fn first_use(item: &ResolvedItem, variable: VariableId, inside: Span) -> Span {
    occurrences_from(item, inside).find(|&(_, used)| used == variable).map_or(inside, |(span, _)| span)
}

fn occurrences_from(item: &ResolvedItem, start: Span) -> impl Iterator<Item = (Span, VariableId)> {
    let first = item.occurrences.partition_point(|occurrence| occurrence.span.start < start.start);
    item.occurrences[first..].iter().map(|occurrence| (occurrence.span, occurrence.variable))
}
