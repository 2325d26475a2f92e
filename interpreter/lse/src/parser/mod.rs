//! From tokens to a tree, by recursive descent. One slip gives one error, and the parser goes on after it.

mod recovery;

use std::sync::Arc;

use minipy_source::{Code, Diagnostic, Phase, Span};

use crate::Value;
use crate::lexer::{Kind, Token};
use crate::tree::{Binder, Expr, ExprKind, MAX_DEPTH, Operator};

const INVALID_SYNTAX: Code = Code::new("invalid-syntax", Phase::Syntax);
const NESTED_TOO_DEEPLY: Code = Code::new("nested-too-deeply", Phase::Syntax);

const MAX_PARENTHESES: usize = 200;

pub(crate) fn parse(text: &str, tokens: &[Token]) -> (Expr, Vec<Diagnostic>) {
    let mut parser =
        Parser { text, tokens, next: 0, depth: 0, open: 0, awaited: 0, blamed: None, diagnostics: Vec::new() };
    let tree = parser.block().unwrap_or_else(|TooDeep(span)| {
        let help = format!("the limits are {MAX_PARENTHESES} parentheses and {MAX_DEPTH} levels");
        parser
            .diagnostics
            .push(Diagnostic::error(NESTED_TOO_DEEPLY, span, "this is nested too deeply").with_help(help));
        Expr::new(ExprKind::Hole(Vec::new()), span)
    });
    (tree, parser.diagnostics)
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    next: usize,
    /// How many calls of `block` are under way.
    depth: usize,
    /// How many parentheses are open.
    open: usize,
    /// How many enclosing forms wait for their `then`, `else`, `in` or `)`.
    awaited: usize,
    /// The token at which the last error was found. A second error there would only be its echo.
    blamed: Option<usize>,
    diagnostics: Vec<Diagnostic>,
}

/// The one error that ends the parse.
struct TooDeep(Span);

type Parsed = Result<Expr, TooDeep>;

/// The rules of the grammar.
impl Parser<'_> {
    /// `B = E | "if" E "then" B "else" B | "let" name "=" E "in" B`
    fn block(&mut self) -> Parsed {
        self.depth += 1;
        let block = match self.peek() {
            _ if self.depth > MAX_DEPTH || self.open > MAX_PARENTHESES => Err(TooDeep(self.here())),
            Kind::If => self.conditional(),
            Kind::Let => self.definition(),
            _ => self.operations(Operator::Add).and_then(|expr| self.with_leftovers(expr)),
        };
        self.depth -= 1;
        block
    }

    fn conditional(&mut self) -> Parsed {
        let start = self.take();
        let test = self.block_before(Kind::Then, "then", start)?;
        let test = self.simple(test, "a condition");
        let then = self.block_before(Kind::Else, "else", start)?.into();
        let otherwise = self.block()?.into();
        self.node(ExprKind::If { test, then, otherwise }, start)
    }

    fn definition(&mut self) -> Parsed {
        let start = self.take();
        let binder = self.binder();
        self.expect(Kind::Equal, "=", start);
        let value = self.block_before(Kind::In, "in", start)?;
        let value = self.simple(value, "the value of a `let`");
        let body = self.block()?.into();
        self.node(ExprKind::Let { binder, value, body }, start)
    }

    /// A sum of products, or a product of atoms. Both group to the left.
    fn operations(&mut self, operator: Operator) -> Parsed {
        let sign = if operator == Operator::Add { Kind::Plus } else { Kind::Star };
        let operand = |parser: &mut Self| match operator {
            Operator::Add => parser.operations(Operator::Multiply),
            Operator::Multiply => parser.atom(),
        };
        let start = self.here();
        let mut result = operand(self)?;
        while self.peek() == sign {
            self.take();
            let right = operand(self)?;
            let (left, right) = (self.simple(result, "an operand"), self.simple(right, "an operand"));
            result = self.node(ExprKind::Operation { operator, left, right }, start)?;
        }
        Ok(result)
    }

    fn atom(&mut self) -> Parsed {
        if !self.starts_expression() {
            self.missing_expression();
        }
        let word = self.here().of(self.text);
        let kind = match self.peek() {
            Kind::Name => ExprKind::Name(word.to_owned()),
            Kind::Number => ExprKind::Value(Value::Number(Arc::new(word.parse().unwrap_or_default()))),
            Kind::True | Kind::False => ExprKind::Value(Value::Boolean(word == "true")),
            Kind::Open => return self.group(),
            Kind::If | Kind::Let => return self.block(),
            _ => return Ok(Expr::new(ExprKind::Hole(Vec::new()), self.just_before())),
        };
        Ok(Expr::new(kind, self.take()))
    }

    /// `"(" E ")"` or `"(" B ")"`
    fn group(&mut self) -> Parsed {
        let start = self.take();
        self.open += 1;
        let mut inner = self.block_before(Kind::Close, ")", start)?;
        self.open -= 1;
        inner.parentheses += 1;
        Ok(inner)
    }

    fn binder(&mut self) -> Binder {
        if self.peek() == Kind::Name {
            let span = self.take();
            return Binder { name: span.of(self.text).to_owned(), span };
        }
        let error = Diagnostic::error(INVALID_SYNTAX, self.here(), "`let` needs a name here");
        self.report(error.with_help("a name starts with a letter, and is no keyword"));
        let window = &self.tokens[self.next..self.tokens.len().min(self.next + 3)];
        self.next += window.iter().position(|token| token.kind == Kind::Equal).unwrap_or(0);
        Binder { name: String::new(), span: self.just_before() }
    }

    /// The node that runs from `start` to the last token taken.
    fn node(&self, kind: ExprKind, start: Span) -> Parsed {
        let node = Expr::new(kind, start.to(self.just_before()));
        if node.depth > MAX_DEPTH { Err(TooDeep(start)) } else { Ok(node) }
    }
}

/// The cursor.
impl Parser<'_> {
    fn kind_at(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::End, |token| token.kind)
    }

    fn peek(&self) -> Kind {
        self.kind_at(self.next)
    }

    fn starts_expression(&self) -> bool {
        matches!(self.peek(), Kind::Name | Kind::Number | Kind::True | Kind::False | Kind::Open | Kind::If | Kind::Let)
    }

    fn here(&self) -> Span {
        self.tokens.get(self.next).map_or(self.just_before(), |token| token.span)
    }

    /// The end of the last token taken.
    fn just_before(&self) -> Span {
        Span::at(self.tokens[..self.next].last().map_or(0, |token| token.span.end))
    }

    fn take(&mut self) -> Span {
        let span = self.here();
        self.next = self.tokens.len().min(self.next + 1);
        span
    }
}
