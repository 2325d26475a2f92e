//! Programs that go too far end with a clear error, and never with a crash.

use crate::run::run;

#[track_caller]
fn prints(source: &str, flags: &[&str], expected: &str) {
    let finished = run(source, flags);
    assert_eq!((finished.code, finished.stdout.as_str()), (Some(0), expected), "{source}\n{}", finished.stderr);
}

/// Also checks that earlier output is kept.
#[track_caller]
fn fails(source: &str, flags: &[&str], message: &str) {
    let finished = run(&format!("print('before', end='')\n{source}"), flags);
    assert_eq!((finished.code, finished.stdout.as_str()), (Some(1), "before"), "{source}\n{}", finished.stderr);
    assert!(finished.stderr.contains(message) && finished.stderr.len() < 5000, "{source}\n{}", finished.stderr);
}

#[test]
fn calls_nest_a_hundred_thousand_deep() {
    const COUNT: &str = "def f(n):\n    return 1 + f(n - 1) if n > 1 else 1\n";
    prints(&format!("{COUNT}print(f(100000))"), &[], "100000\n");
    fails(&format!("{COUNT}f(100001)"), &[], "RecursionError");
}

#[test]
fn endless_recursion_is_an_exception_whichever_way_it_goes() {
    fails(&format!("def f():\n    return {}f(){}\nf()", "(1 + ".repeat(190), ")".repeat(190)), &[], "RecursionError");
    fails("def f(n):\n    return sorted([n], key=f)\nf(0)", &[], "RecursionError");
    prints("def f():\n    f()\ntry:\n    f()\nexcept RecursionError:\n    print('caught')", &[], "caught\n");
}

#[test]
fn deep_data_is_freed() {
    for wrapped in ["[x]", "(x,)", "{0: x}", "{0: x}.values()", "[x].pop", "ValueError(x)", "map(abs, [x])", "hold(x)"]
    {
        let source =
            format!("hold = lambda x: lambda: x\nx = 0\nfor _ in range(30000):\n    x = {wrapped}\ndel x\nprint(1)");
        prints(&source, &[], "1\n");
    }
}

#[test]
fn deep_data_cannot_be_printed_compared_or_hashed() {
    for use_of_it in ["print(x)", "x == y", "x < y", "{x}"] {
        fails(
            &format!("x = y = ()\nfor _ in range(20000):\n    x, y = (x,), (y,)\n{use_of_it}"),
            &[],
            "RecursionError",
        );
    }
    fails("x = []\nx.append(x)\ny = []\ny.append(y)\nx == y", &[], "RecursionError");
}

#[test]
fn cyclic_garbage_is_collected() {
    for cycle in [
        "x = [big]; x.append(x)",
        "x = {0: big}; x[1] = (x.items(), 0)",
        "x = [big]; x.append(x.append)",
        "x = [big]; x += [zip(x)]",
        "x = set(); x.add(lambda a=big, b=x: 0)",
        "x = [big]; x.insert(0, (item for item in x))",
        "def g(): return g, big",
    ] {
        let source = format!("def f():\n    big = [0] * 100000\n    {cycle}\nfor _ in range(400):\n    f()\nprint(1)");
        prints(&source, &["--max-memory", "100"], "1\n");
    }
}

#[test]
fn living_cycles_survive_collections() {
    let source = "def ring(n):\n    x = [n, [0] * 5000]\n    x.append({'back': x})\n    return x[2]\n\
                  kept = [ring(n) for n in range(300) if ring(n)]\nprint(sum(d['back'][2]['back'][0] for d in kept))";
    prints(source, &[], "44850\n");
}

#[test]
fn the_memory_limit_cannot_be_caught() {
    for greedy in [
        "[0] * 10 ** 12",
        "(0,) * 10 ** 12",
        "'a' * 10 ** 12",
        "list(range(10 ** 12))",
        "9 ** 9 ** 99",
        "1 << 10 ** 12",
        "while True: text += text",
        "while True: items += items",
        "while True: items = [items, text * 10000]",
    ] {
        let source = format!("text, items = 'a', [0]\ntry:\n    {greedy}\nexcept BaseException:\n    print('caught')");
        fails(&source, &["--max-memory", "100"], "memory limit");
    }
}

#[test]
fn the_time_limit_cannot_be_caught() {
    for endless in ["while True: pass", "sum(1 for _ in range(10 ** 15))", "3 ** 10 ** 9", "x == y"] {
        let shared = "x = y = []\nfor _ in range(99):\n    x, y = [x, x], [y, y]\n";
        let source = format!("{shared}try:\n    {endless}\nfinally:\n    print('caught')");
        fails(&source, &["--max-seconds", "0.3"], "time limit");
    }
}
