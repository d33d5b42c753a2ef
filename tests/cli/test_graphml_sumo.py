"""GraphML, SUMO and other XML, and which opposite links are one road."""
import unittest
import xml.etree.ElementTree as ET
from xml.sax.saxutils import escape

import networkx

from case import SAMPLES, Case

CORNERS = {"a": (7, 45), "b": (7.002, 45), "c": (7.002, 45.001)}
CRESCENT = "LINESTRING (7.002 45, 7.001 44.999, 7 45)"


class Reading(Case):
    def roads(self, path, *options):
        """Each as "a>b", "a=b", "a-b" or "a|b": locked, two-way, open or closed."""
        self.summary = self.call("export", path, self.folder / "out.oneway", *options).stderr
        self.found = ET.parse(self.folder / "out.oneway").findall("road")
        signs = {"forward": ">", "backward": "<", "two-way": "=", "one-way": "-", "closed": "|"}
        return " ".join(r.get("from") + signs[r.get("locked") or r.get("kind")] + r.get("to") for r in self.found)


class Graphml(Reading):
    def graph(self, *edges, default="directed", **nodes):
        """An edge is its two ends and its data."""
        def data(values):
            return "".join(f'<data key="{k}">{escape(str(v))}</data>' for k, v in values.items())

        keys = dict.fromkeys(key for _, values in edges for key in values)
        return self.write("in.graphml", "\n".join([
            "<graphml>", *(f'<key id="{key}" for="edge"/>' for key in keys), f'<graph edgedefault="{default}">',
            *(f'<node id="{n}">{data({"x": x, "y": y, **nodes.get(n, {})})}</node>' for n, (x, y) in CORNERS.items()),
            *(f'<edge source="{s}" target="{t}">{data(values)}</edge>' for (s, t), values in edges), "</graph></graphml>"]))

    def test_opposite_arcs(self):
        for there, back, wanted in (
                ({"osmid": 1}, {"osmid": 1}, "a=b"),
                ({"osmid": [1, 2]}, {"osmid": [2, 1]}, "a=b"),
                ({"osmid": 1}, {"osmid": 2}, "a>b b>a"),
                ({"osmid": 1}, {"osmid": 1, "geometry": CRESCENT}, "a>b b>a"),
                ({"osmid": 1, "oneway": False}, {"osmid": 1, "oneway": False}, "a=b"),
                ({"osmid": 1, "oneway": False}, {"osmid": 2, "oneway": False}, "a=b b=a"),
                ({}, {}, "a>b b>a")):
            with self.subTest(there=there, back=back):
                self.assertEqual(self.roads(self.graph(("ab", there), ("ba", back))), wanted)
                self.assertNotIn("way id", (self.folder / "out.oneway").read_text())

    def test_tags(self):
        street = {"highway": "residential", "oneway": False}
        for tags, wanted in (({}, " c=a"), ({"highway": "steps"}, ""), ({"highway": "service"}, ""), ({"access": "private"}, ""),
                             ({"access": "no", "motorcar": "yes"}, " c=a"), ({"oneway:motor_vehicle": "yes"}, " c>a")):
            with self.subTest(tags):
                path = self.graph(("ab", street), ("bc", street), ("ca", street | tags), ("ac", street | tags | {"reversed": True}))
                self.assertEqual(self.roads(path), "a=b b=c" + wanted)

    def test_barrier(self):
        street = {"highway": "residential", "oneway": False}
        path = self.graph(("ab", street), ("bc", street), ("ca", street), c={"barrier": "bollard"})
        self.assertEqual(self.roads(path), "a=b b|c c=a")

    def test_undirected_map(self):
        one_way = {"osmid": 1, "highway": "residential", "oneway": True}
        path = self.graph(("ab", one_way | {"geometry": CRESCENT}), ("ac", one_way | {"from": "a", "to": "c"}),
                          ("bc", one_way | {"from": "c", "to": "b"}), ("bc", {"osmid": 2}), default="undirected")
        self.assertEqual(self.roads(path), "b>a a>c c>b b=c")

    def test_codes_and_columns(self):
        path = self.graph(("ab", {"osmid": 1, "oneway": "T"}), ("bc", {"osmid": 2, "oneway": "F"}), ("ca", {"osmid": 3, "oneway": "T"}))
        self.assertEqual(self.roads(path), "a>b b=c c>a")
        path = self.graph(("ab", {"flow": "x", "len_km": 2, "title": "Quay", "ref": "q"}), ("bc", {"flow": "y"}), default="undirected")
        self.assertEqual(self.roads(path), "a-b b-c")
        self.assertEqual(self.roads(path, "--direction-column", "flow", "--direction-values", "x=backward,y=both", "--length-column", "len_km",
                                    "--name-column", "title", "--id-column", "ref"), "b>a b=c")
        self.assertEqual([self.found[0].get(key) for key in ("id", "name", "length")], ["q", "Quay", "2000"])
        self.refused("no data called “lost”", "check", path, "--name-column", "lost")

    def test_nested_graphs(self):
        path = self.write("in.graphml", """<graphml><graph edgedefault="directed"><node id="a"/>
            <node id="g"><graph edgedefault="undirected"><node id="b"/><node id="c"/><edge source="b" target="c"/></graph></node>
            <edge source="a" target="b"/><edge source="c" target="a" directed="false"/></graph></graphml>""")
        self.assertEqual(self.roads(path), "b-c a>b c-a")

    def test_released_export_with_a_closed_road(self):
        self.assertIn("|", self.roads(SAMPLES / "version-1.graphml"))
        self.assertEqual((self.folder / "out.oneway").read_text(), (SAMPLES / "version-1.oneway").read_text())

    def test_closed_roads_survive_networkx(self):
        wanted = sorted(self.roads(SAMPLES / "village.osm").split())
        self.call("export", SAMPLES / "village.osm", path := self.folder / "a.graphml")
        graph = networkx.read_graphml(path)
        self.assertNotIn("closed", {kind for *_, kind in graph.edges(data="kind")})
        networkx.write_graphml(graph, path)
        self.assertEqual(sorted(self.roads(path).split()), wanted)
        self.assertIn("|", "".join(wanted))


