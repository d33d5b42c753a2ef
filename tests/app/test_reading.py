"""What the window says agrees with what it shows, and it all fits a small screen."""
import re
import unittest

import pyatspi
from driver import EXAMPLES, TOP, WindowCase, xdotool

TRIANGLE = """<network version="1">
<node id="a" x="0" y="0"/><node id="b" x="100" y="0"/><node id="c" x="100" y="100"/>
<road id="ab" from="a" to="b" kind="one-way"/><road id="bc" from="b" to="c" kind="one-way"/>
<road id="ca" from="c" to="a" kind="one-way"/>{}</network>"""


def star(name, *ways):
    runs = "".join(f'<run road="{road}" runs="{way}"/>' for road, way in zip(("ab", "bc", "ca"), ways))
    return f'<chosen name="{name}">{runs}</chosen>'


def is_lit(widget):
    states = widget.getState()
    return states.contains(pyatspi.STATE_CHECKED) or states.contains(pyatspi.STATE_PRESSED)


class Reading(WindowCase):
    def test_a_broken_star_shows_no_other_stars_figures(self):
        stars = star("Sound", *["forward"] * 3) + star("Broken", "forward", "forward", "backward")
        (path := self.folder / "town.oneway").write_text(TRIANGLE.format(stars))
        editor = self.start(path)
        editor.find("2 layouts")
        editor.key("Next")
        editor.find("Dots mark the 3 roads changed just now")
        editor.key("alt+3")
        editor.press("Broken", role="label")
        editor.find("The nearest layout that works.*")
        editor.wait_until_gone("Mean trip|Dots mark.*")
        editor.key("alt+1")
        editor.find("Mean trip")

    def test_one_radio_button_is_lit_and_the_menus_fit(self):
        editor = self.start(EXAMPLES / "orchard-town.oneway")
        editor.find("1 layout.*|One layout.*")
        editor.key("alt+2")
        buttons = {name: editor.find(name, test=lambda w: w.getRoleName() in ("check box", "radio button"))
                   for name in ("Traffic", "Shortcuts")}
        for name in ("Traffic", "Shortcuts") * 2:
            editor.point_at(buttons[name])
            xdotool("click", 1)
            editor.wait(lambda: [n for n in buttons if is_lit(buttons[n])] == [name], f"{name} alone to be lit")

        editor.click((0, 0))
        editor.key("ctrl+a")
        for key, room in ("Menu", 600), ("F10", 550):
            editor.key(key)
            self.assertLessEqual(editor.box(editor.find(".*", role="menu"))[3], room)
            editor.close_popover("Escape")
        editor.quit()

    def test_help_has_every_page_and_the_window_reopens_maximised(self):
        editor = self.start()
        editor.point_at(editor.canvas)  # over the menu, it would take the focus
        editor.key("F10")
        editor.find("Help", role="label")
        editor.key("Up", "Up", "Up", "Return")
        editor.wait_for_title("Oneway Manual")
        labels = {widget.name for widget in editor.shown(".+", role="label")}
        for page in (TOP / "docs").glob("*.md"):
            self.assertIn(re.sub("[#`]", "", page.read_text().splitlines()[0]).strip(), labels)
        editor.key("Escape")
        editor.wait_for_title(".* – Oneway")

        small = editor.box(editor.canvas)[2]
        editor.press("Maximize")
        editor.wait(lambda: editor.box(editor.canvas)[2] > small, "the window to grow")
        large = editor.box(editor.canvas)[2]
        editor.quit()
        editor = self.start()
        editor.wait(lambda: editor.box(editor.canvas)[2] == large, "the window to be as large again")


if __name__ == "__main__":
    unittest.main()
