"""Copying a gigabyte of text through Haskell's lists, against GHC -O2."""

import filecmp
import tempfile
from pathlib import Path

from .corpus import CACHE, HASKELL, ghc_twin
from .measuring import Run, WrongResult, build, fastest, run
from .presenting import table

SOURCE = HASKELL / "streaming" / "copy.hs"
WAYS = ["interact", "getLine", "readFile"]
MEGABYTES = 1000
LINE = "A line of an ordinary text, in a café, is 50 B.\n".encode().rjust(50)


def copy(executable: Path, way: str, original: Path) -> Run:
    output = original.with_name("copy")
    result = run(["sh", "-c", 'exec "$0" "$1" < "$2" > "$3"', executable, way, original, output], "", limit=600)
    if not filecmp.cmp(original, output, shallow=False):
        raise WrongResult(f"{executable} {way} did not copy its input")
    return result


def measure(repeats: int) -> str:
    executables = [build(SOURCE, CACHE / "streaming").executable, ghc_twin(SOURCE)[0]]
    rows = []
    with tempfile.TemporaryDirectory(dir=CACHE) as folder:
        original = Path(folder) / "original"
        with original.open("wb") as file:
            file.writelines([LINE * (10**6 // len(LINE))] * MEGABYTES)
        for way in WAYS:
            ours, theirs = (fastest([copy(each, way, original) for _ in range(repeats)]) for each in executables)
            times = [f"{ours.seconds:.1f}", f"{theirs.seconds:.1f}", f"{ours.seconds / theirs.seconds:.2f}"]
            rows.append([f"`{way}`", *times, f"{ours.megabytes:.0f}", f"{theirs.megabytes:.0f}"])
    return table(["Through", "purec s", "GHC s", "Ratio", "purec MB", "GHC MB"], rows)
