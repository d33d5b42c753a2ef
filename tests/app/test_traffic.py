"""From a file to its flows, their difference from today, and an applied plan."""
import json
import re
import time
import unittest
from collections import Counter
from subprocess import check_output

from driver import EXAMPLES, WindowCase, xdotool

PLAN = r"1 change, (proven best|best found)\n.*"
OVER_CAPACITY, GAIN, LOSS = b"\xe0\x50\x5a", b"\xf0\x7f\x3c", b"\x7c\xc7\xdc"


def tones(editor):
    """Those that cover more of the window than a legend's sample does."""
    pixels = check_output(["import", "-window", editor.window, "-depth", "8", "rgb:-"])
    counts = Counter(pixels[i:i + 3] for i in range(0, len(pixels), 3))
    return {tone for tone in (OVER_CAPACITY, GAIN, LOSS) if counts[tone] > 1000}


class Traffic(WindowCase):
    def hours(self, path):
        return f"{json.loads(''.join(self.cli('flows', path, '--json', '--gap', 1e-10)))['total-time'] / 60:.1f}"

    def test_flows_difference_and_a_plan(self):
        path = self.copy(EXAMPLES / "bridge-town.oneway")
        today = self.hours(path)
        editor = self.start(path)
        editor.press("See the Traffic", role="push button")
        editor.find(f"Total time today: {today} vehicle-hours")
        editor.wait(lambda: tones(editor) == {OVER_CAPACITY}, "the flows")

        editor.key("ctrl+f")
        editor.enter("Old Bridge")
        editor.find(r"Old Bridge(\nTowards [\w ]+: [\d,]+ vehicles, capacity \d+, time [\w ]+){2}")
        editor.key("Escape", "f")

        editor.press("Difference", role="label")
        editor.wait(lambda: not tones(editor), "no difference")
        editor.press("Suggest Changes", role="push button")
        editor.find(PLAN)
        editor.find("Suggest Changes", role="push button")  # and no longer "Stop"
        after, saved = re.search(r"Total time: ([\d.]+) h \(−([\d.]+)%\)", editor.find(PLAN).name).groups()
        editor.point_at(editor.find(PLAN))
        editor.find(rf"In this preview: {after} h \(−{saved}%\)")
        editor.wait(lambda: tones(editor) == {GAIN, LOSS}, "the difference")
        editor.find("Streets that gain most vehicles", role="label")

        editor.press(PLAN)
        editor.find(rf"In this layout: {after} h \(−{saved}%\)")
        editor.point_at(editor.canvas, (0, -300))  # or the plan would be previewed once it is undone
        editor.save(path)
        self.assertEqual(self.hours(path), after)
        editor.key("ctrl+z")
        editor.find(r"In this layout: .* \(as today\)")

    def test_trips_without_a_route_are_named(self):
        editor = self.start(self.copy(EXAMPLES / "bridge-town.oneway"))
        editor.press("See the Traffic", role="push button")
        editor.key("ctrl+f")
        editor.enter("Station Road")
        editor.key("c")
        editor.find(r"[\d,]+ trips have no route: .* → .*")
        editor.find("In this layout: No route")

    def test_made_up_trips(self):
        editor = self.start(self.copy(EXAMPLES / "orchard-town.oneway"))
        editor.key("alt+2")
        editor.press("Traffic", role="label")
        editor.press("Make Up Trips", role="push button")
        editor.find("Traffic figures are illustrative.*")
        usual = editor.find("Total time today: .*").name

        slider = editor.find("Amount of traffic")
        editor.point_at(slider, (-40, 0))
        xdotool("mousedown", 1)
        for x in 20, 80:
            editor.point_at(slider, (x, 0))
            time.sleep(0.7)  # longer than the pause that ends a run of keys
        editor.wait_until_gone(re.escape(usual))
        xdotool("mouseup", 1)
        editor.find(r"3\d\d%")

        editor.key("ctrl+z")
        editor.find("100%")
        editor.find(re.escape(usual))
        editor.key("ctrl+z")
        editor.find("Make Up Trips", role="push button")
        editor.wait_until_gone("Total time")


if __name__ == "__main__":
    unittest.main()
