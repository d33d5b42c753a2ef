#!/usr/bin/env python3
"""Proofs, bounds and gaps of the search for short trips: trip_bounds.py ONEWAY_CLI [--long] [NETWORK...]"""
import json
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from grids import write_rectangle
from timing import print_heading, print_row, run


def search(cli: str, name: str, network: Path, measure: str, seconds: float) -> None:
    done = run(cli, "best", network, "--by", measure, "--seconds", seconds, "--json")
    note = ""
    if done.status == 0:
        best = json.loads(done.output)
        note = f"{best['value']:.6g}"
        if best["proven"]:
            note += ", proven"
        elif best["sampled"]:
            note += ", sampled"
        elif best["bound"]:
            note += f", {best['value'] / best['bound'] - 1:.1%} above the bound {best['bound']:.6g}"
    print_row(f"{measure} of {name} in {seconds} s", done, note)


def main() -> None:
    cli, *rest = sys.argv[1:]
    print_heading()
    with tempfile.TemporaryDirectory() as folder:
        for rows, columns, measure, seconds in ((4, 6, "mean-trip", 20), (5, 5, "mean-trip", 20), (19, 19, "radius", 2), (60, 60, "radius", 2)):
            grid = write_rectangle(Path(folder) / "grid.oneway", rows, columns)
            search(cli, f"the {rows}×{columns} grid", grid, measure, seconds)
    for network in (Path(word) for word in rest if word != "--long"):
        for measure in ("mean-trip", "longest-trip", "radius") if "--long" in rest else ("mean-trip",):
            search(cli, network.stem, network, measure, 10)


if __name__ == "__main__":
    main()
