//! Random programs, grown from a grammar of templates.
//!
//! In a template, `$` and a letter stand for a piece of that kind. A variable's name tells its type, so most programs
//! make sense, and now and then a piece has the wrong type. Every program ends, and keeps its values small: loops are
//! bounded, no function calls itself or a later one, and what is stored is first cut to size.

const PRELUDE: &str = "\
import math
def note(x):
    print('note', x)
    return x
def small(x):
    if isinstance(x, (str, list, tuple)):
        return x[:8] if len(repr(x)) < 200 else x[:0]
    return x % 10 ** 30 if isinstance(x, int) and abs(x) > 10 ** 30 else x
def call(i, j=1, *rest, s='', **named):
    return i
i, j, x, s, l, t, d = 3, -7, 2.5, 'héllo', [3, 1, 2], (1, 'a'), {'a': 1, 'b': 2}
";
const FUNCTIONS: usize = 4;
const STATEMENTS: usize = 40;

/// The kind's letter, its leaves, and its other templates. ` ¦ ` parts the choices.
const EXPRESSIONS: [(char, &str, &str); 9] = [
    (
        'I',
        "i ¦ j ¦ i ¦ j ¦ 0 ¦ 1 ¦ 2 ¦ (-1) ¦ 10 ¦ 255 ¦ True ¦ 9223372036854775807 ¦ (-9223372036854775808) ¦ (10 ** 20)",
        "($I + $I) ¦ ($I - $I) ¦ ($I * $I) ¦ ($I // $I) ¦ ($I % $I) ¦ ($I & $I) ¦ ($I | $I) ¦ ($I ^ $I) ¦ (-$I) ¦ (~$I) \
        ¦ ($I << $N * 9) ¦ ($I >> $N) ¦ ($I ** $N) ¦ abs($I) ¦ len($Q) ¦ int($F) ¦ round($F) ¦ round($I, $N) ¦ sum($L) \
        ¦ min($I, $I) ¦ max($L, default=$I) ¦ $L[$N] ¦ l.pop() ¦ $L.count($I) ¦ $L.index($I) ¦ $S.find($S) ¦ $D[$S] \
        ¦ $D.get($S, $I) ¦ d.pop($S, $I) ¦ ord($S[$N]) ¦ ($I if $B else $I) ¦ ($I or $I) ¦ ($I and $I) ¦ note($I) \
        ¦ call($I) ¦ call($I, s=$S, j=$I) ¦ call(*$L, **$D) ¦ (lambda i, k=$I: $I - k)($I) ¦ math.gcd($I, $I) \
        ¦ sum($I for j in $L if $B) ¦ next(iter($L), $I) ¦ len({*$L} ^ {$I})",
    ),
    ('N', "0 ¦ 1 ¦ 2 ¦ 3 ¦ (-1) ¦ (-2)", "0 ¦ 1 ¦ (-1) ¦ (len($Q) % 3) ¦ note($N)"),
    (
        'F',
        "x ¦ x ¦ 0.1 ¦ 2.5 ¦ (-0.0) ¦ 1e16 ¦ (-3.75) ¦ 1e-5",
        "($F + $F) ¦ ($F - $I) ¦ ($I * $F) ¦ ($F / $F) ¦ ($I / $I) ¦ ($F // $F) ¦ ($F % $I) ¦ ($F ** $N) ¦ (-$F) \
        ¦ float($I) ¦ round($F, $N) ¦ math.sqrt($F) ¦ max($F, $I) ¦ float(str($F))",
    ),
    (
        'B',
        "True ¦ False ¦ (i < j) ¦ (i % 2 == 0) ¦ l ¦ s",
        "($I < $I) ¦ ($I <= $F < $I) ¦ ($A == $A) ¦ ($A != $A) ¦ ($S > $S) ¦ ($L >= $L) ¦ ($T < $T) ¦ ($I in $L) \
        ¦ ($S not in $S) ¦ ($S in $D) ¦ (not $A) ¦ ($B and $B) ¦ ($B or $B) ¦ any($B for i in $L) ¦ all($L) \
        ¦ isinstance($A, (int, str)) ¦ $S.startswith($S) ¦ $S.isalpha() ¦ (d.get($S) is None) ¦ note($B)",
    ),
    (
        'S',
        "s ¦ s ¦ '' ¦ 'a' ¦ 'b' ¦ 'a b,c' ¦ ' Été '",
        "($S + $S) ¦ ($S * $N) ¦ $S[$N] ¦ $S[$N:] ¦ $S[$N:$N:$N] ¦ $S[::-1] ¦ str($A) ¦ repr($A) ¦ $S.upper() \
        ¦ $S.title() ¦ $S.strip() ¦ $S.replace($S[:2], $S[:2]) ¦ $S.join(map(str, $L)) ¦ $S.center(9, '*') \
        ¦ '-'.join($S.split()) ¦ f'{i:+05}|{x:.2f}|{s!r:>9}|{l}' ¦ ('%d %s' % ($I, $A)) ¦ '{1}{0:,}'.format($I, $A) \
        ¦ format($F, '8.3g') ¦ hex($I) ¦ type($A).__name__ ¦ note($S)",
    ),
    (
        'L',
        "l ¦ l ¦ [] ¦ [1, 2, 3] ¦ [j, i]",
        "[$I, $I] ¦ [$I, $F] ¦ ($L + $L) ¦ ($L * $N) ¦ $L[$N:$N] ¦ $L[::$N] ¦ [*$L, $I] ¦ list(range($N, 5, $N)) \
        ¦ sorted($L) ¦ sorted($L, key=lambda i: $I, reverse=bool($B)) ¦ list(reversed($L)) ¦ list($D.values()) \
        ¦ [$I for i in $L if $B] ¦ [$I for i in $L[:3] for j in range($N)] ¦ [i * j for i, j in zip($L, $L)] \
        ¦ [f() for f in [lambda: $I for i in $L]] ¦ list(filter(lambda j: $B, $L)) ¦ list(map(abs, $L)) ¦ note($L)",
    ),
    ('T', "t ¦ () ¦ (i, s)", "($I, $S) ¦ ($A,) ¦ ($T + $T) ¦ $T[$N:] ¦ tuple($Q) ¦ divmod($I, $I) ¦ $S.partition($S)"),
    (
        'D',
        "d ¦ d ¦ {} ¦ {'j': 5}",
        "{$S: $I, $S: $I} ¦ {**$D, 'a': $I} ¦ ($D | $D) ¦ {s: $I for s in $S} ¦ dict(zip($S, $L))",
    ),
    ('E', "ValueError ¦ TypeError ¦ LookupError ¦ ArithmeticError ¦ Exception", "ValueError ¦ KeyError ¦ Exception"),
];

