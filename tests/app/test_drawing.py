"""Drawing by keyboard alone, and the aids to drawing by hand."""
import math
import subprocess
import unittest

from driver import WindowCase


def places(network):
    return [(float(node.get("x")), float(node.get("y"))) for node in network.findall("node")]


class Drawing(WindowCase):
    def test_keyboard_alone(self):
        editor, path = self.start(), self.folder / "block.oneway"
        editor.key("Right", "space")
        for arrow, metres in (("Right", "120"), ("Up", "75,5")):
            editor.key(*[arrow] * 6)
            editor.enter(metres)
        editor.key("ctrl+Left", "ctrl+Left", "space", "Escape")
        a, b, c = places(network := editor.save(path, is_new=True))[:3]
        self.assertAlmostEqual(math.dist(a, b), 120)
        self.assertAlmostEqual(math.dist(b, c), 75.5)
        self.assertEqual([(r.get("from"), r.get("to")) for r in network.findall("road")], [("n1", "n2"), ("n2", "n3"), ("n3", "n1")])
        editor.find("2 layouts")
        editor.key("Page_Down")
        editor.wait_for_text("Layout Number", "2")

        editor.key("s", "ctrl+Right", "space")
        editor.wait(lambda: ": One-way, towards " in editor.canvas.description, "the description")
        editor.key("l")
        editor.find("1 layout")
        editor.key("alt+Down")
        moved = places(editor.save(path))
        self.assertEqual((moved[0][0], moved[2]), (a[0], c))
        self.assertLess(moved[0][1], a[1])
        editor.quit()

    def test_grid_and_alignment(self):
        editor, path = self.start(), self.folder / "grid.oneway"
        editor.key("ctrl+shift+g")
        editor.wait_for_title("Insert a Grid of Streets")
        editor.type("2\t1\t")
        editor.enter("80")
        editor.find("7 roads, 620 m")
        network = editor.save(path, is_new=True)
        self.assertEqual((len(places(network)), len(network.findall("street"))), (6, 2))

        editor.key("shift+h")
        self.assertEqual(len({y for x, y in places(editor.save(path))}), 1)
        editor.key("shift+e")
        xs = sorted(x for x, y in places(editor.save(path)))
        self.assertEqual({round(b - a) for a, b in zip(xs, xs[1:])}, {32})
        editor.key("Right")
        self.assertGreater(min(places(editor.save(path)))[0], xs[0])
        editor.quit()

    def test_tracing_an_image(self):
        image, path, shot = (self.folder / name for name in ("plan.png", "traced.oneway", "shot.png"))
        subprocess.run(["convert", "-size", "400x300", "xc:red", image], check=True)

        def shows_image(editor):
            editor.screenshot(shot)
            red, green = subprocess.check_output(["convert", shot, "-format", "%[fx:p{400,330}.r] %[fx:p{400,330}.g]", "info:"]).split()
            return float(red) - float(green) > 0.5

        editor = self.start()
        editor.key("ctrl+b")
        editor.choose_file("Choose a Background Image", image)
        editor.wait(lambda: shows_image(editor), "the image")
        editor.click((-100, 0), (100, 0))
        editor.wait_for_title("True Distance in Metres")
        editor.enter("50")
        editor.wait_for_title("• .*")
        editor.click((-100, 100), (100, 100), holding="shift")
        editor.key("Escape")
        network = editor.save(path, is_new=True)
        self.assertAlmostEqual(math.dist(*places(network)), 50, delta=0.5)
        self.assertEqual(network.find("background").get("opacity"), "0.6")
        editor.quit()

        (elsewhere := self.folder / "elsewhere").mkdir()
        image.rename(elsewhere / image.name)
        editor = self.start(path.rename(elsewhere / path.name))
        editor.wait(lambda: shows_image(editor), "the image, moved with the file")


if __name__ == "__main__":
    unittest.main()
