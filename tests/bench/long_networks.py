"""Times `check` and layout number 1 on ladders, strips and grids, each at two sizes ten times apart.

usage: python3 tests/bench/long_networks.py PATH/TO/oneway-cli
"""
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))

from grids import write_rectangle
from timing import print_heading, print_row, quickest


def shapes() -> Iterator[tuple[int, int, int, int, bool]]:
    """Rows, columns, roads in a street, locks, and whether the ends are joined."""
    for columns in (1_700, 17_000):
        for length, n_locks in ((1, 0), (2, 0), (2, 1), (3, 5)):
            yield 2, columns, length, n_locks, False
        yield 4, columns * 4 // 10, 2, 5, False
        yield from ((2, columns, 1, 0, True), (2, columns, 2, 1, True))
    for side in (50, 159):
        yield from ((side, side, 1, 0, False), (side, side, 5, 1, False))


def main(cli: str) -> None:
    print_heading()
    with tempfile.TemporaryDirectory() as folder:
        for rows, columns, length, n_locks, is_ring in shapes():
            locked = {((0, j), (0, j + 1)) for j in (k * columns // n_locks for k in range(n_locks))}
            path = write_rectangle(Path(folder) / "network.oneway", rows, columns, length, locked, is_ring)
            name = f"{rows}×{columns:,}{' ring' * is_ring}, streets of {length}, locks: {n_locks}"
            check, first = quickest(cli, "check", path, n_runs=2), quickest(cli, "list", path, "--limit", 1, n_runs=2)
            print_row(f"`check`, {name}", check)
            print_row(f"Layout 1, {name}", first, f"{first.cpu / check.cpu:.1f} times `check`")


if __name__ == "__main__":
    main(sys.argv[1])
