"""Imports a made-up region, and any PBF files given, beside `osmium fileinfo -e`, which only reads.

usage: python3 tests/bench/against_osmium.py BUILD [FILE...]

The aim is to take at most twice osmium's time. `check` is a whole run, start-up included, as
osmium's is; `open` is ow_formats_open() alone. Each time is the least of several runs.
"""
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

N_RUNS = 9
SIDE = 150  # in crossings


def region(side: int) -> Iterator[str]:
    """As OPL. Like a real map it is mostly houses: each block has two bent roads and six of them."""
    jitter = random.Random(1)
    cells = [(i, j, 1 + 32 * (i * side + j)) for i in range(side) for j in range(side)]
    spots = [(0, 0), (.3, 0), (.7, 0), (0, .3), (0, .7)]
    spots += [(.2 + .2 * (house % 3) + dx, .3 + .3 * (house // 3) + dy)
              for house in range(6) for dx, dy in ((0, 0), (.1, 0), (.1, .1), (0, .1))]
    for i, j, first in cells:
        for k, (x, y) in enumerate(spots):
            yield (f"n{first + k} v{jitter.randint(1, 5)} x{11 + (j + x + jitter.random() / 20) / 700:.7f} "
                   f"y{48 + (i + y + jitter.random() / 20) / 1000:.7f}\n")
    for i, j, first in cells:
        if j + 1 < side:
            yield f"w{first} v1 Thighway=residential,name=Row{i} Nn{first},n{first + 1},n{first + 2},n{first + 32}\n"
        if i + 1 < side:
            yield (f"w{first + 1} v1 Thighway=residential,name=Column{j},oneway={'yes' if j % 6 == 3 else 'no'} "
                   f"Nn{first},n{first + 3},n{first + 4},n{first + 32 * side}\n")
        for house in range(6):
            corners = ",".join(f"n{first + 5 + 4 * house + k % 4}" for k in range(5))
            yield f"w{first + 2 + house} v1 Tbuilding=house,addr:housenumber={6 * j + house} N{corners}\n"


def write_region(folder: Path) -> Path:
    path = folder / "region.osm.pbf"
    subprocess.run(["osmium", "cat", "-F", "opl", "-o", path], input="".join(region(SIDE)), text=True, check=True)
    return path


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(*words: str | Path) -> tuple[float, float]:
    """Seconds on the clock, and of all processors."""
    start, used = time.perf_counter(), processor_time()
    subprocess.run(words, capture_output=True, check=True)
    return time.perf_counter() - start, processor_time() - used


def compare(build: Path, path: Path) -> None:
    runs = []
    for _ in range(N_RUNS):
        opened = subprocess.check_output([build / "tests/bench/bench-open", path]).split()
        runs.append((*run("osmium", "fileinfo", "-e", path), *run(build / "src/oneway-cli", "check", "--quiet", path),
                     *map(float, opened)))
    *seconds, n_roads = map(min, zip(*runs))
    print(f"{path.name}: {path.stat().st_size / 1e6:.1f} MB, {n_roads:.0f} roads")
    for name, clock, processor in zip(("osmium", "check", "open"), seconds[::2], seconds[1::2]):
        print(f"  {name:7}{1e3 * clock:8.1f} ms ({clock / seconds[0]:.2f}×)"
              f"{1e3 * processor:8.1f} ms of processor ({processor / seconds[1]:.2f}×)")


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for path in (*map(Path, sys.argv[2:]), write_region(Path(folder))):
            compare(Path(sys.argv[1]), path)


if __name__ == "__main__":
    main()
