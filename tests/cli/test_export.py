"""Exports, as their real consumers read them."""
import csv
import subprocess
import unittest
import xml.etree.ElementTree as ET

import networkx

from case import EXAMPLES, SAMPLES, Case

CREDIT = "© OpenStreetMap contributors"


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


class Export(Case):
    def export(self, name):
        """The village with every one-way road reversed, but for its roundabout."""
        self.call("export", SAMPLES / "village.osm", self.folder / name, "--decide", "existing", "--layout", "1111110")
        return self.folder / name

    def test_drawings(self):
        self.assertIn(CREDIT, self.export("a.svg").read_text())
        text = run("pdftotext", self.export("a.pdf"), "-")
        for words in (CREDIT, "Hauptstraße", "Changed"):
            self.assertIn(words, text)
        long_side, n_colours = map(int, run("identify", "-format", "%[fx:max(w,h)] %k", self.export("a.png")).split())
        self.assertEqual(long_side, 3000)
        self.assertGreater(n_colours, 100)

    def test_graphml_in_networkx(self):
        graph = networkx.read_graphml(self.export("a.graphml"))
        self.assertEqual(graph.graph["credit"], CREDIT)
        self.assertEqual((graph.has_edge("1", "4"), graph.has_edge("4", "1"), graph.has_edge("2", "1")), (True, False, True))
        self.assertEqual((graph.nodes["5"]["lon"], graph.nodes["5"]["lat"]), (11.0015, 48.001))
        graph.remove_node("12")
        self.assertTrue(networkx.is_strongly_connected(graph))

    def test_everything_survives_graphml(self):
        for path in (SAMPLES / "version-1.oneway", SAMPLES / "version-2.oneway", SAMPLES / "village.osm", *EXAMPLES.iterdir()):
            for source, target in ((path, "a.oneway"), (path, "b.graphml"), (self.folder / "b.graphml", "b.oneway")):
                self.call("export", source, self.folder / target)
            self.assertEqual((self.folder / "a.oneway").read_text(), (self.folder / "b.oneway").read_text())

    def rules_of(self, path):
        self.call("export", path, saved := self.folder / "rules.oneway")
        root = ET.parse(saved).getroot()
        return (root.get("version"), {n.get("id") for n in root.findall("node") if n.get("gate")},
                {r.get("id"): (r.get("class"), r.get("speed"), r.get("filter")) for r in root.findall("road")},
                {(b.get("from"), b.get("at"), b.get("to")) for b in root.findall("ban")})

    def test_rules_survive(self):
        source = SAMPLES / "version-2.oneway"
        for name in ("a.geojson", "a.graphml"):
            self.call("export", source, self.folder / name, "--layout", "11")
            self.assertEqual(self.rules_of(self.folder / name), self.rules_of(source))
        networkx.write_graphml_xml(networkx.read_graphml(self.folder / "a.graphml"), self.folder / "b.graphml")
        self.assertEqual(self.rules_of(self.folder / "b.graphml"), self.rules_of(source))

    def test_own_attributes_of_version_1_survive_graphml(self):
        (source := self.folder / "own.oneway").write_text(
            '<network version="1"><node id="a" x="0" y="0" gate="north"/>'
            '<road id="r" from="a" to="a" kind="two-way" class="B" speed="slow"/></network>')
        self.call("export", source, path := self.folder / "a.graphml")
        self.assertEqual(self.rules_of(path), ("1", {"a"}, {"r": ("B", "slow", None)}, set()))

    def test_filter_among_the_changes(self):
        self.call("export", SAMPLES / "version-2.oneway", path := self.folder / "a.csv", "--layout", "11")
        self.assertIn("ca,,two-way,filter,", path.read_text())

    def test_rules_in_netconvert(self):
        text = (SAMPLES / "version-2.oneway").read_text().replace('kind="one-way"', 'kind="two-way"')
        (source := self.folder / "a.oneway").write_text(text)
        self.call("export", source, nodes := self.folder / "a.nod.xml")
        run("netconvert", "--xml-validation", "never", "-n", nodes, "-e", self.folder / "a.edg.xml",
            "-x", self.folder / "a.con.xml", "-o", net := self.folder / "a.net.xml")
        root = ET.parse(net)
        turns = {(c.get("from"), c.get("to")) for c in root.findall("connection")}
        self.assertLessEqual({("ab", "bd"), ("ab", "ab@back"), ("bd@back", "bc")}, turns)
        self.assertFalse({("ab", "bc"), ("bd@back", "bd")} & turns)
        edges = {e.get("id"): (e.get("priority"), e.find("lane").get("speed")) for e in root.findall("edge")}
        self.assertEqual([edges[e] for e in ("ab", "bd", "cd")], [("2", "13.89"), ("2", "11.11"), ("1", "8.33")])

    def test_geojson_in_gdal(self):
        said = run("ogrinfo", "-al", "-q", "-where", "id = '104#1'", path := self.export("a.geojson"))
        for words in ("LINESTRING (11 48,11.0 48.001)", "oneway (String) = yes", "Westgasse"):
            self.assertIn(words, said)
        self.assertIn(CREDIT, path.read_text())
        self.assertEqual(self.lines("count", path), ["1"])
        self.assertIn("no place on the globe", self.call("export", self.grid(2), path).stderr)

    def test_changes(self):
        with open(self.export("a.csv"), encoding="utf-8-sig", newline="") as file:
            rows = {row["road"]: row for row in csv.DictReader(file)}
        self.assertEqual(sorted(rows), ["103#0", "103#1", "104#0", "104#1", "106#0", "106#1"])
        self.assertEqual(rows["103#0"]["name"], "'=Am Anger")
        self.assertEqual([rows["104#1"][k] for k in ("proposed", "from_corner", "to_corner", "credit")], ["reversed", "Hauptstraße", "Mühlweg", CREDIT])

    def test_sumo_in_netconvert(self):
        run("netconvert", "--xml-validation", "never", "-n", self.export("a.nod.xml"), "-e", self.folder / "a.edg.xml", "-o", net := self.folder / "a.net.xml")
        arcs = {(e.get("from"), e.get("to")) for e in ET.parse(net).findall("edge") if not e.get("function")}
        self.assertEqual((len(arcs), ("1", "4") in arcs, ("4", "1") in arcs), (22, True, False))
        self.assertIn(CREDIT, (self.folder / "a.edg.xml").read_text())
        self.call("export", net, back := self.folder / "back.oneway")
        self.assertAlmostEqual(float(ET.parse(back).find("origin").get("lat")), 48.001, delta=0.001)


if __name__ == "__main__":
    unittest.main()
