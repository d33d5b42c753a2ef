"""Standard input, and --each."""
import bz2
import gzip
import itertools
import json
import random
import subprocess
import unittest

import networkx as nx
from case import CLI, SAMPLES, Case

TRIANGLE, PATH, K4 = "Bw\n", "Bg\n", "C~\n"


def count_strong(n, edges):
    total = 0
    for flips in itertools.product((1, -1), repeat=len(edges)):
        graph = nx.empty_graph(n, nx.MultiDiGraph)
        graph.add_edges_from(edge[::flip] for edge, flip in zip(edges, flips))
        total += nx.is_strongly_connected(graph)
    return total


class StandardInput(Case):
    def test_reads_as_a_file_does(self):
        for name in ("village.osm", "block.geojson", "block.net.xml", "edges.csv", "petersen.g6", "version-1.oneway"):
            expected = self.lines("count", SAMPLES / name, "--by-road")
            for pack in (bytes, gzip.compress, bz2.compress):
                done = subprocess.run([CLI, "count", "-", "--by-road"], input=pack((SAMPLES / name).read_bytes()),
                                      capture_output=True, check=True)
                self.assertEqual(done.stdout.decode().splitlines(), expected, name)

    def test_is_named_in_errors(self):
        self.refused("standard input:1:", "check", "-", input="<osm><")
        self.refused("standard input", "check", "-", input="")

    def test_is_not_overwritten(self):
        path = self.write("a.geojson", (SAMPLES / "block.geojson").read_bytes())
        with path.open() as source:
            self.refused("never overwritten", "export", "-", path, stdin=source)

    def test_options_are_checked_before_reading(self):
        self.refused("--length-unit", "count", "absent.csv", "--length-unit", "furlong")
        self.refused("--by-road", "count", "-", "--each", "--by-road", input=K4)


class Each(Case):
    def test_counts_match_brute_force(self):
        graphs = nx.graph_atlas_g()[1:45]
        expected = [str(count_strong(len(graph), list(graph.edges))) for graph in graphs]
        for write in (nx.to_graph6_bytes, nx.to_sparse6_bytes):
            self.assertEqual(self.lines("count", "-", "--each", input=b"".join(map(write, graphs)).decode()), expected)

    def test_sparse6_has_loops_and_parallel_edges(self):
        chance = random.Random(6)
        cases = [(n, [(chance.randrange(n), chance.randrange(n)) for _ in range(n + 3)]) for n in (2, 3, 4) * 6]
        text = ""
        for n, edges in cases:
            graph = nx.empty_graph(n, nx.MultiGraph)
            graph.add_edges_from(edges)
            text += nx.to_sparse6_bytes(graph, header=False).decode()
        self.assertEqual(self.lines("count", "-", "--each", input=text), [str(count_strong(*case)) for case in cases])

    def test_digraph6_arcs_are_locked(self):
        self.assertEqual(self.lines("count", "-", "--each", input="&BP_\n&BX?\n"), ["1", "0"])

    def test_a_graph_without_a_layout_keeps_its_line(self):
        for command in (["check"], ["best", "--by", "longest-trip"]):
            done = self.call(*command, "-", "--each", input=TRIANGLE + PATH + K4)
            self.assertEqual([line.isdigit() for line in done.stdout.splitlines()], [True, False, True])
            self.assertEqual(done.stderr, "")
            answers = list(map(json.loads, self.lines(*command, "-", "--each", "--json", input=TRIANGLE + PATH + K4)))
            self.assertEqual([answer.get("reason") for answer in answers], [None, "bridge", None])
        self.assertEqual([answer.get("value") for answer in answers], [2, None, 3])

    def test_the_goal_holds_for_every_graph(self):
        self.assertEqual(self.lines("count", "-", "--each", "--goal", "acyclic", input=TRIANGLE + PATH + K4), ["6", "4", "24"])

    def test_a_bad_line_stops_it_after_the_answers_before(self):
        for bad in (b"C~~\n", b"\xff\n", b";Cx\n"):
            done = self.call("count", self.write("a.g6", b"Bw\r\n\nC~\n" + bad + b"Bw\n"), "--each", status=2)
            self.assertEqual(done.stdout, "2\n24\n")
            self.assertIn("a.g6:4:", done.stderr)

    def test_answers_at_once_and_ends_with_its_reader(self):
        with subprocess.Popen([CLI, "count", "-", "--each"], bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as process:
            for graph, count in ((TRIANGLE, b"2\n"), (K4, b"24\n")):
                process.stdin.write(graph.encode())
                self.assertEqual(process.stdout.readline(), count)
            process.stdout.close()
            process.stdin.write(K4.encode())
            self.assertEqual((process.wait(60), process.stderr.read()), (0, b""))


if __name__ == "__main__":
    unittest.main()
