"""Times the first evacuation of a grid against `check`, and the memory that many exits take."""
import argparse
import random
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
import timing
from grids import Road, grid_roads, name, write_rectangle


def time_first_layouts(cli: Path, folder: Path, side: int) -> None:
    middle = side // 2
    roads = list(grid_roads(side, side))
    locks: dict[str, list[Road]] = {
        "no lock": [],
        "one lock": [((middle, 3), (middle, 4))],
        "1% locked": random.Random(1).sample([road for road in roads if road[1][0] > middle + 1], len(roads) // 100),
    }
    goals = {
        "any sources": [],
        "source in a corner": ["--sources", "0.0"],
        "exit in the far corner": ["--sinks", name((side - 1, side - 1))],
        "source in the middle": ["--sources", name((middle, middle))],
    }
    for locks_name, locked in locks.items():
        path = write_rectangle(folder / "grid.oneway", side, side, locked=set(locked))
        for goal_name, goal in goals.items():
            words = [path, "--goal", "acyclic", *goal]
            check = timing.quickest(cli, "check", *words)
            for steady in [[]] if locked else [[], ["--steady"]]:
                first = timing.quickest(cli, "list", *words, "--limit", 1, *steady)
                work = ", ".join([f"First evacuation, {side}×{side}", goal_name, locks_name, *steady])
                timing.print_row(work, first, f"{first.cpu / check.cpu:.1f} times `check`")


def time_many_exits(cli: Path, folder: Path, side: int) -> None:
    border = [name((i, j)) for i in range(side) for j in range(side) if {i, j} & {0, side - 1}]
    path = write_rectangle(folder / "grid.oneway", side, side)
    for command, *options in ["check"], ["list", "--limit", "1"], ["count"]:
        done = timing.run(cli, command, path, "--goal", "acyclic", "--rule", "one", "--sinks", ",".join(border), *options)
        timing.print_row(f"`{command}`, {side}×{side}, one of {len(border)} exits", done)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cli", type=Path, help="the path of oneway-cli")
    parser.add_argument("--long", action="store_true", help="add a grid ten times larger")
    arguments = parser.parse_args()
    timing.print_heading()
    with tempfile.TemporaryDirectory() as folder:
        for side in [32, 100, 316] if arguments.long else [32, 100]:
            time_first_layouts(arguments.cli, Path(folder), side)
            time_many_exits(arguments.cli, Path(folder), side)


if __name__ == "__main__":
    main()
