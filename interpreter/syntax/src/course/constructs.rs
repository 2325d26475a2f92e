//! The statements and expressions that `course` lacks.

use minipy_source::{Diagnostic, Span};

use super::outside;
use crate::findings::Findings;
use crate::{ArgumentKind, BinaryOp, CompareOp, Expr, ExprKind, Node, Stmt, StmtKind, Token, TokenKind, UnaryOp};

/// What is refused, and what to write instead if there is a way.
type Refusal = (&'static str, &'static str);

pub(super) fn check(text: &str, tokens: &[Token], statements: &[Stmt], findings: &mut Findings) {
    let checker = Checker { text, tokens };
    for outermost in statements {
        Node::Stmt(outermost).walk(&mut |node| {
            let error = match node {
                Node::Stmt(statement) => checker.statement(statement, std::ptr::eq(statement, outermost)),
                Node::Expr(expr) => expression(expr).map(|(subject, instead)| outside(expr.span, subject, instead)),
            };
            error.into_iter().for_each(|error| findings.report_if_sound(error));
            true
        });
    }
}

struct Checker<'a> {
    text: &'a str,
    tokens: &'a [Token],
}

impl Checker<'_> {
    fn statement(&self, statement: &Stmt, is_outermost: bool) -> Option<Diagnostic> {
        let first = self.token_from(statement.span.start)?.span;
        let is_plain = |target: &Expr| match target.kind {
            ExprKind::Name(_) => {
                target.span.start == statement.span.start || matches!(statement.kind, StmtKind::For { .. })
            }
            _ => matches!(target.kind, ExprKind::Index { .. }) && target.span.start == statement.span.start,
        };
        let (subject, instead): Refusal = match &statement.kind {
            StmtKind::Assign { targets, .. } if targets.len() > 1 => {
                ("`a = b = value`", "assign one variable at a time")
            }
            StmtKind::Assign { targets, .. } if !targets.iter().all(is_plain) => {
                ("this kind of assignment", "assign to one name, or to one item `list[i]`")
            }
            StmtKind::For { target, .. } if !is_plain(target) || !self.follows(first, target) => {
                ("this kind of loop variable", "put one name between `for` and `in`")
            }
            StmtKind::For { body, otherwise: Some(_), .. } => {
                let keyword = self.token_from(body.last()?.span.end)?.span;
                return Some(outside(keyword, "`else` after a loop", ""));
            }
            StmtKind::Def { .. } if !is_outermost => ("a `def` inside a block", "move it to the top of the file"),
            StmtKind::Def { function, .. } => {
                let extra = function.expressions().next()?;
                return Some(outside(extra.span, "a default value or an annotation", "give parameters only a name"));
            }
            StmtKind::Update { op, .. } => {
                let sign = op.symbol();
                return Some(outside(statement.span, &format!("`{sign}=`"), &format!("write `x = x {sign} …`")));
            }
            StmtKind::Annotated { .. } => ("an annotation", "write `name = value`"),
            StmtKind::Return(None) => ("`return` without a value", "write `return None`"),
            StmtKind::While { .. } => ("`while`", "use `for i in list(range(n)):`, or recursion"),
            StmtKind::Pass => ("`pass`", "write `None`, which does nothing"),
            StmtKind::Break | StmtKind::Continue => {
                ("leaving a loop early", "put the loop in a function, and `return`")
            }
            StmtKind::Global(_) | StmtKind::Nonlocal(_) => ("sharing a variable", "pass it as an argument"),
            StmtKind::Delete(_) => ("`del`", ""),
            StmtKind::Assert { .. } => ("`assert`", "test with `if`"),
            StmtKind::Raise { .. } => ("`raise`", ""),
            StmtKind::Try { .. } => ("`try`", ""),
            StmtKind::Import(_) | StmtKind::ImportFrom { .. } => ("`import`", ""),
            _ => return None,
        };
        Some(outside(first, subject, instead))
    }

    /// Whether `name` is a name that stands right after `keyword`, with no parenthesis.
    fn follows(&self, keyword: Span, name: &Expr) -> bool {
        self.token_from(keyword.end)
            .is_some_and(|next| next.kind == TokenKind::Name && next.span.of(self.text) == name.span.of(self.text))
    }

    /// The first word that starts at or after `offset`.
    fn token_from(&self, offset: u32) -> Option<&Token> {
        let from = self.tokens.partition_point(|token| token.span.start < offset);
        self.tokens[from..].iter().find(|token| !token.kind.is_layout())
    }
}

fn expression(expr: &Expr) -> Option<Refusal> {
    Some(match &expr.kind {
        ExprKind::Float(_) => ("a decimal number", "only integers exist here"),
        ExprKind::FString(_) => ("an f-string", "print each value on its own"),
        ExprKind::Ellipsis => ("`...`", ""),
        ExprKind::Tuple(_) => ("a tuple", "use a list, `[a, b]`"),
        ExprKind::Set(_) => ("a set", "use a list"),
        ExprKind::Dict(_) => ("a dictionary", "use a list"),
        ExprKind::Comprehension(_) => ("a comprehension", "fill the list in a `for` loop"),
        ExprKind::Starred(_) => ("spreading with `*`", "join lists with `+`"),
        ExprKind::Slice { .. } => ("a slice", "copy the items in a `for` loop"),
        ExprKind::Conditional { .. } => ("`a if test else b`", "use an `if` statement"),
        ExprKind::Walrus { .. } => ("`:=`", "assign on a line of its own"),
        ExprKind::Lambda { .. } => ("`lambda`", "define a function with `def`"),
        ExprKind::Attribute { name, .. } if name.text == "append" => ("`append`", "write `items = items + [item]`"),
        ExprKind::Attribute { .. } => ("a method or an attribute", ""),
        ExprKind::Unary { op: UnaryOp::Plus, .. } => ("`+` before a single value", "leave it out"),
        ExprKind::Unary { op: UnaryOp::Invert, .. } => ("`~`", "write `-x - 1`"),
        ExprKind::Binary { op, .. } => match op {
            BinaryOp::Power => ("`**`", "multiply in a loop, or in a recursive function"),
            BinaryOp::ShiftLeft | BinaryOp::ShiftRight => ("a shift", "multiply or divide by a power of 2"),
            BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => {
                ("an operator on bits", "for logic, write `and` or `or`")
            }
            _ => return None,
        },
        ExprKind::Compare { rest, .. } => match rest[..] {
            [(CompareOp::Is | CompareOp::IsNot, _)] => ("`is`", "compare with `==` or `!=`"),
            [(CompareOp::In | CompareOp::NotIn, _)] => ("`in` as a test", "search the list in a `for` loop"),
            [_] => return None,
            _ => ("a chain of comparisons", "write `a < b and b < c`"),
        },
        ExprKind::Call { callee, arguments } => match &callee.kind {
            ExprKind::Attribute { .. } => return None,
            ExprKind::Name(_) if arguments.iter().any(|argument| argument.kind != ArgumentKind::Positional) => {
                ("an argument with a name or a `*`", "give the values in order")
            }
            ExprKind::Name(name) if name.text == "print" && arguments.len() != 1 => {
                ("`print` without exactly one value", "print one value, or a list of them")
            }
            ExprKind::Name(_) if callee.span.start == expr.span.start => return None,
            _ => ("calling a computed value", "call a function by its name"),
        },
        _ => return None,
    })
}
