"""Figures of many layouts on the command line: --show, score --layouts and front."""
import random
import unittest
from pathlib import Path

from case import Case


class Figures(Case):
    def uneven_grid(self, rows: int, columns: int) -> Path:
        rng, n = random.Random(1), rows * columns
        pairs = [(v, v + 1) for v in range(n) if (v + 1) % columns] + [(v, v + columns) for v in range(n - columns)]
        return self.write("uneven.csv", "from,to,length\n" + "".join(f"{a},{b},{rng.uniform(50, 150):.3f}\n" for a, b in pairs))

    def test_list_shows_what_score_does(self):
        grid, show = self.uneven_grid(4, 4), ("--show", "reversals,mean-trip,radius")
        lines = self.lines("list", grid, *show)
        self.assertEqual([line.split("\t")[0] for line in lines], self.lines("list", grid))
        self.assertEqual(self.lines("list", grid, *show, "--limit", 20000), lines[:20000])
        self.assertEqual(self.lines("list", grid, *show, "--limit", 0), [])
        self.assertEqual(self.lines("list", grid, *show, "--skip", 7, "--limit", 3), lines[7:10])
        self.assertEqual(self.lines("score", grid, *show, "--layouts", "-", input="\n".join(lines[::97]) + "\n\n"), lines[::97])
        for line in lines[::9001] + self.lines("sample", grid, *show):
            digits = line.split("\t")[0]
            score = self.json("score", grid, "--layout", digits)
            self.assertEqual(line, "{}\t{reversals:.0f}\t{mean-trip:.10g}\t{radius:.10g}".format(digits, **score))

    def test_figures_of_every_size(self):
        for length in (0, 1e-7, 0.25, 1, 1.00000000051, 9.99999999996, 100.5, 1234.5678905, 99999.999999):
            pair = self.write("pair.csv", f"from,to,length\na,b,{length}\nb,a,{length}\n")
            self.assertEqual(self.lines("score", pair, "--layout", "00", "--show", "radius"), [f"00\t{length:.10g}"])

    def test_score_tells_of_faults(self):
        ring, where = self.grid(2), ("--where", "reversals <= 1", "--where", "cost <= 2")
        done = self.call("score", ring, "--layouts", self.write("some", "0101\n0000\n"), *where)
        self.assertEqual(done.stdout, "0101\t2\t200\t300\t300\t2\n0000\t0\tinf\tinf\tinf\t0\n")
        for remark in ("cost,mean-trip,longest-trip,radius,reversals", "1 layout is not feasible", "1 layout breaks"):
            self.assertIn(remark, done.stderr)
        self.assertEqual(self.lines("score", ring, "--layout", "0101", *where)[1:3], ["conditions\tno", "broken\treversals <= 1"])
        said = self.json("score", ring, "--layout", "0101", *where[2:])
        self.assertEqual((said["conditions"], said["broken"]), (True, []))

    def test_front(self):
        grid = self.uneven_grid(3, 4)
        for where in ((), ("--where", "longest-trip <= 900")):
            rows = [line.split("\t") for line in self.lines("list", grid, "--show", "reversals,mean-trip", *where)]
            wanted = []
            for reversals, trip in sorted((int(row[1]), float(row[2])) for row in rows):
                if not wanted or trip < wanted[-1][1]:
                    wanted.append((reversals, trip))
            front = [line.split("\t") for line in self.lines("front", grid, "--by", "reversals,mean-trip", *where)]
            self.assertEqual([(int(row[1]), float(row[2])) for row in front], wanted)
            self.assertTrue(all(row in rows for row in front))
            said = self.json("front", grid, "--by", "mean-trip,reversals", *where)
            self.assertTrue(said["proven"])
            self.assertEqual([point["reversals"] for point in said["layouts"]], [reversals for reversals, _ in wanted[::-1]])

    def test_front_without_time(self):
        done = self.call("front", self.grid(7), "--by", "reversals,mean-trip", "--seconds", 0)
        self.assertIn("may be better", done.stderr)
        self.assertRegex(done.stdout, r"^[01]{84}\t\d+\t\d")

    def test_refusals(self):
        ring = self.grid(2)
        for by in ((), ("--by", "cost"), ("--by", "cost,cost"), ("--by", "cost,radius,reversals")):
            self.refused("two different measures", "front", ring, *by)
        self.refused("speed", "front", ring, "--by", "cost,speed")
        self.refused("--show", "list", ring, "--show", "")
        self.refused("no meaning", "list", ring, "--show", "mean-distance")
        self.refused("bad:2: ", "score", ring, "--layouts", self.write("bad", "\n012\n"), "--show", "cost")
        self.refused("not both", "score", ring, "--layouts", "-", "--layout", "0101")
        self.refused("--json", "score", ring, "--layouts", "-", "--json")


if __name__ == "__main__":
    unittest.main()
