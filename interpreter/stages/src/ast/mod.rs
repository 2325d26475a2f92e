//! The abstract syntax tree. Names and literals are its leaves.

mod expression;
mod statement;

use minipy_show::{Focus, Shown, Tree, View};
use minipy_syntax::{Dialect, Expr, ExprKind, Name, Node, Placed, Program};

use crate::print::Printer;

/// Where the text is broken, the tree has a `Hole`.
pub fn ast(program: &Program, focus: &Focus) -> Shown {
    let mut statements = Vec::new();
    for Placed { offset, item } in &program.items {
        let builder = Builder { printer: Printer::new(item), offset: *offset, dialect: program.dialect };
        statements.extend(item.statements.iter().map(|stmt| builder.stmt(stmt)));
    }
    Shown::new(View::Tree(Tree::node("Program", statements).narrowed(focus)), program.diagnostics())
}

/// The `e` of `print(e)`, which is a statement of its own in `course`.
pub(crate) fn printed(expr: &Expr) -> Option<&Expr> {
    let ExprKind::Call { callee, arguments } = &expr.kind else { return None };
    match (&callee.kind, arguments.as_slice()) {
        (ExprKind::Name(name), [argument]) if name.text == "print" => Some(&argument.value),
        _ => None,
    }
}

struct Builder<'a> {
    printer: Printer<'a>,
    offset: u32,
    dialect: Dialect,
}

impl Builder<'_> {
    fn name(&self, name: &Name) -> Tree {
        let tree = if name.text.is_empty() { Tree::node("Hole", Vec::new()) } else { Tree::leaf(name.text.as_str()) };
        tree.at(name.span.shifted(self.offset))
    }

    /// An optional part, under a node that says which part it is.
    fn wrapped(&self, label: &str, expr: Option<&Expr>) -> std::option::IntoIter<Tree> {
        expr.map(|expr| Tree::node(label, vec![self.expr(expr)])).into_iter()
    }

    fn children(&self, parent: Node<'_>) -> Vec<Tree> {
        let mut children = Vec::new();
        parent.for_each_child(&mut |child| match child {
            Node::Stmt(stmt) => children.push(self.stmt(stmt)),
            Node::Expr(expr) => children.push(self.expr(expr)),
        });
        children
    }
}

fn node(label: &str, first: impl IntoIterator<Item = Tree>, last: impl IntoIterator<Item = Tree>) -> Tree {
    Tree::node(label, first.into_iter().chain(last).collect())
}
