"""Fitting into the desktop: accessibility, small and dense screens, memory, printing, languages."""
import subprocess
import unittest

from driver import EXAMPLES, WindowCase, xdotool
from locales import german

CONTROLS = {"push button", "toggle button", "check box", "text", "slider", "spin button", "combo box", "image", "list"}


class Desktop(WindowCase):
    def nameless(self, editor):
        """The controls on screen that a screen reader could not name. GTK's own parts of them need none, but for buttons."""
        return [(w.getRoleName(), editor.box(w)) for w in editor.widgets()
                if w.getRoleName() in CONTROLS - {"image"} and editor.box(w)[2] > 0 and (not w.name or w.name.startswith(("Gtk", "Adw")))
                and (w.getRoleName() == "push button" or not w.parent.name or w.parent.name.startswith(("Gtk", "Adw", "Ow")))]

    def test_every_control_has_a_name(self):
        editor = self.start(self.copy(EXAMPLES / "market-quarter.oneway"))
        editor.find(".* layouts")
        editor.key("ctrl+d", "alt+f", "c")
        editor.find("Layout 1 is proven best")
        editor.key("s", "ctrl+a")
        editor.find("Details")
        self.assertGreater(sum(w.getRoleName() in CONTROLS for w in editor.widgets()), 50)
        self.assertEqual(editor.canvas.name, "Road network")
        self.assertEqual(self.nameless(editor), [])
        editor.key("F1")
        editor.find("Draw one-way roads", role="label")

    def test_a_small_screen_is_enough_and_is_remembered(self):
        editor = self.start(path := self.copy(EXAMPLES / "market-quarter.oneway"))
        editor.find(".* layouts")
        editor.key("ctrl+a")
        editor.resize(1024, 560)
        size = lambda: editor.box(editor.top_of(editor.canvas))[2:]
        editor.wait(lambda: size()[0] <= 1024 and size()[1] <= 560, "the window to shrink")
        small = size()
        editor.quit()

        editor = self.start()
        self.assertEqual(size(), small)
        editor.point_at(editor.find("Open", role="label"), (40, 0))
        xdotool("click", 1)
        editor.find(path.name)
        editor.key("Return")
        editor.wait_for_title("Market Quarter – Oneway")

    def test_printing(self):
        editor = self.start(self.copy(EXAMPLES / "market-quarter.oneway"), prefix=("env", "-C", str(self.folder)), GTK_PRINT_BACKENDS="file")
        editor.find(".* layouts")
        editor.key("ctrl+p")
        editor.wait_for_title("Print")
        editor.press("Print to File", role="label")
        editor.key("alt+p")
        printed = editor.wait(lambda: list(self.folder.glob("*.pdf")), "the printout")[0]
        read = lambda: subprocess.run(["pdftotext", printed, "-"], capture_output=True, text=True).stdout
        editor.wait(lambda: "Market Quarter" in read() and "Town Hall" in read(), "the map on paper")

    def test_german_with_a_decimal_comma(self):
        path = self.copy(EXAMPLES / "market-quarter.oneway")
        path.write_text(path.read_text().replace('x="0"', 'x="0.25"'))
        editor = self.start(path, **german(self.folder))
        editor.find("1\\.112 von 20\\.715 Varianten")
        editor.key("ctrl+d")
        self.assertIn("0.25", {node.get("x") for node in editor.save(path).findall("node")})
        editor.quit()


if __name__ == "__main__":
    unittest.main()
