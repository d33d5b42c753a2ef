"""Finds the cheapest layout of each network with Oneway and with HiGHS, which adds violated cuts in
rounds. The networks must have no locks or streets.

usage: /usr/bin/python3 tests/bench/against_highs.py PATH/TO/bench-cheapest FILE...
"""
import subprocess
import sys
import time
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_matrix, csr_matrix
from scipy.sparse.csgraph import connected_components


def solve_with_highs(path: Path) -> tuple[float, float]:
    root = ET.parse(path).getroot()
    number = {node.attrib["id"]: i for i, node in enumerate(root.findall("node"))}
    roads = root.findall("road[@kind='one-way']")
    ends = numpy.array([(number[r.attrib["from"]], number[r.attrib["to"]]) for r in roads])
    both = numpy.array([(number[r.attrib["from"]], number[r.attrib["to"]]) for r in root.findall("road[@kind='two-way']")]).reshape(-1, 2)
    costs = numpy.array([(float(r.get("cost-forward", 0)), float(r.get("cost-backward", 1))) for r in roads])

    start = time.perf_counter()
    backward, rows, lower, upper = costs[:, 1] < costs[:, 0], [], [], []
    while True:
        arcs = numpy.vstack([numpy.where(backward[:, None], ends[:, ::-1], ends), both, both[:, ::-1]])
        count, label = connected_components(coo_matrix((numpy.ones(len(arcs)), arcs.T), (len(number),) * 2), connection="strong")
        if count == 1:
            return time.perf_counter() - start, float(costs[numpy.arange(len(roads)), backward.astype(int)].sum())
        for component in range(count):
            # Of the roads that cross, at least one leaves and at least one enters.
            side = (label[ends[:, 1]] == component).astype(int) - (label[ends[:, 0]] == component)
            rows.append(side)
            lower.append(1 - (side < 0).sum())
            upper.append((side > 0).sum() - 1)
        cuts = LinearConstraint(csr_matrix(numpy.array(rows)), lower, upper)
        backward = milp(costs[:, 1] - costs[:, 0], constraints=cuts, integrality=1, bounds=Bounds(0, 1)).x > 0.5


def main(program: str, *files: str) -> None:
    print("| Network | Cost | Oneway, ms | HiGHS, ms | Ratio |\n| --- | --- | --- | --- | --- |")
    for path in map(Path, files):
        ours, cost = map(float, subprocess.check_output([program, path]).split())
        theirs, their_cost = min(solve_with_highs(path) for _ in range(3))
        assert abs(cost - their_cost) < 1e-6, (cost, their_cost)
        print(f"| {path.stem} | {cost:g} | {1e3 * ours:.1f} | {1e3 * theirs:.0f} | {theirs / ours:.0f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
