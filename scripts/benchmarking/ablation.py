"""What each pass is worth: the corpus with that pass alone turned off."""

import sys
from dataclasses import dataclass
from statistics import geometric_mean

from .corpus import CACHE, Benchmark, output_of
from .measuring import PUREC, Run, build, fastest, run
from .presenting import chart, table

PASSES = ["groups", "inline", "simplify", "demand", "io", "thunks", "shrink", "algebra", "accumulate", "calls"]
# Added to each count, so that a program that allocates next to nothing gives a finite ratio.
ALLOCATION_FLOOR = 1_000_000
# A pass that seems to slow a program by more than this is measured again before that is believed.
SUSPICIOUS = 0.95


@dataclass(frozen=True)
class Change:
    """Without the pass, over with it."""

    time: float
    allocation: float | None
    """None if the run was cut off, in which case the time is a lower bound."""


def ablate(benchmark: Benchmark, repeats: int) -> dict[str, Change | None]:
    """None for a pass without which the final program is the same."""

    def final_program(*flags: str) -> str:
        return output_of(PUREC, benchmark.source, "--emit", "strict", *flags)

    def measure(name: str, limit: float = 120) -> Run:
        return run([CACHE / name, benchmark.full], benchmark.full_output, limit)

    build(benchmark.source, CACHE / "with")
    base = fastest([measure("with") for _ in range(repeats)])
    optimised = final_program()
    changes: dict[str, Change | None] = {}
    for name in PASSES:
        if final_program("--no-pass", name) == optimised:
            changes[name] = None
            continue
        build(benchmark.source, CACHE / "without", "--no-pass", name)
        with_pass, without = base, measure("without", limit=1 + 4 * base.seconds)
        for _ in range(repeats):
            if without.finished and without.seconds < SUSPICIOUS * with_pass.seconds:
                with_pass, without = fastest([with_pass, measure("with")]), fastest([without, measure("without")])
        allocation = (without.allocated_bytes + ALLOCATION_FLOOR) / (base.allocated_bytes + ALLOCATION_FLOOR)
        changes[name] = Change(without.seconds / with_pass.seconds, allocation if without.finished else None)
    print(f"{benchmark.name}: ablated", file=sys.stderr)
    return changes


Results = dict[str, dict[str, Change | None]]


def means(results: Results, name: str) -> list[float]:
    changes = [row[name] or Change(1, 1) for row in results.values()]
    allocations = [change.allocation for change in changes if change.allocation is not None]
    return [geometric_mean(change.time for change in changes), geometric_mean(allocations or [1])]


def cell(change: Change | None) -> str:
    if change is None:
        return "="
    if change.allocation is None:
        return f">{change.time:.1f}"
    return f"{change.time:.2f} / {change.allocation:.{2 if change.allocation < 10 else 0}f}"


def details(results: Results) -> str:
    rows = [[program, *map(cell, changes.values())] for program, changes in results.items()]
    rows.append(["**geometric mean**", *(f"**{cell(Change(*means(results, name)))}**" for name in PASSES)])
    return table(["Program", *PASSES], rows)


def mean_chart(results: Results) -> str:
    title = "With one pass off, over with all on (geometric mean)"
    return chart(title, ["time", "allocation"], {name: means(results, name) for name in PASSES})


def beside_papers(results: Results, chosen: list[Benchmark]) -> str:
    def effect_of_inlining(program: str, ratio: str) -> str:
        if program not in results:
            return "not measured"
        value = getattr(results[program]["inline"] or Change(1, 1), ratio)
        return "cut off" if value is None else f"{1 / value - 1:+.0%}"

    def left_by_shrinking(benchmark: Benchmark) -> float:
        first_sizes = dict(reversed(build(benchmark.source, CACHE / "with", *only_shrink).nodes))
        return first_sizes["shrink"] / first_sizes["lower"]

    only_shrink = [f"--no-pass={name}" for name in PASSES if name not in ("groups", "shrink")]
    left = [left_by_shrinking(benchmark) for benchmark in chosen]
    rows = [
        ["Inlining: run time of `life`", "about -20%", effect_of_inlining("life", "time")],
        ["Inlining: allocation of `suc_list`", "about -15%", effect_of_inlining("suc_list", "allocation")],
        [
            "Nodes left by one shrinking pass, straight after `lower`",
            "18% to 37%",
            f"{min(left):.0%} to {max(left):.0%}",
        ],
    ]
    return table(["Effect", "Published", "purec"], rows)
