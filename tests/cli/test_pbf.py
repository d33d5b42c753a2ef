"""OpenStreetMap PBF: as osmium writes it, and built by hand where osmium has no option."""
import gzip
import subprocess
import unittest
import zlib

from case import SAMPLES, Case

# Two blocks of houses astride the equator and the meridian, with a bollard on the middle street.
CORNERS = {1: (-0.001, -0.001), 2: (0, -0.001), 3: (0.001, -0.001), 4: (0.001, 0.001), 5: (0, 0.001), 6: (-0.001, 0.001), 7: (0, 0)}
WAYS = {10: [1, 2, 3, 4, 5, 6, 1], 11: [2, 7, 5]}
TEXTS = [b"", b"highway", b"residential", b"barrier", b"bollard", b"type", b"multipolygon", b"building"]


def town(bollard=True):
    """As OPL, which is osmium's format of one line for each object."""
    return ("".join(f"n{n} v1 T{'barrier=bollard' * (bollard and n == 7)} x{x} y{y}\n" for n, (x, y) in CORNERS.items())
            + "".join(f"w{w} v1 Thighway=residential N{','.join(f'n{n}' for n in nodes)}\n" for w, nodes in WAYS.items()))


def varint(n):
    n %= 1 << 64
    return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + varint(n >> 7)


def zigzag(n):
    return n << 1 ^ n >> 63


def field(number, value):
    if isinstance(value, int):
        return varint(number << 3) + varint(value)
    value = value if isinstance(value, bytes) else b"".join(map(varint, value))
    return varint(number << 3 | 2) + varint(len(value)) + value


def steps(values):
    return [zigzag(b - a) for a, b in zip([0, *values], values)]


def block(kind, blob):
    frame = field(1, kind) + field(3, len(blob))
    return len(frame).to_bytes(4, "big") + frame + blob


def header(*features):
    return block(b"OSMHeader", field(1, b"".join(field(4, f) for f in (b"OsmSchema-V0.6", *features))))


def data(*groups, scale=b""):
    return block(b"OSMData", field(1, field(1, b"".join(field(1, t) for t in TEXTS)) + b"".join(field(2, g) for g in groups) + scale))


