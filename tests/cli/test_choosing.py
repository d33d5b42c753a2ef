"""score, best and repair on the command line."""
import json
import unittest

from case import EXAMPLES, SAMPLES, Case


class Choosing(Case):
    def test_score(self):
        ring = self.grid(2)
        self.assertEqual(self.json("score", ring, "--layout", "0101"),
                         {"feasible": True, "cost": 2, "mean-trip": 200, "longest-trip": 300, "radius": 300, "reversals": 2,
                          "mean-distance": None, "longest-distance": None, "shortcuts": 0, "local-trip": 0,
                          "sampled": False})
        self.assertEqual(self.lines("score", ring, "--layout", "0000")[:3], ["feasible\tno", "cost\t0", "mean-trip\tinf"])
        self.assertIsNone(self.json("score", ring, "--layout", "0000", "--goal", "acyclic")["mean-trip"])

    def test_best(self):
        grid = self.grid(3)
        best = self.json("best", grid, "--by", "mean-trip")
        self.assertTrue(best["proven"])
        self.assertAlmostEqual(best["value"], self.json("score", grid, "--layout", best["layout"])["mean-trip"])
        self.assertFalse(self.json("best", grid, "--by", "mean-trip", "--seconds", 0)["proven"])
        self.assertEqual(self.lines("best", SAMPLES / "village.osm", "--decide", "existing", "--by", "reversals"), ["0000000"])

    def test_total_time(self):
        grid = self.grid(3)
        done = self.call("best", grid, "--by", "total-time", "--json")
        best = json.loads(done.stdout)
        self.assertEqual((best["proven"], best["illustrative"]), (True, True))
        self.assertIn("illustrative", done.stderr)
        score = ("score", grid, "--layout", best["layout"], "--demand", 1)
        self.assertAlmostEqual(self.json(*score)["total-time"] / best["value"], 1)
        self.assertEqual(self.lines(*score)[-1], "illustrative\tyes")
        self.assertRegex(self.lines("score", EXAMPLES / "bridge-town.oneway", "--layout=")[-1], r"^total-time\t17295\.08")
        away = self.json("best", grid, "--by", "total-time", "--goal", "acyclic", "--seconds", 0.2)
        self.assertEqual(len(away["layout"]), 12)

    def test_distances_of_an_evacuation(self):
        ring = self.write("ring.csv", "from,to,length\na,b,100\nb,c,200\nc,d,300\nd,a,400\n")
        away, towards = ("--goal", "acyclic", "--sources", "a"), ("--goal", "acyclic", "--sinks", "a")
        self.assertEqual(self.lines("score", ring, "--layout", "0111", *away)[3:], ["mean-distance\t400", "longest-distance\t700"])
        self.assertEqual(self.json("score", ring, "--layout", "1000", *towards)["longest-distance"], 700)
        self.assertEqual(self.lines("score", ring, "--layout", "0111", *towards)[3], "mean-distance\tinf")
        self.assertEqual(len(self.lines("score", ring, "--layout", "0111", "--goal", "acyclic")), 3)
        best = self.json("best", ring, "--by", "longest-distance", "--seconds", 0, *away)
        self.assertEqual((best["value"], best["proven"]), (400, True))
        self.refused("--sources or --sinks", "best", ring, "--by", "mean-distance", "--goal", "acyclic")

    def test_a_city_is_sampled(self):
        done = self.call("best", self.grid(52), "--by", "mean-trip", "--seconds", 0.5, "--json")
        self.assertIn('"proven":false,"sampled":true', done.stdout)
        self.assertIn("sample", done.stderr)

    def test_the_bound(self):
        grid = self.grid(3)
        best = self.json("best", grid, "--by", "mean-trip")
        self.assertEqual(best["bound"], best["value"])
        start = ("best", grid, "--by", "mean-trip", "--seconds", 0)
        self.assertAlmostEqual(self.json(*start)["bound"], 200, places=5)
        self.assertRegex(self.call(*start).stderr, r"at most [\d.]+% above the best possible")

    def test_a_sample_never_evicts_a_better_start(self):
        grid = self.grid(52)
        start, found = (self.json("best", grid, "--by", "radius", "--seconds", seconds) for seconds in (0, 1))
        self.assertLessEqual(found["value"], start["value"])
        self.assertEqual(found["value"], self.json("score", grid, "--layout", found["layout"], "--exact")["radius"])

    def test_repair(self):
        self.assertEqual(self.lines("repair", EXAMPLES / "mill-island.oneway"), ["cg"])
        self.assertEqual(self.json("repair", self.grid(3)), {"roads": []})
        self.call("repair", EXAMPLES / "two-villages.oneway", "--goal", "strong", status=1)
        torn = self.write("torn.csv", "from,to,oneway\na,b,yes\nb,c,yes\na,c,yes\n")
        self.assertEqual(self.lines("repair", torn, "--reverse"), ["r3"])

    def test_usage_errors(self):
        grid = self.grid(2)
        self.refused("4 digits", "score", grid, "--layout", "010")
        self.refused("--layout", "score", grid)
        self.refused("--by", "best", grid)
        self.refused("--seconds", "best", grid, "--by", "cost", "--seconds", "-1")
        self.refused("no meaning", "best", grid, "--by", "radius", "--goal", "acyclic")
        self.refused("no meaning", "repair", grid, "--goal", "acyclic")


if __name__ == "__main__":
    unittest.main()
