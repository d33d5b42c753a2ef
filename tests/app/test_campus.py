"""A whole site, drawn once by mouse and once by keyboard."""
import math
import os
import shutil
import unittest

from driver import WindowCase, xdotool

STEP = 50  # of the grid, in metres and in pixels


class Through(tuple):
    """A point of a stroke that the road bends at, and does not end at."""


ONE_WAY = [
    [(0, -3), (-2, -3), (-4, -3), Through((-7, 0)), (-4, 3), (-2, 3), (0, 3), (2, 3), (4, 3), Through((7, 0)), (4, -3), (2, -3), (0, -3)],
    [(-2, -5), (-2, -3)],
    [(-4, -3), (-4, 3)],
    [(-2, 0), (-2, 3), Through((0, 5)), (2, 3)],
    [(4, 3), (4, -3)],
    [(4, 2), (2, 2), (2, 0), (2, -3)],
]
TWO_WAY = [[(0, -3), (0, 3)], [(-7, 0), (7, 0), (9, 0)]]
WAY_OUT = [(2, -3), Through((2, -5)), (5, -5)]


class Mouse:
    TOOLS = {"s": "Select and Move", "o": "Draw One-Way Roads", "t": "Draw Two-Way Roads"}

    def __init__(self, editor):
        self.editor = editor

    def pixel(self, point):
        return STEP * point[0], -STEP * point[1]

    def take(self, tool):
        self.editor.press(self.TOOLS[tool])

    def click(self, point):
        self.editor.click(self.pixel(point), holding="ctrl" if isinstance(point, Through) else None)

    def end_stroke(self):
        xdotool("click", 3)

    def make_roundabout(self, point):
        self.editor.press("Place a Roundabout")
        x, y = self.pixel(point)
        self.editor.drag((x, y), (x + 20, y), (x + 35, y))


class Keyboard:
    def __init__(self, editor):
        self.editor, self.at = editor, (0, 0)

    def take(self, tool):
        self.editor.key(tool)

    def click(self, point):
        east, north = point[0] - self.at[0], point[1] - self.at[1]
        self.editor.key(*["Right"] * east, *["Left"] * -east, *["Up"] * north, *["Down"] * -north,
                        "ctrl+space" if isinstance(point, Through) else "space")
        self.at = point

    def end_stroke(self):
        self.editor.key("Return")

    def make_roundabout(self, point):
        self.take("s")
        self.click(point)
        self.editor.key("shift+r")


def draw(hand, strokes):
    for stroke in strokes:
        for point in stroke:
            hand.click(point)
        hand.end_stroke()


def trace(network, road):
    nodes = {node.get("id"): node for node in network.findall("node")}
    return [(float(point.get("x")), float(point.get("y")))
            for point in (nodes[road.get("from")], *road.findall("bend"), nodes[road.get("to")])]


class Campus(WindowCase):
    def draw_campus(self, kind, drives_on_left):
        editor = self.start(LC_ALL="C.UTF-8")
        editor.resize(1400, 860)
        editor.wait(lambda: editor.box(editor.canvas)[2] > 20 * STEP, "the room")
        hand = kind(editor)
        hand.take("t")
        draw(hand, TWO_WAY)
        hand.take("o")
        draw(hand, ONE_WAY)
        for point in WAY_OUT[:2]:
            hand.click(point)
        editor.key("shift+b")
        draw(hand, [WAY_OUT[2:]])
        hand.make_roundabout((0, 0))
        hand.take("s")
        for point, key in ((3, -5), "shift+b"), ((-2, -5), "shift+i"), ((5, -5), "shift+u"):
            hand.click(point)
            editor.key(key)
        editor.key("Escape")
        if drives_on_left:
            editor.key("F10")
            editor.find("Open a Trip Table…")
            editor.key("n", "f")
            editor.find("1 roundabout now turns the other way")
        editor.find(r"\d+ of [\d,]+ layouts")

        network = editor.save(self.folder / "campus.oneway", is_new=True)
        runs = editor.export(svg := self.folder / "campus.svg")
        if pictures := os.environ.get("PICTURES"):
            shutil.copy(svg, pictures)
        roads = network.findall("road")
        self.assertEqual(len(network.findall("node")), 25)
        self.assertEqual(set(runs), {road.get("id") for road in roads})

        def net_inflow(node):
            return sum((1 if (road.get("from") == node) == (runs[road.get("id")] == "forward") else -1)
                       for road in roads if node in (road.get("from"), road.get("to")))

        gates = sorted(network.findall("node[@gate='true']"), key=lambda node: float(node.get("x")))
        self.assertEqual([net_inflow(gate.get("id")) for gate in gates], [1, -1])

        curves = [trace(network, road) for road in roads if road.findall("bend")]
        self.assertEqual(len(curves), 10)
        for line in curves:
            headings = [math.atan2(b[1] - a[1], b[0] - a[0]) for a, b in zip(line, line[1:])]
            self.assertGreater(min(math.cos(b - a) for a, b in zip(headings, headings[1:])), math.cos(math.radians(12)))

        ring = network.findall("road[@fixed='true']")
        self.assertEqual([runs[road.get("id")] for road in ring], ["forward"] * 4)
        for road in ring:
            a, b, c = trace(network, road)[:3]
            is_clockwise = (b[0] - a[0]) * (c[1] - b[1]) < (b[1] - a[1]) * (c[0] - b[0])
            self.assertEqual(is_clockwise, drives_on_left)
        editor.quit()

    def test_by_mouse(self):
        self.draw_campus(Mouse, drives_on_left=False)

    def test_by_keyboard(self):
        self.draw_campus(Keyboard, drives_on_left=True)


if __name__ == "__main__":
    unittest.main()
