"""Searches, default layouts and suggestions under conditions, on the command line."""
import unittest

from case import Case

# A ring of four with a chord. Today every road runs as drawn.
ROADS = ["ab", "bc", "cd", "da", "ac"]
RING = ('<network version="1">'
        + "".join(f'<node id="{name}" x="{100 * (i in (1, 2))}" y="{100 * (i > 1)}"/>' for i, name in enumerate("abcd"))
        + "".join(f'<road id="{road}" from="{road[0]}" to="{road[1]}" kind="one-way" today="forward"/>' for road in ROADS)
        + "</network>")
TURNED = "--where", "either da backward"
CLASH = *TURNED, "--where", "reversals <= 1"


class Keeping(Case):
    def setUp(self):
        super().setUp()
        self.ring = self.write("ring.oneway", RING)

    def test_best_is_the_best_of_those_listed(self):
        listed = self.lines("list", self.ring, *TURNED)
        said = self.json("best", self.ring, "--by", "reversals", *TURNED)
        self.assertIn(said["layout"], listed)
        self.assertEqual((said["value"], said["proven"]), (min(line.count("1") for line in listed), True))

    def test_a_clash_ends_every_search(self):
        for words in ("best", "--by", "mean-trip"), ("flows",), ("suggest", "--by", "total-time"), \
                ("export", self.folder / "map.svg"), ("report", self.folder / "report.pdf"):
            done = self.call(words[0], self.ring, *words[1:], *CLASH, status=1)
            self.assertIn("No layout meets these conditions together", done.stderr)
            self.assertEqual(done.stdout, "")
        self.assertEqual(self.json("best", self.ring, "--by", "cost", *CLASH, status=1)["reason"], "conditions")

    def test_the_default_layout_meets_them(self):
        table = [line.split("\t")[:3] for line in self.lines("flows", self.ring, *TURNED)]
        self.assertIn(["da", "a", "d"], table)

    def test_a_given_layout_that_breaks_one(self):
        self.assertIn("breaks the condition", self.call("flows", self.ring, "--layout", "00000", *TURNED).stderr)
        self.refused("breaks a condition", "suggest", self.ring, "--by", "total-time", "--layout", "00000", *TURNED)

    def test_repair_sets_them_aside(self):
        self.assertIn("sets the conditions aside", self.call("repair", self.ring, *CLASH).stderr)
        self.assertEqual(self.call("repair", self.ring).stderr, "")


if __name__ == "__main__":
    unittest.main()
