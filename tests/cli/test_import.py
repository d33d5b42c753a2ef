"""Opening other programs' files: clean, untidy and bad."""
import bz2
import gzip
import resource
import subprocess
import unittest
import xml.etree.ElementTree as ET
from pathlib import Path

from case import CLI, SAMPLES, Case

VILLAGE = SAMPLES / "village.osm"


def cap_memory():
    # AddressSanitizer reserves far more address space than any cap allows.
    if b"__asan_init" not in Path(CLI).read_bytes():
        resource.setrlimit(resource.RLIMIT_DATA, (900 << 20, 900 << 20))


class Import(Case):
    def convert(self, path, *options):
        self.summary = self.call("export", path, self.folder / "out.oneway", *options).stderr
        return ET.parse(self.folder / "out.oneway").getroot()

    def roads(self, path, *options):
        return [(r.get("from"), r.get("to"), r.get("locked") or r.get("kind"), r.get("name"), round(float(r.get("length", 0))))
                for r in self.convert(path, *options).findall("road")]

    def test_openstreetmap(self):
        network = self.convert(VILLAGE)
        roads = {r.get("id"): r for r in network.findall("road")}
        self.assertEqual(len(roads), 15)
        self.assertEqual([roads[k].get("kind") for k in ("101#0", "105#0", "107", "108")], ["two-way", "two-way", "closed", "one-way"])
        self.assertEqual((roads["103#1"].get("from"), roads["103#1"].get("to"), len(roads["103#1"])), ("8", "7", 1))
        self.assertAlmostEqual(float(roads["104#0"].get("length")), 111.2, delta=0.05)
        self.assertEqual(network.find("origin").attrib, {"lon": "11.0015", "lat": "48.001"})
        self.assertEqual([leg.get("road") for leg in network.find("street[@name='Mühlweg']")], ["102#0", "102#1", "102#2"])
        for said in ("Kept 14 roads", "Closed 1 road", "2 paths", "1 service road", "1 turn restriction", "1 point"):
            self.assertIn(said, self.summary)
        self.assertEqual(len(self.roads(VILLAGE, "--service-roads")), 16)
        self.assertEqual(self.lines("count", VILLAGE), ["1"])

    def test_deciding(self):
        kinds = {r.get("id"): r.get("locked") or r.get("kind") for r in self.convert(VILLAGE, "--decide", "all").findall("road")}
        self.assertEqual([kinds[k] for k in ("101#0", "102#2", "104#0", "107", "108")], ["one-way", "two-way", "one-way", "closed", "forward"])
        self.assertEqual(self.lines("count", VILLAGE, "--decide", "all", "--split-streets"), ["78"])
        self.assertEqual(self.lines("count", VILLAGE, "--decide", "existing"), ["2"])

    def test_packed_and_misnamed_maps(self):
        text, clean = VILLAGE.read_bytes(), self.roads(VILLAGE)
        for name, content in (("a.dat", gzip.compress(text)), ("b.gz", gzip.compress(text[:999]) + gzip.compress(text[999:])),
                              ("c.txt", bz2.compress(text[:999]) + bz2.compress(text[999:]))):
            self.assertEqual(self.roads(self.write(name, content)), clean)

        live = b"\n".join(line for line in text.splitlines() if b"delete" not in line)
        pbf = subprocess.check_output(["osmium", "cat", self.write("live.osm", live), "-f", "pbf"])
        self.assertEqual(self.roads(self.write("map.bin", pbf)), clean)
        self.refused("cut short", "check", self.write("cut.pbf", pbf[:-20]))
        self.refused("damaged", "check", self.write("bad.pbf", pbf[:-20] + bytes(20)))

    def test_geojson(self):
        self.assertEqual([road[2:4] for road in self.roads(SAMPLES / "block.geojson")],
                         [("forward", "Rue de l'Été")] * 2 + [("forward", "East [Side]")] + [("two-way", "North Side")] * 2 + [("two-way", "Middle")])
        self.assertIn("Joined 1 end", self.summary)
        self.assertEqual([road[2] for road in self.roads(SAMPLES / "block.geojson", "--direction-property", "flow")].count("forward"), 2)
        self.refused("“nothing”", "check", SAMPLES / "block.geojson", "--direction-property", "nothing")

    def test_projected_maps(self):
        for name, a, b, c in (("block.net.xml", *"abc"), ("block-osmnx.graphml", *"123")):
            self.assertEqual(self.roads(SAMPLES / name), [(a, b, "two-way", "Südweg", 100), (b, c, "forward", None, 200), (c, a, "forward", None, 100)])
            self.assertEqual(self.convert(SAMPLES / name).find("origin").attrib, {"lon": "9.0007", "lat": "47.8538"})

    def test_tables_with_a_node_file(self):
        self.assertEqual(self.roads(SAMPLES / "block_link.csv"),
                         [("a", "b", "two-way", "Südweg", 100), ("b", "c", "forward", "Long, Winding Road", 142), ("c", "a", "two-way", None, 100)])
        self.assertIn("as feet", self.summary)
        self.assertEqual(self.roads(SAMPLES / "block_net.tntp"), [("2", "3", "two-way", None, 100), ("3", "4", "forward", None, 141), ("4", "2", "forward", None, 100)])
        self.assertEqual([n.get("x") for n in self.convert(SAMPLES / "block_net.tntp").findall("node")], ["100", "200", "100"])
        self.refused("open the link or net file", "check", SAMPLES / "block_node.csv")

    def test_plain_graphs(self):
        self.assertEqual(self.lines("count", SAMPLES / "petersen.g6"), ["1920"])
        self.assertEqual(self.lines("count", SAMPLES / "edges.txt"), ["24"])
        self.assertEqual(len({(n.get("x"), n.get("y")) for n in self.convert(SAMPLES / "petersen.g6").findall("node")}), 10)
        self.assertEqual([road[:3] for road in self.roads(SAMPLES / "block-yed.graphml")],
                         [("n0", "n1", "forward"), ("n1", "n2", "one-way"), ("n2", "n0", "forward")])
        self.assertEqual(self.convert(SAMPLES / "block-yed.graphml").find("node").attrib, {"id": "n0", "x": "10", "y": "-10", "name": "Café"})

    def test_untidy_text(self):
        for name in ("village.osm", "block.geojson", "edges.csv", "version-1.oneway", "petersen.g6"):
            text, clean = (SAMPLES / name).read_text(), self.roads(SAMPLES / name)
            for content in (text.encode("utf-8-sig"), text.encode("utf-16"), text.encode("utf-16-be"), text.replace("\n", "\r\n"),
                            text.replace("\n", "\r"), "\n\n" + text + "\n\n"):
                self.assertEqual(self.roads(self.write(name, content)), clean, name)

    def test_untidy_tables(self):
        clean = self.roads(SAMPLES / "edges.csv")
        german = ('Roads from A to B;;;;\n\nFROM;To;Name;Length (m);One-way\na;b;Südweg;100,5;\n;;;;\n'
                  ' b ; c ;Long, Winding Road;1.250,25;YES\nc;a;"Café Lane";80;No\na;c;Back Lane;12,5\n')
        self.assertEqual(self.roads(self.write("a.csv", german)), clean)
        self.assertEqual(self.roads(self.write("b.csv", german.encode("cp1252")), "--encoding", "windows-1252"), clean)
        self.refused("b.csv:4: the text is not UTF-8", "check", self.folder / "b.csv")
        self.refused("c.csv:2: length is “1,250”", "check", self.write("c.csv", 'from,to,length\na,b,"1,250"\n'))
        latin = VILLAGE.read_text().replace("UTF-8", "ISO-8859-1").encode("latin-1")
        self.assertEqual(self.roads(self.write("d.osm", latin)), self.roads(VILLAGE))

    def test_bad_files(self):
        for name in ("village.osm", "block.geojson", "block.net.xml", "block-yed.graphml", "block_net.tntp", "petersen.g6"):
            lines = (SAMPLES / name).read_text().splitlines(keepends=True)
            self.refused("cut short", "check", self.write(name, "".join(lines[:-2]) or lines[0][:-3]))
        for cause, content in (
                ("no roads", ""), ("no roads", '<osm><node id="1" lat="0" lon="0"/></osm>'), ("<html>", "<html/>"),
                ("not a text file", b"ab\0\0\0\0cd"), ("ZIP", b"PK\3\4"), ("cut short", gzip.compress(VILLAGE.read_bytes())[:-30]),
                ("entity", '<!DOCTYPE osm [<!ENTITY a "aaaa">]><osm>&a;</osm>'),
                ("nesting", "<osm>" + "<a>" * 10**5), ("nesting", '{"a":' * 10**5),
                ("times its size", gzip.compress(b"<osm>" + b"<a/>" * 2 * 10**7)),
                ("limit of 16 MiB", "a,b\n" * 3 + "c" * (17 << 20)), ("limit of 2000000", "0 1\n" * 2_000_001)):
            self.refused(cause, "check", self.write("bad", content), preexec_fn=cap_memory)

    def test_the_imported_file_is_never_overwritten(self):
        self.refused("never overwritten", "export", path := self.write("e.csv", "a,b\nb,a\n"), path)


if __name__ == "__main__":
    unittest.main()