def built(style, granularity, lon_offset, lat_offset):
    lon = {n: (round(x * 1e9) - lon_offset) // granularity for n, (x, _) in CORNERS.items()}
    lat = {n: (round(y * 1e9) - lat_offset) // granularity for n, (_, y) in CORNERS.items()}

    def positions(nodes, lat_field):
        return field(lat_field, steps([lat[n] for n in nodes])) + field(lat_field + 1, steps([lon[n] for n in nodes]))

    nodes = {"plain": b"".join(field(1, field(1, zigzag(n)) + field(8, zigzag(lat[n])) + field(9, zigzag(lon[n]))) for n in CORNERS),
             "dense": field(2, field(1, steps([*CORNERS])) + positions(CORNERS, 8)),
             "in ways": b""}[style]
    ways = b"".join(field(3, field(1, w) + field(2, [1]) + field(3, [2]) + field(8, steps(stops)) + positions(stops, 9) * (not nodes))
                    for w, stops in WAYS.items())
    return header(b"DenseNodes") + data(nodes, ways, scale=field(17, granularity) + field(19, lat_offset) + field(20, lon_offset))


class Pbf(Case):
    def osmium(self, opl, output, command="cat", *options):
        return subprocess.check_output(["osmium", command, *options, self.write("map.opl", opl), "-f", output])

    def read(self, content):
        self.call("export", self.write("map", content), self.folder / "out.oneway")
        return (self.folder / "out.oneway").read_text()

    def is_refused(self, cause, content):
        self.refused(cause, "check", self.write("map", content))

    def test_every_form_reads_as_the_xml_does(self):
        live = b"\n".join(line for line in (SAMPLES / "village.osm").read_bytes().splitlines() if b"delete" not in line)
        village = subprocess.check_output(["osmium", "sort", self.write("village.osm", live), "-f", "opl"])
        for opl in (village, town()):
            expected = self.read(self.osmium(opl, "osm"))
            self.assertIn("<road ", expected)
            for form in ("", ",pbf_dense_nodes=false", ",pbf_compression=none", ",pbf_compression=lz4", ",add_metadata=false"):
                with self.subTest(form):
                    self.assertEqual(self.read(self.osmium(opl, "pbf" + form)), expected)
                    self.assertEqual(self.read(self.osmium(opl, "pbf" + form, "add-locations-to-ways", "--ignore-missing-nodes")), expected)
            self.assertEqual(self.read(gzip.compress(self.osmium(opl, "pbf"))), expected)

    def test_history_is_read_as_its_last_state(self):
        history = town() + "".join(line + "\n" for line in (
            "n3 v2 x0.002 y-0.001", "n7 v2 x0 y0", "n8 v1 x0.003 y0", "n8 v2 dD",
            "w10 v2 Thighway=residential,name=Ring Nn1,n2,n3,n4,n5,n6,n1",
            "w12 v1 Thighway=residential Nn3,n8,n4", "w12 v2 dD",
            "w13 v1 Thighway=residential Nn1,n7", "w13 v2 Thighway=footway Nn1,n7",
            "w14 v1 Thighway=residential Nn6,n7", "w14 v2 dD", "w14 v3 Thighway=residential Nn4,n7"))
        now = (town(bollard=False).replace("x0.001 y-0.001", "x0.002 y-0.001").replace("residential", "residential,name=Ring", 1)
               + "w14 v1 Thighway=residential Nn4,n7\n")
        for form in ("osh.pbf", "osh.pbf,pbf_dense_nodes=false"):
            with self.subTest(form):
                self.assertEqual(self.read(self.osmium(history, form, "sort")), self.read(self.osmium(now, "osm")))

    def test_many_blocks(self):
        opl = "".join(f"n{n} v1 Tname=Tree{n} x1 y1\n" for n in range(100, 20000)) + town()
        self.assertEqual(self.read(self.osmium(opl, "pbf")), self.read(self.osmium(town(), "osm")))

    def test_granularity_and_offsets(self):
        expected = self.read(self.osmium(town(bollard=False), "osm"))
        for style in ("plain", "dense", "in ways"):
            for scale in ((100, 0, 0), (1, 0, 0), (1000000, 0, 0), (1000, 11 * 10**9, -48 * 10**9)):
                with self.subTest(style=style, scale=scale):
                    self.assertEqual(self.read(built(style, *scale)), expected)

    def test_what_is_not_supported_is_named(self):
        self.is_refused("feature “Curves”", header(b"Curves"))
        self.is_refused("type “OSMIndex”", header() + block(b"OSMIndex", field(1, b"x")))
        for number, name in ((4, "LZMA"), (5, "bzip2"), (7, "zstd")):
            self.is_refused(f"compressed with {name}", header() + block(b"OSMData", field(2, 9) + field(number, b"packed")))

    def test_a_cut_is_reported_with_its_offset(self):
        whole, start = built("dense", 100, 0, 0), len(header(b"DenseNodes"))
        for size in (start - 1, start + 1, start + 4, start + 9, len(whole) - 1):
            self.is_refused(f"cut short: it ends after {size} bytes", whole[:size])

    def test_faults_in_scenery_are_counted(self):
        whole = built("dense", 100, 0, 0)
        multipolygon = field(1, 1) + field(2, [5]) + field(3, [6]) + field(9, [2])
        for name, bad in {
            "role index": field(4, multipolygon + field(8, [len(TEXTS)]) + field(10, [1])),
            "too few types": field(4, multipolygon + field(8, [0])),
            "too few positions": field(3, field(1, 1) + field(2, [7]) + field(3, [2]) + field(8, [2, 2]) + field(9, [0]) + field(10, [0])),
        }.items():
            with self.subTest(name):
                self.assertEqual(self.read(whole + data(bad)), self.read(whole))
                done = self.call("export", self.write("map", whole + data(bad)), self.folder / "out.svg")
                self.assertIn("Ignored 1 faulty id or position", done.stderr)

    def test_damage_is_reported_with_its_offset(self):
        empty = field(1, b"")
        packed = zlib.compress(empty)
        for name, bad in {
            "checksum": block(b"OSMData", field(2, len(empty)) + field(3, packed[:-1] + b"?")),
            "stated size": block(b"OSMData", field(2, len(empty) + 1) + field(3, packed)),
            "lz4": block(b"OSMData", field(2, 99) + field(6, b"\xff\xff")),
            "no data": block(b"OSMData", b""),
            "huge frame": b"\x7f\xff\xff\xff",
            "huge blob": block(b"OSMData", field(2, 1 << 30) + field(3, packed)),
            "granularity": data(scale=field(17, 0)),
            "text index": data(field(3, field(1, 1) + field(2, [1]) + field(3, [len(TEXTS)]))),
            "key without value": data(field(3, field(1, 1) + field(2, [1]))),
            "too few latitudes": data(field(2, field(1, [2, 2]) + field(8, [0]) + field(9, [0, 0]))),
            "too few versions": data(field(2, field(1, [2, 2]) + field(5, field(1, [1])) + field(8, [0, 0]) + field(9, [0, 0]))),
            "dense key without value": data(field(2, field(1, [2]) + field(8, [0]) + field(9, [0]) + field(10, [3]))),
            "node without position": data(field(1, field(1, 2))),
            "too few positions": data(field(3, field(1, 1) + field(8, [2, 2]) + field(9, [0]) + field(10, [0]))),
        }.items():
            with self.subTest(name):
                self.is_refused(f"block at byte {len(header())} is damaged", header() + bad)


if __name__ == "__main__":
    unittest.main()
