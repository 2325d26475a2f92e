//! What to say when no signature of an operator fits.

use minipy_syntax::BinaryOp;

use crate::codes::BAD_OPERANDS;
use crate::domain::{Atom, Kind, Text};
use crate::infer::{Inference, Operand, Problem};

impl Inference<'_, '_> {
    pub(super) fn bad_operands(&self, op: BinaryOp, left: Operand<'_>, right: Operand<'_>) -> Problem {
        let (first, second) = (left.description(), right.description());
        let known = if left.atom.is_unknown() { second } else { first };
        let message = match op {
            _ if left.atom.is_unknown() || right.atom.is_unknown() => {
                format!("cannot use `{}` on {known}", op.symbol())
            }
            BinaryOp::Add => format!("cannot add {first} and {second}"),
            BinaryOp::Subtract => format!("cannot subtract {second} from {first}"),
            BinaryOp::Multiply => format!("cannot multiply {first} by {second}"),
            BinaryOp::Divide | BinaryOp::FloorDivide => format!("cannot divide {first} by {second}"),
            _ => format!("cannot use `{}` on {first} and {second}", op.symbol()),
        };
        let help = (op == BinaryOp::Add).then(|| self.addition_help(left, right)).flatten();
        let help = help.or_else(|| self.conversion_help(left, right)).or_else(|| self.item_help(left, right));
        let help = help.or_else(|| (op == BinaryOp::BitXor).then(|| "a power is written `**`".to_owned()));
        Problem::of_type(BAD_OPERANDS, self.journal.site, message).blaming(left).blaming(right).with_some_help(help)
    }

    pub(super) fn cannot_extend(&self, list: Operand<'_>, more: Operand<'_>) -> Option<Problem> {
        if more.atom.is_iterable() || more.atom.is_unknown() {
            return None;
        }
        let (site, mended) =
            (self.journal.site, format!("{}.append({})", self.source(list.span), self.source(more.span)));
        let message = format!("cannot extend a list by {}", more.description());
        let help = format!("to add one item, write `{}.append({})`", self.quote(list.span), self.quote(more.span));
        Some(Problem::of_type(BAD_OPERANDS, site, message).blaming(more).with_help(help).with_fix(
            "Use `append`",
            site,
            mended,
        ))
    }

    /// What to try when text meets a number.
    pub(super) fn conversion_help(&self, left: Operand<'_>, right: Operand<'_>) -> Option<String> {
        let (text, number) = if left.atom.is_number() { (right, left) } else { (left, right) };
        let class = if matches!(number.atom, Atom::Float(_)) { "float" } else { "int" };
        (matches!(text.atom, Atom::Str(_)) && number.atom.is_number() && !self.is_course)
            .then(|| format!("turn it into a number first: `{class}({})`", self.quote(text.span)))
    }

    /// What to try when a whole sequence meets a single value.
    pub(super) fn item_help(&self, left: Operand<'_>, right: Operand<'_>) -> Option<String> {
        let (whole, single) = if left.atom.is_number() { (right, left) } else { (left, right) };
        let code = self.quote(whole.span);
        (matches!(whole.atom, Atom::Tuple(_) | Atom::Object(Kind::List, _))
            && single.atom.is_number()
            && !self.is_course)
            .then(|| format!("take one of its items, as in `{code}[0]`, or its length, `len({code})`"))
    }

    fn addition_help(&self, left: Operand<'_>, right: Operand<'_>) -> Option<String> {
        let is_words = |atom: &Atom| match atom {
            Atom::Str(Text::Exactly(text)) => text.trim().parse::<f64>().is_err(),
            _ => matches!(atom, Atom::Str(Text::OfLength(_))),
        };
        let (first, second) = (self.quote(left.span), self.quote(right.span));
        Some(match (left.atom, right.atom) {
            (Atom::None, _) | (_, Atom::None) => return None,
            (Atom::Object(Kind::List, _), Atom::Tuple(_) | Atom::Range(_)) => {
                format!("make both lists: `list({second})`")
            }
            (Atom::Tuple(_), Atom::Object(Kind::List, _)) => format!("make both tuples: `tuple({second})`"),
            (Atom::Object(Kind::List, _), _) => format!("to add one item, put it in a list: `[{second}]`"),
            (Atom::Tuple(_), _) => format!("to add one item, put it in a tuple, with a comma: `({second},)`"),
            (_, Atom::Object(Kind::List, _)) => format!("to add one item, put it in a list: `[{first}]`"),
            (text, _) if is_words(text) && !self.is_course => format!("turn it into text first: `str({second})`"),
            (_, text) if is_words(text) && !self.is_course => format!("turn it into text first: `str({first})`"),
            _ => return None,
        })
    }
}
