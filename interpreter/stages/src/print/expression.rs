use minipy_source::Span;
use minipy_syntax::{
    Argument, ArgumentKind, Comprehension, ComprehensionKind, DictEntry, Expr, ExprKind, Function, Parameter,
    ParameterKind, UnaryOp,
};

use super::{Printer, Strength, joined};

impl Printer<'_> {
    /// For a place that needs this strength.
    pub(super) fn expr(self, expr: &Expr, needed: Strength) -> String {
        let text = self.bare(expr);
        if Strength::of(expr) < needed { format!("({text})") } else { text }
    }

    /// For a place where a tuple needs no parentheses, as after `return`.
    pub(super) fn open_tuple(self, expr: &Expr, needed: Strength) -> String {
        match &expr.kind {
            ExprKind::Tuple(items) if items.len() == 1 => self.list(items, needed) + ",",
            ExprKind::Tuple(items) if !items.is_empty() => self.list(items, needed),
            _ => self.expr(expr, needed),
        }
    }

    /// `before` and `expr`, or nothing.
    pub(super) fn optional(self, before: &str, expr: Option<&Expr>) -> String {
        expr.map(|expr| before.to_owned() + &self.expr(expr, Strength::Conditional)).unwrap_or_default()
    }

    pub(super) fn list(self, items: &[Expr], needed: Strength) -> String {
        joined(items.iter().map(|item| self.expr(item, needed)))
    }

    pub(super) fn parameters(self, function: &Function) -> String {
        let (mut parts, mut previous) = (Vec::new(), None);
        for (index, parameter) in function.parameters.iter().enumerate() {
            if parameter.kind == ParameterKind::KeywordOnly && previous < Some(ParameterKind::Rest) {
                parts.push("*".to_owned());
            }
            parts.push(self.parameter(parameter));
            let next = function.parameters.get(index + 1).map(|next| next.kind);
            if parameter.kind == ParameterKind::PositionalOnly && next != Some(parameter.kind) {
                parts.push("/".to_owned());
            }
            previous = Some(parameter.kind);
        }
        joined(parts)
    }

    fn bare(self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::None | ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Ellipsis => {
                expr.span.of(&self.item.text).to_owned()
            }
            ExprKind::Str(_) | ExprKind::FString(_) => self.strings(expr.span),
            ExprKind::Name(name) => name.text.to_string(),
            ExprKind::List(items) => format!("[{}]", self.list(items, Strength::Walrus)),
            ExprKind::Set(items) => format!("{{{}}}", self.list(items, Strength::Walrus)),
            ExprKind::Tuple(items) if items.is_empty() => "()".to_owned(),
            ExprKind::Tuple(_) => format!("({})", self.open_tuple(expr, Strength::Walrus)),
            ExprKind::Dict(entries) => format!("{{{}}}", joined(entries.iter().map(|entry| self.entry(entry)))),
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension),
            ExprKind::Starred(inner) => format!("*{}", self.expr(inner, Strength::BitOr)),
            ExprKind::Unary { op: UnaryOp::Not, operand } => format!("not {}", self.expr(operand, Strength::Not)),
            ExprKind::Unary { op, operand } => op.symbol().to_owned() + &self.expr(operand, Strength::Sign),
            ExprKind::Binary { op, left, right } => self.infix(left, op.symbol(), right, Strength::of_operands(*op)),
            ExprKind::Logical { op, left, right } => self.infix(left, op.symbol(), right, Strength::of_logical(*op)),
            ExprKind::Compare { first, rest } => {
                rest.iter().fold(self.expr(first, Strength::BitOr), |text, (op, right)| {
                    text + " " + op.symbol() + " " + &self.expr(right, Strength::BitOr)
                })
            }
            ExprKind::Conditional { test, then, otherwise } => {
                self.infix(then, "if", test, (Strength::Or, Strength::Or)) + &self.optional(" else ", Some(otherwise))
            }
            ExprKind::Walrus { name, value } => name.text.to_string() + &self.optional(" := ", Some(value)),
            ExprKind::Lambda { function, body } => {
                format!("lambda {}", self.parameters(function)).trim_end().to_owned() + &self.optional(": ", Some(body))
            }
            ExprKind::Call { callee, arguments } => self.expr(callee, Strength::Atom) + &self.arguments(arguments),
            // In `1.real` the dot would be read as part of the number.
            ExprKind::Attribute { object, name } if matches!(object.kind, ExprKind::Int(_)) => {
                format!("({}).{}", self.bare(object), name.text)
            }
            ExprKind::Attribute { object, name } => format!("{}.{}", self.expr(object, Strength::Atom), name.text),
            ExprKind::Index { object, index } => {
                format!("{}[{}]", self.expr(object, Strength::Atom), self.open_tuple(index, Strength::Walrus))
            }
            ExprKind::Slice { start, stop, step } => {
                let [start, stop] = [start, stop].map(|bound| self.optional("", bound.as_deref()));
                format!("{start}:{stop}{}", self.optional(":", step.as_deref()))
            }
            ExprKind::Hole => "?".to_owned(),
        }
    }

    fn infix(self, left: &Expr, symbol: &str, right: &Expr, needed: (Strength, Strength)) -> String {
        format!("{} {symbol} {}", self.expr(left, needed.0), self.expr(right, needed.1))
    }

    /// Adjacent strings, without the line breaks and comments between them.
    fn strings(self, span: Span) -> String {
        let tokens = &self.item.tokens[self.item.tokens.partition_point(|token| token.span.start < span.start)..];
        let inside = tokens.iter().take_while(|token| token.span.start < span.end);
        let words: Vec<&str> = inside.map(|token| token.span.of(&self.item.text)).collect();
        // A string in the field of an f-string is no token.
        if words.is_empty() { span.of(&self.item.text).to_owned() } else { words.join(" ") }
    }

    fn entry(self, entry: &DictEntry) -> String {
        match entry {
            DictEntry::Pair(key, value) => self.optional("", Some(key)) + &self.optional(": ", Some(value)),
            DictEntry::Spread(value) => format!("**{}", self.expr(value, Strength::BitOr)),
        }
    }

    fn comprehension(self, Comprehension { kind, element, value, clauses }: &Comprehension) -> String {
        let needed = if value.is_some() { Strength::Conditional } else { Strength::Walrus };
        let mut text = self.expr(element, needed) + &self.optional(": ", value.as_ref());
        for clause in clauses {
            let target = self.open_tuple(&clause.target, Strength::BitOr);
            text += &format!(" for {target} in {}", self.expr(&clause.iterable, Strength::Or));
            text.extend(clause.conditions.iter().map(|test| format!(" if {}", self.expr(test, Strength::Or))));
        }
        match kind {
            ComprehensionKind::List => format!("[{text}]"),
            ComprehensionKind::Set | ComprehensionKind::Dict => format!("{{{text}}}"),
            ComprehensionKind::Generator => format!("({text})"),
        }
    }

    /// With their parentheses, which a generator that stands alone shares.
    fn arguments(self, arguments: &[Argument]) -> String {
        if let [Argument { kind: ArgumentKind::Positional, value }] = arguments
            && matches!(&value.kind, ExprKind::Comprehension(inner) if inner.kind == ComprehensionKind::Generator)
        {
            return self.bare(value);
        }
        let argument = |Argument { kind, value }: &Argument| match kind {
            ArgumentKind::Positional => self.expr(value, Strength::Walrus),
            ArgumentKind::Keyword(name) => name.text.to_string() + &self.optional("=", Some(value)),
            ArgumentKind::Spread => self.optional("*", Some(value)),
            ArgumentKind::KeywordSpread => self.optional("**", Some(value)),
        };
        format!("({})", joined(arguments.iter().map(argument)))
    }

    fn parameter(self, Parameter { name, kind, annotation, default }: &Parameter) -> String {
        let stars = match kind {
            ParameterKind::Rest => "*",
            ParameterKind::KeywordRest => "**",
            _ => "",
        };
        let (annotation, default) = (self.optional(": ", annotation.as_ref()), self.optional("=", default.as_ref()));
        format!("{stars}{}{annotation}{default}", name.text)
    }
}
