"""The report, read back from its PDF."""
import re
import subprocess
import unittest
from xml.sax.saxutils import quoteattr

from case import EXAMPLES, Case

# High Street takes 72 s and Mill Lane 24 s.
TOWN = """<network version="2" name="Milltown" credit="© The Surveyors">
  <node id="a" x="0" y="0" name="Market"/><node id="b" x="200" y="0" name="Quay"/><node id="m" x="100" y="50" name="Mill"/>
  <road id="high" name="High Street" from="a" to="b" kind="two-way" class="main" length="1000"/>
  <road id="am" name={lane} from="a" to="m" kind="two-way" length="100"/>
  <road id="mb" name={lane} from="m" to="b" kind="two-way" length="100"/>
  {stars}
</network>"""


def plan(name, **runs):
    return f"<plan name={quoteattr(name)}>" + "".join(f'<run road="{r}" runs="{w}"/>' for r, w in runs.items()) + "</plan>"


def read(*words):
    return subprocess.run(list(map(str, words)), capture_output=True, text=True, check=True).stdout


class Report(Case):
    def town(self, *stars, lane="Mill Lane"):
        return self.write("town.oneway", TOWN.format(stars="".join(stars), lane=quoteattr(lane)))

    def report(self, network, *options):
        """The text of each page, on one line."""
        self.pdf = self.folder / "report.pdf"
        self.call("report", network, self.pdf, *options)
        return [" ".join(page.split()) for page in read("pdftotext", "-raw", self.pdf, "-").split("\f")[:-1]]

    def test_a_plan_against_today(self):
        pages = self.report(self.town(plan("Bollard", am="closed")))
        for words in ("Milltown", "Shortcuts 2 0", "Local trip 100 m 600 m", "Worst detour – +1,000 m",
                      "Proven best for shortcuts", "none is from a sample"):
            self.assertIn(words, pages[0])
        self.assertRegex(pages[0], r"\d+ \w+ \d{4}.*Bollard Page 3")
        self.assertTrue(pages[1].startswith("Today") and pages[2].startswith("Bollard"))
        for words in ("1. Put a filter in Mill Lane between Market and Mill", "Rises from 100 m to 600 m, by 500%",
                      "grows from 100 m to 1,100 m, which is 1,000 m more"):
            self.assertIn(words, " ".join(pages[2:]))
        self.assertRegex(" ".join(pages), r"from (Market|Mill) \(A\) to (Market|Mill) \(B\)")
        self.assertIn("less than twice as long", pages[-1])
        for number, page in enumerate(pages, 1):
            self.assertTrue(page.endswith(f"Page {number} of {len(pages)}"))
            self.assertEqual("© The Surveyors" in page, 1 < number < len(pages))

    def test_maps_share_a_scale(self):
        stars = '<area road="b2-b3"/>' + plan("West", **{"b2-b3": "closed"}) + plan("East", **{"f4-f5": "closed"})
        town = (EXAMPLES / "orchard-town.oneway").read_text().replace("</network>", stars + "</network>")
        pages = self.report(self.write("town.oneway", town), "--seconds", 0)
        self.assertIn("Against today: East", " ".join(pages))
        boxes = read("pdftotext", "-bbox", self.pdf, "-").split("<page ")[1:]
        bars = [re.search(r'xMin="([\d.]+)"[^>]*>(\d+)</word>\s*<word[^>]*>m<', box).groups()
                for page, box in zip(pages, boxes) if page.startswith(("Today", "West", "East"))]
        self.assertEqual(bars, 3 * bars[:1])

    def test_what_is_proven(self):
        first = self.report(self.town(plan("Half", am="forward"), plan("Cut", am="forward", mb="backward")))[0]
        self.assertIn("Proven best for its size and its local trip", first)
        self.assertRegex(first, r"Cut \(no longer works\).*This proposal no longer works\. \w")
        first = self.report(self.town(plan("Wall", am="closed", mb="closed")))[0]
        self.assertRegex(first, "No car could reach 1 intersection any more.*Not proven best")
        grid = self.grid(3)
        best = self.json("best", grid, "--by", "mean-trip")["layout"]
        self.assertRegex(self.report(grid, "--layout", best)[0], "Proven best among .* by: Mean trip")
        self.assertIn("Not proven best", self.report(grid, "--layout", best, "--seconds", 0)[0])

    def test_the_networks_own_proposal(self):
        self.assertIn("Every road stays as it is today", self.report(self.town())[0])
        self.call("suggest", self.town(), "--apply", 1, calm := self.folder / "calm.oneway")
        self.assertRegex(" ".join(self.report(calm)), r"1\. Put a filter in Mill Lane.*Against today: Proposal")

    def test_paper(self):
        for paper, size in (("a4", r"595\.?\d* x 84[12]"), ("letter", "612 x 792")):
            pages = self.report(self.town(), "--paper", paper, "--title", "For the council")
            self.assertTrue(pages[0].startswith("For the council"))
            self.assertEqual(len(re.findall("size: +" + size, read("pdfinfo", "-l", 99, self.pdf))), len(pages))

    def test_long_names_wrap_and_stay_plain(self):
        name, lane = "<b>&amp; %s " + "q" * 6000, " ".join(["שדרות ירושלים"] * 30)
        pages = self.report(self.town(plan(name, am="closed"), lane=lane), "--title", "z" * 300)
        self.assertIn("<b>&amp; %s", pages[0])
        self.assertIn("z" * 300, pages[0].replace(" ", ""))
        self.assertGreaterEqual("".join(pages).count("q"), 4 * 6000)
        text = [box for box in read("pdftotext", "-bbox", self.pdf, "-").splitlines()
                if re.search("<word.*(qq|zz|ש)", box)]
        self.assertLess(max(float(re.search('xMax="([^"]*)', box)[1]) for box in text), 550)
        self.assertLess(max(float(re.search('yMax="([^"]*)', box)[1]) for box in text), 820)

    def test_many_changes_and_a_sample(self):
        pages = self.report(self.grid(51), "--seconds", 0)
        self.assertRegex(pages[0], r"Mean trip .*?[\d,]+ m\*.*Those with \* are from a sample")
        self.assertIn("2,601 intersections", pages[-1])
        count = int(re.search(r"([\d,]+) changes", pages[0])[1].replace(",", ""))
        self.assertGreater(count, 50)
        self.assertEqual(re.findall(r"(\d+)\. Reverse", " ".join(pages)), [str(n + 1) for n in range(count)])

    def test_refusals(self):
        old = self.write("old.pdf", "old")
        self.refused(".pdf", "report", self.town(), self.folder / "report.svg")
        self.refused("digit", "report", self.town(), old, "--layout", "0101")
        self.refused("missing", "report", self.town(), self.folder / "missing" / "report.pdf")
        self.refused("no roads", "report", self.write("empty.oneway", '<network version="1"/>'), old)
        self.call("report", EXAMPLES / "mill-island.oneway", old, status=1)
        self.assertEqual(old.read_text(), "old")


if __name__ == "__main__":
    unittest.main()