const SIMPLE: &str = "i = small($I) ¦ j = small($I) ¦ x = small($F) ¦ s = small($S) ¦ l = small($L) ¦ t = small($T) \
    ¦ d = $D ¦ i += small($I) ¦ j //= $I ¦ x -= $F ¦ s += small($S) ¦ l += small($L) ¦ i = j = small($I) \
    ¦ i, j = j, small($I) ¦ i, *l = small($L) ¦ (i, s), j = small($T), $N ¦ l[$N] = small($I) ¦ l[$N] -= small($I) \
    ¦ l[$N], l[$N] = l[$N], l[$N] ¦ l[$N:$N] = small($L) ¦ del l[$N] ¦ del l[::$N] ¦ l.append(small($I)) \
    ¦ l.insert($N, small($F)) ¦ l.sort() ¦ l.reverse() ¦ l.remove($I) ¦ d[small($S)] = small($I) ¦ d[$S] += 1 \
    ¦ del d[$S] ¦ d.setdefault(small($S), $N) ¦ print($A) ¦ print($A, $A) ¦ print($A) ¦ assert $B, $A ¦ raise $E($A) \
    ¦ print((j := $N) + j)";

/// `$b` is a block, and `$o` the body of a loop.
const COMPOUND: &str = "if $B:$b ¦ if $B:$b\nelse:$b ¦ if $B:$b\nelif $B:$b\nelse:$b ¦ for i in $L[:4]:$o \
    ¦ for j in range($N, 3):$o\nelse:$b ¦ for i, s in enumerate($S[:3]):$o ¦ for s in d:\n    d.pop($S, 0) \
    ¦ turns = iter('123')\nwhile next(fuel, 0) and next(turns, 0) and $B:$o\nelse:$b ¦ try:$b\nfinally:$b \
    ¦ try:$b\nexcept $E as error:\n    print(repr(error))\nelse:$b ¦ try:$b\nexcept ($E, $E):$b\nfinally:$b \
    ¦ try:$b\nexcept $E:\n    print('again')\n    raise";

