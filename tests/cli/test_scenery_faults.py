"""Faults that only the scenery would feel are counted, and never keep the roads from opening."""
import json
import unittest

from case import Case

CORNERS = {1: (0, 0), 2: (0.001, 0), 3: (0, 0.001)}
LAKE = [{"lon": x, "lat": y} for x, y in ((0.0011, 0.0011), (0.0019, 0.0011), (0.0019, 0.0019), (0.0011, 0.0011))]
WATER = {"type": "multipolygon", "natural": "water"}
SHORE = {"type": "way", "ref": 7, "role": "outer", "geometry": LAKE}


def relation(tags, *members):
    return {"type": "relation", "id": 1, "members": members, "tags": tags}


def way(tags, **parts):
    return {"type": "way", "id": 2, "tags": tags, **parts}


def as_xml(element):
    def tag(name, values, content=""):
        return f"<{name}" + "".join(f" {k}='{v}'" for k, v in values.items() if isinstance(v, (str, int, float))) + f">{content}</{name}>"

    def points(owner):
        return "".join([tag("nd", {"ref": n}) for n in owner.get("nodes", [])] + [tag("nd", at) for at in owner.get("geometry", [])])

    return tag(element["type"], element, points(element) + "".join(tag("member", m, points(m)) for m in element.get("members", []))
               + "".join(tag("tag", {"k": k, "v": v}) for k, v in element.get("tags", {}).items()))


class SceneryFaults(Case):
    def maps_with(self, *more):
        elements = [*({"type": "node", "id": n, "lon": x, "lat": y} for n, (x, y) in CORNERS.items()),
                    {"type": "way", "id": 1, "nodes": [1, 2, 3, 1], "tags": {"highway": "residential"}}, *more]
        yield self.write("map.osm", "<osm>\n" + "\n".join(map(as_xml, elements)) + "</osm>")
        yield self.write("map.json", '{"elements": [\n' + ",\n".join(map(json.dumps, elements)) + "]}")

    def test_the_roads_open(self):
        for name, (faulty, has_lake) in {
            "member without ref": (relation(WATER, SHORE, {"type": "way", "role": "inner"}), True),
            "ref in words": (relation(WATER, {**SHORE, "ref": "seven"}), True),
            "member off the globe": (relation(WATER, SHORE, {**SHORE, "role": "inner", "geometry": [{"lon": 0, "lat": 91}]}), True),
            "member without longitude": (relation(WATER, SHORE, {**SHORE, "role": "inner", "geometry": [{"lat": 0}]}), True),
            "corner in words": (way({"building": "yes"}, nodes=[1, "two", 3, 1]), False),
            "corner off the globe": (way({"building": "yes"}, geometry=[{"lon": 200, "lat": 0}]), False),
        }.items():
            for path in self.maps_with(faulty):
                with self.subTest(name, file=path.name):
                    done = self.call("export", path, out := self.folder / "out.oneway", "--turn-bans")
                    self.assertIn("Ignored 1 faulty id or position in the scenery.", done.stderr)
                    self.assertIn("<road ", out.read_text())
                    self.assertEqual("<water>" in out.read_text(), has_lake)
                    self.assertNotIn("faulty", self.call("check", path).stderr)

    def test_a_fault_in_a_road_is_still_an_error(self):
        for parts in ({"nodes": [1, "two"]}, {"geometry": [{"lon": 0, "lat": 91}]}):
            for path in self.maps_with(way({"highway": "residential"}, **parts)):
                self.refused(f"{path.name}:6: ", "check", path)

    def test_a_fault_in_a_restriction_is_an_error_only_if_it_is_read(self):
        for path in self.maps_with(relation({"type": "restriction"}, {"type": "way", "role": "from"})):
            self.refused(f"{path.name}:6: ", "check", path, "--turn-bans")
            self.call("export", path, self.folder / "out.svg")


if __name__ == "__main__":
    unittest.main()
