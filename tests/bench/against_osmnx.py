"""Imports made-up cities, and any OpenStreetMap XML files given, with oneway-cli and with OSMnx.

usage: /usr/bin/python3 tests/bench/against_osmnx.py PATH/TO/oneway-cli [FILE...]

Oneway's time is a whole run of `check`, start-up included. OSMnx's is one call, already loaded.
"""
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import osmnx

LARGEST_FOR_OSMNX = 20e6  # bytes


def write_city(side: int, folder: Path) -> Path:
    """A grid of 2 * side * (side - 1) roads, each with a bend."""
    n = 2 * side - 1
    with open(path := folder / f"{2 * side * (side - 1)} roads.osm", "w") as file:
        file.write('<osm version="0.6">\n')
        file.writelines(f'<node id="{i * n + j + 1}" lat="{48 + i / 2000:.7f}" lon="{11 + j / 1400:.7f}"/>\n'
                        for i in range(n) for j in range(n) if i % 2 == 0 or j % 2 == 0)
        for line in range(2 * side):
            at = line // 2 * 2
            stops = "".join(f'<nd ref="{(at * n + k if line % 2 else k * n + at) + 1}"/>' for k in range(n))
            file.write(f'<way id="{line + 1}">{stops}<tag k="highway" v="residential"/><tag k="name" v="Street {line}"/>'
                       f'<tag k="oneway" v="{"yes" if line % 6 == 3 else "no"}"/></way>\n')
        file.write("</osm>\n")
    return path


def run_oneway(cli: str, path: Path) -> tuple[float, float]:
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", cli, "check", "--quiet", path], capture_output=True, check=True)
    return time.perf_counter() - start, int(done.stderr) / 1e3


def run_osmnx(path: Path) -> float:
    start = time.perf_counter()
    osmnx.graph_from_xml(str(path))
    return time.perf_counter() - start


def main(cli: str, *files: str) -> None:
    warnings.simplefilter("ignore")
    print("| File | Oneway, s | Peak, MB | OSMnx, s | Ratio |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for path in [*map(Path, files), *(write_city(side, Path(folder)) for side in (159, 501))]:
            ours, peak = min(run_oneway(cli, path) for _ in range(3))
            theirs = run_osmnx(path) if path.stat().st_size < LARGEST_FOR_OSMNX else 0
            print(f"| {path.name} | {ours:.3f} | {peak:.0f} |", f"{theirs:.2f} | {theirs / ours:.0f} |" if theirs else "| |")


if __name__ == "__main__":
    main(*sys.argv[1:])
