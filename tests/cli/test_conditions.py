"""--where: how it is read, kept in files and stated on exports; and the command roads."""
import json
import unittest
from xml.etree import ElementTree

from case import SAMPLES, Case

SCHOOL = SAMPLES / "version-3.oneway"


def conditions_of(path):
    return [element.attrib for element in ElementTree.parse(path).iter("condition")]


class Conditions(Case):
    def test_roads(self):
        rows = [line.split("\t") for line in self.lines("roads", SCHOOL)]
        self.assertEqual([row[0] for row in rows], [str(i + 1) for i in range(10)])
        self.assertEqual((rows[2], rows[9]), (["3", "de", "d", "e", "School Lane"], ["10", "fi", "f", "car park", "Ash Road"]))
        self.assertEqual(len(self.lines("roads", SAMPLES / "version-2.oneway")), 2)

    def test_what_cannot_apply_is_named(self):
        for cause, *words in (("“gh” is two-way", "either ab forward gh forward"), ("“ae” is closed", "either Footpath forward"),
                              ("radius has no meaning", "radius <= 3", "--goal", "cyclic"),
                              ("--demand", "total-time <= 3"), ("“few”", "cost <= few")):
            self.refused(cause, "roads", SCHOOL, "--where", *words)

    def test_the_goal_and_decide_come_first(self):
        for words in (("--goal", "acyclic"), ("--decide", "all")):
            self.call("roads", SCHOOL, "--where", "either gh forward", *words)

    def test_a_saved_one_that_does_not_apply_gets_a_remark(self):
        self.call("export", self.grid(2), path := self.folder / "a.oneway", "--where", "radius <= 1")
        self.assertEqual(self.call("roads", path).stderr, "")
        done = self.call("count", path, "--goal", "cyclic")
        self.assertIn("“radius <= 1” does not apply", done.stderr)
        self.assertEqual(done.stdout, "2\n")

    def test_files_keep_them(self):
        self.call("export", SCHOOL, graphml := self.folder / "a.graphml", "--where", "either fi forward")
        self.call("export", graphml, again := self.folder / "b.oneway")
        self.assertEqual(conditions_of(again), [*conditions_of(SCHOOL), {"text": "either fi forward"}])

    def test_scenery_does_not_lower_the_version(self):
        self.call("export", SAMPLES / "scenery.oneway", path := self.folder / "a.oneway", "--where", "cost <= 9")
        self.assertEqual(ElementTree.parse(path).getroot().get("version"), "3")
        self.call("roads", path)

    def test_graphml_of_version_3_has_no_exceptions(self):
        self.call("export", SCHOOL, path := self.folder / "a.graphml")
        self.refused("“except”", "roads", self.write("b.graphml", path.read_text().replace("own-except", "except")))

    def test_exports_state_them(self):
        for digits, is_met in (("0100110010", False), ("1110001111", True)):
            done = self.call("export", SCHOOL, svg := self.folder / "a.svg", "--layout", digits)
            text = " ".join(" ".join(ElementTree.parse(svg).getroot().itertext()).split())
            self.assertIn("Conditions: At most 8 reversed; Oak Road and Elm Road opposite;", text)
            self.assertNotIn("Mean trip", text)
            self.assertEqual(("breaks the condition" in text, "breaks the condition" in done.stderr), (not is_met,) * 2)
            self.call("export", SCHOOL, path := self.folder / "a.geojson", "--layout", digits)
            said = json.loads(path.read_text())
            self.assertEqual(said["conditions"], [c["text"] for c in conditions_of(SCHOOL) if "off" not in c])
            self.assertEqual(said["conditions_met"], is_met)

    def test_a_clash_is_named(self):
        words = ("check", self.grid(2), "--where", "inflow <= 5", "--where", "reversals <= 0")
        said = self.json(*words, status=1)
        self.assertEqual((said["feasible"], said["reason"], said["conditions"]), (False, "conditions", ["reversals <= 0"]))
        self.assertEqual(said["nearest"], [{"condition": "reversals <= 0", "limit": 2, "proven": True}])
        self.assertIn("leaves a layout is “reversals <= 2”", self.call(*words, status=1).stdout)

    def test_each(self):
        # Of the 24 strong tournaments on four nodes none has a node with three arcs in, and all have one with two.
        self.assertEqual(self.lines("count", "-", "--each", "--where", "inflow <= 1", input="Bw\nC~\n"), ["2", "0"])
        self.assertEqual(self.lines("count", "-", "--each", "--where", "inflow <= 2", input="Bw\nC~\n"), ["2", "24"])


if __name__ == "__main__":
    unittest.main()
