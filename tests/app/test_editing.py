"""Each editing gesture, checked in the saved file."""
import unittest

from driver import WindowCase

A, B, C, D = (-200, 200), (0, 200), (0, 0), (-200, 0)


def places(network):
    return {(float(n.get("x")), -float(n.get("y"))) for n in network.findall("node")}


class Editing(WindowCase):
    def draw_block(self):
        editor, self.path = self.start(), self.folder / "block.oneway"
        editor.click(A, B, C, D, A)
        editor.key("Return", "s")
        editor.find("2 layouts")
        editor.save(self.path, is_new=True)
        return editor

    def test_shape(self):
        editor = self.draw_block()
        editor.drag(C, (21, -18), (42, -37))
        self.assertEqual(places(editor.save(self.path)), {A, B, (50, -50), D})

        editor.drag((-170, 200), (-150, 250))
        self.assertEqual(editor.save(self.path).find("road/bend").attrib, {"x": "-150", "y": "-250"})

        editor.key("n")
        editor.click((-200, 50))
        editor.key("s")
        self.assertEqual(len(editor.save(self.path).findall("road")), 5)
        editor.drag((-200, 50), (-200, 20), D)
        self.assertEqual(len(editor.save(self.path).findall("road")), 4)

        editor.drag((-300, 290), (120, -120))
        editor.find("4 roads, .*")
        editor.key("ctrl+c")
        editor.point_at(editor.canvas, (250, -100))
        editor.key("ctrl+v")
        editor.find("The network is in 2 pieces.*")
        editor.key("Delete")
        editor.find("2 layouts")
        editor.key(*["ctrl+z"] * 6)
        self.assertEqual(places(editor.save(self.path)), {A, B, C, D})
        editor.quit()

    def test_crossings_and_bridges(self):
        editor = self.draw_block()

        def n_roads():
            return len(editor.save(self.path).findall("road"))

        editor.key("t")
        editor.click((-100, 250), (-100, -50))
        editor.key("Escape")
        self.assertEqual(n_roads(), 9)
        editor.click((-250, 100), (50, 100), holding="z")
        editor.key("Escape")
        self.assertEqual(n_roads(), 10)
        editor.key("s", "shift+x")
        editor.find("3 crossings became intersections")
        self.assertEqual(n_roads(), 16)
        editor.click((-100, 100))
        editor.key("ctrl+shift+b")
        editor.find("The roads now pass each other on a bridge")
        self.assertEqual(n_roads(), 14)
        editor.quit()

    def test_locks_names_and_stars(self):
        editor = self.draw_block()
        editor.key("ctrl+d", "alt+3")
        editor.find("Layout A")
        editor.key("alt+1")
        editor.click((-150, 200))
        editor.find("1 layout")
        editor.key("F2")
        editor.enter("Fish & <Chips>")
        editor.key("r", "alt+3")
        editor.find(r"Layout A \(no longer works\)")
        road = editor.save(self.path).find("road")
        self.assertEqual((road.get("name"), road.get("locked")), ("Fish & <Chips>", "backward"))

        editor.click((0, 100), holding="shift")
        editor.press("Two-Way")
        self.assertEqual([r.get("kind") for r in editor.save(self.path).findall("road")], ["two-way"] * 2 + ["one-way"] * 2)

        editor.press("Rename")
        editor.wait_for_title("Name This Layout")
        editor.enter("Plan <b>1")
        editor.find("Plan <b>1")
        self.assertEqual(editor.save(self.path).find("chosen").get("name"), "Plan <b>1")
        editor.quit()


if __name__ == "__main__":
    unittest.main()
