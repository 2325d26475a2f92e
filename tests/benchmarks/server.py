"""Measures `minipy lsp` beside ty, and fails if a target of docs/server.md is missed."""

import argparse
import shutil
import signal
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from lsp_session import Session

FUNCTION = """\
def score{n}(words, bonus):
    points = {start}
    for word in words:
        if len(word) > {n} % 5:
            points = points + len(word.strip())
        elif word.isupper():
            points += bonus
    return points

"""
FUNCTION_LINES = FUNCTION.count("\n")
CHAIN = 8
ROUNDS = 3
REPEATS = 10
EDITS = 10_000
# A server that never gives the right answer would be waited for without end.
PATIENCE_SECONDS = 600

OPEN = "Open the file (ms)"
KEYSTROKE = "Keystroke that makes or mends an error (ms)"
NEW_TYPE = "Keystroke that changes what a function returns (ms)"
NEW_LINE = "New line at the top (ms)"
FIRST_HOVER = "First hover after a keystroke (ms)"
HOVER = "Later hover (ms)"
COMPLETION = "Completion of a method after a keystroke (ms)"
MEMORY = "Peak memory (MB)"


@dataclass(frozen=True)
class Program:
    """Chains of functions that call each other, and a top-level call of each chain."""

    text: str
    # The first line of the function in the middle, which starts a chain.
    middle: int

    @staticmethod
    def of(lines: int) -> "Program":
        count = lines * CHAIN // (FUNCTION_LINES * CHAIN + 1)
        starts = (f"score{n - 1}(words, bonus)" if n % CHAIN else "0" for n in range(count))
        functions = (FUNCTION.format(n=n, start=start) for n, start in enumerate(starts))
        calls = (f"print(score{n}(['un', 'DEUX'], 2))\n" for n in range(CHAIN - 1, count, CHAIN))
        return Program("".join([*functions, *calls]), count // 2 // CHAIN * CHAIN * FUNCTION_LINES)


@contextmanager
def started(command: Sequence[str], program: Program) -> Iterator[Session]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scores.py")
        path.write_text(program.text)
        with closing(Session(command, path)) as session:
            signal.alarm(PATIENCE_SECONDS)
            yield session


def type_and_undo(session: Session, place: tuple[int, int], text: str, errors: Sequence[int]) -> None:
    session.replace(place, place, text)
    session.await_errors(errors)
    session.replace(place, (place[0] + 1, 0) if text == "\n" else (place[0], place[1] + len(text)), "")
    session.await_errors([])


def measure(command: Sequence[str], program: Program, counts_processor: bool) -> dict[str, float]:
    def milliseconds(action: Callable[[], None]) -> float:
        clock = session.processor_seconds if counts_processor else time.perf_counter
        before = clock()
        action()
        return (clock() - before) * 1000

    def median(action: Callable[[], None]) -> float:
        return statistics.median(milliseconds(action) for _ in range(REPEATS))

    def after_keystroke(method: str, place: tuple[int, int]) -> float:
        times = []
        for _ in range(REPEATS):
            type_and_undo(session, (line, 38), "s_", [line])
            times.append(milliseconds(lambda: session.ask(method, place)))
        return statistics.median(times)

    def opening() -> None:
        session.open(program.text)
        session.await_errors([])

    start, line = program.middle + 1, program.middle + 4
    with started(command, program) as session:
        return {
            OPEN: milliseconds(opening),
            KEYSTROKE: median(lambda: type_and_undo(session, (line, 38), "s_", [line])) / 2,
            NEW_TYPE: median(lambda: type_and_undo(session, (start, 14), ".", [])) / 2,
            NEW_LINE: median(lambda: type_and_undo(session, (0, 0), "\n", [])) / 2,
            FIRST_HOVER: after_keystroke("hover", (line, 22)),
            HOVER: median(lambda: session.ask("hover", (line, 22))),
            COMPLETION: after_keystroke("completion", (line, 39)),
            MEMORY: session.megabytes("VmHWM"),
        }


def memory_over_edits(command: Sequence[str], program: Program) -> tuple[float, float]:
    """Resident memory after a tenth of the edits and after all. Each brings a name never seen before."""
    line, sizes = program.middle + 4, []
    with started(command, program) as session:
        session.open(program.text)
        for edit in range(2, EDITS + 1, 2):
            type_and_undo(session, (line, 38), f"_{edit}", [line])
            if edit in (EDITS // 10, EDITS):
                sizes.append(session.megabytes("VmRSS"))
    return sizes[0], sizes[1]


def give_up(*_: object) -> NoReturn:
    sys.exit(f"a server did not give the right answers in {PATIENCE_SECONDS} seconds")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minipy", default="target/release/minipy")
    parser.add_argument("--ty", default="ty")
    parser.add_argument("--cpu", action="store_true", help="count processor time, which a busy machine disturbs less")
    options = parser.parse_args()
    paths = [shutil.which(name) or sys.exit(f"cannot find {name}") for name in (options.minipy, options.ty)]
    minipy, ty = [str(Path(paths[0]).absolute()), "lsp"], [str(Path(paths[1]).absolute()), "server"]
    signal.signal(signal.SIGALRM, give_up)

    usual, large = Program.of(10_000), Program.of(100_000)
    cases = [(minipy, usual), (ty, usual), (minipy, large)]
    rounds = [[measure(command, program, options.cpu) for command, program in cases] for _ in range(ROUNDS)]
    ours, theirs, ours_large = (
        {name: statistics.median(run[name] for run in runs) for name in runs[0]} for runs in zip(*rounds, strict=True)
    )
    print("| | minipy | ty | ty ÷ minipy | minipy, 100,000 lines |\n|---|--:|--:|--:|--:|")
    for name, figure in ours.items():
        ratio = theirs[name] / max(figure, 0.001)
        print(f"| {name} | {figure:.2f} | {theirs[name]:.2f} | {ratio:.1f} | {ours_large[name]:.2f} |")
    early, late = memory_over_edits(minipy, usual)
    print(f"\nResident memory: {early:.1f} MB after {EDITS // 10:,} edits, {late:.1f} MB after {EDITS:,}.\n")

    targets = {
        "a keystroke is 10 times quicker than ty": ours[KEYSTROKE] * 10 <= theirs[KEYSTROKE],
        "opening is no slower than ty": ours[OPEN] <= theirs[OPEN],
        "memory is no higher than ty": ours[MEMORY] <= theirs[MEMORY],
        "growth is linear, within a fifth": all(ours_large[it] <= 12 * ours[it] for it in (OPEN, KEYSTROKE, MEMORY)),
        "memory is flat, within a tenth": late <= 1.1 * early,
    }
    for target, holds in targets.items():
        print("holds: " if holds else "MISSED:", target)
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
