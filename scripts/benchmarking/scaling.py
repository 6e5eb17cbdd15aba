"""How a build grows with the program: renamed copies of the resolution prover, all of them used."""

import re

from .corpus import CACHE, Benchmark, benchmarks
from .measuring import Build, build, run
from .presenting import table

LINES = 2000
GROWTH = 10


def copies_of(benchmark: Benchmark, count: int) -> str:
    text = benchmark.source.read_text()
    operator_definition = r"(?m)^\w+ [$.&|+]+ \w+ =.*\n"
    operators, text = re.findall(operator_definition, text), re.sub(operator_definition, "", text)
    declarations = " ".join(re.findall(r"(?m)^data .*(?:\n +.*)*", text))
    names = set(re.findall(r"(?m)^[a-z][\w']*", text)) | set(re.findall(r"[A-Z]\w*", declarations))
    names -= {"data", "Integer", "String", "Bool"}
    pieces = re.split(r"""("[^"\n]*"|[\w']+)""", text)
    main = "main = do\n" + "".join(f"  main_{copy}\n" for copy in range(count))
    copies = ("".join(f"{piece}_{copy}" if piece in names else piece for piece in pieces) for copy in range(count))
    return "\n".join([main, *operators, *copies])


def measure(repeats: int) -> tuple[str, list[list[str]]]:
    """A table, and rows for the summary."""
    [prover] = benchmarks(["prover"])
    count = round(LINES / len(prover.source.read_text().splitlines()))
    builds: list[Build] = []
    rows = []
    for copies in (count, count * GROWTH):
        source = CACHE / f"scaling-{copies}.hs"
        lines = copies_of(prover, copies).splitlines(keepends=True)
        source.write_text("".join(lines))
        made = build(source, source.with_suffix(""), repeats=repeats)
        run([made.executable, prover.small], prover.source.with_suffix(".small.stdout").read_text() * copies)
        builds.append(made)
        rows.append(
            [f"{len(lines):,}", f"{made.seconds:.2f}", f"{made.check_seconds:.3f}", f"{made.certificate_bytes:,}"]
        )
    small, large = builds
    growth = {
        "Build time": large.seconds / small.seconds,
        "Check time": large.check_seconds / small.check_seconds,
        "Certificate size": large.certificate_bytes / small.certificate_bytes,
    }
    summary = [[f"{name} for a program ten times larger", f"{ratio:.1f}", "13"] for name, ratio in growth.items()]
    return table(["Lines", "Build s", "Check s", "Certificate bytes"], rows), summary
