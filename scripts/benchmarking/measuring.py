"""Building with purec, and timing a run."""

import os
import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from .corpus import TARGET

PUREC = TARGET / "release" / "purec"
TIMED_OUT = 124


class WrongResult(Exception):
    pass


@dataclass(frozen=True)
class Run:
    seconds: float
    """Processor time, user and system, which other work on the machine disturbs least."""
    megabytes: float
    allocated_bytes: int
    finished: bool


@dataclass(frozen=True)
class Build:
    executable: Path
    seconds: float
    check_seconds: float
    certificate_bytes: int
    nodes: list[tuple[str, int]]
    """Each pass, and the size of the program after it."""


def run(command: list[str | Path], expected: str, limit: float = 120) -> Run:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        # GNU time measures the peak, since a child of Python would start with Python's own.
        wrapped = ["/usr/bin/time", "-f", "peak: %M", "timeout", str(limit), *command]
        child = subprocess.Popen(wrapped, stdout=output, stderr=errors, env=os.environ | {"PUREC_STATS": "1"})
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        printed, remarks = output.read(), errors.read()
    if child.returncode != TIMED_OUT and (child.returncode, printed) != (0, expected):
        raise WrongResult(f"{command[0]} ended with status {child.returncode} and printed:\n{printed}{remarks}")
    figures = {name: int(value) for name, value in re.findall(r"(?m)^(\w+): (\d+)$", remarks)}
    seconds = usage.ru_utime + usage.ru_stime
    return Run(seconds, figures["peak"] / 1024, figures.get("allocated_bytes", 0), child.returncode == 0)


def fastest(runs: list[Run]) -> Run:
    return min(runs, key=lambda run: run.seconds)


def build(source: Path, executable: Path, *flags: str, repeats: int = 1) -> Build:
    """The fastest of some certified builds, by the clock."""
    builds = []
    for _ in range(repeats):
        start = time.perf_counter()
        command = [str(PUREC), "--certify", "--stats", str(source), "-o", str(executable), *flags]
        result = subprocess.run(command, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        check = re.search(r"(?m)^check +([\d.]+) ms$", result.stderr)
        if result.returncode != 0 or not check:
            raise WrongResult(f"{' '.join(command)} failed:\n{result.stderr}")
        nodes = [(name, int(size)) for name, size in re.findall(r"(?m)^(\w+) +(\d+) +\d+ +[\d.]+$", result.stderr)]
        certificate_bytes = Path(f"{executable}.pcert").stat().st_size
        builds.append(Build(executable, seconds, float(check[1]) / 1000, certificate_bytes, nodes))
    return min(builds, key=lambda build: build.seconds)
