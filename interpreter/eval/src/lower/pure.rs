//! Finding the expressions that can have a [shortcut](crate::shortcut).

use minipy_builtins::{Builtin, Declared, MathMember, Member, Module, StrMethod};
use minipy_syntax::{self as syntax, BinaryOp, CompareOp, ExprKind, LogicalOp, StmtKind, UnaryOp};

use super::Lowering;
use super::call::is_plain;
use crate::code::{Expr, Stmt, Test};
use crate::operations::ascii_test;
use crate::place::Address;
use crate::shortcut::{self, Constant, NativeTest, Path, Plain, Pure};
use crate::value::{Native, Value};

/// Each level of an expression gets its own shortcut, so this bounds the work that is done twice.
const MAX_DEPTH: usize = 8;

impl Lowering<'_, '_> {
    pub(super) fn expr_with_shortcut(&mut self, source: &syntax::Expr, expr: Expr) -> Expr {
        let Expr::Node(node) = expr else { return expr };
        Expr::Node(match self.pure(source, MAX_DEPTH) {
            None | Some(Pure::Variable(_) | Pure::Len(_)) => node,
            // The rule is as quick, and takes any item.
            Some(Pure::Item(path, key)) if path.row.is_none() && matches!(*key, Pure::Const(_)) => node,
            Some(pure) => shortcut::before_expr(&pure, node),
        })
    }

    /// The value of `variable = source`. It needs no shortcut if the statement has one.
    pub(super) fn assigned(&mut self, variable: Address, source: &syntax::Expr) -> Expr {
        let has_shortcut = !matches!(variable, Address::Shared(_)) && self.pure(source, MAX_DEPTH).is_some();
        if has_shortcut { self.unobserved(source) } else { self.expr(source) }
    }

    pub(super) fn test_with_shortcut(&mut self, source: &syntax::Expr, test: Test) -> Test {
        match self.pure_test(source, MAX_DEPTH) {
            None | Some(Pure::Truth(_)) => test,
            Some(pure) => shortcut::before_test(&pure, test),
        }
    }

    pub(super) fn stmt_with_shortcut(&mut self, source: &syntax::Stmt, statement: Stmt) -> Stmt {
        let Some((target, value)) = self.pure_assignment(source) else { return statement };
        match (target, value) {
            (Pure::Variable(_), Pure::Variable(_)) => statement,
            (Pure::Variable(variable), value) => shortcut::before_assign(variable, &value, statement),
            (Pure::Item(path, key), value) => shortcut::before_assign_item(&path, &key, &value, statement),
            _ => statement,
        }
    }

    fn pure_assignment(&mut self, source: &syntax::Stmt) -> Option<(Pure, Pure)> {
        match &source.kind {
            StmtKind::Assign { targets, value } if let [target] = targets.as_slice() => {
                Some((self.pure(target, MAX_DEPTH)?, self.pure(value, MAX_DEPTH)?))
            }
            StmtKind::Update { target, op, value } => {
                let target = self.pure(target, MAX_DEPTH)?;
                Some((target.clone(), binop(*op, target, self.pure(value, MAX_DEPTH)?)?))
            }
            _ => None,
        }
    }

    fn pure(&mut self, source: &syntax::Expr, depth: usize) -> Option<Pure> {
        let depth = depth.checked_sub(1).filter(|_| self.may_fuse())?;
        Some(match &source.kind {
            ExprKind::Bool(truth) => Pure::Const((*truth).into()),
            ExprKind::Int(n) => Pure::Const(Plain::Int(n.try_into().ok()?)),
            ExprKind::Float(x) => Pure::Const((*x).into()),
            ExprKind::Str(text) if text.chars().count() == 1 => Pure::Const(Plain::of(&Value::from(text.as_str()))),
            ExprKind::Name(_) => Pure::Variable(self.address(source)?),
            ExprKind::Index { object, index } => {
                let key = self.pure(index, depth).filter(|key| !is_text(key))?;
                Pure::Item(self.path(object, depth)?, Box::new(key))
            }
            ExprKind::Unary { op: UnaryOp::Not, operand } => Pure::Not(Box::new(self.pure_test(operand, depth)?)),
            ExprKind::Unary { op: UnaryOp::Negate, operand } => match self.pure(operand, depth)? {
                Pure::Const(Plain::Int(n)) => Pure::Const(Plain::Int(n.checked_neg()?)),
                operand => Pure::Negate(Box::new(operand)),
            },
            ExprKind::Binary { op, left, right } => binop(*op, self.pure(left, depth)?, self.pure(right, depth)?)?,
            ExprKind::Compare { first, rest } if rest.len() <= 2 => self.pure_comparison(first, rest, depth)?,
            ExprKind::Conditional { test, then, otherwise } => Pure::Choice(Box::new([
                self.pure_test(test, depth)?,
                self.pure(then, depth)?,
                self.pure(otherwise, depth)?,
            ])),
            ExprKind::Call { callee, arguments } if let Some((variable, expected)) = self.square_root(callee) => {
                let [only] = arguments.as_slice() else { return None };
                let operand = Box::new(self.pure(&only.value, depth).filter(|_| is_plain(arguments))?);
                Pure::Sqrt { variable, expected, operand }
            }
            ExprKind::Call { callee, arguments } if let ExprKind::Attribute { object, name } = &callee.kind => {
                let passes = StrMethod::from_name(&name.text).and_then(ascii_test).filter(|_| arguments.is_empty())?;
                Pure::CharTest(passes, Box::new(self.pure(object, depth)?))
            }
            ExprKind::Call { .. } => self.pure_call(source, depth)?,
            _ => return None,
        })
    }

