"""Traffic in Compare and in exported drawings."""
import unittest
import xml.etree.ElementTree as ET

from driver import EXAMPLES, WindowCase

PLAN = '<area road="b2-b3"/><plan name="Calm"><run road="f4-f5" runs="closed"/><run road="b2-b3" runs="closed"/></plan>'


class Traffic(WindowCase):
    def town(self):
        self.cli("export", EXAMPLES / "orchard-town.oneway", path := self.folder / "town.oneway", "--demand", 1)
        path.write_text(path.read_text().replace("</network>", PLAN + "</network>"))
        editor = self.start(path)
        editor.find("1 layout.*|One layout.*")
        return editor

    def test_compare_names_the_streets_that_gain(self):
        editor = self.town()
        editor.key("ctrl+k")
        editor.wait_for_title("Compare Layouts")
        editor.find(r"Total time \(illustrative\)")
        total = editor.find("The total time (rises|falls) from .* illustrative: .*", role="label").name
        editor.find("Gain most traffic")
        editor.key("alt+g", "ctrl+e")
        editor.choose_file("Export Comparison", sheet := self.folder / "sheet.svg")
        editor.wait(sheet.exists, "the sheet")
        self.assertEqual(len(ET.parse(sheet).findall(".//*[@data-traffic]")), 1)
        for words in (total, "Lose most traffic", "More traffic"):
            self.assertIn(words, sheet.read_text())

        editor.wait_for_title("Compare Layouts")
        editor.key("Escape")
        editor.wait_for_title(".*Oneway")

    def test_a_drawing_has_one_kind_of_band(self):
        editor = self.town()
        editor.key("ctrl+e")
        editor.wait_for_title("Export Drawing")
        editor.key("alt+s", "alt+i", "Return")
        editor.choose_file("Export Layout", sheet := self.folder / "flows.svg")
        editor.wait(sheet.exists, "the export")
        self.assertIn("Flowing freely", sheet.read_text())
        self.assertNotIn("shortcut", sheet.read_text())


if __name__ == "__main__":
    unittest.main()
