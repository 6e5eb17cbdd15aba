"""The corpus programs, and their twins built by GHC and by the C compiler."""

import hashlib
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
CACHE = TARGET / "bench"
HASKELL = ROOT / "corpus" / "haskell"
TWIN = ROOT / "scripts" / "ghc-twin"


@dataclass(frozen=True)
class Benchmark:
    source: Path
    small: str
    full: str

    @property
    def is_haskell(self) -> bool:
        return self.source.is_relative_to(HASKELL)

    @property
    def name(self) -> str:
        return f"haskell-{self.source.stem}" if self.is_haskell else self.source.stem

    @property
    def full_output(self) -> str:
        return self.source.with_suffix(".stdout").read_text()


def benchmarks(names: list[str]) -> list[Benchmark]:
    """The benchmarks with these names, or all of them."""
    found = {}
    for source in sorted((ROOT / "corpus").glob("**/benchmarks/*.hs")):
        sizes = re.search(r"^-- sizes: small (\d+), full (\d+)$", source.read_text(), re.M)
        if not sizes:
            sys.exit(f"{source} has no line `-- sizes: small N, full N`")
        benchmark = Benchmark(source, sizes[1], sizes[2])
        found[benchmark.name] = benchmark
    for name in names:
        if name not in found:
            sys.exit(f"no benchmark is named {name}; there are: {' '.join(found)}")
    return [found[name] for name in names or found]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def plain_ghc(source: Path, executable: Path, level: str) -> float:
    """Builds a Haskell program as it stands, and gives the seconds taken."""
    with tempfile.TemporaryDirectory() as objects:
        start = time.perf_counter()
        flags = ["-v0", "-w", "-rtsopts", level, f"-i{source.parent}", "-outputdir", objects]
        subprocess.run(["ghc", *flags, source, "-o", executable], check=True)
        return time.perf_counter() - start


def ghc_twin(source: Path, level: str = "-O2", rebuild: bool = False) -> tuple[Path, float]:
    """GHC's executable, and the seconds that it took to build, not counting the shim module."""
    tools = TWIN.read_bytes() + output_of("ghc", "--numeric-version").encode() + level.encode()
    folder = CACHE / f"ghc-{hashlib.sha256(tools).hexdigest()[:12]}"
    executable = folder / f"{source.stem}-{hashlib.sha256(source.read_bytes()).hexdigest()[:12]}"
    seconds = executable.with_suffix(".seconds")
    if source.is_relative_to(HASKELL) and (rebuild or not seconds.exists()):
        folder.mkdir(parents=True, exist_ok=True)
        seconds.write_text(str(plain_ghc(source, executable, level)))
    elif rebuild or not seconds.exists():
        has_shim = (folder / "Shim.o").exists()
        for _ in range(1 if has_shim else 2):
            start = time.perf_counter()
            environment = os.environ | {"GHC_TWIN_SHIM": str(folder)}
            subprocess.run([TWIN, source, executable, level], check=True, env=environment)
        seconds.write_text(str(time.perf_counter() - start))
    return executable, float(seconds.read_text())


def c_twin(benchmark: Benchmark) -> Path | None:
    source = benchmark.source.with_suffix(".c")
    if not source.exists():
        return None
    executable = CACHE / f"{benchmark.name}-c"
    subprocess.run(["cc", "-O2", source, "-o", executable], check=True)
    return executable
