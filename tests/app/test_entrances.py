"""Entrances and exits, and a drawing that has no today."""
import unittest

from driver import WindowCase, xdotool

A, B, C, D = (-150, 100), (50, 100), (50, -100), (-150, -100)
WEST, EAST = (-300, 100), (200, -100)


def roles(network):
    """For each gate from west to east, whether its road is locked away from it."""
    gates = sorted((node for node in network.findall("node") if node.get("gate")), key=lambda node: float(node.get("x")))
    starts = {road.get("from" if road.get("locked") == "forward" else "to") for road in network.findall("road") if road.get("locked")}
    return ["entrance" if gate.get("id") in starts else "exit" for gate in gates]


class Entrances(WindowCase):
    def draw_site(self):
        editor = self.start()
        editor.click(A, B, C, D, A)
        editor.key("Escape")
        editor.drag(WEST, A)
        editor.drag(EAST, C)
        editor.find("No layout works")
        return editor

    def choose(self, editor, role, row):
        editor.find("In the east")
        editor.point_at(list(editor.shown(role, "label"))[row])
        xdotool("click", 1)

    def test_an_entrance_and_an_exit_in_two_clicks(self):
        editor = self.draw_site()
        self.choose(editor, "Entrance", 0)
        self.choose(editor, "Exit", 1)
        editor.find(r"\d+ layouts")
        editor.find("Trips may go round outside, .*")
        self.assertEqual(roles(editor.save(self.folder / "site.oneway", is_new=True)), ["entrance", "exit"])

        editor.key("s")
        editor.click(EAST)
        editor.key("shift+i")
        editor.find("Traffic needs a way in and a way out. .*")
        editor.click(WEST)
        editor.key("shift+u")
        editor.find(r"\d+ layouts")
        self.assertEqual(roles(editor.save(self.folder / "site.oneway")), ["exit", "entrance"])
        editor.quit()

    def test_a_fresh_drawing_has_no_today(self):
        editor = self.start()
        editor.click(A, B, C, D, A)
        editor.key("Escape")
        editor.find("2 layouts")
        editor.key("Next")
        editor.find("Mean trip")
        self.assertFalse(list(editor.shown("Today|Reversals|Worst detour.*|No detour found|.* from today")))
        editor.save(self.folder / "block.oneway", is_new=True)
        editor.quit()


if __name__ == "__main__":
    unittest.main()
