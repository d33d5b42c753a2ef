"""Figures for papers, as Graphviz, LaTeX and a PDF reader see them."""
import json
import math
import re
import subprocess
import unittest
import xml.etree.ElementTree as ET

from case import EXAMPLES, SAMPLES, Case

PETERSEN = "IheA@GUAo\n"
GARDEN = EXAMPLES / "garden-grid.oneway"
SVG = "{http://www.w3.org/2000/svg}"

ASCII_NAMES = ['say "hi"', "back\\", "\\N\\G\\l", "<b>&amp;</b>", "}]; a -> b", "100% #1 {x", "\\end{tikzpicture}",
               "a--b,,c''d", "x|y"]
OTHER_NAMES = ["$a_b^^M~`", "Straße à Łódź", "Þąð «x»", "東京 Ελλάς Жук 🚗", "two\nlines", "long " * 5000]


def run(*command, **how):
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=120, **how)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    return done.stdout


def texts(svg):
    return ["".join(text.itertext()) for text in svg.iter(SVG + "text")]


class Sketches(Case):
    def network(self, nodes, roads):
        root = ET.Element("network", version="1")
        for tag, records in (("node", nodes), ("road", roads)):
            for record in records:
                element = ET.SubElement(root, tag, {k: str(v) for k, v in record.items() if k != "bend"})
                if "bend" in record:
                    ET.SubElement(element, "bend", x=str(record["bend"][0]), y=str(record["bend"][1]))
        return self.write("made.oneway", ET.tostring(root, encoding="utf-8"))

    def ring(self, names):
        n = len(names)
        ids = [f"{i}{name}" for i, name in enumerate(names)]
        return self.network(
            [dict(id=ids[i], name=names[i], x=300 * math.cos(i * math.tau / n), y=300 * math.sin(i * math.tau / n))
             for i in range(n)],
            [{"id": "r" + ids[i], "name": names[i], "from": ids[i], "to": ids[i - 1], "kind": "one-way"} for i in range(n)])

    def every_kind(self, *more):
        nodes = [dict(id="a", x=0, y=0), dict(id="b", x=100, y=0), dict(id="c", x=100, y=100), *more]
        roads = [("ab", "one-way"), ("ab", "one-way"), ("bc", "two-way"), ("ca", "closed"), ("cc", "one-way"), ("ac", "one-way")]
        roads = [{"id": f"r{i}", "from": ends[0], "to": ends[1], "kind": kind} for i, (ends, kind) in enumerate(roads)]
        roads[5]["bend"] = (0, 100)
        return self.network(nodes, roads)

    def export(self, source, ending, *options):
        self.call("export", source, self.folder / f"figure.{ending}", *options)
        return self.folder / f"figure.{ending}"

    def typeset(self, preamble=""):
        self.write("paper.tex", r"\documentclass{article}\paperwidth=90cm\hoffset=30cm\usepackage{tikz}" + preamble +
                   r"\begin{document}\input{figure.tikz}\input{figure.tikz}\end{document}")
        run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex", cwd=self.folder)
        return run("pdftotext", "-raw", self.folder / "paper.pdf", "-")

    def test_graphviz_keeps_places_and_directions(self):
        graph = json.loads(run("dot", "-Tjson", self.export(self.every_kind(), "dot", "--layout", "0101")))
        names = [node["name"] for node in graph["objects"]]
        a, b, c = ([float(x) for x in node["pos"].split(",")] for node in graph["objects"])
        self.assertAlmostEqual(b[0] - a[0], c[1] - b[1], delta=0.1)
        self.assertEqual((a[1], b[0]), (b[1], c[0]))
        edges = sorted(graph["edges"], key=lambda edge: edge["road"])
        self.assertEqual([(names[e["tail"]] + names[e["head"]], e["class"], "_hdraw_" in e) for e in edges],
                         [("ab", "one-way", True), ("ba", "one-way", True), ("bc", "two-way", False),
                          ("ca", "closed", False), ("cc", "one-way", True), ("ca", "one-way", True)])
        lines = [next(op["points"] for op in edge["_draw_"] if "points" in op) for edge in edges]
        self.assertLess((lines[0][1][1] - a[1]) * (lines[1][1][1] - a[1]), -25)
        self.assertGreater(max(math.dist(point, c) for point in lines[4]), 20)
        self.assertLess(min(math.dist(point, (a[0], c[1])) for point in lines[5]), 0.1)

    def test_tikz_keeps_places_and_directions(self):
        text = self.export(self.every_kind(), "tikz", "--layout", "0101").read_text()
        self.assertEqual(re.findall(r"\\draw\[(\S+) road\] \(v(\d)\) (..).*\(v(\d)\);", text),
                         [("one-way", "0", "..", "1"), ("one-way", "1", "..", "0"), ("two-way", "1", "--", "2"),
                          ("closed", "2", "--", "0"), ("one-way", "2", "..", "2"), ("one-way", "2", "--", "0")])
        (x, _), _, (_, y) = re.findall(r"\(v\d\) at \((.*),(.*)\)", text)
        self.assertIn(f"(v2) -- ({x},{y}) -- (v0)", text)
        self.typeset()

    def test_roads_stay_open_without_a_layout(self):
        source = self.write("path.g6", "Bg\n")
        self.assertEqual(run("dot", "-Tsvg", self.export(source, "dot")).count('class="edge open"'), 2)
        self.assertEqual(self.export(source, "tikz").read_text().count("\\draw[open road]"), 2)

    def test_names_in_graphviz(self):
        names = ASCII_NAMES + OTHER_NAMES[:-1] + ["l" * 20000]
        for style in ("map", "plain"):
            figure = self.export(self.ring(names), "dot", "--style", style, "--title", '"\\')
            graph = json.loads(run("dot", "-Tjson", figure), strict=False)
            for part in ("objects", "edges"):
                self.assertCountEqual([op["text"] for item in graph[part] for op in item["_ldraw_"] if "text" in op],
                                      [name.replace("\n", " ") for name in names])

    def test_names_in_latex(self):
        self.export(self.ring(ASCII_NAMES + OTHER_NAMES), "tikz", "--title", "a\n\\undefined")
        text = "".join(self.typeset(r"\tikzset{oneway/.style={crowded road name/.style=road name}}").split())
        for name in ASCII_NAMES:
            self.assertIn(name.replace(" ", "").replace("'", "’"), text)
        for part in ("Straße", "[U+6771][U+4EAC]", "[U+00DE]", "twolines"):
            self.assertIn(part, text)

    def test_latex_restyles(self):
        self.export(self.write("petersen.g6", PETERSEN), "tikz")
        self.assertNotIn("mark", self.typeset())
        self.assertEqual(self.typeset(r"\tikzset{oneway/.style={vertex/.append style={label=mark}}}").count("mark"), 20)

    def test_style(self):
        source = self.write("petersen.g6", PETERSEN)
        for style, labels in (("plain", list("0123456789")), ("map", [])):
            self.assertCountEqual(texts(ET.fromstring(run("dot", "-Tsvg", self.export(source, "dot", "--style", style)))), labels)
        self.refused("map, plain", "export", source, self.folder / "a.svg", "--style", "fancy")

    def test_a_plain_graph_is_cropped_unless_paper_is_named(self):
        source = self.write("petersen.g6", PETERSEN)
        self.assertIn("(A3)", run("pdfinfo", self.export(source, "pdf", "--paper", "a3")))
        self.assertLess(float(re.search(r"Page size: +(\S+)", run("pdfinfo", self.export(source, "pdf")))[1]), 500)

    def test_a_plain_graph_shows_its_flows(self):
        words = run("pdftotext", self.export(SAMPLES / "ford_net.tntp", "pdf", "--show", "flows"), "-")
        self.assertIn("Over capacity", words)

    def test_a_map_keeps_its_credit(self):
        self.assertIn("OpenStreetMap contributors", run("dot", "-Tsvg", self.export(SAMPLES / "village.osm", "dot")))
        self.export(SAMPLES / "village.osm", "tikz")
        self.assertIn("OpenStreetMap contributors", self.typeset())


