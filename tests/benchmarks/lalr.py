"""Times LALR(1) on a grammar of PostgreSQL's size, side by side with Bison.

    python3 tests/benchmarks/lalr.py [GRAMMAR.y]

Without an argument the grammar is generated. `MINIPY` names the binary, which is target/release/minipy by default.
The exit code is 1 if the two tools count differently, or if minipy is the slower.
"""

import json
import os
import random
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

MINIPY = os.environ.get("MINIPY", "target/release/minipy")
RUNS = 5

KEYWORDS = [f"K{number}" for number in range(470)]
RESERVED, UNRESERVED = KEYWORDS[:150], KEYWORDS[150:]
OPERATORS = [f"OP{number}" for number in range(40)]


def generated_grammar() -> str:
    """A language shaped like SQL. As there, most keywords are also names, which is what makes the table large."""
    chance = random.Random(1)
    operands = ["name", "name", "expression", "'(' expressions ')'", "NUMBER", "STRING", "NUMBER"]

    def phrase(length: int, parts: list[str]) -> str:
        words = (f"{chance.choice(RESERVED)} {chance.choice(parts)}" for _ in range(length))
        return " ".join(words)

    def alternatives(count: int, length: int, parts: list[str]) -> list[str]:
        return [f"{first} {phrase(chance.randint(0, length), parts)}" for first in chance.sample(RESERVED, count)]

    clauses = {f"clause{number}": alternatives(4, 1, operands) for number in range(430)}
    statements = {f"statement{number}": alternatives(3, 2, [*clauses]) for number in range(120)}
    rules = {
        "script": ["statement", "script ';' statement"],
        "statement": [f"{keyword} {name}" for keyword, name in zip(KEYWORDS[150:], statements, strict=False)],
        "name": ["IDENTIFIER", "keyword"],
        "keyword": UNRESERVED,
        "expressions": ["expression", "expressions ',' expression"],
        "expression": ["term", *(f"expression {operator} expression" for operator in OPERATORS)],
        "term": ["name", "NUMBER", "STRING", "'(' expression ')'", "'[' statement ']'", "call"],
        "call": [f"{keyword} '(' {chance.choice(operands)} ')'" for keyword in chance.sample(UNRESERVED, 100)],
        **statements,
        **clauses,
    }
    rules["statement"] += [f"'@' {keyword} {name}" for keyword, name in zip(KEYWORDS, clauses, strict=False)]
    declarations = [f"%token IDENTIFIER NUMBER STRING {' '.join(KEYWORDS)}", *(f"%left {it}" for it in OPERATORS)]
    return "\n".join([*declarations, "%%", *(f"{left}: {' | '.join(sides)};" for left, sides in rules.items()), ""])


def cpu_seconds(command: list[str]) -> float:
    """The least of a few runs, with the time of child processes."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    def once() -> float:
        before = spent()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return spent() - before

    return min(once() for _ in range(RUNS))


def counts_of_bison(report: str) -> list[int]:
    """States as textbooks count them, shift/reduce conflicts and reduce/reduce conflicts."""
    states = len(re.findall(r"^State \d+$", report, re.MULTILINE)) - 1
    conflicts = [re.findall(rf"(\d+) {kind}/reduce", report) for kind in ("shift", "reduce")]
    return [states, *(sum(map(int, found)) for found in conflicts)]


def compare(grammar: Path, folder: Path) -> bool:
    ours = [MINIPY, "grammar", "table", str(grammar), "--method", "lalr", "--format", "json"]
    bison = ["bison", "-Wnone", f"--output={folder / 'parser.c'}", str(grammar)]
    table = json.loads(subprocess.run(ours, check=True, capture_output=True).stdout)
    subprocess.run([*bison, "--report=states"], check=True, env={**os.environ, "LC_ALL": "C"})
    counts = [table["states"], table["shift_reduce"], table["reduce_reduce"]]
    expected = counts_of_bison((folder / "parser.output").read_text(errors="replace"))
    print(f"{len(table['rules']) - 1} rules; states and conflicts: minipy {counts}, Bison {expected}")

    our_time, bison_time = cpu_seconds(ours), cpu_seconds(bison)
    print(f"CPU time: minipy {our_time:.2f} s, Bison {bison_time:.2f} s, ratio {our_time / bison_time:.2f}")
    return counts == expected and our_time <= bison_time


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        generated = folder / "generated.y"
        generated.write_text(generated_grammar())
        return 0 if compare(Path(sys.argv[1]) if sys.argv[1:] else generated, folder) else 1


if __name__ == "__main__":
    sys.exit(main())
