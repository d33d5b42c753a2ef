"""Lists grids with oneway-cli and with SageMath's strong_orientations_iterator, in one run.

usage: sage -python tests/bench/against_sage.py PATH/TO/oneway-cli
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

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


def write_grid(side: int, path: Path) -> None:
    grid = graphs.Grid2dGraph(side, side)
    nodes = "".join(f'<node id="{v}" x="{v[0]}" y="{v[1]}"/>' for v in grid)
    roads = "".join(f'<road id="{u}{v}" from="{u}" to="{v}" kind="one-way"/>' for u, v, _ in grid.edges(sort=True))
    path.write_text(f'<network version="1">{nodes}{roads}</network>')


def seconds_for(*command: object) -> float:
    start = time.perf_counter()
    subprocess.run([str(word) for word in command], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main(cli: str) -> None:
    print("| Grid | Method | Layouts a second | SageMath, doubled | Ratio |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for side, count in ((6, 10**7), (20, 10**6)):
            write_grid(side, path := Path(folder) / "grid.oneway")
            theirs, ours = sage_rate(side), count / seconds_for(cli, "list", path, "--limit", count)
            print(f"| {side}×{side} | list | {ours:,.0f} | {theirs:,.0f} | {ours / theirs:,.0f} |")


if __name__ == "__main__":
    main(sys.argv[1])