pub(super) struct Generator {
    random: fastrand::Rng,
}

/// Where a piece stands.
#[derive(Clone, Copy)]
struct Place {
    /// How much deeper blocks may nest.
    blocks: usize,
    /// How much deeper expressions may nest.
    expressions: usize,
    in_loop: bool,
    in_function: bool,
}

impl Generator {
    pub(super) fn new(seed: u64) -> Self {
        Self { random: fastrand::Rng::with_seed(seed) }
    }

    pub(super) fn program(mut self) -> String {
        let top = Place { blocks: 2, expressions: 3, in_loop: false, in_function: false };
        let mut program = format!("{PRELUDE}fuel = iter(range(1, 500))\n");
        for _ in 0..FUNCTIONS {
            program += &self.function(Place { in_function: true, ..top });
        }
        for _ in 0..STATEMENTS {
            let block = self.block(top);
            program += &format!("try:{block}\nexcept Exception as error:\n    print(type(error).__name__, error)\n");
            program += "print(i, j, x, s, l, t, d)\n";
        }
        program
    }

    /// A new `call`, which is a closure over the one before.
    fn function(&mut self, place: Place) -> String {
        let body = self.expand(
            "def inner(i, j=1, *rest, s='z', **named):\n    nonlocal x, t\n    global d\n    \
            if not next(fuel, 0):\n        return 0\n    l = [i, j]$b\n    return small($I)\nreturn inner",
            place,
        );
        format!("def make(call, x=0.5, t=()):{}\ncall = make(call)\n", indented(&body))
    }

    fn block(&mut self, place: Place) -> String {
        (0..self.random.usize(1..=2)).map(|_| indented(&self.statement(place))).collect()
    }

    fn statement(&mut self, place: Place) -> String {
        let (choices, blocks) = match self.random.u8(..10) {
            0 if place.in_loop => ("break ¦ continue ¦ if $B: break ¦ if $B: continue", 0),
            1 if place.in_function => ("return small($I) ¦ if $B: return i", 0),
            2..=4 if place.blocks > 0 => (COMPOUND, place.blocks - 1),
            _ => (SIMPLE, 0),
        };
        let template = self.choose(choices);
        self.expand(template, Place { blocks, ..place })
    }

    fn expression(&mut self, kind: char, place: Place) -> String {
        let kind = match kind {
            'A' => self.choose("I ¦ F ¦ B ¦ S ¦ L ¦ T ¦ D").parse().unwrap(),
            'Q' => self.choose("S ¦ L ¦ T ¦ D").parse().unwrap(),
            'I' | 'F' | 'L' | 'T' if self.random.u8(..60) == 0 => return self.choose("None ¦ {}").to_owned(),
            _ => kind,
        };
        let (_, leaves, others) = EXPRESSIONS.iter().find(|(letter, ..)| *letter == kind).unwrap();
        let is_leaf = self.random.usize(..=place.expressions) == 0;
        let template = self.choose(if is_leaf { leaves } else { others });
        self.expand(template, Place { expressions: place.expressions.saturating_sub(1), ..place })
    }

    fn expand(&mut self, template: &str, place: Place) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            text += &match piece.chars().next().unwrap() {
                'b' => self.block(place),
                'o' => self.block(Place { in_loop: true, ..place }),
                kind => self.expression(kind, place),
            };
            text += &piece[1..];
        }
        text
    }

    fn choose(&mut self, choices: &'static str) -> &'static str {
        self.random.choice(choices.split(" ¦ ").collect::<Vec<_>>()).unwrap()
    }
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("\n    {line}")).collect()
}
