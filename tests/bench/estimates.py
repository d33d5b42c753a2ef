"""Times estimates, and shows their intervals. Usage: estimates.py ONEWAY-CLI [MAP...]"""
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from grids import write_grid
from timing import print_heading, print_row, run


def estimate(cli: str, work: str, *words: object) -> None:
    done = run(cli, "count", *words, "--estimate")
    print_row(work, done, done.output.strip())


def main(cli: str, *maps: str) -> None:
    print_heading()
    with tempfile.TemporaryDirectory() as folder:
        for side in (32, 100):
            grid = write_grid(side, Path(folder))
            estimate(cli, f"Estimate, {side}×{side} grid", grid)
            estimate(cli, f"Estimate, evacuation of a {side}×{side} grid", grid, "--goal", "acyclic", "--sinks", "0.0")
    for path in maps:
        estimate(cli, f"Estimate, {Path(path).stem}", path, "--decide", "all")


if __name__ == "__main__":
    main(*sys.argv[1:])