    fn pure_test(&mut self, source: &syntax::Expr, depth: usize) -> Option<Pure> {
        let ExprKind::Logical { op, left, right } = &source.kind else {
            return self
                .pure(source, depth)
                .map(|pure| if let Pure::Variable(at) = pure { Pure::Truth(at) } else { pure });
        };
        let depth = depth.checked_sub(1)?;
        Some(Pure::Logical(*op, Box::new([self.pure_test(left, depth)?, self.pure_test(right, depth)?])))
    }

    /// Having no effect, the b of `a < b < c` may be read twice.
    fn pure_comparison(
        &mut self,
        first: &syntax::Expr,
        rest: &[(CompareOp, syntax::Expr)],
        depth: usize,
    ) -> Option<Pure> {
        let [(op, right), rest @ ..] = rest else { return None };
        if let Some((constant, wanted)) = self.constant_test(*op, right).filter(|_| rest.is_empty()) {
            return Some(Pure::Is(self.path(first, depth)?, constant, wanted));
        }
        if matches!(op, CompareOp::Is | CompareOp::IsNot | CompareOp::In | CompareOp::NotIn) {
            return None;
        }
        let link = match (*op, self.pure(first, depth)?, self.pure(right, depth)?) {
            (CompareOp::Less, left @ Pure::Const(_), right) => {
                Pure::Compare(CompareOp::Greater, Box::new([right, left]))
            }
            (CompareOp::LessEqual, left @ Pure::Const(_), right) => {
                Pure::Compare(CompareOp::GreaterEqual, Box::new([right, left]))
            }
            (op, left, right) => Pure::Compare(op, Box::new([left, right])),
        };
        match rest {
            [] => Some(link),
            _ => Some(Pure::Logical(LogicalOp::And, Box::new([link, self.pure_comparison(right, rest, depth)?]))),
        }
    }

    /// `op right`, if it is a test for None or for a word. A single character is compared by its code.
    fn constant_test(&mut self, op: CompareOp, right: &syntax::Expr) -> Option<(Constant, bool)> {
        use CompareOp::{Equal, Is, IsNot, NotEqual};
        let constant = match (op, &right.kind) {
            (Equal | NotEqual | Is | IsNot, ExprKind::None) => Constant::None,
            (Equal | NotEqual, ExprKind::Str(text)) if text.len() != 1 => Constant::Text(self.intern(text)),
            _ => return None,
        };
        Some((constant, matches!(op, Equal | Is)))
    }

    /// The variable of `math.sqrt` or `sqrt`, and a test of its value.
    fn square_root(&mut self, callee: &syntax::Expr) -> Option<(Address, NativeTest)> {
        match &callee.kind {
            ExprKind::Attribute { object, name } if name.text == "sqrt" => {
                Some((self.address(object)?, |native| matches!(native, Native::Module(Module::Math))))
            }
            ExprKind::Name(name) if name.text == "sqrt" => {
                Some((self.address(callee)?, |native| matches!(native, Native::Member(Member::Math(MathMember::Sqrt)))))
            }
            _ => None,
        }
    }

    fn pure_call(&mut self, call: &syntax::Expr, depth: usize) -> Option<Pure> {
        let (builtin, arguments) = self.builtin_call(call).filter(|(_, arguments)| is_plain(arguments))?;
        match (builtin, arguments) {
            (Builtin::Len, [only]) => self.path(&only.value, depth).map(Pure::Len),
            (Builtin::Ord, [only]) => Some(match self.pure(&only.value, depth)? {
                Pure::Const(Plain::Char(code)) => Pure::Const(Plain::Int(code)),
                text => Pure::Ord(Box::new(text)),
            }),
            (Builtin::Abs, [only]) => Some(Pure::Abs(Box::new(self.pure(&only.value, depth)?))),
            (Builtin::Min | Builtin::Max, [first, others @ ..]) if (1..=3).contains(&others.len()) => {
                let pick = if builtin == Builtin::Min { Pure::Min } else { Pure::Max };
                let first = self.pure(&first.value, depth)?;
                others
                    .iter()
                    .try_fold(first, |best, other| Some(pick(Box::new([best, self.pure(&other.value, depth)?]))))
            }
            _ => None,
        }
    }

    fn path(&mut self, source: &syntax::Expr, depth: usize) -> Option<Box<Path>> {
        Some(Box::new(match &source.kind {
            ExprKind::Index { object, index } => {
                Path { variable: self.address(object)?, row: Some(self.pure(index, depth)?) }
            }
            _ => Path { variable: self.address(source)?, row: None },
        }))
    }

    fn address(&mut self, source: &syntax::Expr) -> Option<Address> {
        let ExprKind::Name(name) = &source.kind else { return None };
        self.predefined(name).is_none().then(|| self.place(name).address)
    }
}

/// A constant goes to the right, where it is the quickest to read.
fn binop(op: BinaryOp, left: Pure, right: Pure) -> Option<Pure> {
    let is_swapped = matches!(op, BinaryOp::Add | BinaryOp::Multiply) && matches!(left, Pure::Const(_));
    let is_numeric = !is_text(&left) && !is_text(&right);
    is_numeric.then(|| Pure::Binop(op, Box::new(if is_swapped { [right, left] } else { [left, right] })))
}

fn is_text(pure: &Pure) -> bool {
    matches!(pure, Pure::Const(Plain::Char(_) | Plain::Miss))
}
