//! The code that a step is about, found by its span.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap};

use minipy_show::shorten;
use minipy_source::Span;
use minipy_syntax::{Node, Placed, Program, Stmt};

use crate::print::Printer;

const MAX_CHARACTERS: usize = 1000;
/// Statements are added to a sequence while it stays within this many bytes.
const SHORT: usize = 40;

pub(super) struct Code<'a> {
    /// By where they start.
    statements: BTreeMap<u32, Piece<'a>>,
    expressions: HashMap<Span, Piece<'a>>,
}

struct Piece<'a> {
    node: Node<'a>,
    span: Span,
    printer: Printer<'a>,
    /// Printed once, since a loop comes back to it.
    text: OnceCell<String>,
}

impl<'a> Code<'a> {
    pub(super) fn new(program: &'a Program) -> Self {
        let mut code = Self { statements: BTreeMap::new(), expressions: HashMap::new() };
        for Placed { offset, item } in &program.items {
            for stmt in &item.statements {
                Node::Stmt(stmt).walk(&mut |node| {
                    let span = node.span().shifted(*offset);
                    let piece = Piece { node, span, printer: Printer::new(item), text: OnceCell::new() };
                    match node {
                        Node::Stmt(_) => code.statements.insert(span.start, piece),
                        Node::Expr(_) => code.expressions.insert(span, piece),
                    };
                    true
                });
            }
        }
        code
    }

    pub(super) fn expression(&self, span: Span) -> &str {
        self.expressions.get(&span).map_or("…", Piece::text)
    }

    pub(super) fn statement(&self, span: Span) -> Option<&'a Stmt> {
        match self.statements.get(&span.start)?.node {
            Node::Stmt(stmt) => Some(stmt),
            Node::Expr(_) => None,
        }
    }

    /// `text`, then the statements of one block that lie in `span`, with `;` between them and `…` for the last ones.
    pub(super) fn sequence(&self, mut text: String, mut span: Span) -> String {
        while let Some((_, piece)) = self.statements.range(span.start..).next().filter(|(at, _)| **at < span.end) {
            if text.is_empty() {
                text += piece.text();
            } else if text.len() + piece.text().len() <= SHORT {
                text = text + "; " + piece.text();
            } else {
                return text + "; …";
            }
            span.start = piece.span.end;
        }
        text
    }
}

impl Piece<'_> {
    fn text(&self) -> &str {
        self.text.get_or_init(|| match self.node {
            Node::Stmt(stmt) => shorten(&self.printer.statement(stmt), MAX_CHARACTERS),
            Node::Expr(expr) => shorten(&self.printer.expression(expr), MAX_CHARACTERS),
        })
    }
}
