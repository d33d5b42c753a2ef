"""From an OpenStreetMap file to a suggested plan, applied and exported."""
import re
import unittest

from driver import EXAMPLES, SAMPLES, WindowCase

PLAN = r"\d+ changes?, (proven best|best found)\n.*"


class Calming(WindowCase):
    def test_suggest_apply_and_export(self):
        editor = self.start(self.copy(SAMPLES / "rat-runs.osm"))
        editor.find("1 layout")
        editor.key("alt+2")
        editor.find("The changes will be spread over several neighbourhoods.*")
        editor.press("Pick", role="label")
        editor.click((-150, 0))
        editor.find("48 shortcuts today")
        editor.press("More Options")
        editor.find("Most changes in a plan", role="label")
        editor.enter("3")
        editor.close_popover("Escape")
        editor.press("Suggest Changes", role="push button")
        editor.find(PLAN)
        editor.find("Suggest Changes", role="push button")  # and no longer "Stop"
        first, *_, last = editor.shown(PLAN)
        n_changes, before, after = map(int, re.match(r"(\d+) .*\nShortcuts: (\d+) → (\d+)", last.name).groups())
        self.assertEqual((n_changes, before), (3, 48))
        self.assertLess(after, before)

        place = editor.box(last)
        editor.point_at(last)
        editor.find("Preview")
        editor.wait(lambda: len(list(editor.shown("(Make|Put) .*", role="label"))) == n_changes, "the instructions")

        editor.press(re.escape(first.name))
        editor.wait_until_gone("Preview")
        editor.press(re.escape(last.name))
        editor.press("Star This Plan")
        editor.find(r"Chosen \(1\)")
        self.assertEqual(editor.box(last), place)

        editor.point_at(editor.canvas)  # GTK 4.8 may fail to place a tooltip while the file chooser is up
        runs = editor.export(self.folder / "plan.svg")
        self.assertEqual(sum(way != "both" for way in runs.values()), n_changes)
        editor.find(f"{after} in this layout")

        editor.key("ctrl+z", "ctrl+z")
        editor.find("1 change, proven best", role="label")

    def test_without_main_roads(self):
        editor = self.start(self.copy(EXAMPLES / "garden-grid.oneway"))
        editor.key("alt+2")
        editor.find(".*press Shift\\+M to make them main roads.")
        self.assertEqual(list(editor.shown("Suggest Changes")), [])


if __name__ == "__main__":
    unittest.main()
