#!/usr/bin/env python3
"""How many crashes `minipy check` foresees in slips made on working programs, with CPython as the judge.

Each program of fixtures/mistakes that has no mark gets one to three seeded random slips. Prints the share of name,
type and attribute errors that have an error on a line of their traceback, the share of programs that run to their
end and have an error all the same, and the time that one `check` of all of them takes. `MINIPY` names the
binary, which is target/release/minipy by default.
"""

import argparse
import ast
import contextlib
import copy
import io
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
import traceback
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from types import FrameType
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
MINIPY = os.environ.get("MINIPY", "target/release/minipy")
MAX_LINES_RUN = 5000
# A slip can make a list that doubles in each round.
MAX_BYTES = 1 << 29
# `E` is the expression that slips, and `V` any name of the program.
SLIPS = (
    "V", "V", "V[0]", "E[0]", "E[1]", "[E]", "(E,)", "len(E)", "list(E)", "str(E)", "E + 1", "E - 1", "E / 2",
    "E.sort()", "E.reverse()", "E.append(V)", "E.pop()", "0", "[]", "()", "None",
)  # fmt: skip


class EndlessError(BaseException):
    """The program has run for too long."""


def working_programs() -> Iterator[ast.Module]:
    for path in sorted((ROOT / "fixtures/mistakes").glob("*.txt")):
        for case in path.read_text().split("=== ")[1:]:
            if "#" not in case and "def " in case and "input" not in case:
                yield ast.parse(case.split("\n", 1)[1])


def slip(program: ast.Module, rng: random.Random) -> None:
    """Changes one expression or statement inside a function."""
    function = rng.choice([node for node in ast.walk(program) if isinstance(node, ast.FunctionDef)])
    names = sorted({node.id for node in ast.walk(function) if isinstance(node, ast.Name)})
    victim = rng.choice([node for line in function.body for node in ast.walk(line) if is_open_to_slips(node)])

    class Slipper(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> Any:
            if node is not victim:
                return self.generic_visit(node)
            if isinstance(node, ast.stmt):
                return ast.Pass()
            parts = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]
            if parts and rng.random() < 0.4:
                return rng.choice(parts)
            form = rng.choice(SLIPS).replace("V", rng.choice(names or ["x"])).replace("E", f"({ast.unparse(node)})")
            return ast.parse(form, mode="eval").body

    Slipper().visit(function)


def is_open_to_slips(node: ast.AST) -> bool:
    is_value = isinstance(node, ast.expr) and not isinstance(node, ast.Slice | ast.Starred)
    is_read = isinstance(getattr(node, "ctx", ast.Load()), ast.Load)
    return is_value and is_read or isinstance(node, ast.Assign | ast.Return | ast.Expr | ast.Break | ast.If)


def mutants(count: int, rng: random.Random) -> Iterator[str]:
    programs, seen = list(working_programs()), set[str]()
    while len(seen) < count:
        program = copy.deepcopy(rng.choice(programs))
        with contextlib.suppress(SyntaxError, IndexError):
            for _ in range(rng.choice([1, 1, 2, 3])):
                slip(program, rng)
            text = ast.unparse(program) + "\n"
            compile(text, "program", "exec")
            if text not in seen:
                seen.add(text)
                yield text


def run(text: str, lines_run: set[int]) -> BaseException | None:
    left = iter(range(MAX_LINES_RUN))

    def trace(frame: FrameType, _event: str, _argument: Any) -> Any:
        if next(left, None) is None:
            raise EndlessError
        lines_run.add(frame.f_lineno)
        return trace

    code = compile(text, "program", "exec")
    limits = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, limits[1]))
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            sys.settrace(trace)
            exec(code, {"__name__": "__main__"})
    except (MemoryError, EndlessError):
        return EndlessError()
    except Exception as error:
        return error
    finally:
        sys.settrace(None)
        resource.setrlimit(resource.RLIMIT_AS, limits)
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=int, default=3000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="write the programs to this folder, and list those that go wrong")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as temporary:
        folder: Path = options.keep or Path(temporary)
        folder.mkdir(exist_ok=True)
        outcomes, lines_run = {}, defaultdict[str, set[int]](set)
        for number, text in enumerate(mutants(options.programs, random.Random(options.seed))):
            (folder / f"{number}.py").write_text(text)
            outcomes[f"{number}.py"] = run(text, lines_run[f"{number}.py"])
        start = time.perf_counter()
        report = subprocess.run([MINIPY, "check", "--format", "json", folder], capture_output=True, check=False)
        seconds = time.perf_counter() - start

    errors: dict[str, set[int]] = {name: set() for name in outcomes}
    for diagnostic in json.loads(report.stdout):
        if diagnostic["severity"] == "error":
            errors[Path(diagnostic["file"]).name].add(diagnostic["line"])
    crashes = {
        name: {frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "program"}
        for name, error in outcomes.items()
        if isinstance(error, NameError | TypeError | AttributeError)
    }
    missed = [name for name, lines in crashes.items() if not lines & errors[name]]
    working = [name for name, error in outcomes.items() if error is None]
    alarms = [name for name in working if errors[name]]
    print(f"crashes foreseen: {len(crashes) - len(missed)} of {len(crashes)} ({1 - len(missed) / len(crashes):.1%})")
    print(f"errors on programs that run: {len(alarms)} of {len(working)} ({len(alarms) / len(working):.1%})")
    on_run_lines = [name for name in alarms if errors[name] & lines_run[name]]
    print(f"of those, on a line that runs: {len(on_run_lines)}")
    print(f"check of {len(outcomes)} files: {seconds:.2f} s")
    if options.keep:
        print("missed:", *missed, "\non a line that runs:", *on_run_lines)


if __name__ == "__main__":
    main()
