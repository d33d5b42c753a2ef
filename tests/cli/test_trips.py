"""Trip tables, and the capacities and zones that they go with."""
import gzip
import unittest

from case import SAMPLES, Case

NET, TRIPS = SAMPLES / "ford_net.tntp", SAMPLES / "ford_trips.tntp"
LINKS, DEMAND = SAMPLES / "ford_link.csv", SAMPLES / "ford_demand.csv"
DRAWING = """<network version="1">
<node id="a" x="0" y="0" name="Café"/><node id="b" x="500" y="0" name="Mill"/><node id="c" x="900" y="0" name="Mill"/>
<road id="ab" from="a" to="b" kind="two-way"/><road id="bc" from="b" to="c" kind="two-way"/></network>"""


class Trips(Case):
    def flows(self, network, table=None):
        said = self.json("flows", network, "--gap", "1e-12", *(["--trips", table] if table else []))
        return {(k["from"], k["to"]): round(k["flow"], 3) for k in said["links"] if k["flow"] > 0}

    def test_every_format_gives_the_same_flows(self):
        flows = self.flows(NET, TRIPS)
        self.assertEqual([flows[k] for k in (("1", "3"), ("6", "7"), ("7", "2"), ("6", "4"))], [1200, 1200, 1200, 450.5])
        self.assertAlmostEqual(flows["3", "4"] + flows["3", "5"], 1200, 2)
        self.assertAlmostEqual(4 * (1 + 0.15 * (flows["3", "4"] / 900) ** 4), 3 * (1 + 0.15 * (flows["3", "5"] / 400) ** 4), 4)
        for network in NET, LINKS:
            for table in TRIPS, DEMAND:
                self.assertEqual(self.flows(network, table), flows)

    def test_tables_as_people_save_them(self):
        flows = self.flows(NET, TRIPS)
        for table in ("1,2,1200\n2,1,450.5", "Counts of 2024\n1 2 1200\n2 1 450.5\n", "\ufeffOrigin;Destination;Trips\r\n1;2;1200\r\n2;1;450,5\r\n",
                      "Survey\n\ntrips,note,to,from\n1200,,2,1\n450.5,x,1,2\n", "von,nach,fahrten\n1,2,1200\n2,1,450.5\n",
                      ",o_zone_id,d_zone_id,volume\n0,1.0,2.0,700\n1,2.0,1.0,450.5\n2,1.0,2.0,500\n",
                      "origin 1\n2:1200 ~ by car\nORIGIN\t2\n1 : 450.5 ;\n", TRIPS.read_text().encode("utf-16"), gzip.compress(TRIPS.read_bytes())):
            self.assertEqual(self.flows(NET, self.write("table", table)), flows, table)

    def test_a_saved_file_takes_its_table_later_and_keeps_it(self):
        for network in NET, LINKS:
            self.call("export", network, bare := self.folder / "bare.oneway")
            self.call("export", bare, full := self.folder / "full.oneway", "--trips", TRIPS)
            self.assertEqual(self.flows(full), self.flows(NET, TRIPS))
            self.assertEqual(self.flows(full, self.write("other.csv", "2,1,7\n")), dict.fromkeys([("2", "6"), ("6", "4"), ("4", "3"), ("3", "1")], 7))

    def test_a_reopened_road_leaves_a_street_that_runs_against_it(self):
        town = self.write("town.oneway", """<network version="2">
<node id="a" x="0" y="0"/><node id="b" x="100" y="0"/><node id="c" x="200" y="0"/>
<road id="ab" from="a" to="b" kind="one-way" locked="forward"/><road id="ba" from="b" to="a" kind="two-way"/>
<road id="cb" from="c" to="b" kind="closed" today="forward" cut-off="true"/>
<street><leg road="ab" runs="forward"/><leg road="cb" runs="backward"/></street></network>""")
        self.assertEqual(self.lines("check", town, "--trips", self.write("t.csv", "c,a,5\n")), ["00"])

    def test_the_table_beside_is_not_taken_unasked(self):
        self.assertIn("Kept 2 zones for a trip table.", self.call("count", NET).stderr)

    def test_a_network_without_zones_has_no_centroids(self):
        self.assertNotIn("centroid", self.call("count", SAMPLES / "block_link.csv").stderr)

    def test_nodes_by_id_or_name(self):
        drawing = self.write("town.oneway", DRAWING)
        self.assertEqual(self.flows(drawing, self.write("t.csv", "from,to,trips\nCAFE\u0301,c,30\na,b,5\n")), {("a", "b"): 35, ("b", "c"): 30})
        self.refused("t.csv:1: several intersections have the name “Mill”", "flows", drawing, "--trips", self.write("t.csv", "a,Mill,5\n"))
        self.assertEqual(self.flows(NET, self.write("t.csv", "1,4,5\n")), {("1", "3"): 5, ("3", "4"): 5})

    def test_a_first_row_with_a_bad_number_is_no_header(self):
        drawing = self.write("town.oneway", DRAWING)
        self.refused("t.csv:2: this may be a title or a row", "flows", drawing, "--trips", self.write("t.csv", "\nCafé,b,5O\nb,c,5\n"))
        self.assertEqual(self.flows(drawing, self.write("t.csv", "a,b,trips\nb,c,5\n")), {("b", "c"): 5})

    def test_bad_tables(self):
        for cause, table in ((":2: the network has no zone “4”", "Origin 1\n4 : 5;\n"),
                             (":3: the network has no zone “4”", "o_zone_id,d_zone_id,volume\n1,2,5\n4,2,0\n"),
                             (":2: the network has no zone or intersection “99”", "1,2,5\n1,99,5\n"),
                             (":2: the number of trips is -5", "Origin 1\n2 : -5;\n"),
                             (":2: the number of trips is -5", "from,to,trips\n1,2,-5\n"),
                             (":2: a row needs an origin", "from,to,trips\n1,2,\n"),
                             (":2: the row has more than three fields", "1,2,5\n2,1,30,5\n"),
                             (":1: a trip table needs just three columns", ",1,2,3\n1,0,5,5\n"),
                             (":1: this may be a title or a row", "Mill,2,5\n1,2,5\n2,1,5\n"),
                             (":2: trips are written like", "Origin 1\n2 :\n"),
                             (":7: the table has 1200 of its 1650.5 trips", TRIPS.read_text().split("Origin 2")[0]),
                             (": there are no trips", "1,2,0\n"), (": there are no trips", ""),
                             (":4: this is a network", NET.read_text()), (":1: this is a network", LINKS.read_text())):
            self.refused("table" + cause, "count", NET, "--trips", self.write("table", table))
        self.refused("nowhere.csv", "count", NET, "--trips", self.folder / "nowhere.csv")

    def test_a_bad_capacity_matters_only_with_trips(self):
        for name, text, cause in (("a_net.tntp", NET.read_text().replace("1800", "0"), "a_net.tntp:18: capacity is 0"),
                                  ("link.csv", LINKS.read_text().replace(",2,900,", ",2,-900,"), "link.csv:12: capacity is -900")):
            self.assertIn(cause, self.call("count", self.write(name, text)).stderr)
            self.refused(cause, "count", self.folder / name, "--trips", TRIPS)

    def test_too_many_origins(self):
        n = 12000
        ring = self.write("ring.csv", "from,to,oneway\n" + "".join(f"{i},{(i + 1) % n},no\n" for i in range(n)))
        self.refused("t.csv: The trip table is too large", "count", ring, "--trips", self.write("t.csv", "".join(f"{i},{(i + 1) % n},1\n" for i in range(n))))


if __name__ == "__main__":
    unittest.main()
