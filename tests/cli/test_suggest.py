"""Neighbourhoods and suggest on the command line."""
import re
import unittest

from case import EXAMPLES, Case

BRIDGES = EXAMPLES / "bridge-town.oneway"
ORCHARD = (EXAMPLES / "orchard-town.oneway", "--neighbourhood", "Orchard Street")

# High Street takes 72 s and Mill Lane 24 s. At each end of them is a dead end called Back Lane.
TOWN = """<network version="2">
  <node id="a" x="0" y="0"/><node id="b" x="200" y="0"/><node id="m" x="100" y="0"/>
  <node id="p" x="-50" y="0"/><node id="q" x="250" y="0"/>
  <road id="high" name="High Street" from="a" to="b" kind="two-way" class="main" length="1000"/>
  <road id="am" name="Mill Lane" from="a" to="m" kind="{kind}"/>
  <road id="mb" name="Mill Lane" from="m" to="b" kind="{kind}"/>
  <road id="ap" name="Back Lane" from="a" to="p" kind="two-way"/>
  <road id="bq" name="Back Lane" from="b" to="q" kind="two-way"/>
</network>"""


class Suggest(Case):
    def town(self, kind="two-way"):
        return self.write("town.oneway", TOWN.format(kind=kind))

    def test_score(self):
        score = ("score", self.town(), "--layout=")
        self.assertEqual(self.lines(*score)[-2:], ["shortcuts\t2", "local-trip\t75"])
        for road in ("am", "Mill Lane", "mill LANE"):
            self.assertEqual(self.lines(*score, "--neighbourhood", road)[-2:], ["shortcuts\t2", "local-trip\t100"])
        self.assertEqual(self.lines(*score, "--neighbourhood", "ap")[-2:], ["shortcuts\t0", "local-trip\t50"])
        self.assertEqual(self.lines(*score, "--goal", "cyclic")[-1], "shortcuts\t2")

    def test_a_saved_pick_is_kept_and_ignored(self):
        plain, picked, again = (self.folder / f"{name}.oneway" for name in ("plain", "picked", "again"))
        self.call("export", self.town(), plain)
        self.call("export", plain, picked, "--neighbourhood", "ap")
        self.call("export", picked, again)
        self.assertNotEqual(picked.read_text(), plain.read_text())
        self.assertEqual(again.read_text(), picked.read_text())
        self.assertEqual(self.json("score", picked, "--layout=")["shortcuts"], 2)

    def test_best(self):
        best = self.json("best", self.town("one-way"), "--by", "shortcuts")
        self.assertEqual((best["layout"], best["value"], best["proven"]), ("00", 1, True))
        self.refused("main road", "best", self.grid(2), "--by", "local-trip")

    def test_plans(self):
        suggest = ("suggest", self.town(), "--by", "shortcuts", "--neighbourhood", "am")
        start, plan = self.json(*suggest)["plans"]
        self.assertEqual(start, {"changes": [], "shortcuts": 2, "local-trip": 100, "proven": True})
        self.assertEqual((plan["changes"][0]["becomes"], plan["shortcuts"], plan["local-trip"]), ("filter", 0, 600))
        self.assertEqual([p["shortcuts"] for p in self.json(*suggest, "--allow", "one-way")["plans"]], [2, 1])
        self.assertEqual([p["shortcuts"] for p in self.json(*suggest, "--max-detour", "300%")["plans"]], [2, 1])
        self.assertIn("No plan", self.call(*suggest, "--max-detour", 25).stderr)
        self.assertRegex(self.call(*suggest).stdout,
                         r"^No change: shortcuts 2, local-trip 100.0\n"
                         r"1 change: shortcuts 0, local-trip 600.0 \(\+500.0%\), proven best\n  .*Mill Lane.*\n$")

    def test_the_start(self):
        town = self.town("one-way")
        for words in ((), ("--layout", "11")):
            self.assertEqual(self.json("suggest", town, "--changes", 0, *words)["plans"],
                             [{"changes": [], "shortcuts": 1, "local-trip": 600, "proven": True}])
        self.refused("not feasible", "suggest", town, "--layout", "01")

    def test_apply(self):
        out = self.folder / "calm.oneway"
        plans = self.json("suggest", *ORCHARD, "--changes", 3, "--seconds", 2, "--apply", 2, out)["plans"]
        plan = [p for p in plans if len(p["changes"]) <= 2][-1]
        score = self.json("score", out, *ORCHARD[1:], "--layout=" + self.json("check", out)["layout"])
        self.assertLess(plan["shortcuts"], plans[0]["shortcuts"])
        self.assertEqual((score["feasible"], score["shortcuts"]), (True, plan["shortcuts"]))
        self.assertAlmostEqual(score["local-trip"], plan["local-trip"])

    def test_refusals(self):
        town = self.town()
        self.refused("no main road", "suggest", self.grid(2))
        for cause, *words in (("No road has", "--neighbourhood", "Quay"), ("is a main road", "--neighbourhood", "high"),
                              ("\n  bq\tBack Lane", "--neighbourhood", "Back Lane"), ("strong", "--goal", "cyclic"),
                              ("--by", "--by", "cost"), ("--allow", "--allow", "bollard"), ("--allow", "--allow", ""),
                              ("--changes", "--changes", 101), ("--max-detour", "--max-detour", -1),
                              ("--apply K OUT", "--apply", 1), ("--apply", "--apply", "x", self.folder / "a.oneway"),
                              (".oneway", "--apply", 1, self.folder / "a.doc")):
            self.refused(cause, "suggest", town, *words)
        torn = self.write("torn.oneway", TOWN.format(kind="two-way").replace('to="p" kind="two-way"', 'to="p" kind="one-way"'))
        self.call("suggest", torn, status=1)


