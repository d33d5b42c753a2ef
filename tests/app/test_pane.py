"""What only a screen shows of the pane and the selection bar."""
import time
import unittest

from driver import EXAMPLES, SAMPLES, WindowCase, xdotool
from locales import german


class Pane(WindowCase):
    def test_pages_fit_a_small_screen(self):
        editor = self.start(self.copy(EXAMPLES / "garden-grid.oneway"), **german(self.folder))
        editor.find("50.556 .*")
        editor.resize(1024, 600)
        editor.key("ctrl+d")
        editor.wait(lambda: editor.box(editor.top_of(editor.canvas))[2:] <= (1024, 600), "the window to shrink")
        canvas = editor.box(editor.canvas)
        self.assertGreater(canvas[2], 560)
        for page in "2", "3":
            editor.key("alt+" + page)
            time.sleep(0.3)
            self.assertEqual(editor.box(editor.canvas), canvas)
        self.assertLess(editor.box(editor.find(r"\w+ A", role="label"))[1], 300)

    def test_the_wheel_leaves_the_slider_alone(self):
        editor = self.start(EXAMPLES / "garden-grid.oneway")
        editor.find("50,556 layouts")
        editor.wait_for_text("Layout Number", "1")
        editor.point_at(editor.find("Position among all layouts"))
        xdotool("click", "--repeat", 3, 5, "click", "--repeat", 2, 4, "click", 5)
        editor.key("Next")
        editor.wait_for_text("Layout Number", "2")

    def test_the_bar_makes_way_for_the_selection(self):
        editor = self.start(EXAMPLES / "garden-grid.oneway")
        editor.find(".* layouts")
        editor.resize(1024, 600)
        editor.key("ctrl+f")
        editor.enter("Damson")
        bar = lambda: editor.box(editor.find(r"3 roads, .*"))[1]
        self.assertLess(bar(), 200)
        editor.drag((0, 100), (0, 0), (0, -80), button=2)
        editor.wait(lambda: bar() > 400, "the bar to move to the foot")

    def test_digits_are_copied_and_pasted(self):
        editor = self.start(EXAMPLES / "garden-grid.oneway")
        editor.wait_for_text("Layout Number", "1")
        editor.key("Next")
        editor.wait_for_text("Layout Number", "2")
        editor.key("ctrl+shift+c", "ctrl+Next")
        editor.wait_for_text("Layout Number", "50556")
        editor.key("ctrl+shift+v")
        editor.wait_for_text("Layout Number", "2")
        editor.key("ctrl+g", "ctrl+a", "ctrl+c", "ctrl+shift+v")
        editor.find("The clipboard holds no layout.*")

    def test_further_measures_are_one_click_away(self):
        editor = self.start(EXAMPLES / "garden-grid.oneway")
        editor.find("Mean trip", role="label")
        self.assertEqual(list(editor.shown("Radius")), [])
        editor.press("Show All Measures")
        editor.find("Radius", role="label")

    def test_the_hint_stays_true(self):
        editor = self.start(SAMPLES / "village.osm")
        editor.find("These are today’s directions.*")
        editor.key("ctrl+a", "c")
        editor.find("For other layouts.*")
        editor.key("ctrl+z")
        editor.find("These are today’s directions.*")


if __name__ == "__main__":
    unittest.main()