class Sumo(Reading):
    def net(self, back):
        return self.write("in.net.xml", f"""<net><type id="path" allow="bicycle"/><type id="street" disallow="tram"/>
            <edge id="there" from="a" to="b" name="Quay"><lane/></edge><edge id="back" from="b" to="a" {back}</edge>
            <edge id="other" from="b" to="c"><lane/></edge><edge id="last" from="c" to="a"><lane/></edge>
            <junction id="a" x="0" y="0"/><junction id="b" x="200" y="0"/><junction id="c" x="0" y="90"/></net>""")

    def test_couplets(self):
        for back, wanted in (('name="Quay" shape="200,0 100,8 0,0"', "a=b"), ('name="Quay" shape="200,0 100,60 0,0"', "a>b b>a"),
                             ('name="Mews" shape="200,0 100,8 0,0"', "a>b b>a"), ('name="Quay westbound"', "a=b")):
            with self.subTest(back):
                self.assertEqual(self.roads(self.net(back + "><lane/>")), wanted + " b>c c>a")

    def test_not_for_cars(self):
        for back in ('><lane allow="bus taxi"/>', '><lane disallow="all"/>', '><lane disallow="truck passenger"/>', 'allow="tram"><lane/>',
                     'disallow="passenger">', 'type="path"><lane/>'):
            with self.subTest(back):
                self.assertEqual(self.roads(self.net(back)), "a>b b>c c>a")
                self.assertIn("1 edge that is not open to cars", self.summary)
        for back in ('><lane allow="all"/>', '><lane allow="bus"/><lane/>', 'type="path"><lane allow="passenger"/>', 'type="street">'):
            with self.subTest(back):
                self.assertEqual(self.roads(self.net(back)), "a=b b>c c>a")


class OtherXml(Case):
    def test_it_is_called_what_it_is(self):
        for text, kind in (('<!DOCTYPE network SYSTEM "network_v2.dtd">\n<network><nodes><node id="1" x="0" y="0"/></nodes></network>', "MATSim"),
                           ("<edges/>", "netconvert"), ("<OpenDRIVE/>", "is OpenDRIVE"), ("<kml/>", "KML"), ("<gpx/>", "GPX"),
                           ("<osmChange/>", "changes to OpenStreetMap"), ("<recipe/>", "<recipe>")):
            with self.subTest(kind):
                self.refused(kind, "check", self.write("in.xml", '<?xml version="1.0"?>\n' + text))


if __name__ == "__main__":
    unittest.main()
