"""purec against GHC -O2 and C."""

import sys
from dataclasses import dataclass
from statistics import geometric_mean

from .corpus import CACHE, Benchmark, c_twin, ghc_twin
from .measuring import Build, Run, WrongResult, build, fastest, run
from .presenting import chart, table

LARGE_MEGABYTES = 50
PLAIN_GHC, ROOMY_GHC = "GHC", "GHC -A32m"


@dataclass(frozen=True)
class Comparison:
    name: str
    is_haskell: bool
    build: Build
    ghc_build_seconds: float
    purec: Run
    ghc: Run
    """The faster of GHC's two settings."""
    c: Run | None

    @property
    def time_ratio(self) -> float:
        return self.purec.seconds / self.ghc.seconds

    @property
    def memory_ratio(self) -> float:
        return self.purec.megabytes / self.ghc.megabytes

    @property
    def build_ratio(self) -> float:
        return self.build.seconds / self.ghc_build_seconds

    @property
    def check_share(self) -> float:
        return self.build.check_seconds / self.build.seconds


def compare(benchmark: Benchmark, repeats: int, rebuild: bool) -> Comparison:
    twin, ghc_build_seconds = ghc_twin(benchmark.source, rebuild=rebuild)
    ours = build(benchmark.source, CACHE / benchmark.name, repeats=repeats)
    commands = {
        "purec": [str(ours.executable)],
        PLAIN_GHC: [str(twin)],
        ROOMY_GHC: [str(twin), "+RTS", "-A32m", "-RTS"],
    }
    if c := c_twin(benchmark):
        commands["C"] = [str(c)]
    runs: dict[str, list[Run]] = {name: [] for name in commands}
    # Taking turns spreads any drift in the machine's speed over all of them.
    for turn in range(repeats):
        for name, command in commands.items():
            rival = {PLAIN_GHC: ROOMY_GHC, ROOMY_GHC: PLAIN_GHC}.get(name)
            if turn and rival and fastest(runs[name]).seconds > 1.5 * fastest(runs[rival]).seconds:
                continue
            runs[name].append(run([*command, benchmark.full], benchmark.full_output))
    best = {name: fastest(each) for name, each in runs.items()}
    if not best["purec"].finished:
        raise WrongResult(f"{benchmark.name} did not finish in time")
    ghc = fastest([best[PLAIN_GHC], best[ROOMY_GHC]])
    print(f"{benchmark.name}: {best['purec'].seconds:.2f} s against GHC's {ghc.seconds:.2f} s", file=sys.stderr)
    return Comparison(benchmark.name, benchmark.is_haskell, ours, ghc_build_seconds, best["purec"], ghc, best.get("C"))


def summary(results: list[Comparison]) -> list[list[str]]:
    return [
        [f"{language}: {measure[0].lower()}{measure[1:]}", *figures]
        for language, group in by_language(results).items()
        for measure, *figures in figures_of(group)
    ]


def by_language(results: list[Comparison]) -> dict[str, list[Comparison]]:
    groups: dict[str, list[Comparison]] = {}
    for result in results:
        groups.setdefault("Haskell" if result.is_haskell else "PureLang", []).append(result)
    return groups


def figures_of(results: list[Comparison]) -> list[list[str]]:
    slowest = max(results, key=lambda result: result.time_ratio)
    mean_goal, worst_goal, build_goal = ("1.5", "", "0.5") if slowest.is_haskell else ("0.5", "1.1", "0.25")
    mean = geometric_mean(r.time_ratio for r in results)
    rows = [
        ["Run time against GHC -O2, geometric mean", f"{mean:.2f}", mean_goal],
        ["Run time against GHC -O2, worst program", f"{slowest.time_ratio:.2f} ({slowest.name})", worst_goal],
    ]
    if against_c := [r.purec.seconds / r.c.seconds for r in results if r.c]:
        rows.append(["Integer loops against C -O2, geometric mean", f"{geometric_mean(against_c):.2f}", "3"])
    if large := [r for r in results if max(r.purec.megabytes, r.ghc.megabytes) > LARGE_MEGABYTES]:
        worst = max(large, key=lambda result: result.memory_ratio)
        measure = f"Peak memory against GHC's, where either is above {LARGE_MEGABYTES} MB"
        rows.append([f"{measure}, geometric mean", f"{geometric_mean(r.memory_ratio for r in large):.2f}", "1.5"])
        rows.append([f"{measure}, worst program", f"{worst.memory_ratio:.2f} ({worst.name})", "1.5"])
    checking = sum(r.build.check_seconds for r in results) / sum(r.build.seconds for r in results)
    builds = geometric_mean(r.build_ratio for r in results)
    rows.append(["Certified build time against GHC -O2, geometric mean", f"{builds:.2f}", build_goal])
    rows.append(["Checking, as a share of the certified builds", f"{checking:.0%}", "20%"])
    return rows


def details(results: list[Comparison]) -> str:
    headings = ["Program", "purec s", "GHC s", "Time ratio", "Against C", "purec MB", "GHC MB", "Memory ratio"]
    rows = [
        [
            r.name,
            f"{r.purec.seconds:.3f}",
            f"{r.ghc.seconds:.3f}",
            f"**{r.time_ratio:.2f}**",
            f"{r.purec.seconds / r.c.seconds:.2f}" if r.c else "",
            f"{r.purec.megabytes:.0f}",
            f"{r.ghc.megabytes:.0f}",
            f"{r.memory_ratio:.2f}",
            f"{r.build_ratio:.2f}",
            f"{r.check_share:.0%}",
        ]
        for r in results
    ]
    return table([*headings, "Build ratio", "Checking"], rows)


def time_chart(results: list[Comparison]) -> str:
    rows: dict[str, list[float]] = {}
    for language, group in by_language(results).items():
        rows |= {r.name: [r.time_ratio] for r in sorted(group, key=lambda result: result.time_ratio)}
        rows[f"{language}: geometric mean"] = [geometric_mean(r.time_ratio for r in group)]
    return chart("Run time of purec's code over that of GHC -O2 (lower is better)", ["processor time"], rows)
