"""Times `best` by reversals and by cost, which must stop on time. Usage: deadlines.py ONEWAY-CLI [--long]"""
import json
import random
import re
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
import grids  # noqa: E402
import timing  # noqa: E402


def add_costs(path: Path) -> None:
    """From 0 to 20 each way, with two decimals."""
    rng = random.Random(1)
    path.write_text(re.sub(
        "<road ",
        lambda _: f'<road cost-forward="{rng.uniform(0, 20):.2f}" cost-backward="{rng.uniform(0, 20):.2f}" ',
        path.read_text()))


def time_best(program: str, path: Path, shape: str, measure: str, seconds: int, *options: str) -> None:
    done = timing.run(program, "best", path, "--by", measure, "--seconds", seconds, "--json", *options)
    answer = {} if done.status else json.loads(done.output)
    note = f"{answer['value']:.10g}, {'proven' if answer['proven'] else 'not proven'}" if answer else ""
    timing.print_row(f"`best --by {measure} --seconds {seconds}`, {shape}", done, note)


def main(program: str, is_long: bool) -> None:
    timing.print_heading()
    with tempfile.TemporaryDirectory() as folder:
        for side in 50, 159:
            shape = f"{2 * side * (side - 1):,} roads"
            plain = grids.write_grid(side, Path(folder))
            streets = grids.write_rectangle(Path(folder) / "streets.oneway", side, side, street_length=2)
            add_costs(plain)
            timing.print_row(f"`check`, {shape}", timing.run(program, "check", plain))
            for measure in "reversals", "cost":
                for seconds in (1, 0) if is_long else (1,):
                    time_best(program, plain, shape, measure, seconds)
            time_best(program, streets, f"{shape} with streets", "reversals", 1)
            time_best(program, plain, f"{shape}, acyclic", "cost", 1, "--goal", "acyclic")


if __name__ == "__main__":
    main(sys.argv[1], "--long" in sys.argv[2:])
