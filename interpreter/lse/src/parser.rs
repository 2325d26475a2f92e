//! From tokens to a tree, by recursive descent. One slip gives one error, and the parser goes on after it.

use std::sync::Arc;

use minipy_source::{Code, Diagnostic, Phase, Span, closest, excerpt};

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

/// Errors, and the way on from each.
impl Parser<'_> {
    /// A block, then the `word` that the token at `opener` calls for. Whatever stands between them is skipped.
    fn block_before(&mut self, kind: Kind, word: &str, opener: Span) -> Parsed {
        let start = self.here();
        self.awaited += 1;
        let mut block = self.block()?;
        self.awaited -= 1;
        let stop = self.next_delimiter();
        if stop > self.next && (self.kind_at(stop) == kind || self.peek() == Kind::Unknown) {
            self.unexpected();
            self.next = stop;
            block = self.node(ExprKind::Hole(vec![block]), start)?;
        }
        self.expect(kind, word, opener);
        Ok(block)
    }

    /// If the text should end after `expr` and does not, what follows is read too, in the same scope.
    fn with_leftovers(&mut self, expr: Expr) -> Parsed {
        if self.awaited > 0 || self.peek() == Kind::End {
            return Ok(expr);
        }
        self.unexpected();
        let (start, mut parts) = (expr.span, vec![expr]);
        self.awaited += 1;
        while self.peek() != Kind::End {
            if self.starts_expression() {
                parts.push(self.block()?);
            } else {
                self.take();
            }
        }
        self.awaited -= 1;
        self.node(ExprKind::Hole(parts), start)
    }

    /// The index of the next token that cannot be part of the expression at hand.
    fn next_delimiter(&self) -> usize {
        // A short look is enough for a slip, and keeps a file full of slips from taking quadratic time.
        let mut open = 0;
        let is_delimiter = |&index: &usize| {
            let kind = self.kind_at(index);
            open += i32::from(kind == Kind::Open) - i32::from(kind == Kind::Close);
            (open < 0 && self.open > 0)
                || matches!(kind, Kind::If | Kind::Then | Kind::Else | Kind::Let | Kind::In | Kind::End)
        };
        (self.next..self.next + 100).find(is_delimiter).unwrap_or(self.next)
    }

    fn expect(&mut self, kind: Kind, word: &str, opener: Span) {
        let found = self.here().of(self.text);
        let is_misspelt = self.peek() == Kind::Name && closest(found, [word]).is_some();
        if is_misspelt {
            let error = Diagnostic::error(INVALID_SYNTAX, self.here(), format!("`{found}` should be `{word}`"));
            self.report(error.with_fix(format!("Write `{word}`"), self.here(), word));
        } else if self.peek() != kind {
            let (place, opening) = (self.just_before(), opener.of(self.text));
            let addition = if kind == Kind::Close { word.to_owned() } else { format!(" {word}") };
            let error = Diagnostic::error(INVALID_SYNTAX, place, format!("`{word}` is missing"));
            let error = error.with_related(opener, format!("this `{opening}` needs it"));
            self.report(error.with_fix(format!("Add `{word}`"), place, addition));
        }
        if is_misspelt || matches!(self.peek(), found if found == kind || found == Kind::Unknown) {
            self.take();
        }
    }

    fn missing_expression(&mut self) {
        let message = match self.next.checked_sub(1) {
            Some(last) => format!("an expression is missing after `{}`", excerpt(self.tokens[last].span.of(self.text))),
            None => "a program starts with an expression".to_owned(),
        };
        self.report(Diagnostic::error(INVALID_SYNTAX, self.just_before(), message));
        while matches!(self.peek(), Kind::Plus | Kind::Star | Kind::Equal | Kind::Unknown) {
            self.take();
        }
    }

    fn unexpected(&mut self) {
        let word = excerpt(self.here().of(self.text));
        let message = match self.peek() {
            Kind::Close => "this `)` closes nothing".to_owned(),
            Kind::Then | Kind::Else => format!("this `{word}` belongs to no `if`"),
            Kind::In => "this `in` belongs to no `let`".to_owned(),
            Kind::Equal => "`=` stands only after the name in a `let`: LSE has no comparisons".to_owned(),
            _ => format!("an operator is missing before `{word}`"),
        };
        self.report(Diagnostic::error(INVALID_SYNTAX, self.here(), message));
    }

    /// Holds `expr` to be an `E`.
    fn simple(&mut self, expr: Expr, role: &str) -> Box<Expr> {
        if expr.is_block() {
            let form = if matches!(expr.kind, ExprKind::If { .. }) { "an `if`" } else { "a `let`" };
            let error = Diagnostic::error(INVALID_SYNTAX, expr.span, format!("{form} cannot be {role} in LSE"));
            let help = "`if` and `let` stand only at the start, and after `then`, `else` or `in`";
            self.diagnostics.push(error.with_help(help));
        }
        Box::new(expr)
    }

    fn report(&mut self, error: Diagnostic) {
        // The lexer has spoken of an unknown token already.
        if self.blamed.replace(self.next) != Some(self.next) && self.peek() != Kind::Unknown {
            self.diagnostics.push(error);
        }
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
