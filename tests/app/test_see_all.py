"""From a drawing through two conditions and the plot to an SVG, checked against brute force."""
import itertools
import math
import re
import unittest
import xml.etree.ElementTree as ET

import pyatspi
from driver import EXAMPLES, WindowCase, xdotool

XS, YS = (-250, -100, 200), (-150, -50, 150)
NODES = list(itertools.product(XS, YS))
ROADS = ([((a, y), (b, y)) for y in YS for a, b in itertools.pairwise(XS)]
         + [((x, a), (x, b)) for x in XS for a, b in itertools.pairwise(YS)])


def mean_trip(digits):
    far = {(a, b): 0 if a == b else math.inf for a in NODES for b in NODES}
    for digit, road in zip(digits, ROADS):
        far[road[::-1] if digit == "1" else road] = math.dist(*road)
    for via, a, b in itertools.product(NODES, repeat=3):
        far[a, b] = min(far[a, b], far[a, via] + far[via, b])
    return sum(far.values()) / (len(NODES) * (len(NODES) - 1))


def beside_arrow(road):
    return tuple(a + (b - a) / 4 for a, b in zip(*road))


class SeeAll(WindowCase):
    def add_condition(self, editor, offer):
        editor.press("Add a Condition")
        editor.find("Leaves .*", "label")
        row = editor.find(offer, "push button")
        editor.wait(lambda: row.getState().contains(pyatspi.STATE_FOCUSED) or editor.key("Tab"), "the offer's turn")
        editor.key("Return")

    def assert_shown(self, editor, layouts):
        editor.find(f"{len(layouts)} of 78 layouts")
        editor.find(f"● All {len(layouts)} layouts +◆ Front of best trade-offs, proven.*")

    def test_from_a_drawing_through_two_conditions_and_the_plot_to_an_svg(self):
        trips = {digits: mean_trip(digits) for digits in map("".join, itertools.product("01", repeat=len(ROADS)))}
        layouts = [digits for digits, trip in trips.items() if trip < math.inf]
        editor, path = self.start(), self.folder / "site.oneway"
        for road in ROADS:
            editor.drag(*road)
        editor.find(f"{len(layouts)} layouts")

        self.add_condition(editor, "Reversals")
        editor.key("ctrl+a")
        editor.enter("7")
        layouts = [digits for digits in layouts if digits.count("1") <= 7]
        editor.find(f"{len(layouts)} of 78 layouts")

        editor.close_popover("s")
        editor.click(beside_arrow(ROADS[0]))
        editor.click(beside_arrow(ROADS[4]), holding="shift")
        self.add_condition(editor, ".* opposite")
        layouts = [digits for digits in layouts if digits[0] != digits[4]]
        editor.find(f"{len(layouts)} of 78 layouts")
        editor.press("See All")
        self.assert_shown(editor, layouts)

        plot = editor.find("Plot of the layouts")
        editor.point_at(plot, (-100, 50))
        xdotool("mousedown", 1)
        editor.point_at(plot, (0, 0))
        editor.point_at(plot, (90, -20))
        limits = re.match(r"Reversals ≤ (\d+)\nMean trip ≤ (\d+) m\n", editor.find("Reversals ≤ .*", "label").name)
        most_reversed, longest = map(int, limits.groups())
        boxed = [digits for digits in layouts if digits.count("1") <= most_reversed and trips[digits] <= longest]
        self.assertLess(len(boxed), len(layouts))
        editor.find(f"Leaves {len(boxed)} layouts")
        xdotool("mouseup", 1)
        self.assert_shown(editor, boxed)
        editor.key("ctrl+z")
        self.assert_shown(editor, layouts)
        editor.key("ctrl+y")
        self.assert_shown(editor, boxed)

        shortest = min(trips[digits] for digits in boxed)
        editor.key("End")
        editor.find(rf"Mean trip: {shortest:.0f} m\nReversals: \d")
        editor.key("Return")
        editor.save(path, is_new=True)
        shown = self.digits(editor.export(svg := self.folder / "site.svg"), path)
        self.assertIn(shown, boxed)
        self.assertAlmostEqual(trips[shown], shortest)
        self.assertCountEqual(self.cli("list", path), boxed)
        text = " ".join(" ".join(ET.parse(svg).getroot().itertext()).split())
        self.assertRegex(text, rf"Conditions: At most {most_reversed} reversed.* opposite.*Mean trip at most {longest} m")
        self.assertNotIn("breaks", text)
        editor.quit()

    def test_a_click_in_the_plot_or_the_gallery_shows_a_layout(self):
        path = self.copy(EXAMPLES / "market-quarter.oneway")
        editor = self.start(path)
        editor.find(".* layouts")
        editor.key("ctrl+l")
        editor.find("● All .* layouts +◆ Front of best trade-offs, proven.*")
        plot = editor.find("Plot of the layouts")
        figures = r"Mean trip: ([\d,]+) m\nLongest trip: ([\d,]+) m"

        def assert_on_map(text, name):
            digits = self.digits(editor.export(self.folder / name), path)
            rows = (line.split("\t") for line in self.cli("list", path, "--show", "mean-trip,longest-trip"))
            trips = next(row[1:] for row in rows if row[0] == digits)
            self.assertEqual(re.fullmatch(figures, text.replace(",", "")).groups(), tuple(f"{float(trip):.0f}" for trip in trips))

        editor.point_at(plot, (20, 20))
        pointed = editor.find(figures, "label").name
        xdotool("click", 1)
        assert_on_map(pointed, "dot.svg")

        editor.press("Gallery", "label")
        card = editor.find(figures, "push button")
        editor.press("Show and Star")
        editor.find(r"Chosen \(1\)")
        assert_on_map(card.name, "card.svg")
        editor.press("Close See All")
        editor.wait_until_gone("Gallery")


if __name__ == "__main__":
    unittest.main()
