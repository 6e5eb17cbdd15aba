"""Tests pureproof and the specification on the corpus. Run by scripts/prove.

usage: on_corpus.py PUREC CORPUS BIN
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from os import cpu_count
from pathlib import Path
from typing import Any

PUREC, CORPUS, BIN = map(Path, sys.argv[1:])
FOLDERS = ["conformance/run", "benchmarks", "haskell/run", "haskell/benchmarks"]
UNCOVERED = "the proof does not cover this rule"


def without(passes: str) -> list[str]:
    return [word for name in passes.split() for word in ("--no-pass", name)]


# The flags of each build, and whether the proof must cover all of it. Any other may be refused only for its rules.
BUILDS = {
    "unoptimised": (["-O0"], True),
    "simplified": (without("inline demand io thunks algebra accumulate calls"), True),
    "calls": (without("inline demand io thunks algebra accumulate"), False),
    "thunks": (without("inline demand io accumulate"), False),
    "default": ([], False),
}

# The programs that end in a few seconds on each machine, and need no more of the world than the tests have.
BY_NAME = {
    "conformance/run": "algebra effects layout scopes strings",
    "benchmarks": "queens_exceptions",
    "haskell/run": "flexible-classes operators preprocessor",
}
SHARING = {
    "conformance/run": "algebra effects integers layout laziness scopes sharing strings",
    "benchmarks": """avl bignum binomial btree collatz colouring dynamic factorials fib foldl interpreter mergesort
        pipeline primes prover qsort qsort_array queens queens_exceptions queue reverse sieve suc_list sum_to tak""",
    "haskell/run": """derived-instances flexible-classes laziness maybe-either monad-combinators operators
        preprocessor state-monad state-threads transformers wrapping""",
}
PATIENCE = "12"

Test = Callable[[], str | None]


def run(*command: str | Path) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=300)


def certificate(folder: Path, source: Path, build: str) -> Path:
    return folder / "-".join([build, *source.relative_to(CORPUS).with_suffix(".pcert").parts])


def expect(what: object, status: int, text: str, *arguments: str | Path) -> str | None:
    done = run(BIN / "pureproof", *arguments)
    report = (done.stdout + done.stderr).decode()
    return None if done.returncode == status and text in report else f"{what}: status {done.returncode}: {report}"


def proves(folder: Path, source: Path, build: str) -> str | None:
    flags, is_covered = BUILDS[build]
    path = certificate(folder, source, build)
    built = run(PUREC, source, "--certify", "--emit", "obj", "-o", path.with_suffix(""), *flags)
    if built.returncode != 0:
        return f"{source} does not build: {built.stderr.decode()}"
    problem = expect(build, 0, ": proved", path)
    return None if problem and not is_covered and "status 1" in problem and UNCOVERED in problem else problem


def prints(folder: Path, source: Path, machine: str) -> str | None:
    sizes = re.findall(r"^-- sizes: small (\d+)", source.read_text(), re.MULTILINE)
    done = run(BIN / "runspec", machine, PATIENCE, certificate(folder, source, "unoptimised"), *sizes)
    if done.returncode == 0 and done.stdout == source.with_suffix(".small.stdout" if sizes else ".stdout").read_bytes():
        return None
    return f"{source} prints something else by the specification ({machine}): {done.stderr.decode()}"


def steps(passes: Any, name: str) -> Any:
    return next(each["steps"] for each in passes if each["name"].lower() == name)


def capture_less(forged: Any) -> None:
    captures = (step["rule"]["Capture"]["variables"] for step in steps(forged["passes"], "closures"))
    next(filter(None, captures)).pop()


def drop_used(forged: Any) -> None:
    next(step for step in steps(forged["passes"], "shrink") if step["rule"] == "Flatten")["rule"] = "DeadLet"


def make_cycle(forged: Any) -> None:
    program = forged["program"]
    program["nodes"][program["root"]]["children"][0] = program["root"]


FORGERIES: list[tuple[Callable[[Any], object], str]] = [
    (capture_less, "capturing what it uses"),
    (drop_used, "(dead-let): expected the premises"),
    (make_cycle, "two parents"),
    (lambda forged: steps(forged["passes"], "closures").pop(), "a capture for each closure"),
    (lambda forged: forged["passes"].pop(), "does not end in closure conversion"),
    (
        lambda forged: steps(forged["passes"], "shrink").insert(0, {"at": 0, "rule": {"DropParameter": {"index": 0}}}),
        UNCOVERED,
    ),
]


def rewrite(honest: Path, forge: Callable[[Any], object], path: Path) -> None:
    document = json.loads(run(PUREC, "cert", "to-json", honest).stdout)
    forge(document["certificate"])
    path.with_suffix(".json").write_text(json.dumps(document))
    run(PUREC, "cert", "from-json", path.with_suffix(".json"), "-o", path).check_returncode()


def refuses(folder: Path) -> Iterable[str | None]:
    honest, path = certificate(folder, CORPUS / "benchmarks/queens.hs", "simplified"), folder / "forged.pcert"
    for forge, cause in FORGERIES:
        rewrite(honest, forge, path)
        yield expect(cause, 1, cause, path)
    whole = honest.read_bytes()
    for damaged, cause in [
        (b"", "empty"),
        (b"#!/bin/sh", "not a purec certificate"),
        (whole[:-1], "truncated"),
        (whole + b"\0", "bytes follow its end"),
        (whole[:8] + b"\1" + whole[9:], "format version 1"),
        (whole + bytes(64 << 20), "over the limit"),
    ]:
        path.write_bytes(damaged)
        yield expect(cause, 1, cause, honest, path)
    yield expect("a missing file", 2, "1 of 2 proved", honest, folder / "missing")
    yield expect("no argument", 2, "usage")


# purec shares `line` of its own accord.
RULED = r"""
main = Bind (f "a") (\u -> f "b")
f s = let line = dashes 9 in Act (#(stdout) (#(__Concat) s line))
dashes n = if n == 0 then "\n" else #(__Concat) "-" (dashes (n - 1))
"""
# The tests choose what to share here.
CONSTANTS = r"""
main = Bind (f 1) f
one = 1
say s = Act (#(stdout) s)
shout s = say s
f n =
  let base = one + 2
      double = base + base
      ones = base : ones
      ping = 1 : pong
      pong = 2 : ping
      outer = let inner = base + 4 in inner : inner : []
      open = n + 1
      cell = seq (base : []) 1
      openCell = seq (n : []) 1
      code = seq (\x -> x + base) 1
      openCode = seq (\x -> x + n) 1
      noisy = shout "a"
      loud = Act (#(stdout) "a")
  in Ret (seq (double, ones, ping, outer, open, cell, openCell, code, openCode, noisy, loud) n)
"""
NOT_CLOSED, NOT_SILENT, NOT_NAMED = "each shared term closed", "reaches the effect", "a named allocation to share"

# The terms to share, and why that is refused.
# `x/body` is the code in the thunk `x`, and `x/first` what that binds first.
SHARES = [
    ("base", None),
    ("base base", None),
    ("double base", None),
    ("base ones", None),
    ("base cell/first code/first", None),
    ("ping pong", None),
    ("base inner", None),
    ("base outer inner", None),
    ("one", None),
    ("double", NOT_CLOSED),
    ("ones", NOT_CLOSED),
    ("cell/first", NOT_CLOSED),
    ("code/first", NOT_CLOSED),
    ("ping", NOT_CLOSED),
    ("outer inner", NOT_CLOSED),
    ("open", NOT_CLOSED),
    ("openCell/first", NOT_CLOSED),
    ("openCode/first", NOT_CLOSED),
    ("loud", NOT_SILENT),
    ("noisy", NOT_SILENT),
    ("base/body", NOT_NAMED),
    ("double/first", NOT_NAMED),
]


def shares(folder: Path) -> Iterable[str | None]:
    source, honest, path = folder / "constants.hs", folder / "constants.pcert", folder / "shared.pcert"

    def build(program: str, passes: str) -> str:
        source.write_text(program)
        flags = without("inline demand io algebra accumulate calls shrink simplify " + passes)
        run(PUREC, source, "--certify", "--emit", "obj", "-o", honest.with_suffix(""), *flags).check_returncode()
        return run(PUREC, "cert", "show", honest, "--pass", "closures").stdout.decode()

    def node(name: str) -> int:
        variable, _, part = name.partition("/")
        way = {"": "", "body": r"@\d+ \(delay\s+", "first": r"@\d+ \(delay\s+@\d+ \(bind \S+ "}[part]
        return int(re.findall(rf"\b{variable}#\d+ {way}@(\d+)", shown)[0])

    def judge(what: str, forge: Callable[[Any], object], cause: str | None) -> str | None:
        rewrite(honest, forge, path)
        if (run(PUREC, "cert", "show", path).returncode == 0) != (cause is None):
            return f"sharing {what}: the kernel disagrees with the test"
        return expect(f"sharing {what}", 1 if cause else 0, cause or ": proved", path)

    def share(names: str, forged: Any) -> None:
        steps(forged["passes"], "closures").extend({"at": node(name), "rule": "Share"} for name in names.split())

    def share_early(forged: Any) -> None:
        forged["passes"].insert(-1, {"name": "Thunks", "steps": [{"at": node("base"), "rule": "Share"}]})

    def share_tried(forged: Any) -> None:
        forged["passes"].insert(-1, {"name": "Thunks", "steps": [{"at": node("base"), "rule": "TryFirst"}]})
        share("base", forged)

    def sink_force(forged: Any) -> None:
        """The code of `double` is two forces and a sum. The first force goes past the second."""
        first = node("double/body")
        forged["passes"].insert(-1, {"name": "Thunks", "steps": [{"at": first, "rule": {"Sink": {"to": first + 2}}}]})

    shown = build(RULED, "")
    yield expect("purec's own share", 0, ": proved", honest) if "share at" in shown else "purec shares nothing"
    # The terms are members of one group, and then have bindings of their own.
    for passes in ["thunks groups", "thunks"]:
        shown = build(CONSTANTS, passes)
        for names, cause in SHARES:
            yield judge(f"{names} without {passes}", partial(share, names), cause)
        yield judge("before the last pass", share_early, "it belongs in the last pass")
        yield judge("a thunk that is tried first", share_tried, NOT_NAMED)
    yield judge("nothing, after a sink", sink_force, None)


def main() -> int:
    sources = sorted(source for name in FOLDERS for source in (CORPUS / name).glob("*.hs"))
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(cpu_count()) as pool:
        folder = Path(name)
        builds: list[Test] = [partial(proves, folder, source, build) for build in BUILDS for source in sources]
        runs: list[Test] = [
            partial(prints, folder, CORPUS / place / f"{program}.hs", machine)
            for machine, table in [("by-name", BY_NAME), ("sharing", SHARING)]
            for place, programs in table.items()
            for program in programs.split()
        ]
        results = [result for tests in (builds, runs) for result in pool.map(lambda test: test(), tests)]
        results += [*refuses(folder), *shares(folder)]
    problems = [result for result in results if result]
    print(*problems, f"{len(results) - len(problems)} of {len(results)} tests of the proof passed", sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
