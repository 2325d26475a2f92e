use fastrand::Rng;
use minipy_show::{Focus, Format};
use minipy_syntax::{Dialect, Node, Program, StmtKind};

use super::Printer;

/// Each `E` is a place for an expression.
const COURSE_FORMS: &str = "E or E; E and E; not E; E == E; E < E; E + E; E - E; E * E; E // E; E % E; -E; E[E]; \
    f(E, E); [E, E]";
const PYTHON_FORMS: &str = "E < E <= E; E is not E; E not in E; E | E; E ^ E; E & E; E << E; E / E; E ** E; +E; ~E; \
    E if E else E; lambda: E; lambda p, q=E: E; w := E; E(E, *E, k=E, **E); E.real; E[E:E:E]; E[E, :E]; E[(E,)]; \
    (E,); (E, *E); {E}; {E: E, **E}; [E for i in x if E]; (E for i, j in -x); f(E for i in x); {E: E for i in x}";

/// With parentheses around each part.
fn random_expression(rng: &mut Rng, forms: &[&str], depth: usize) -> String {
    if depth == 0 || rng.usize(..8) == 0 {
        return ["x", "1", "\"s\"", "None"][rng.usize(..4)].to_owned();
    }
    let parts = forms[rng.usize(..forms.len())].split('E').map(str::to_owned);
    let fill = |before, after| format!("{before}({}){after}", random_expression(rng, forms, depth - 1));
    parts.reduce(fill).unwrap()
}

/// The tree, or `None` if the text is refused.
fn shape(text: &str, dialect: Dialect) -> Option<String> {
    let shown = crate::ast(&Program::parse(text, dialect), &Focus::default());
    let is_refused = shown.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    shown.view.filter(|_| !is_refused)?.render(Format::Text, "", text)
}

fn printed(text: &str, dialect: Dialect) -> String {
    let item = &Program::parse(text, dialect).items[0].item;
    Printer::new(item).statement(&item.statements[0])
}

/// The text without one pair of parentheses, for each pair.
fn with_one_pair_less(text: &str) -> Vec<String> {
    let (mut open, mut texts) = (Vec::new(), Vec::new());
    for (at, character) in text.char_indices() {
        open.extend((character == '(').then_some(at));
        if let Some(start) = open.pop_if(|_| character == ')') {
            texts.push([&text[..start], &text[start + 1..at], &text[at + 1..]].concat());
        }
    }
    texts
}

#[track_caller]
fn check_round_trip(dialect: Dialect, forms: &str) {
    let (mut rng, forms): (_, Vec<&str>) = (Rng::with_seed(7), forms.split("; ").collect());
    for _ in 0..300 {
        let text = format!("y = ({})", random_expression(&mut rng, &forms, 3));
        let (expected, printed) = (shape(&text, dialect), printed(&text, dialect));
        assert!(expected.is_some(), "{text} is refused");
        assert_eq!(shape(&printed, dialect), expected, "{text} is printed as {printed}");
        for shorter in with_one_pair_less(&printed) {
            assert_ne!(shape(&shorter, dialect), expected, "{printed} could be {shorter}");
        }
    }
}

#[test]
fn a_course_expression_is_read_back_and_needs_each_parenthesis() {
    check_round_trip(Dialect::Course, COURSE_FORMS);
}

#[test]
fn a_python_expression_is_read_back_and_needs_each_parenthesis() {
    check_round_trip(Dialect::Python, &format!("{COURSE_FORMS}; {PYTHON_FORMS}"));
}

#[test]
fn each_simple_statement_is_read_back() {
    let program = Program::parse(include_str!("../../../../fixtures/show/every_form.py"), Dialect::Python);
    let tree = |code: &str| {
        let text = format!("def f():\n  count = 0\n  def g():\n    while x:\n      {code}\n");
        shape(&text, Dialect::Python).unwrap_or_else(|| panic!("{code} is refused"))
    };
    let mut count = 0;
    for item in program.items.iter().map(|placed| &placed.item) {
        for stmt in item.statements.iter().filter(|stmt| !matches!(stmt.kind, StmtKind::ImportFrom { names: None, .. }))
        {
            Node::Stmt(stmt).walk(&mut |node| {
                let Node::Stmt(stmt) = node else { return false };
                let printed = Printer::new(item).statement(stmt);
                if !printed.ends_with('…') {
                    assert_eq!(tree(&printed), tree(stmt.span.of(&item.text)), "{printed}");
                    count += 1;
                }
                true
            });
        }
    }
    assert!(count > 50, "only {count} statements");
}