class TotalTime(Case):
    def suggest(self, *words):
        return self.json("suggest", *words, "--by", "total-time")

    def test_the_example(self):
        out = self.folder / "after.oneway"
        answer = self.suggest(BRIDGES, "--changes", 1, "--seconds", 60, "--apply", 1, out)
        start, closed = answer["plans"]
        self.assertFalse(answer["illustrative"])
        self.assertEqual((closed["changes"], closed["proven"]), ([{"road": "a-b", "becomes": "filter"}], True))
        self.assertLess(closed["total-time"], 0.91 * start["total-time"])
        score = self.json("score", out, "--layout=" + self.json("check", out)["layout"])
        self.assertTrue(score["feasible"])
        self.assertAlmostEqual(score["total-time"] / closed["total-time"], 1)

    def test_the_contraflow_pair(self):
        town = self.write("bridges.oneway", re.sub(r'<road id="(?!ow-oe|mw-me)', '<road fixed="true" id="', BRIDGES.read_text()))
        start, pair = self.suggest(town)["plans"]
        self.assertEqual(pair["changes"], [{"road": "ow-oe", "becomes": "forward"}, {"road": "mw-me", "becomes": "backward"}])
        self.assertLess(pair["total-time"], 0.97 * start["total-time"])

    def test_a_neighbourhood(self):
        plans = self.suggest(BRIDGES, "--neighbourhood", "Rope Walk", "--changes", 1)["plans"]
        self.assertEqual([change["road"] for change in plans[1]["changes"]], ["e3-e2"])

    def test_no_main_road_and_no_table(self):
        town = self.write("lanes.oneway", TOWN.format(kind="two-way").replace(' class="main"', ""))
        done = self.call("suggest", town, "--by", "total-time", "--max-detour", 5)
        self.assertRegex(done.stdout, r"^No change: total-time [\d.]+\n")
        self.assertIn("illustrative", done.stdout.splitlines()[-1])
        self.assertIn("no local trip", done.stderr)
        self.assertTrue(self.suggest(town)["illustrative"])
        self.refused("--demand", "suggest", town, "--by", "total-time", "--demand", 0)

    def test_a_start_that_strands_trips(self):
        # One may drive from b to a through the outside, but a trip may not.
        town = self.write("gates.oneway", """<network version="2">
          <node id="a" x="0" y="0" gate="true"/><node id="b" x="500" y="0" gate="true"/>
          <road id="ab" from="a" to="b" kind="one-way" locked="forward"/>
          <traffic><zone id="a" node="a"/><zone id="b" node="b"/><trips from="b">a:10</trips></traffic></network>""")
        start, plan = self.suggest(town)["plans"]
        self.assertEqual((start["total-time"], plan["changes"]), (None, [{"road": "ab", "becomes": "backward"}]))
        self.assertIn("no route", self.call("suggest", town, "--by", "total-time").stderr)


if __name__ == "__main__":
    unittest.main()
