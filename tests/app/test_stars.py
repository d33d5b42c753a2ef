"""A star that no longer works, and Compare, in a small window."""
import unittest

from driver import WindowCase, xdotool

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


if __name__ == "__main__":
    unittest.main()
