"""What lies under the roads: scenery, which can be switched off, and the grid, which waits for a drawing tool."""
import subprocess
import unittest

from driver import WindowCase, xdotool

WATER = bytes.fromhex("c9e0ee")
BLOCK_WITH_LAKE = """<osm version="0.6">
<node id="1" lat="48.000" lon="15.000"/><node id="2" lat="48.000" lon="15.006"/>
<node id="3" lat="48.004" lon="15.006"/><node id="4" lat="48.004" lon="15.000"/>
<node id="5" lat="48.001" lon="15.001"/><node id="6" lat="48.001" lon="15.005"/>
<node id="7" lat="48.003" lon="15.005"/><node id="8" lat="48.003" lon="15.001"/>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/></way>
<way id="2"><nd ref="3"/><nd ref="4"/><nd ref="1"/><tag k="highway" v="residential"/></way>
<way id="3"><nd ref="5"/><nd ref="6"/><nd ref="7"/><nd ref="8"/><nd ref="5"/><tag k="natural" v="water"/></way>
</osm>"""


def colours_in_the_middle(editor):
    x, y, width, height = editor.box(editor.canvas)
    square = f"120x120+{x + width // 2 - 60}+{y + height // 2 - 60}"
    pixels = subprocess.check_output(["import", "-window", editor.window, "-crop", square, "-depth", "8", "rgb:-"])
    return {pixels[i:i + 3] for i in range(0, len(pixels), 3)}


def shows_bare_ground(editor):
    colours = colours_in_the_middle(editor)
    return len(colours) == 1 and WATER not in colours


class Scenery(WindowCase):
    def test_switch_and_grid(self):
        (source := self.folder / "lake.osm").write_text(BLOCK_WITH_LAKE)
        xdotool("mousemove", 0, 0)
        editor = self.start(source)
        editor.wait(lambda: colours_in_the_middle(editor) == {WATER}, "the lake")
        editor.key("t")
        editor.wait(lambda: len(colours_in_the_middle(editor)) > 1, "the grid on the lake")
        editor.key("s", "y")
        editor.wait(lambda: shows_bare_ground(editor), "the lake to go")
        editor.key("t")
        editor.wait(lambda: len(colours_in_the_middle(editor)) == 2, "the grid")
        editor.key("s")
        editor.wait(lambda: shows_bare_ground(editor), "the grid to go")
        editor.kill()

        editor = self.start(source)
        editor.find("1 layout")
        editor.key("y")
        editor.wait(lambda: colours_in_the_middle(editor) == {WATER}, "the lake, which was left switched off")


if __name__ == "__main__":
    unittest.main()
