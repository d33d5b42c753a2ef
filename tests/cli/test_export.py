"""Exports, as their real consumers read them."""
import csv
import re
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
        for words in (CREDIT, "Hauptstraße", "Reversed"):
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

    def test_all_but_scenery_survives_graphml(self):
        for path in (SAMPLES / "version-1.oneway", SAMPLES / "version-2.oneway", SAMPLES / "village.osm", *EXAMPLES.iterdir()):
            for source, target in ((path, "a.oneway"), (path, "b.graphml"), (self.folder / "b.graphml", "b.oneway")):
                self.call("export", source, self.folder / target)
            expected = re.sub(r"  <scenery .*</scenery>\n", "", (self.folder / "a.oneway").read_text(), flags=re.S)
            self.assertEqual(expected, (self.folder / "b.oneway").read_text())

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


class Drawings(Case):
    SIDE = 40

    def town(self, *reversed_roads):
        """Two-way avenues, crossed by one-way streets that are named after their place, as "Street 20-21"."""
        places = [(x, y) for x in range(self.SIDE) for y in range(self.SIDE)]
        text = "".join(f'<node id="{x}-{y}" x="{x * 100}" y="{y * 100}"/>' for x, y in places)
        for x, y in places:
            if y:
                text += f'<road id="a{x}-{y}" from="{x}-{y - 1}" to="{x}-{y}" kind="two-way" today="both"/>'
            if x:
                way = "forward" if y % 2 == 0 else "backward"
                today = {"forward": "backward", "backward": "forward"}[way] if (x, y) in reversed_roads else way
                text += (f'<road id="s{x}-{y}" name="Street {x}-{y}" from="{x - 1}-{y}" to="{x}-{y}" kind="one-way" '
                         f'locked="{way}" today="{today}"/>')
        return self.write("town.oneway", f'<network version="1">{text}</network>')

    def draw(self, source, *options):
        self.call("export", source, path := self.folder / "a.svg", *options)
        return ET.parse(path).getroot()

    def texts(self, *words):
        return [text.text for text in self.draw(*words).findall(".//{*}text")]

    def drawn_roads(self, root):
        return {group.get("data-road") for group in root.findall(".//*[@data-road]") if len(group)}

    def test_one_reversal_is_shown_close_up(self):
        root = self.draw(town := self.town((20, 20)))
        self.assertEqual(len(root.findall(".//*[@data-road][@data-runs]")), 2 * self.SIDE * (self.SIDE - 1))
        self.assertLessEqual({"s20-20", "s19-19", "s21-21"}, self.drawn_roads(root))
        self.assertLess(len(self.drawn_roads(root)), 300)
        self.assertIsNotNone(root.find(".//{*}clipPath"))
        self.assertEqual(self.texts(town).count("1"), 2)
        self.assertIn("Reverse Street 20-20 to run towards Street 21-20", self.texts(town))
        self.assertLessEqual({"s1-0", "s39-39"}, self.drawn_roads(self.draw(town, "--extent", "everything")))

    def test_a_box_lists_only_its_own_changes(self):
        texts = self.texts(self.town((3, 2), (30, 30), (31, 32)), "--extent", "-50,0,600,500")
        self.assertEqual([text for text in texts if "Reverse " in text], ["Reverse Street 3-2 to run towards Street 4-2"])
        self.assertIn("2 changes elsewhere are not listed.", texts)

    def test_a_change_keeps_its_number_in_a_box(self):
        town = self.town((3, 2), (30, 30), (31, 32))
        texts = self.texts(town, "--extent", "2800,2800,3400,3400")
        self.assertEqual([texts.count(number) for number in "123"], [0, 2, 2])

    def test_many_changes(self):
        texts = self.texts(self.town(*[(x, y) for x in range(10, 20, 2) for y in range(10, 18)]))
        self.assertEqual([texts.count(str(number)) for number in range(1, 42)], [2] * 40 + [0])
        texts = self.texts(self.town(*[(x, y) for x in range(2, 40, 2) for y in range(10, 20)]))
        self.assertNotIn("1", texts)
        self.assertIn("There are 190 changes, too many to list on this page.", texts)

    def test_paper_turns_with_the_extent(self):
        town = self.town()
        for paper, extent, size in (("a4", "0,0,300,900", [595, 842]), ("letter", "0,0,900,300", [792, 612]), ("a3", "0,0,3900,2000", [1191, 842])):
            self.call("export", town, path := self.folder / "a.pdf", "--paper", paper, "--extent", extent)
            self.assertEqual([round(float(side)) for side in re.search(r"size: +(\S+) x (\S+)", run("pdfinfo", path)).groups()], size)

    def test_title(self):
        title = "Roadworks <in> May & June " * 5
        lines = [text for text in self.texts(self.town(), "--title", title) if "May" in text or "June" in text or "Roadworks" in text]
        self.assertGreater(len(lines), 1)
        self.assertEqual(" ".join(lines), title.strip())

    def test_north_only_on_the_globe(self):
        self.assertIn("N", self.texts(SAMPLES / "village.osm", "--extent", "11,48,11.002,48.002"))
        self.assertNotIn("N", self.texts(self.town()))

    def test_what_is_shown(self):
        self.assertFalse([text for text in self.texts(self.town((20, 20)), "--show", "none") if "Reverse" in text])
        for show in ("none", "changes,shortcuts"):
            texts = self.texts(EXAMPLES / "orchard-town.oneway", "--show", show)
            self.assertEqual(any("shortcut" in text for text in texts), show != "none")

    def test_refusals(self):
        town, out = self.town(), self.folder / "a.svg"
        for cause, *options in (("takes changes, area", "--extent", "1,2,3"), ("takes changes, area", "--extent", "0,0,nan,1"),
                                ("WEST must be less", "--extent", "5,0,1,1"), ("spans 0,0,3900,3900", "--extent", "-9,-9,-1,-1"),
                                ("differs from today", "--extent", "changes"), ("needs --neighbourhood", "--extent", "area"),
                                ("a4, letter, a3", "--paper", "a5"), ("not one of", "--show", "changes,trees"),
                                ("needs main roads", "--show", "shortcuts")):
            self.refused(cause, "export", town, out, *options)
        self.refused("not on the network", "export", SAMPLES / "village.osm", out, "--extent", "0,0,500,500")
        self.refused("are for drawings", "export", town, self.folder / "a.csv", "--paper", "a4")
        self.assertFalse(out.exists())


if __name__ == "__main__":
    unittest.main()
