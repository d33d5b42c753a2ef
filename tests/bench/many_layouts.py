"""Measures every layout of a grid, against NetworkX, and proves fronts, against known ones.

Usage: many_layouts.py CLI FOLDER [--long]

The folder has uneven-4x5.oneway, uneven-5x5.oneway and FRONTS.tsv. The targets are a million
layouts a second, 700 times NetworkX, and fronts in 3 s and, with --long, 60 s.
"""
import csv
import json
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import networkx
from timing import print_heading, print_row, run

N_FOR_NETWORKX = 2000


def time_networkx(path: Path, lines: list[str]) -> float:
    """Layouts a second of processor time. Checks the figures on the way."""
    roads = [(road.attrib["from"], road.attrib["to"], float(road.attrib["length"])) for road in ElementTree.parse(path).iter("road")]
    start = time.process_time()
    for line in lines:
        digits, shown = line.split("\t")
        graph = networkx.DiGraph()
        graph.add_weighted_edges_from((b, a, length) if digit == "1" else (a, b, length) for (a, b, length), digit in zip(roads, digits))
        assert abs(networkx.average_shortest_path_length(graph, weight="weight") / float(shown) - 1) < 1e-9
    return len(lines) / (time.process_time() - start)


def report_listing(cli: str, path: Path) -> None:
    done = run(cli, "list", path, "--show", "mean-trip")
    lines = done.output.splitlines()
    rate, theirs = len(lines) / done.wall, time_networkx(path, lines[::len(lines) // N_FOR_NETWORKX])
    print_row(f"list --show mean-trip, {path.stem}", done,
              f"{rate:,.0f} a second, {rate / theirs:,.0f} times NetworkX; {len(lines) / done.cpu:,.0f} a second of CPU")


def read_front(path: Path) -> list[tuple[int, int]]:
    front: list[tuple[int, int]] = []
    with open(path.with_name("FRONTS.tsv")) as file:
        for row in csv.DictReader(file, delimiter="\t"):
            least = int(row["least_sum_of_distances"])
            if row["file"] == path.name and (not front or least < front[-1][1]):
                front.append((int(row["reversals"]), least))
    return front


def report_front(cli: str, path: Path, n_places: int) -> None:
    done = run(cli, "front", path, "--by", "reversals,mean-trip", "--seconds", 120, "--json", timeout=150)
    said = json.loads(done.output)
    found = [(point["reversals"], round(point["mean-trip"] * n_places * (n_places - 1))) for point in said["layouts"]]
    print_row(f"front, {path.stem}", done,
              f"{len(found)} points, {'proven' if said['proven'] else 'NOT PROVEN'}, {'right' if found == read_front(path) else 'WRONG'}")


def main(cli: str, folder: str, *options: str) -> None:
    print_heading()
    report_front(cli, Path(folder, "uneven-4x5.oneway"), 20)
    if "--long" in options:
        report_front(cli, Path(folder, "uneven-5x5.oneway"), 25)
    report_listing(cli, Path(folder, "uneven-4x5.oneway"))


if __name__ == "__main__":
    main(*sys.argv[1:])
