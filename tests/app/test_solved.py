"""How It Was Solved."""
import unittest

from driver import EXAMPLES, WindowCase


class Solved(WindowCase):
    def open_steps(self, path):
        editor = self.start(path)
        editor.key("F10")
        editor.find("How It Was Solved")
        editor.key("s")
        editor.wait_for_title("How It Was Solved")
        editor.find("The Network", role="label")
        return editor

    def test_steps_lead_to_the_count(self):
        roads = "ab bc cd da ac cg gh hi ig".split()
        places = dict(a=(0, 0), b=(1, 0), c=(1, 1), d=(0, 1), g=(2, 1), h=(3, 1), i=(3, 0))
        (path := self.folder / "two.oneway").write_text(
            '<network version="2">'
            + "".join(f'<node id="{v}" x="{100 * x}" y="{100 * y}"/>' for v, (x, y) in places.items())
            + "".join(f'<road id="{r}" from="{r[0]}" to="{r[1]}" kind="{"two" if r == "cg" else "one"}-way"/>'
                      for r in roads) + "</network>")
        editor = self.open_steps(path)
        editor.key("Right")
        editor.find("9 roads, 8 choices → 8 roads, 8 choices", role="label")
        editor.key("Page_Down")
        editor.find("Nothing changes: no road is forced.", role="label")
        editor.key("alt+n", "Right", "Right")
        editor.find("Step 5 of 5")
        editor.find("6 × 2 = 12 layouts", role="label")
        editor.key("Left")
        editor.find("8 roads, 8 choices → 4 roads, 4 choices", role="label")
        editor.key("Escape")
        editor.wait_for_title(".*Oneway")
        editor.find("12 layouts")

    def test_a_network_with_no_layout_says_why(self):
        editor = self.open_steps(EXAMPLES / "mill-island.oneway")
        editor.key("Right", "Right")
        editor.find("Step 3 of 3")
        editor.find("The reduction stops here", role="label")


if __name__ == "__main__":
    unittest.main()
