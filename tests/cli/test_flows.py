"""Traffic on the command line, in exports and in the report, on a town that can be solved by hand."""
import csv
import json
import subprocess
import unittest
import xml.etree.ElementTree as ET
from xml.sax.saxutils import quoteattr

from case import EXAMPLES, Case

# 1,000 trips go from 1 to 2. The direct road takes 10 + x / 100, and the way through 3 takes
# 12 + (1000 - x) / 100. Both take 16 when 600 go direct.
#        ends, capacity, length, free time, b, toll
LINKS = [(1, 2, 1000, 5, 10, 1, 4), (1, 3, 600, 2, 6, 1, 0), (3, 2, 600, 2, 6, 0, 0)]
TRIPS = "origin,destination,trips\n1,2,1000\n"
FILTER = '<plan name="Bollard"><run road="1-2" runs="closed"/></plan>'
TRAP = '<plan name="Trap"><run road="1-2" runs="backward"/><run road="1-3" runs="backward"/></plan>'


class Flows(Case):
    def setUp(self):
        super().setUp()
        rows = [f"{a} {b} {capacity} {length} {time} {rise} 1 0 {toll} 1 ;\n"
                for start, end, capacity, length, time, rise, toll in LINKS for a, b in ((start, end), (end, start))]
        self.net = self.write("town_net.tntp", "<NUMBER OF ZONES> 3\n<NUMBER OF NODES> 3\n<FIRST THRU NODE> 1\n"
                              "<NUMBER OF LINKS> 6\n<END OF METADATA>\n"
                              "~ init_node term_node capacity length free_flow_time b power speed toll link_type ;\n"
                              + "".join(rows))
        self.trips = self.write("trips.csv", TRIPS)

    def town(self, *stars, changes=None):
        """The network with its trips. Changes map a road to the attributes that it gets."""
        self.call("export", self.net, path := self.folder / "town.oneway", "--trips", self.trips)
        root = ET.parse(path).getroot()
        for road, attributes in (changes or {}).items():
            root.find(f"road[@id='{road}']").attrib.update(attributes, today="both")
        root.extend(map(ET.fromstring, stars))
        return self.write("town.oneway", ET.tostring(root))

    def filtered(self):
        return self.town(changes={"1-2": {"kind": "closed", "filter": "true"}})

    def flows(self, *words):
        answer = self.json("flows", *words, "--gap", "1e-12")
        return answer, {(link["from"], link["to"]): round(link["flow"], 3) for link in answer["links"]}

    def test_an_equilibrium(self):
        answer, flows = self.flows(self.net, "--trips", self.trips)
        self.assertEqual(flows, {("1", "2"): 600, ("1", "3"): 400, ("3", "2"): 400,
                                 ("2", "1"): 0, ("3", "1"): 0, ("2", "3"): 0})
        self.assertAlmostEqual(answer["total-time"], 16000, 5)
        self.assertAlmostEqual(answer["objective"], 10 * 600 + 600**2 / 200 + 12 * 400 + 400**2 / 200, 5)
        self.assertLessEqual(answer["gap"], 1e-12)
        self.assertEqual((answer["trips"], answer["illustrative"], answer["stranded"]), (1000, False, []))
        self.assertEqual({name: answer["links"][0][name] for name in ("road", "capacity")}, {"road": "1-2", "capacity": 1000})
        self.assertEqual(self.flows(self.town())[1], flows)

    def test_text(self):
        lines = self.lines("flows", self.town(), "--gap", "1e-12")
        self.assertEqual(lines[:2], ["total-time\t16000", "objective\t13400"])
        self.assertEqual(lines[3:8], ["trips\t1000", "illustrative\tno", "", "road\tfrom\tto\tflow\ttime\tload",
                                      "1-2\t1\t2\t600.00\t16\t0.600"])

    def test_factors_steer_routes_but_are_no_time(self):
        # Either makes the direct road dearer by 2, so 100 drivers leave it.
        for option, factor in (("--toll-factor", 0.5), ("--distance-factor", 2)):
            answer, flows = self.flows(self.net, "--trips", self.trips, option, factor)
            self.assertEqual(flows["1", "2"], 500)
            self.assertAlmostEqual(answer["total-time"], 500 * 15 + 500 * 17, 5)

    def test_layouts(self):
        town = self.town(changes={"1-2": {"kind": "one-way"}})

        # With both its lanes the direct road takes 10 + x / 200.
        self.assertEqual(self.flows(town, "--layout", "0")[1]["1", "2"], 800)
        self.assertEqual(self.flows(town, "--layout", "1")[1]["1", "3"], 1000)

    def test_the_fewest_reversals_are_the_default(self):
        grid = self.grid(3)
        best = self.json("best", grid, "--by", "reversals")["layout"]
        said = self.json("flows", grid)
        ways = {link["road"]: link["from"] for link in said["links"]}
        digits = "".join("01"[ways[road.get("id")] != road.get("from")] for road in ET.parse(grid).findall("road"))
        self.assertEqual((digits.count("1"), said["stranded"]), (best.count("1"), []))

    def test_trips_without_a_route_are_named(self):
        town = self.town(changes={road: {"kind": "one-way", "locked": "backward"} for road in ("1-2", "1-3")})
        done = self.call("flows", town, "--json")
        answer = json.loads(done.stdout)
        self.assertEqual((answer["total-time"], answer["stranded"]), (None, [{"from": "1", "to": "2", "trips": 1000}]))
        self.assertRegex(done.stderr, "(?s)no feasible layout.*1 pair of zones has trips but no route")
        lines = self.lines("flows", town)
        self.assertEqual([lines[0], *lines[-2:]], ["total-time\tinf", "from\tto\tstranded", "1\t2\t1000"])
        self.assertIn("1 → 2", self.call("export", town, self.folder / "out.csv", "--layout", "11").stderr)

    def test_made_up_demand_is_labelled(self):
        town = EXAMPLES / "orchard-town.oneway"
        done = self.call("flows", town)
        self.assertIn("illustrative\tyes", done.stdout)
        self.assertEqual(done.stderr.count("illustrative"), 1)
        usual, double = self.json("flows", town), self.json("flows", town, "--demand", 2)
        self.assertTrue(usual["illustrative"])
        self.assertAlmostEqual(double["trips"], 2 * usual["trips"])
        self.call("export", town, table := self.folder / "out.csv", "--demand", 1)
        self.assertEqual({row["illustrative"] for row in self.rows(table)}, {"yes"})
        self.call("export", town, drawing := self.folder / "out.svg", "--show", "flows")
        self.assertIn("illustrative", drawing.read_text())
        pages = self.report(town, "--demand", 1)
        self.assertEqual([page for page in pages if "otal time" in page and "llustrative" not in page], [])
        self.assertIn("so they are made up", pages[-1])

    def test_a_gap_that_is_not_reached(self):
        done = self.call("flows", EXAMPLES / "orchard-town.oneway", "--demand", 4, "--gap", 0, "--json")
        self.assertEqual("was not reached" in done.stderr, json.loads(done.stdout)["gap"] > 0)

    def test_ids_stay_text(self):
        odd = 'a"\\\t\x7fé'
        town = self.write("odd.oneway", self.town().read_text().replace('"1-2"', quoteattr(odd)))
        answer = self.json("flows", town)
        self.assertEqual(answer["links"][0]["road"], odd)

    def test_refusals(self):
        town, plain = self.town(), EXAMPLES / "garden-grid.oneway"
        for option, value in (("--gap", "-1"), ("--gap", "nan"), ("--toll-factor", "x"), ("--distance-factor", "-2"),
                              ("--demand", "9"), ("--demand", "0")):
            self.refused(option, "flows", plain, option, value)
        self.refused("has a trip table", "flows", town, "--demand", 1)
        self.refused("digit", "flows", town, "--layout", "01")
        self.refused("missing.csv", "flows", self.net, "--trips", self.folder / "missing.csv")
        self.refused("only one of", "export", town, self.folder / "out.svg", "--show", "flows,flow-change")
        self.refused("never overwritten", "export", town, self.trips, "--trips", self.trips)
        self.assertEqual(self.trips.read_text(), TRIPS)

    def rows(self, path):
        return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))

    def test_csv(self):
        self.call("export", self.filtered(), table := self.folder / "out.csv")
        rows = self.rows(table)
        names = "road changed flow flow_today flow_change flow_along time_along load_along today_along flow_back".split()
        self.assertEqual([[row[name] for name in names] for row in rows[:2]],
                         [["1-2", "yes", "0", "600", "-600", "", "", "", "600", ""],
                          ["1-3", "no", "1000", "400", "600", "1000", "16", "1.667", "400", "0"]])
        self.assertEqual(len(rows), 3)
        self.call("export", self.net, table)
        self.assertTrue(table.read_bytes().endswith(b",length,credit\r\n"))

    def test_geojson_reads_back(self):
        town = self.town(changes={"1-2": {"kind": "one-way"}})
        self.call("export", town, lines := self.folder / "out.geojson", "--layout", "1")
        road = json.loads(lines.read_text())["features"][0]["properties"]
        names = "from flow_along today_along flow_back today_back flow_change illustrative".split()
        self.assertEqual([road[name] for name in names], ["2", 0, 0, None, 600, -600, False])
        self.call("export", lines, again := self.folder / "again.geojson")
        roads = [feature["properties"] for feature in json.loads(again.read_text())["features"]]
        self.assertEqual([(r["oneway"], "flow" in r) for r in roads], [("yes", False), ("no", False), ("no", False)])

    def test_drawings(self):
        def words(show):
            self.call("export", self.filtered(), drawing := self.folder / "out.svg", "--show", show)
            return " ".join(text.text for text in ET.parse(drawing).findall(".//{*}text"))

        self.assertRegex(words("flows"), "rises from 16,?000 to 22,?000.*Over capacity")
        self.assertRegex(words("flow-change,changes"), "More traffic.*Less traffic")
        self.assertNotIn("total time", words("changes"))

    def report(self, network, *options):
        """The text of each page, on one line."""
        self.call("report", network, pdf := self.folder / "report.pdf", "--seconds", 0, *options)
        text = subprocess.check_output(["pdftotext", "-raw", pdf, "-"], text=True)
        return [" ".join(page.split()) for page in text.split("\f")[:-1]]

    def test_report(self):
        pages = self.report(self.town(FILTER, TRAP))
        whole = " ".join(pages)
        for words in ("16,000 22,000 No route", "1,000 trips have no route: 1 → 2", "comes from a model"):
            self.assertIn(words, pages[0])
        for words in ("Traffic today The total time is 16,000.", "rises from 16,000 to 22,000 (+37.5",
                      "From zone 1 to zone 2 1,000", "They come from a table"):
            self.assertIn(words, whole)
        self.assertRegex(whole, r"Gain most traffic .*?1-3.*? 400 1,000 \+600.*?Lose most traffic .*?1-2.*? 600 0 −600")
        for words in ("llustrative", "All are exact", "both its directions. Exact", "by: Total time"):
            self.assertNotIn(words, whole)

    def test_report_claims_no_gain_that_is_not_there(self):
        # The road takes 6 however full it is, and nobody drives it the other way.
        way = "forward" if ET.parse(self.town()).find("road[3]").get("from") == "3" else "backward"
        road = ET.parse(self.town()).find("road[3]").get("id")
        whole = " ".join(self.report(self.town(f'<plan name="Idle"><run road="{road}" runs="{way}"/></plan>')))
        self.assertIn("The total time stays at 16,000, as far as the method can tell. No street gains", whole)


if __name__ == "__main__":
    unittest.main()
