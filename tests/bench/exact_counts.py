#!/usr/bin/env python3
"""Times exact counts of wide grids and of long strips. Usage: exact_counts.py ONEWAY-CLI [--long]"""
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from grids import write_grid, write_rectangle
from timing import Run, print_heading, print_row, run


def describe(done: Run) -> str:
    digits = done.output.strip()
    return f"exact, {len(digits):,} digits" if digits.isdigit() else "an estimate"


def main(program: str, is_long: bool) -> None:
    print_heading()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for side in (12, 14, 16) if is_long else (12, 14):
            for goal in ("strong", "acyclic"):
                done = run(program, "count", "--goal", goal, "--memory", "8G", write_grid(side, folder), timeout=120)
                print_row(f"`count`, {side}×{side} grid, {goal}", done, describe(done))
        for length in (1_500, 15_000):
            lock = ((1, length // 2), (1, length // 2 + 1))
            strip = write_rectangle(folder / "strip.oneway", 4, length, locked=[lock])
            print_row(f"`check`, 4×{length:,} strip with one lock", run(program, "check", strip))
            done = run(program, "count", "--memory", "16M", strip)
            print_row("`count --memory 16M`, the same", done, describe(done))


if __name__ == "__main__":
    main(sys.argv[1], "--long" in sys.argv[2:])
