use minipy_show::Tree;
use minipy_syntax::{
    Argument, ArgumentKind, Comprehension, ComprehensionKind, Conversion, DictEntry, Expr, ExprKind, FStringPart, Node,
};

use super::{Builder, node};

impl Builder<'_> {
    pub(super) fn expr(&self, expr: &Expr) -> Tree {
        let plain = |label: &str| Tree::node(label, self.children(Node::Expr(expr)));
        let tree = match &expr.kind {
            ExprKind::None | ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Str(_) => {
                Tree::leaf(self.printer.expression(expr))
            }
            ExprKind::Ellipsis => Tree::leaf("..."),
            ExprKind::Name(name) => self.name(name),
            ExprKind::FString(parts) => self.string_parts("FString", parts),
            ExprKind::List(_) => plain("List"),
            ExprKind::Tuple(_) => plain("Tuple"),
            ExprKind::Set(_) => plain("Set"),
            ExprKind::Dict(entries) => Tree::node("Dict", entries.iter().map(|entry| self.entry(entry)).collect()),
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension),
            ExprKind::Starred(_) => plain("Starred"),
            ExprKind::Unary { op, .. } => plain(&format!("Unop {}", op.symbol())),
            ExprKind::Binary { op, .. } => plain(&format!("Binop {}", op.symbol())),
            ExprKind::Logical { op, .. } => plain(&format!("Binop {}", op.symbol())),
            ExprKind::Compare { rest, .. } => {
                let symbols: Vec<&str> = rest.iter().map(|(op, _)| op.symbol()).collect();
                plain(&format!("{} {}", if rest.len() == 1 { "Binop" } else { "Compare" }, symbols.join(", ")))
            }
            ExprKind::Conditional { test, then, otherwise } => {
                Tree::node("Conditional", vec![self.expr(test), self.expr(then), self.expr(otherwise)])
            }
            ExprKind::Walrus { name, value } => Tree::node("Walrus", vec![self.name(name), self.expr(value)]),
            ExprKind::Lambda { function, body } => {
                Tree::node("Lambda", vec![self.parameters(function), self.expr(body)])
            }
            ExprKind::Call { callee, arguments } => {
                node("Call", [self.expr(callee)], arguments.iter().map(|argument| self.argument(argument)))
            }
            ExprKind::Attribute { object, name } => Tree::node("Attribute", vec![self.expr(object), self.name(name)]),
            ExprKind::Index { .. } => plain("Index"),
            ExprKind::Slice { start, stop, step } => {
                let bounds = [("Start", start), ("Stop", stop), ("Step", step)].into_iter();
                Tree::node("Slice", bounds.flat_map(|(label, bound)| self.wrapped(label, bound.as_deref())).collect())
            }
            ExprKind::Hole => plain("Hole"),
        };
        tree.at(expr.span.shifted(self.offset))
    }

    fn argument(&self, argument: &Argument) -> Tree {
        let value = self.expr(&argument.value);
        match &argument.kind {
            ArgumentKind::Positional => value,
            ArgumentKind::Keyword(name) => Tree::node("Keyword", vec![self.name(name), value]),
            ArgumentKind::Spread => Tree::node("Starred", vec![value]),
            ArgumentKind::KeywordSpread => Tree::node("DoubleStarred", vec![value]),
        }
    }

    fn entry(&self, entry: &DictEntry) -> Tree {
        match entry {
            DictEntry::Pair(key, value) => Tree::node("Pair", vec![self.expr(key), self.expr(value)]),
            DictEntry::Spread(value) => Tree::node("DoubleStarred", vec![self.expr(value)]),
        }
    }

    fn comprehension(&self, Comprehension { kind, element, value, clauses }: &Comprehension) -> Tree {
        let label = match kind {
            ComprehensionKind::List => "ListComprehension",
            ComprehensionKind::Set => "SetComprehension",
            ComprehensionKind::Dict => "DictComprehension",
            ComprehensionKind::Generator => "Generator",
        };
        let clauses = clauses.iter().map(|clause| {
            let conditions = clause.conditions.iter().flat_map(|test| self.wrapped("If", Some(test)));
            node("For", [self.expr(&clause.target), self.expr(&clause.iterable)], conditions)
        });
        node(label, [element].into_iter().chain(value).map(|part| self.expr(part)), clauses)
    }

    fn string_parts(&self, label: &str, parts: &[FStringPart]) -> Tree {
        let part = |part: &FStringPart| match part {
            FStringPart::Text(text) => Tree::leaf(format!("{text:?}")),
            FStringPart::Field { value, conversion, format } => {
                let label = match conversion {
                    None => "Field",
                    Some(Conversion::Str) => "Field !s",
                    Some(Conversion::Repr) => "Field !r",
                    Some(Conversion::Ascii) => "Field !a",
                };
                node(label, [self.expr(value)], (!format.is_empty()).then(|| self.string_parts("Format", format)))
            }
        };
        Tree::node(label, parts.iter().map(part).collect())
    }
}
