#!/usr/bin/env python3
"""How the CPU time of `minipy check` grows when a program of each awkward shape gets ten times as long.

`MINIPY` names the binary, which is target/release/minipy by default. The argument is the smaller size.
The exit code is 1 if some time grows more than twice as fast as the text.
"""

import os
import resource
import subprocess
import sys
from collections.abc import Callable

MINIPY = os.environ.get("MINIPY", "target/release/minipy")


def lines(size: int, template: str) -> str:
    return "".join(template.format(n=n, next=n + 1, commas="0, " * (n % 40)) for n in range(size))


SHAPES: dict[str, Callable[[int], str]] = {
    "many functions": lambda size: lines(size, "def f{n}(x):\n    return [i + {n} for i in x]\nprint(f{n}([1, 2]))\n"),
    "one huge function": lambda size: (
        "def f(x):\n"
        + lines(size, "    v{n} = [x, {n}]\n    if x == {n}:\n        return v{n}\n")
        + "print(f(len(input())))\n"
    ),
    "one huge loop": lambda size: (
        "for x in input():\n" + lines(size, "    v{n} = x * {n}\n    if v{n} == 'a':\n        continue\n")
    ),
    "a chain of calls": lambda size: (
        "def f0(x):\n    return x\n" + lines(size, "def f{next}(x):\n    return f{n}(x + 1)\n") + f"print(f{size}(0))\n"
    ),
    "distinct arguments": lambda size: "def f(x):\n    return [x]\n" + lines(size, "print(f(({commas}{n},)))\n"),
    "a chain of elif": lambda size: "x = input()\nif x:\n    pass\n" + lines(size, "elif x == '{n}':\n    v{n} = x\n"),
    "a table of lists": lambda size: "print({\n" + lines(size, "    {n}: [({n}, [{n}])],\n") + "})\n",
    "many mistakes": lambda size: "def f(x):\n" + lines(size, "    print(v{n} + x)\n    v{n} = 1 + 'a'\n") + "f(1)\n",
}


def seconds(text: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([MINIPY, "check", "-"], input=text.encode(), stdout=subprocess.DEVNULL, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"minipy ended with {done.returncode}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    size, worst = int(sys.argv[1]) if sys.argv[1:] else 3000, 0.0
    for name, shape in SHAPES.items():
        small, large = seconds(shape(size)), seconds(shape(10 * size))
        worst = max(worst, large / small)
        print(f"{name:20} {small:6.3f} s {large:7.3f} s  x{large / small:.1f}", flush=True)
    sys.exit(worst > 20)


if __name__ == "__main__":
    main()
