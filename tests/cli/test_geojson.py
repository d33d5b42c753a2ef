"""GeoJSON: what its properties mean, where its lines meet, and how an export reopens."""
import json
import random
import unittest
import xml.etree.ElementTree as ET

from case import Case

CORNERS = [(0, 0), (100, 0), (100, 100), (0, 100)]
SIDES = list(zip(CORNERS, CORNERS[1:] + CORNERS[:1]))


def place(point):
    """In metres of UTM zone 32."""
    return [500000 + point[0], 5300000 + point[1]]


def line(*points, **properties):
    return {"type": "Feature", "properties": properties, "geometry": {"type": "LineString", "coordinates": [place(p) for p in points]}}


def block(**properties):
    return [line(*side, **properties) for side in SIDES]


class GeoJSON(Case):
    def convert(self, path, *options):
        self.summary = self.call("export", path, self.folder / "out.oneway", *options).stderr
        return ET.parse(self.folder / "out.oneway").getroot()

    def save(self, features, crs="EPSG:32632"):
        system = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
        return self.write("map.geojson", json.dumps({"type": "FeatureCollection", **system, "features": features}))

    def kinds(self, features, *options):
        return [road.get("kind") for road in self.convert(self.save(features), *options).findall("road")]

    def test_tags_in_every_form(self):
        for properties in ({"highway": "primary", "junction": "roundabout"}, {"tags": {"highway": "primary", "oneway": "yes"}},
                           {"highway": "primary", "other_tags": '"oneway"=>"-1"'}, {"fclass": "primary", "oneway": "F"}):
            others = [line((0, 0), (100, 100), highway="footway"), line((100, 0), (0, 100), waterway="river")]
            options = ["--direction-values", "F=forward"] if "fclass" in properties else []
            self.assertEqual(self.kinds(others + block(**properties), *options), ["one-way"] * 4, properties)

    def test_barrier(self):
        bollard = {"type": "Feature", "properties": {"barrier": "bollard"}, "geometry": {"type": "Point", "coordinates": place((50, 50))}}
        self.assertEqual(self.kinds([bollard, *block(highway="primary"), line((0, 0), (50, 50), (100, 100), highway="primary")]), ["two-way"] * 4 + ["closed"])

    def test_direction_properties(self):
        for name in ("ONEWAY", "One_Way", "TRAVEL_DIR", "traffic_di"):
            yes, no = ("T", "F") if name[0] == "O" else ("FT", "B")
            self.assertEqual(self.kinds(block(**{name: no}) + [line((0, 0), (100, 100), **{name: yes})]), ["two-way"] * 4 + ["one-way"])
            self.assertIn(name, self.summary)
        self.assertEqual(self.kinds(block(DIR="W", FLOW="1")), ["two-way"] * 4)
        self.assertIn("“FLOW” may tell", self.summary)
        self.assertEqual(self.kinds(block(DIR="W", FLOW="1"), "--direction-column", "flow"), ["one-way"] * 4)

    def test_named_properties(self):
        path = self.save(block() + [line((25, 0), (25, 100), key="k", called="Cut", len_km=0.11)])
        road = self.convert(path, "--id-column", "key", "--name-column", "called", "--length-column", "len_km").find("road[@id='k']")
        self.assertEqual((road.get("name"), float(road.get("length"))), ("Cut", 110))
        self.refused("“nothing”", "check", path, "--name-column", "nothing")

    def test_ends_on_middles(self):
        for gap, n_roads in ((0, 7), (0.6, 7), (-0.6, 7), (2, 6)):
            features = block() + [line((40, gap), (40, 100))]
            self.assertEqual(self.kinds(features), ["two-way"] * n_roads, gap)
            back = [{**f, "geometry": {"type": "LineString", "coordinates": f["geometry"]["coordinates"][::-1]}} for f in features]
            self.assertEqual(self.kinds(features + back), ["two-way"] * n_roads, gap)

    def test_random_combs(self):
        rand = random.Random(1)
        for _ in range(5):
            teeth = [(x, rand.uniform(0, 1.8)) for x in rand.sample(range(10, 2000, 5), 100)]
            features = [line((0, 0), (2010, 0))] + [line((x, gap), (x, 50)) for x, gap in teeth if abs(gap - 1) > 0.01]
            self.assertEqual(self.kinds(features).count("two-way"), 1 + 2 * sum(gap < 0.99 for _, gap in teeth))

    def test_levels(self):
        a, middle, b = (100, 0), (50, 50), (0, 100)
        whole, halves = [line((0, 0), middle, (100, 100))], [line((0, 0), middle), line(middle, (100, 100))]
        for below, above, n_meeting in (
                (whole, [line(a, middle, b)], 4), (whole, [line(a, middle, b, bridge="yes")], 0), (whole, [line(a, middle, b, TUNNEL="T")], 0),
                (whole, [line(a, middle, bridge="yes")], 3), (halves, [line(a, middle, layer=1), line(middle, b, layer=1)], 2),
                (halves, [line(a, middle, F_ZLEV=0, T_ZLEV=1), line(middle, b, F_ZLEV=1, T_ZLEV=0)], 2)):
            network = self.convert(self.save(block() + below + above))
            ends = [road.get(end) for road in network.findall("road") for end in ("from", "to")]
            inner = [ends.count(n.get("id")) for n in network.findall("node") if abs(float(n.get("x"))) < 25]
            self.assertEqual(max(inner, default=0), n_meeting, above)

    def test_reference_systems(self):
        esri = ('PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],'
                'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],'
                'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],'
                'PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]')
        origin = {"lon": "9.0007", "lat": "47.8538"}
        for name in ("32632", "urn:ogc:def:crs:EPSG:6.6:32632", "http://www.opengis.net/def/crs/EPSG/0/32632", "{'init': 'epsg:32632'}",
                     "+proj=utm +zone=32 +datum=WGS84", "WGS 84 / UTM zone 32N", esri):
            self.assertEqual(self.convert(self.save(block(), name)).find("origin").attrib, origin, name)
        self.assertEqual(self.convert(self.save(block(), "EPSG:3857"), "--crs", "EPSG:32632").find("origin").attrib, origin)
        self.assertIsNone(self.convert(self.save(block(), None)).find("origin"))
        self.assertIn("taken for metres", self.summary)
        self.refused("is not known", "check", self.save(block()), "--crs", "foo")

    def test_random_exports_reopen(self):
        def describe(network):
            return [(r.get("id"), r.get("name"), r.get("kind"), float(r.get("length")), len(r),
                     (r.get("from"), r.get("to"))[::-1 if r.get("locked") == "backward" else 1]) for r in network.findall("road")]

        rand = random.Random(2)
        for _ in range(25):
            network = ET.Element("network", version="1")
            ET.SubElement(network, "origin", lon="9", lat="48")
            for v in range(6):
                ET.SubElement(network, "node", id=f"n{v}", x=str(50 * rand.randrange(3)), y=str(50 * rand.randrange(3)))
            for r in range(rand.randint(1, 12)):
                kind = rand.choice([{"kind": "two-way"}, {"kind": "closed"}, {"kind": "one-way"}, {"kind": "one-way", "locked": "forward"}, {"kind": "one-way", "locked": "backward"}])
                ET.SubElement(network, "road", {"id": f"e{r}", "from": f"n{rand.randrange(6)}", "to": f"n{rand.randrange(6)}", **kind,
                                                "name": rand.choice(["None", 'The "Cut"', "Süd"]), "length": str(rand.randrange(1, 9999) / 4)})
            digits = "".join("01"[r.get("locked") == "backward"] for r in network.findall("road[@kind='one-way']"))
            self.call("export", self.write("in.oneway", ET.tostring(network, "unicode")), self.folder / "out.geojson", "--layout", digits)
            self.assertEqual(describe(self.convert(self.folder / "out.geojson")), describe(network))


if __name__ == "__main__":
    unittest.main()
