//! Expressions and statements as text, with the fewest parentheses that keep their tree.

mod expression;
mod statement;
mod strength;
#[cfg(test)]
mod tests;

use minipy_syntax::{Expr, Item};

use self::strength::Strength;

/// Prints the nodes of one item. A literal keeps its spelling, so the text stays in its dialect.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    item: &'a Item,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(item: &'a Item) -> Self {
        Self { item }
    }

    /// As it would stand in a list, where a tuple has its parentheses.
    pub(crate) fn expression(self, expr: &Expr) -> String {
        self.expr(expr, Strength::Walrus)
    }
}

fn joined(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().collect::<Vec<_>>().join(", ")
}
