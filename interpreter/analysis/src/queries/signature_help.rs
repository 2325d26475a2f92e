//! The signature of the call that is being typed.

use std::ops::Range;

use minipy_builtins::Passing;
use minipy_source::Span;
use minipy_syntax::{Argument, ArgumentKind, Expr, ExprKind, Node};

use super::Doc;
use super::callable::{Callable, Slot};
use super::site::Site;
use super::target::keyword;
use crate::Analysis;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureHelp {
    pub label: String,
    /// Where each parameter stands in the label.
    pub parameters: Vec<Range<usize>>,
    /// The parameter that the argument under the cursor goes to, if any takes it.
    pub active: Option<usize>,
    pub doc: Option<Doc>,
}

/// The innermost call whose parentheses hold the cursor.
pub(super) struct OpenCall<'a> {
    pub(super) callable: Callable<'a>,
    pub(super) arguments: &'a [Argument],
    /// How many arguments end, with their comma, before the cursor.
    pub(super) finished: usize,
}

pub fn signature_help(analysis: &Analysis, offset: u32) -> Option<SignatureHelp> {
    let (site, offset) = Site::at(analysis, offset)?;
    let call = OpenCall::at(site, offset)?;
    let (label, parameters) = call.callable.label();
    Some(SignatureHelp { label, parameters, active: call.active(&call.callable.slots()), doc: call.callable.doc() })
}

impl<'a> OpenCall<'a> {
    pub(super) fn at(site: Site<'a>, offset: u32) -> Option<Self> {
        // A call that is not closed ends with its last token, which may be some way before the cursor.
        let last = site.tokens_before(offset).next()?.span;
        let mut innermost = None;
        Node::Stmt(site.statements_at(last.start).last().or(site.item.syntax.statements.last())?).walk(&mut |node| {
            if let Node::Expr(call @ Expr { kind: ExprKind::Call { callee, arguments }, .. }) = node
                && site.text(Span::new(callee.span.end, offset)).trim_start_matches([')', ' ']).starts_with('(')
                && (offset < call.span.end || is_left_open(site, call, arguments, offset))
            {
                innermost = Some((&**callee, arguments));
            }
            node.span().start < offset
        });
        let (callee, arguments) = innermost?;
        let is_finished = |argument: &&Argument| {
            let after = site.text(Span::new(argument.value.span.end, offset));
            after.trim_start_matches(|c: char| c == ')' || c.is_whitespace()).starts_with(',')
        };
        let finished = arguments.iter().take_while(is_finished).count();
        Some(Self { callable: *Callable::all_of(site, callee).first()?, arguments, finished })
    }

    fn active(&self, slots: &[Slot<'_>]) -> Option<usize> {
        let with = |passing| slots.iter().position(|slot| slot.passing == passing);
        if let Some(name) = self.arguments.get(self.finished).and_then(keyword) {
            let named = slots.iter().position(|slot| slot.name == name.text && slot.takes_keyword());
            return named.or_else(|| with(Passing::KeywordRest));
        }
        if self.arguments[..self.finished].iter().any(|argument| argument.kind != ArgumentKind::Positional) {
            return self.unfilled(slots).next();
        }
        let is_positional = |slot: &Slot<'_>| matches!(slot.passing, Passing::ByPosition | Passing::Either);
        if slots.get(self.finished).is_some_and(is_positional) { Some(self.finished) } else { with(Passing::Rest) }
    }

    /// The parameters that a keyword could still give a value.
    pub(super) fn unfilled(&self, slots: &[Slot<'_>]) -> impl Iterator<Item = usize> {
        let by_position =
            self.arguments[..self.finished].iter().filter(|it| it.kind == ArgumentKind::Positional).count();
        (0..slots.len()).filter(move |&index| {
            let slot = &slots[index];
            let is_named = self.arguments.iter().filter_map(keyword).any(|name| name.text == slot.name);
            slot.takes_keyword() && !is_named && (slot.passing == Passing::ByKeyword || index >= by_position)
        })
    }
}

/// Whether the call has no `)`, and nothing but a comma stands between its end and the cursor.
fn is_left_open(site: Site<'_>, call: &Expr, arguments: &[Argument], offset: u32) -> bool {
    let tail = Span::new(arguments.last().map_or(call.span.start, |last| last.value.span.end), call.span.end);
    !site.text(tail).ends_with(')')
        && site.text(Span::new(call.span.end, offset)).chars().all(|c| c == ',' || c.is_whitespace())
        && site.continues(call.span.start, offset)
}

#[cfg(test)]
mod tests {
    use super::super::fixture::with_cursor;

    /// The active parameter is marked, and no help is the empty text.
    #[track_caller]
    fn check(call: &str, expected: &str) {
        let (analysis, offset) = with_cursor(&format!("def f(a, b=2, *, c=3):\n    return a\n{call}"));
        let shown = super::signature_help(&analysis, offset).map_or(String::new(), |mut help| {
            if let Some(range) = help.active.map(|active| &help.parameters[active]) {
                help.label.insert(range.end, '»');
                help.label.insert(range.start, '«');
            }
            help.label
        });
        assert_eq!(shown, expected);
    }

    #[test]
    fn follows_the_commas() {
        check("f($0)\n", "f(«a», b=2, *, c=3)");
        check("f([1, 2]$0, 3)\n", "f(«a», b=2, *, c=3)");
        check("f((1), $0)\n", "f(a, «b=2», *, c=3)");
        check("f(',',\n  2$0)\n", "f(a, «b=2», *, c=3)");
        check("f(1, 2, 3$0)\n", "f(a, b=2, *, c=3)");
    }

    #[test]
    fn follows_keywords() {
        check("f(1, c=$0)\n", "f(a, b=2, *, «c=3»)");
        check("f(1, b=1, $0)\n", "f(a, b=2, *, «c=3»)");
    }

    #[test]
    fn takes_the_innermost_call() {
        check("f(abs($0))\n", "abs(«x: number», /) -> number");
        check("f(abs(1)$0)\n", "f(«a», b=2, *, c=3)");
        check("print(f'{abs($0)}')\n", "abs(«x: number», /) -> number");
    }

    #[test]
    fn knows_methods_and_functions_in_variables() {
        check("[1].insert(0, $0)\n", "list.insert(position: int, «item», /) -> None");
        check("g = lambda *xs: 1\ng(1, 2, $0)\n", "lambda(«*xs»)");
    }

    #[test]
    fn has_none_outside_the_parentheses() {
        for call in ["f$0(1)\n", "f(1)$0\n", "f(1) $0\n", "nothing($0)\n", "f(1,\n$0\n"] {
            check(call, "");
        }
    }

    #[test]
    fn works_in_a_call_that_is_not_closed() {
        check("f($0", "f(«a», b=2, *, c=3)");
        check("x = f(1, $0\ny = 2\n", "f(a, «b=2», *, c=3)");
        check("f(abs(1), $0\n", "f(a, «b=2», *, c=3)");
        check("if True:\n    f(1,\n      $0\n", "f(a, «b=2», *, c=3)");
        check("print(f(abs(1)$0\n", "f(«a», b=2, *, c=3)");
    }
}
