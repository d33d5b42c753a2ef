"""Finding, comparing and repairing in the window, checked against the command line."""
import json
import re
import time
import unittest
import xml.etree.ElementTree as ET

from driver import EXAMPLES, WindowCase, xdotool

# Two blocks side by side. Every road is locked, and the middle one runs north.
NODES = {"a": (0, 0), "b": (100, 0), "c": (200, 0), "d": (200, 100), "e": (100, 100), "f": (0, 100)}
ROADS = ["ab", "be", "ef", "fa", "cb", "dc", "ed"]


class Choosing(WindowCase):
    def town(self, roads):
        lines = [f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in NODES.items()]
        lines += [f'<road id="{r}" from="{r[0]}" to="{r[1]}" kind="one-way" locked="forward"/>' for r in roads]
        (path := self.folder / "town.oneway").write_text(f'<network version="1">{"".join(lines)}</network>')
        return path

    def test_find_and_compare(self):
        path = self.copy(EXAMPLES / "garden-grid.oneway")
        path.write_text(path.read_text().replace('kind="one-way"', 'kind="one-way" today="forward"'))
        editor = self.start(path)
        best = json.loads(self.cli("best", "--by", "mean-trip", "--json", path)[0])
        editor.find(".* layouts")
        editor.key("alt+f", "m")
        editor.find("Layout 1 is proven best")
        editor.wait_for_text("Layout Number", "1")
        editor.find(f"{best['value']:.0f} m", role="label")
        runs = editor.export(self.folder / "best.svg")
        score = json.loads(self.cli("score", "--layout", self.digits(runs, path), "--json", path)[0])
        self.assertAlmostEqual(score["mean-trip"], best["value"])

        editor.key("ctrl+d")
        editor.key("Next", "Next", "Next")
        editor.wait_for_text("Layout Number", "4")
        editor.key("ctrl+d", "alt+f", "c")
        editor.find("Lowest cost first", role="label")
        editor.wait_for_text("Layout Number", "1")
        editor.key("ctrl+d", "ctrl+k")
        editor.wait_for_title("Compare Layouts")

        def order():
            rows = [w for w in editor.widgets() if w.getRoleName() == "label" and re.match(r"\d  ", w.name)]
            return [w.name[0] for w in sorted(rows, key=lambda w: editor.box(w)[1])]

        editor.wait(lambda: order() == ["1", "2", "3"], "the table")
        editor.point_at(editor.find("Cost", test=lambda w: editor.top_of(w).name == "Compare Layouts"))
        xdotool("click", 1)
        editor.wait(lambda: order()[0] == "3", "the cheapest to come first")
        editor.key("ctrl+e")
        editor.choose_file("Export Comparison", sheet := self.folder / "sheet.svg")
        editor.wait(sheet.exists, "the sheet")
        maps = [e for e in ET.parse(sheet).iter() if e.get("data-layout")]
        self.assertEqual(len(maps), 3)
        self.assertEqual({e.get("data-road"): e.get("data-runs") for e in maps[0].iter() if e.get("data-road")}, runs)

    def test_a_long_search_can_be_stopped(self):
        editor = self.start(self.grid(12))
        editor.find(".* layouts")
        editor.key("alt+f", "s", "Up", "Return")  # ten minutes, so that it cannot end by itself
        editor.key("alt+f", "m")
        editor.find("Layout 1 is the best so far")
        stop = editor.find("Stop", test=lambda w: w.parent[0].name == "Searching…")
        editor.point_at(stop)
        places = lambda: [editor.box(widget)[1] for widget in (editor.find("Next Layout"), stop)]

        # Meanwhile the count goes from a tally to an estimate to the exact number. Nothing may move.
        before = places()
        editor.find("Exact; .*")
        editor.wait_until_gone("Counting…")
        self.assertEqual(places(), before)

        xdotool("click", 1)
        editor.wait_until_gone("Searching…")
        editor.find(r"Layout 1 is at most [\d.]+ % above the best possible")
        editor.wait_for_text("Layout Number", "1")
        editor.quit()

    def test_repair_and_reversals(self):
        path = self.town(["ab", "be", "ef", "fa", "bc", "dc", "ed"])
        editor = self.start(path)
        editor.find("Make 1 road two-way.*")
        editor.find("Turn 1 road round.*")
        editor.press("Preview the Repair")
        editor.find("Preview", role="label")
        self.assertEqual(editor.title(), "town – Oneway")
        editor.press("Apply the Repair")
        editor.find("1 layout")
        self.assertEqual(len(editor.save(path).findall("road[@kind='two-way']")), 1)
        self.cli("check", path)

        editor.key("ctrl+z")
        editor.find("Turn 1 road round.*")
        editor.press("Apply the Reversals")
        editor.find("1 layout")
        self.assertEqual([r.get("id") for r in editor.save(path).findall("road[@locked='backward']")], ["bc"])
        editor.find("Worst detour.*|No way")

    def test_routes_costs_and_today(self):
        path = self.town(ROADS)
        editor = self.start(path)
        editor.find("1 layout")
        half = editor.box(editor.canvas)[2] / 2 - 64
        editor.key("q")
        editor.click((-half, half / 2), (0, half / 2))
        editor.find("100 m")
        editor.find("300 m")

        xdotool("keydown", "b")
        banner = lambda: [w for w in editor.shown("Today", role="label") if editor.box(w)[1] < 90]
        editor.wait(banner, "today's directions")
        xdotool("keyup", "b")
        editor.wait(lambda: not banner(), "the proposal")

        editor.key("Escape", "s")
        editor.click((-half * 0.9, half / 2))
        editor.key("i")
        time.sleep(0.4)
        editor.key("Tab")
        editor.type("250")
        editor.key("Tab")
        editor.enter("-2,5")
        editor.find("-2.5")
        road = editor.save(path).find("road[@id='ab']")
        self.assertEqual((road.get("length"), road.get("cost-forward")), ("250", "-2.5"))
        editor.quit()


if __name__ == "__main__":
    unittest.main()