class ContactSheets(Case):
    def sheet(self, source, n, *options):
        """Checks that the sheet has the layouts that are listed, and returns its words."""
        self.call("export", source, self.folder / "sheet.svg", "--first", n, *options)
        svg = ET.parse(self.folder / "sheet.svg").getroot()
        listed = self.lines("list", source, "--limit", n, *options)
        self.assertEqual([(cell.get("data-number"), cell.get("data-digits")) for cell in svg.iterfind(".//*[@data-digits]")],
                         [(str(i + 1), digits) for i, digits in enumerate(listed)])
        return " ".join(texts(svg))

    def test_order_and_conditions(self):
        source = self.write("petersen.g6", PETERSEN)
        self.assertIn("7 of 1920 layouts", self.sheet(source, 7))
        self.assertRegex(self.sheet(source, 7, "--hide-mirrors"), "7 of 960 layouts.*mirror")
        where = ("--where", "reversals <= 6")
        words = self.sheet(source, 9, "--order-by", "mean-trip", *where)
        self.assertRegex(words, f"9 of {self.lines('count', source, *where)[0]} layouts, ordered by.*At most 6 reversed")
        self.assertNotIn("not proven", words)
        self.assertNotRegex(words, r"\d m\b")

    def test_fewer_than_asked(self):
        self.assertIn("2 of 2 layouts", self.sheet(self.write("triangle.g6", "Bw\n"), 500))

    def test_pages(self):
        self.call("export", self.write("petersen.g6", PETERSEN), self.folder / "a.pdf", "--first", 60, "--paper", "a4")
        pages = run("pdftotext", self.folder / "a.pdf", "-").split("\f")[:-1]
        self.assertGreater(len(pages), 1)
        for i, page in enumerate(pages):
            self.assertIn("60 of 1920 layouts", page)
            self.assertIn(f"Page {i + 1} of {len(pages)}", page)
        numbers = [int(word) for page in pages for word in re.sub("60 of 1920", "", page).split() if word.isdigit()]
        self.assertEqual(sorted(n for n in numbers if n > 9), list(range(10, 61)))

    def test_differences_out_of_view(self):
        for extent, is_cut in (("everything", False), ("changes", False), ("-5,-5,5,5", True)):
            self.call("export", GARDEN, self.folder / "a.svg", "--first", 30, f"--extent={extent}")
            self.assertEqual("differ outside" in " ".join(texts(ET.parse(self.folder / "a.svg"))), is_cut)

    def test_refusals(self):
        out = self.folder / "a.svg"
        for n in ("0", "501", "x"):
            self.refused("from 1 to 500", "export", GARDEN, out, "--first", n)
        self.refused(".svg or .pdf", "export", GARDEN, self.folder / "a.png", "--first", 2)
        self.refused("not both", "export", GARDEN, out, "--first", 2, "--layout", "0")
        self.refused("see --first", "export", GARDEN, out, "--order-by", "cost")
        self.call("export", self.write("path.g6", "Bg\n"), out, "--first", 2, status=1)
        self.assertFalse(out.exists())


if __name__ == "__main__":
    unittest.main()
