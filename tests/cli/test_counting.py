"""Counts, positions, shards and samples on the command line."""
import json
import math
import subprocess
import unittest
from pathlib import Path

from case import CLI, Case


class Counting(Case):
    def test_exact_and_estimated_counts(self):
        self.assertEqual(self.lines("count", self.grid(6)), ["50173526470152"])
        self.assertRegex(self.lines("count", self.grid(6), "--memory", "4K")[0], r"^~5\.0[12]e13 ±\d+%$")
        self.assertEqual({line.split("\t")[1] for line in self.lines("count", self.grid(3), "--by-road")}, {"39"})

    def test_json(self):
        truth = "50173526470152"
        self.assertEqual(json.loads(self.call("count", self.grid(6), "--json").stdout),
                         {"count": truth, "exact": True, "low": truth, "high": truth})
        said = json.loads(self.call("count", self.grid(6), "--json", "--memory", "4K").stdout)
        self.assertFalse(said["exact"])
        self.assertTrue(0.97 * int(truth) < int(said["low"]) <= int(truth) <= int(said["high"]) < 1.03 * int(truth), said)
        self.refused("--by-road", "count", self.grid(2), "--json", "--by-road")

    def test_only_bounds_are_given_where_runs_scatter(self):
        n = 80
        path = Path(self.folder) / "complete.oneway"
        path.write_text('<network version="1">' + "".join(f'<node id="{i}" x="{i}" y="{i * i}"/>' for i in range(n))
                        + "".join(f'<road id="{i}-{j}" from="{i}" to="{j}" kind="one-way"/>' for i in range(n) for j in range(i))
                        + "</network>")
        line, = self.lines("count", path, "--goal", "acyclic", "--estimate")
        self.assertRegex(line, r"^~1e\d+ to 1e119$")
        self.assertTrue(10**90 < float(line[1:].split()[0]) < math.factorial(n), line)

    def test_skip(self):
        grid = self.grid(6)
        self.assertEqual(len(self.lines("list", grid, "--skip", 50173526470150)), 2)
        self.assertEqual(self.lines("list", grid, "--skip", 10**40), [])
        self.assertEqual(self.lines("list", grid, "--skip", 10**8, "--limit", 5),
                         self.lines("list", grid, "--skip", 10**8, "--limit", 5, "--memory", "4K"))
        self.refused("too wide", "list", grid, "--skip", 10**13, "--memory", "4K")

    def test_shards_under_gnu_parallel(self):
        grid = self.grid(4)
        for memory in ("1G", "0"):
            done = subprocess.run(["parallel", "--will-cite", "--keep-order", CLI, "list", grid, "--memory", memory, "--shard", "{}/4",
                                   ":::", "1", "2", "3", "4"], capture_output=True, text=True, check=True, env={"HOME": self.folder, "PATH": "/usr/bin:/bin"})
            self.assertEqual(sorted(done.stdout.splitlines()), sorted(self.lines("list", grid)))
        self.assertEqual(len(self.lines("list", grid, "--shard", "2/4")), 50556 // 4)
        self.assertEqual(self.lines("list", self.grid(2), "--shard", "1/9"), [])

    def test_samples(self):
        words = ("sample", self.grid(6), "--limit", 20, "--seed")
        self.assertEqual(self.lines(*words, 1), self.lines(*words, 1))
        self.assertEqual(len(set(self.lines(*words, 1) + self.lines(*words, 2))), 40)
        self.assertEqual(self.call(*words, 1).stderr, "")
        self.assertIn("not uniform", self.call(*words, 1, "--memory", "4K").stderr)

    def test_usage_errors(self):
        for option, value in (("--shard", "0/3"), ("--shard", "4/3"), ("--shard", "2"), ("--skip", "1e9"), ("--memory", "lots")):
            self.refused(option, "list", self.grid(2), option, value)


if __name__ == "__main__":
    unittest.main()
