"""A star that no longer works, starred plans, and Compare, in a small window."""
import unittest
import xml.etree.ElementTree as ET

from driver import EXAMPLES, WindowCase, xdotool

CORNERS = {"a": (0, 0), "b": (100, 0), "c": (100, 100)}
RUNS = {"ab": "forward", "bc": "forward", "ca": "backward"}


class Stars(WindowCase):
    def test_compare_fits_and_leads_to_a_broken_star(self):
        nodes = "".join(f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in CORNERS.items())
        roads = "".join(f'<road id="{r}" from="{r[0]}" to="{r[1]}" kind="one-way"/>' for r in RUNS)
        runs = "".join(f'<run road="{r}" runs="{way}"/>' for r, way in RUNS.items())
        stars = "".join(f'<chosen name="{name}">{runs}</chosen>' for name in "ABCDEFGH")
        (path := self.folder / "town.oneway").write_text(f'<network version="1">{nodes}{roads}{stars}</network>')
        editor = self.start(path)
        editor.find("2 layouts")
        editor.resize(1024, 600)
        editor.key("ctrl+k")
        editor.wait_for_title("Compare Layouts")
        row = editor.find(r"1  A \(no longer works\)", role="label")
        _, _, width, height = editor.box(editor.top_of(row))
        self.assertLessEqual(width, 1024)
        self.assertLessEqual(height, 600)

        editor.point_at(row)
        xdotool("click", "--repeat", 2, "--delay", 60, 1)
        editor.wait_for_title("town – Oneway")
        editor.find(r"A \(no longer works\)", role="label")

    def test_plans_are_compared_taken_up_and_exported(self):
        town = (EXAMPLES / "orchard-town.oneway").read_text()
        kept = "".join(f'<run road="{r.get("id")}" runs="forward"/>' for r in ET.fromstring(town) if r.get("locked"))
        filters = "".join(f'<run road="{r}" runs="closed"/>' for r in ("h4-f4", "f4-f5", "b5-c2", "a4-n2", "b2-b3"))
        stars = f'<area road="b2-b3"/><chosen name="Now">{kept}</chosen><plan name="Calm">{filters}</plan>'
        (path := self.folder / "town.oneway").write_text(town.replace("</network>", stars + "</network>"))
        editor = self.start(path)
        editor.find("1 layout.*|One layout.*")
        editor.key("ctrl+k")
        editor.wait_for_title("Compare Layouts")
        editor.find("−24", role="label")
        editor.find("Today", role="label", test=lambda w: editor.top_of(w).name == "Compare Layouts")

        editor.point_at(editor.find("2  Calm", role="label"))
        xdotool("click", "--repeat", 2, "--delay", 60, 1)
        editor.wait_for_title(".*Oneway")
        editor.find("5 roads differ from today")
        editor.export(sheet := self.folder / "calm.svg")
        self.assertIn("Put a filter in Cider Hill between Blossom Crescent and North Road", sheet.read_text())
        editor.key("ctrl+e")
        editor.wait_for_title("Export Drawing")
        editor.press("Changes from today")
        editor.key("alt+t")
        editor.enter("A calmer orchard")
        editor.choose_file("Export Layout", plain := self.folder / "plain.svg")
        editor.wait(plain.exists, "the export")
        self.assertIn("A calmer orchard", plain.read_text())
        self.assertNotIn("Put a filter", plain.read_text())
        saved = editor.save(path)
        self.assertEqual(len(saved.findall("road[@filter]")), 5)
        self.assertEqual([plan.get("name") for plan in saved.findall("plan")], ["Now", "Calm"])


if __name__ == "__main__":
    unittest.main()
