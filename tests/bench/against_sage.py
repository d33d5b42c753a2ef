"""Lists grids with oneway-cli and with SageMath's strong_orientations_iterator, in one run.

usage: sage -python tests/bench/against_sage.py PATH/TO/oneway-cli
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))

from grids import write_grid
from sage.all import graphs
from sage.graphs.orientations import strong_orientations_iterator

SAGE_SECONDS = 5


def sage_rate(side: int) -> float:
    """Leaves out the wait for the first layout, and doubles the rate: Sage skips mirror images."""
    layouts = strong_orientations_iterator(graphs.Grid2dGraph(side, side))
    next(layouts)
    start, count = time.perf_counter(), 0
    while time.perf_counter() < start + SAGE_SECONDS:
        next(layouts)
        count += 1
    return 2 * count / (time.perf_counter() - start)


def seconds_for(*command: object) -> float:
    start = time.perf_counter()
    subprocess.run([str(word) for word in command], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main(cli: str) -> None:
    print("| Grid | Layouts a second | SageMath, doubled | Ratio | With --steady | Ratio | Time ÷ only writing |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for side, count in ((6, 10**9), (20, 10**8)):
            listing = (cli, "list", write_grid(side, Path(folder)))
            theirs, seconds = sage_rate(side), seconds_for(*listing, "--limit", count)
            steady = count // 200 / seconds_for(*listing, "--steady", "--limit", count // 200)
            # dd has the kernel fill each block, so that every byte is produced once, as in a listing.
            n_blocks = count * (2 * side * (side - 1) + 1) // 2**17
            writing = seconds_for("dd", "if=/dev/zero", "bs=128K", f"count={n_blocks}", "status=none")
            print(f"| {side}×{side} | {count / seconds:,.0f} | {theirs:,.0f} | {count / seconds / theirs:,.0f} "
                  f"| {steady:,.0f} | {steady / theirs:,.0f} | {seconds / writing:.1f} |")


if __name__ == "__main__":
    main(sys.argv[1])
