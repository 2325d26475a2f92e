"""Compares `minipy run` with CPython and PyPy: time, peak memory and start-up.

    python3 tests/benchmarks/speed.py [--runs N] [--cpu] [NAME ...]

The three take turns on each program of programs/, and each figure is a median. Peak memory comes from GNU time.
`MINIPY`, `CPYTHON` and `PYPY` name the commands. The exit code is 1 if an output differs or a target is missed.
"""

import argparse
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

COMMANDS = {
    "minipy": [os.environ.get("MINIPY", "target/release/minipy"), "run"],
    "CPython": [os.environ.get("CPYTHON", "/usr/bin/python3")],
    "PyPy": [os.environ.get("PYPY", "pypy3")],
}
PROGRAMS = Path(__file__).parent / "programs"
START_UP_RUNS = 50
LEAST_MEAN, LEAST_EACH, LEAST_START_UP = 2.5, 1.25, 5.0


@dataclass
class Run:
    seconds: float
    output: bytes
    errors: bytes


@dataclass
class Figures:
    seconds: float
    megabytes: float


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: list[str], by_processor: bool) -> Run:
    clock = processor_seconds if by_processor else time.perf_counter
    start = clock()
    done = subprocess.run(command, capture_output=True, check=True)
    return Run(clock() - start, done.stdout, done.stderr)


def take_turns(prefix: list[str], program: Path, runs: int, by_processor: bool) -> dict[str, list[Run]]:
    results: dict[str, list[Run]] = {name: [] for name in COMMANDS}
    for _ in range(runs):
        for name, command in COMMANDS.items():
            results[name].append(run([*prefix, *command, str(program)], by_processor))
    if len({each.output for name in COMMANDS for each in results[name]}) > 1:
        sys.exit(f"{program.name}: the outputs differ")
    return results


def measure(program: Path, runs: int, by_processor: bool) -> list[Figures]:
    return [
        Figures(
            statistics.median(each.seconds for each in results),
            statistics.median(int(each.errors.split()[-1]) / 1024 for each in results),
        )
        for results in take_turns(["/usr/bin/time", "-f", "%M"], program, runs, by_processor).values()
    ]


def start_up_seconds(by_processor: bool) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "hello.py"
        program.write_text('print("hello")\n')
        results = take_turns([], program, START_UP_RUNS, by_processor)
    return [statistics.median(each.seconds for each in runs) for runs in results.values()]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", help="the programs to run, if not all")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a machine that is busy")
    options = parser.parse_args()
    programs = [PROGRAMS / f"{name}.py" for name in options.names] or sorted(PROGRAMS.glob("*.py"))

    print("| Program | CPython | minipy | PyPy | CPython's memory | minipy's | PyPy's |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    our_ratios, pypy_ratios, is_lean = [], [], True
    for program in programs:
        ours, cpython, pypy = measure(program, options.runs, options.cpu)
        our_ratios.append(cpython.seconds / ours.seconds)
        pypy_ratios.append(cpython.seconds / pypy.seconds)
        is_lean &= ours.megabytes <= cpython.megabytes
        memory = " | ".join(f"{figures.megabytes:.0f} MB" for figures in (cpython, ours, pypy))
        ratios = f"{our_ratios[-1]:.1f}× | {pypy_ratios[-1]:.1f}×"
        print(f"| {program.stem} | {cpython.seconds:.2f} s | {ratios} | {memory} |")
    mean = statistics.geometric_mean(our_ratios)
    print(f"| **Geometric mean** | | **{mean:.1f}×** | **{statistics.geometric_mean(pypy_ratios):.1f}×** | | | |")

    our_start, cpython_start, pypy_start = start_up_seconds(options.cpu)
    ratios = f"{cpython_start / our_start:.1f}× | {cpython_start / pypy_start:.1f}×"
    print(f"| Start-up | {cpython_start * 1000:.1f} ms | {ratios} | | | |")
    is_quick = mean >= LEAST_MEAN and min(our_ratios) >= LEAST_EACH and cpython_start >= LEAST_START_UP * our_start
    return 0 if is_quick and is_lean else 1


if __name__ == "__main__":
    sys.exit(main())
