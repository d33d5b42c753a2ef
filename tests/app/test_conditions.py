"""Conditions in the window: offers, chips and clashes."""
import unittest

import pyatspi
from driver import WindowCase

MARGIN = 64  # pixels round a network that is fitted to the canvas


def choose(editor, name):
    """By the keyboard, as GTK 4.8 misreports where things are in a popover."""
    button = editor.find(name, role="push button")
    editor.wait(lambda: button.getState().contains(pyatspi.STATE_FOCUSED) or editor.key("Tab"), f"the focus on {name!r}")
    editor.key("Return")


class Conditions(WindowCase):
    def start_on_grid(self):
        """Also gives the pixel of a point of the grid, in blocks from its middle with y up."""
        editor = self.start(path := self.grid(3))
        editor.find("78 layouts")
        block = min(editor.box(editor.canvas)[2:]) / 2 - MARGIN
        return editor, path, lambda x, y: (x * block, -y * block)

    def count(self, path, *conditions):
        return self.cli("count", path, *(word for text in conditions for word in ("--where", text)))[0]

    def test_a_limit_is_previewed_changed_switched_and_removed(self):
        editor, path, _ = self.start_on_grid()
        five, six = self.count(path, "reversals <= 5"), self.count(path, "reversals <= 6")
        editor.press("Add a Condition", role="push button")
        editor.find("Leaves 39")
        choose(editor, "Reversals")
        editor.find(f"Leaves {six}")
        editor.key("Tab", "Left")
        editor.find(f"Leaves {five}")
        choose(editor, "Add")
        editor.find(f"{five} of 78 layouts")

        editor.press("Change the limit of “At most 5 reversed”")
        editor.find(f"Leaves {five}")
        editor.close_popover("ctrl+a", "6", "Return")
        editor.find(f"{six} of 78 layouts")
        editor.press("At most 6 reversed", role="label")
        editor.find("78 layouts")
        editor.press("Remove “At most 6 reversed”")
        editor.wait_until_gone("At most 6 reversed")
        for heading in ("78", f"{six} of 78", f"{five} of 78"):
            editor.key("ctrl+z")
            editor.find(f"{heading} layouts")
        editor.save(path)
        self.assertEqual(self.count(path), five)
        editor.quit()

    def test_a_clash_offers_the_nearest_limit(self):
        editor, path, _ = self.start_on_grid()
        least, n = self.cli("count", "--by", "reversals", path)[0].split()
        editor.key("shift+c")
        choose(editor, "Reversals")
        editor.find(r"Leaves \d+")
        editor.key("ctrl+a", "1")
        editor.find("Leaves none")
        editor.close_popover("Return")
        editor.find("Switch off “At most 1 reversed”")
        editor.press(f"Relax to “At most {least} reversed”", role="push button")
        editor.find(f"{n} of 78 layouts")
        editor.wait_until_gone("Too much is asked")
        editor.save(path)
        editor.quit()

    def test_a_trip_goes_by_the_order_of_selection_until_its_ends_are_swapped(self):
        editor, path, at = self.start_on_grid()
        editor.click(at(1, 0))
        editor.click(at(-1, 0), at(0, 0), holding="shift")
        editor.key("shift+c")
        choose(editor, "Swap Start and End")
        choose(editor, "Within so many metres")
        editor.find(r"Leaves \d+")
        editor.close_popover("ctrl+a", "4", "0", "0", "Return")
        editor.find(f"{self.count(path, 'trip 1.0 1.2 <= 400 avoiding 1.1')} of 78 layouts")
        wanted = self.cli("list", path, "--where", "trip 1.0 1.2 <= 400 avoiding 1.1")
        editor.save(path)
        self.assertEqual(self.cli("list", path), wanted)
        editor.quit()

    def test_mirror_images_are_hidden_by_a_chip(self):
        editor, _, _ = self.start_on_grid()
        editor.key("shift+c")
        choose(editor, "Hide mirror images")
        editor.find("39 of 78 layouts")
        editor.press("Remove “Mirror images hidden”")
        editor.find("78 layouts")
        editor.quit()


if __name__ == "__main__":
    unittest.main()
