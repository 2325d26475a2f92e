//! The outline of a file.

use minipy_scope::Home;
use minipy_source::Span;
use minipy_syntax::Stmt;

use super::Kind;
use super::binding::{Binding, Origin};
use super::callable::Defined;
use super::site::{Site, blocks};
use crate::Analysis;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub kind: Kind,
    /// A function's parameters.
    pub detail: Option<String>,
    /// The whole `def`, or a variable's name.
    pub span: Span,
    pub name_span: Span,
    pub children: Vec<Symbol>,
}

/// Each `def`, and each variable where it first gets a value, inside the function that has it.
pub fn symbols(analysis: &Analysis) -> Vec<Symbol> {
    let mut symbols: Vec<_> = Binding::top_level(analysis).into_iter().filter_map(variable).collect();
    Site::all(analysis).for_each(|site| add_functions(site, &site.item.syntax.statements, &mut symbols));
    symbols.sort_by_key(|symbol| symbol.span);
    symbols
}

fn add_functions<'a>(site: Site<'a>, block: &'a [Stmt], symbols: &mut Vec<Symbol>) {
    for stmt in block {
        match function(site, stmt) {
            Some(function) => symbols.push(function),
            None => blocks(stmt).into_iter().for_each(|block| add_functions(site, block, symbols)),
        }
    }
}

fn function<'a>(site: Site<'a>, stmt: &'a Stmt) -> Option<Symbol> {
    let defined = Defined::of_statement(site, stmt)?;
    let name = defined.name.filter(|name| !name.text.is_empty())?;
    let variables = site.item.scope_of(stmt.span).into_iter().flat_map(|scope| &site.item.scope(scope).variables);
    let mut children: Vec<_> = variables.filter_map(|&id| variable(Binding::new(site, id)?)).collect();
    blocks(stmt).into_iter().for_each(|body| add_functions(site, body, &mut children));
    children.sort_by_key(|symbol| symbol.span);
    Some(Symbol {
        name: name.text.to_string(),
        kind: Kind::Function,
        detail: Some(defined.heading().split_off(name.text.len())),
        span: site.placed(stmt.span),
        name_span: site.placed(name.span),
        children,
    })
}

fn variable(binding: Binding<'_>) -> Option<Symbol> {
    let (variable, span) = (binding.variable(), binding.declaration());
    let is_listed = !matches!(variable.home, Home::Parameter { .. }) && matches!(binding.origin(), Origin::Other);
    let name = variable.name.to_string();
    is_listed.then(|| Symbol { name, kind: Kind::Variable, detail: None, span, name_span: span, children: Vec::new() })
}

#[cfg(test)]
mod tests {
    use super::super::fixture::with_cursor;
    use super::*;

    /// The symbols whose span holds the cursor have a `*`.
    fn outline(symbols: &[Symbol], offset: u32) -> String {
        let one = |symbol: &Symbol| {
            assert!(symbol.span.covers(symbol.name_span));
            let star = if symbol.span.touches(offset) { "*" } else { "" };
            let children = symbol.detail.as_ref().map(|it| format!("{it} {{{}}}", outline(&symbol.children, offset)));
            format!("{star}{}{}", symbol.name, children.unwrap_or_default())
        };
        symbols.iter().map(one).collect::<Vec<_>>().join(", ")
    }

    #[track_caller]
    fn check(fixture: &str, expected: &str) {
        let (analysis, offset) = with_cursor(fixture);
        assert_eq!(outline(&symbols(&analysis), offset), expected);
    }

    #[test]
    fn nests_functions_and_lists_each_variable_once() {
        check(
            "import math\nn = 1\ndef f(a, b=1):\n    x = [i for i in a]\n    if b:\n        def g():\n            \
             y = 1$0\n    x = 2\nn, m = 2, 3\n",
            "n, *f(a, b=1) {x, *g() {y}}, m",
        );
    }

    #[test]
    fn works_in_broken_code() {
        check("def f(a)\n    x = (a +$0\ndef g():\n", "*f(a) {x}, g() {}");
    }
}
