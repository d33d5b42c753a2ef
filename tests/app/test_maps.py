"""From an OpenStreetMap file to an exported drawing."""
import subprocess
import sys
import unittest

from driver import SAMPLES, WindowCase, xdotool

DRAG_SOURCE = """
import sys, gi
gi.require_versions({"Gdk": "4.0", "Gtk": "4.0"})
from gi.repository import Gdk, GLib, Gtk
source = Gtk.DragSource(content=Gdk.ContentProvider.new_for_bytes("text/uri-list", GLib.Bytes(sys.argv[1].encode() + b"\\r\\n")))
window = Gtk.Window(title="Drag source", decorated=False, default_width=60, default_height=60)
window.add_controller(source)
window.present()
GLib.MainLoop().run()
"""


class Maps(WindowCase):
    def test_lasso_decide_browse_and_export(self):
        source = self.copy(SAMPLES / "village.osm")
        editor = self.start(source)
        editor.find("Kept 15 roads.*")
        editor.find("1 layout")
        editor.press("Cut roads at 1 point.*", role="label")
        editor.find("3 roads, .*")
        editor.key("Escape", "f")
        editor.drag((-390, 290), (390, 290), (390, -60), (-390, -60), (-390, 280))
        editor.find("9 roads, .*")
        editor.press("Decide These Roads", role="label")
        editor.find("6 roads are open to decide\n3 main roads stay as they are")
        editor.find("4 of 21 layouts")
        editor.key("ctrl+Next")
        runs = editor.export(self.folder / "plan.svg")
        self.assertIn(runs["102#0"], ("forward", "backward"))
        self.assertEqual([runs[k] for k in ("101#0", "105#1", "103#0", "107")], ["both", "both", "forward", "forward"])
        self.assertIn("OpenStreetMap contributors", (self.folder / "plan.svg").read_text())

        editor.key("ctrl+f")
        editor.enter("muhl")
        editor.find("3 roads, .*")
        editor.wait_for_text("Name", "Mühlweg")

        editor.save(self.folder / "plan.oneway", is_new=True)
        self.assertEqual(source.read_bytes(), (SAMPLES / "village.osm").read_bytes())
        editor.quit()

    def test_questions_about_a_table(self):
        (path := self.folder / "roads.csv").write_text("wer,wo,lang,regel\na,b,100,X\nb,c,120,X\nc,a,140,Y\n")
        editor = self.start(path)
        editor.wait_for_title(r"Which Column Is Which\?")
        editor.find("140")
        for choice in 1, 2, 4, 3:  # from, to, length, direction
            editor.key("space", *["Down"] * choice, "Return", "Tab")
        editor.key("alt+i")
        editor.wait_for_title(r"What Do These Values Mean\?")
        for choice in 2, 3:  # backward, both
            editor.key("space", *["Down"] * choice, "Return", "Tab")
        editor.key("alt+i")
        editor.wait_for_title("roads – Oneway")
        roads = editor.save(self.folder / "roads.oneway", is_new=True).findall("road")
        self.assertEqual([(r.get("from"), r.get("to"), r.get("kind"), r.get("length")) for r in roads],
                         [("b", "a", "one-way", "100"), ("c", "b", "one-way", "120"), ("c", "a", "two-way", "140")])

    def test_import_options_and_dropping_a_file(self):
        editor = self.start()
        editor.key("ctrl+comma")
        editor.wait_for_title("Import Options")
        editor.key("space")
        editor.key("Escape")
        editor.wait_for_title(".* – Oneway")

        with subprocess.Popen([sys.executable, "-c", DRAG_SOURCE, (SAMPLES / "village.osm").as_uri()]) as other:
            try:
                window = editor.wait(lambda: xdotool("search", "--onlyvisible", "--name", "Drag source"), "the other window")
                xdotool("windowmove", "--sync", window, 0, 0, "sleep", 0.5, "mousemove", 30, 30, "sleep", 0.2, "mousedown", 1)
                for x in range(50, 500, 50):
                    xdotool("mousemove", x, x, "sleep", 0.1)
                xdotool("mouseup", 1)
                editor.find("Kept 16 roads.*")
            finally:
                other.kill()


if __name__ == "__main__":
    unittest.main()
