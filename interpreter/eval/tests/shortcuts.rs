//! An observed run takes no shortcut, so it is the reference for one that takes them all.

use std::ops::ControlFlow;

use fastrand::Rng;
use minipy_eval::{Limits, Memory, Observer, Outcome, Step, Transcript, run};
use minipy_scope::Resolved;
use minipy_syntax::{Dialect, Program};

struct Silent;

impl Observer for Silent {
    fn enter(&mut self, _: Step, _: &Memory<'_>) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    fn leave(&mut self, _: Step, _: &'static str, _: Outcome, _: &Memory<'_>) {}
}

/// Each text is a list of choices, with `|` between them. `@` stands for an expression.
struct Grammar {
    dialect: Dialect,
    setup: &'static str,
    atoms: &'static str,
    forms: &'static str,
    statements: &'static str,
}

const PYTHON: Grammar = Grammar {
    dialect: Dialect::Python,
    setup: "a = 7; b = -2; x = 0.5; c = 'k'; u = [3, -1, 0]; v = [1.5, -0.0]; w = [True, False]; s = 'kh'; \
            g = [[1, 2], (3, 'k'), 'ab', [None, 2.0]]; n = float('nan'); g += [g]; t = ([4, 5], 'ab', None); \
            d = {1: 2, 2.0: 'ab', 'k': 0.5}; import math; from math import sqrt",
    atoms: "a|a|b|b|x|c|n|0|1|1|2|-1|3|2.0|True|'k'|9223372036854775807|9007199254740993|len(u)|len(s)|len(g[1])|\
            len(g[4])|len(d)|u[b + 1]|u[a - 7]|g[b - 1][b + 1]",
    forms: "@ + @|@ - @|@ * @|@ / @|@ // @|@ % @|@ & @|@ >> @|@ ** 2|@ ** -1|-@|not @|@ < @|@ <= @|@ == @|@ != @|@ > @|\
            @ >= @|@ < @ <= @|@ and @|@ or @|@ if @ else @|abs(@)|min(@, @)|max(@, @, @)|u[@]|v[@]|w[@]|s[@]|g[@][@]|\
            (a := @)|u[(u := [5, 6, 7]) and 0]|t[@][@]|d[@]|@ in d|t[@] is None|g[@] != 'ab'|not u|c == None|\
            math.sqrt(@)|sqrt(@)|u[@:@:-1]|[@, @, @]|sum(@ for a in u if @)|any(@ for b, x in zip(u, v))|\
            max(@ for a, c in enumerate(s))",
    statements: "print(@)|a = @|x = @|a += @|a = a - @|c += @|u[@] = @|v[1] *= @|w[b] = @|g[@][0] = @|g[3][b] -= @|\
                 if @: print(1)|for a in range(@ and 2, -1, b): print(a)|u[@], a = @, @|a, x = g[@]|d[@] += @|\
                 u[@:@] = v|u[b + 1] = a",
};

const COURSE: Grammar = Grammar {
    dialect: Dialect::Course,
    setup: "a = 7; b = -2; x = 1; c = \"k\"; u = [3, -1, 0]; v = [0]; w = [True, False]; g = [[1, 2], [\"k\"]]; d = None",
    atoms: "a|a|b|b|x|x|c|0|1|1|2|-1|True|9223372036854775807|len(u)|len(c)",
    forms: "@ + @|@ - @|@ * @|@ // @|@ % @|-@|not @|@ < @|@ == @|@ >= @|@ and @|@ or @|u[@]|w[@]|c[@]|g[@][@]|\
            u[x + 1]|g[@] == None|d != \"ab\"",
    statements: "print(@)|a = @|a = a * @|u[@] = @|w[x] = @|g[@][0] = @|if @: print(1)",
};

impl Grammar {
    fn expand(&self, rng: &mut Rng, choices: &str, depth: u32) -> String {
        let choices: Vec<&str> = choices.split('|').collect();
        let mut pieces = choices[rng.usize(..choices.len())].split('@');
        let first = pieces.next().unwrap().to_owned();
        pieces.fold(first, |text, piece| {
            let choices = if depth == 0 || rng.bool() { self.atoms } else { self.forms };
            format!("{text}({}){piece}", self.expand(rng, choices, depth.saturating_sub(1)))
        })
    }

    /// The variables are locals, top-level ones, globals that a function uses, or captured ones.
    fn program(&self, rng: &mut Rng) -> String {
        let statements = [self.expand(rng, self.statements, 2), self.expand(rng, self.statements, 1)];
        let lines = self.setup.split("; ").chain(statements.iter().map(String::as_str));
        let body: String = lines.chain(["print([a, x, c, u, v, w, g, d])"]).map(|line| format!("{line}\n")).collect();
        let shared = body.clone() + "lambda: (a, b, x, c, u, v, w, g)\n";
        let in_function = |body: &str| format!("def f():\n  {}\nf()\n", body.trim_end().replace('\n', "\n  "));
        match rng.u8(..if self.dialect == Dialect::Course { 2 } else { 4 }) {
            0 => in_function(&body),
            1 => body,
            2 => in_function(&shared),
            _ => shared,
        }
    }
}

fn result(program: &Resolved, observer: Option<&mut dyn Observer>) -> (String, Option<String>) {
    let mut transcript = Transcript::default();
    let limits = Limits { max_bytes: 1 << 20, ..Limits::default() };
    let failure = run(program, &mut transcript, limits, observer).err();
    (transcript.output, failure.map(|failure| failure.message()))
}

#[test]
fn shortcuts_change_no_result() {
    for grammar in [PYTHON, COURSE] {
        let (mut rng, mut finished) = (Rng::with_seed(1), 0);
        for _ in 0..1000 {
            let text = grammar.program(&mut rng);
            let program = Resolved::new(Program::parse(&text, grammar.dialect));
            assert!(!program.diagnostics().iter().any(|diagnostic| diagnostic.is_error()), "{text}");
            let quick = result(&program, None);
            assert_eq!(quick, result(&program, Some(&mut Silent)), "{text}");
            finished += usize::from(quick.1.is_none());
        }
        assert!(finished > 200, "only {finished} programs ran to their end");
    }
}
