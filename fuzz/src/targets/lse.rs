//! LSE through every stage. A well-typed program is never stuck, and the machine agrees with the rules.

use minipy_lse::{Limits, Lse, Program};
use minipy_source::{Context, Diagnostic, Language};

use crate::case::Case;
use crate::checks;

const LIMITS: Limits = Limits { deadline: None, max_bytes: 64 << 10 };

pub fn run(case: &mut Case<'_>) {
    checks::language(&Lse, &Context::default(), case);
    let program = Program::parse(&case.text);
    let (by_rules, (by_machine, states)) = (program.evaluate(&LIMITS), program.run_on_machine(&LIMITS));
    checks::printable(&states.to_string());
    if !Lse.analyse(&case.text, &Context::default()).diagnostics().iter().any(Diagnostic::is_error) {
        assert!(by_rules.as_ref().err().is_none_or(|errors| errors[0].code.name == "memory-limit"), "{by_rules:?}");
        assert_eq!(by_rules.ok(), by_machine.ok());
    }

    let focus = case.focus();
    let shown = match case.random.u8(..8) {
        0 => program.tokens(&focus),
        1 => program.parse_tree(&focus),
        2 => program.ast(&focus),
        3 => program.scopes(&focus),
        4 => program.types(&focus),
        5 => program.typing_derivation(&focus),
        6 => program.derivation(&focus, &LIMITS),
        _ => program.code(&focus),
    };
    checks::shown(&shown, case);
}
