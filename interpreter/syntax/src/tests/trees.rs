use crate::{Dialect, Expr, ExprKind, FStringPart, Node, Program, StmtKind, TokenKind, is_incomplete};

fn expression(text: &str) -> Expr {
    let program = Program::parse(text, Dialect::Python);
    assert_eq!(program.diagnostics(), [], "{text}");
    let StmtKind::Expr(expr) = &program.items[0].item.statements[0].kind else { panic!("{text} is no expression") };
    expr.clone()
}

/// The text, with braces around each node that has children.
fn grouped(text: &str, node: Node) -> String {
    let (mut shown, mut at, mut is_leaf) = (String::new(), node.span().start as usize, true);
    node.for_each_child(&mut |child| {
        shown += &text[at..child.span().start as usize];
        shown += &grouped(text, child);
        (at, is_leaf) = (child.span().end as usize, false);
    });
    shown += &text[at..node.span().end as usize];
    if is_leaf { shown } else { format!("{{{shown}}}") }
}

#[test]
fn operators_bind_as_in_python() {
    for expected in [
        "{a or {b and {not {c < d <= e}}}}",
        "{{a - b} - {{c * d} % e}}",
        "{-{a ** {-{b ** c}}}}",
        "{{a ** {-b}} * c}",
        "{a | {b ^ {c & {d << {e + f}}}}}",
        "{a if b else {c if d else {lambda: e}}}",
        "{{({a + b}) * c} is not d not in e}",
        "{-{{{a.b}(c)}[{d:e}]}}",
    ] {
        let text = expected.replace(['{', '}'], "");
        assert_eq!(grouped(&text, Node::Expr(&expression(&text))), expected);
    }
}

#[test]
fn literals_have_their_values() {
    assert_eq!(expression("0x_fF").kind, ExprKind::Int(255.into()));
    assert_eq!(expression("1_000").kind, ExprKind::Int(1000.into()));
    assert_eq!(expression("0_0").kind, ExprKind::Int(0.into()));
    assert_eq!(expression("01.5e-1").kind, ExprKind::Float(0.15));
    assert_eq!(expression(r#"'\101\x42\u0043\N{EURO SIGN}\d' r"\n""#).kind, ExprKind::Str(r"ABC€\d\n".into()));
    assert_eq!(expression("'''a\r\nb\\\r\nc'''").kind, ExprKind::Str("a\nbc".into()));
}

#[test]
fn a_field_with_an_equals_sign_shows_itself() {
    let ExprKind::FString(parts) = expression("f'{{{x = }'").kind else { panic!("not an f-string") };
    assert!(
        matches!(&parts[..], [FStringPart::Text(text), FStringPart::Field { conversion: Some(_), .. }] if text == "{x = ")
    );
}

#[test]
fn names_are_normalised() {
    assert!(matches!(expression("e\u{301}te\u{301}").kind, ExprKind::Name(name) if name.text == "été"));
}

#[test]
fn indentation_makes_tokens() {
    use TokenKind::*;
    let program = Program::parse("if a:\n  # note\n\n  if b:\n    (c,\nd)\nelse: e", Dialect::Python);
    let layout: Vec<_> =
        program.items[0].item.tokens.iter().map(|token| token.kind).filter(|kind| kind.is_layout()).collect();
    assert_eq!(layout, [Newline, Begin, Newline, Begin, Newline, End, End, Newline]);
}

#[test]
fn a_console_waits_for_the_rest() {
    for text in ["if a:", "if a:\n  b", "if a: b", "f(1,", "f(1,\n", "'''a\n", "1 + \\"] {
        assert!(is_incomplete(text), "{text:?}");
    }
    for text in ["", "a", "if a:\n  b\n", "f(1,\n2)", "f('a", "a  # \\", "a if b else c"] {
        assert!(!is_incomplete(text), "{text:?}");
    }
}
