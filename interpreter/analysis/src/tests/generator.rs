//! Random programs. Most random statements fail at once, so a program grows only by those that run.

use std::ops::ControlFlow;

use fastrand::Rng;
use minipy_eval::{Limits, Memory, Observer, Outcome, Step, Transcript};
use minipy_scope::Resolved;
use minipy_syntax::{Dialect, Program};

/// `E` is an expression, `V` a variable, `F` a function, and `B` a block. `U` is an integer that only a run knows.
const LEAVES: &[&str] =
    &["V", "V", "V", "V", "V", "V", "0", "1", "2", "-1", "U", "2.5", "'a'", "''", "None", "True", "[]", "()", "{}"];
const EXPRESSIONS: &[&str] = &[
    "[E]",
    "[E, E]",
    "(E, E)",
    "{E: E}",
    "{E}",
    "(E + E)",
    "(E - E)",
    "(E * E)",
    "(E // E)",
    "(E / E)",
    "(E % E)",
    "(-E)",
    "(E | E)",
    "(E ** U)",
    "V[E]",
    "V[0]",
    "V[-1]",
    "V[E:]",
    "V[:U]",
    "V[::-1]",
    "(E if C else E)",
    "(E or E)",
    "(E and E)",
    "(C)",
    "F(E)",
    "F(E)",
    "F(E, E)",
    "F(*V)",
    "V(E)",
    "F",
    "len(E)",
    "list(E)",
    "tuple(E)",
    "set(E)",
    "dict(E)",
    "sorted(E)",
    "sorted(E, key=F)",
    "range(E)",
    "sum(E)",
    "max(E)",
    "min(E, E)",
    "abs(E)",
    "str(E)",
    "int(E)",
    "enumerate(V)",
    "zip(V, E)",
    "reversed(V)",
    "iter(V)",
    "next(V, E)",
    "map(F, V)",
    "filter(F, V)",
    "any(E)",
    "[E for x in E]",
    "[x for x in V if C]",
    "{x: E for x in V}",
    "list(x for x in V)",
    "(lambda x: E)",
    "[*V, E]",
    "V.pop()",
    "V.pop(E)",
    "V.get(E)",
    "V.get(E, E)",
    "V.copy()",
    "V.items()",
    "V.values()",
    "V.count(E)",
    "V.index(E)",
    "V.setdefault(E, E)",
    "V.split()",
    "V.append",
    "divmod(E, E)",
    "round(E)",
    "input()",
];
const CONDITIONS: &[&str] = &[
    "U",
    "U > 1",
    "U > 1",
    "V",
    "not V",
    "E == E",
    "V != E",
    "E < E",
    "V >= 1",
    "E in V",
    "V not in E",
    "V is None",
    "V is not None",
    "V == []",
    "len(V) == 0",
    "len(V) > 1",
    "isinstance(V, int)",
    "isinstance(V, (list, str))",
    "type(V) == int",
    "type(V) != tuple",
    "C and C",
    "C or C",
    "0 < U < E",
];
const SIMPLE: &[&str] = &[
    "V = E",
    "V = E",
    "V = E",
    "V = E",
    "V = V",
    "V += E",
    "V *= 2",
    "V, V = E",
    "V, *V = E",
    "V[E] = E",
    "V[0] = E",
    "V[0] += E",
    "V[1:] = E",
    "del V[E]",
    "V.append(E)",
    "V.append(E)",
    "V.extend(E)",
    "V.insert(E, E)",
    "V.remove(E)",
    "V.add(E)",
    "V.update(E)",
    "V.sort()",
    "V.reverse()",
    "V.clear()",
    "F(V)",
    "print(E)",
];
const COMPOUND: &[&str] = &[
    "if C:B",
    "if C:B\nelse:B",
    "if C:B\nelif C:B",
    "for V in E:B",
    "for V in V:B",
    "for V in range(U):B",
    "for V, V in E:B\nelse:B",
    "while U > 1:B",
    "while U and C:B\n    if C: break",
    "for V in V:\n    if C: continueB",
    "try:B\nexcept Exception:B",
    "try:B\nexcept TypeError:B\nfinally:B",
];
const FUNCTIONS: &[&str] = &[
    "def F(a, b=E):B\n    return E",
    "def F(a, b=None):\n    if C: return E\n    return E",
    "def F(a, b=1):\n    global cB",
    "def F(a, *b):\n    if U == 0: return E\n    return [F(E), E][U % 2]",
    "def F(a, b=0):\n    def inner(x):\n        nonlocal a\n        a = E\n        return E\n    return inner",
];
const PRELUDE: &str = "def f(a, b=0):\n    return a\ng = f\na, b, c, d = 1, [1, 2], 'ab', {'a': (1, 2)}\n";

/// Stops a run that goes on for long, and passes the rest on.
struct Bounded<'o> {
    steps_left: u32,
    on_leave: &'o mut dyn FnMut(Step, &Outcome),
}

/// Its last statement may fail.
pub(super) fn program(rng: &mut Rng) -> String {
    let mut text = PRELUDE.to_owned();
    for _ in 0..24 {
        let longer = format!("{text}{}\n", statement(rng));
        if runs(&Resolved::new(Program::parse(&longer, Dialect::Python)), &mut |_, _| {}) {
            text = longer;
        }
    }
    text + &statement(rng) + "\n"
}

/// Whether the program gets to its end.
pub(super) fn runs(resolved: &Resolved, on_leave: &mut dyn FnMut(Step, &Outcome)) -> bool {
    let input = (0..400_usize).map(|line| "x".repeat(line * line % 7 % 4)).collect();
    let (mut host, mut bounded) =
        (Transcript { input, ..Transcript::default() }, Bounded { steps_left: 3000, on_leave });
    let limits = Limits { max_bytes: 1 << 20, ..Limits::default() };
    minipy_eval::run(resolved, &mut host, limits, Some(&mut bounded)).is_ok()
}

fn statement(rng: &mut Rng) -> String {
    let forms = [SIMPLE, SIMPLE, COMPOUND, COMPOUND, FUNCTIONS][rng.usize(..5)];
    expand(rng, forms, 3)
}

fn expand(rng: &mut Rng, forms: &[&str], depth: u32) -> String {
    let form = forms[rng.usize(..forms.len())];
    let mut text = String::new();
    for (at, symbol) in form.char_indices() {
        let is_word = form[at + symbol.len_utf8()..].starts_with(char::is_lowercase);
        let inner = depth.saturating_sub(1);
        match symbol {
            'V' => text.push(rng.char('a'..='d')),
            'F' => text.push(rng.char('f'..='g')),
            'U' => text += "len(input())",
            'C' => text += &expand(rng, if depth == 0 { &CONDITIONS[..5] } else { CONDITIONS }, inner),
            'E' if !is_word => {
                let forms = if inner == 0 || rng.bool() { LEAVES } else { EXPRESSIONS };
                text += &expand(rng, forms, inner);
            }
            'B' => {
                for _ in 0..rng.u32(1..3) {
                    let forms = if inner > 1 && rng.u32(..4) == 0 { COMPOUND } else { SIMPLE };
                    text += &format!("\n{}", expand(rng, forms, 2)).replace('\n', "\n    ");
                }
            }
            _ => text.push(symbol),
        }
    }
    text
}

impl Observer for Bounded<'_> {
    fn enter(&mut self, _: Step, _: &Memory<'_>) -> ControlFlow<()> {
        self.steps_left = self.steps_left.saturating_sub(1);
        if self.steps_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn leave(&mut self, step: Step, _: &'static str, outcome: Outcome, _: &Memory<'_>) {
        (self.on_leave)(step, &outcome);
    }
}
