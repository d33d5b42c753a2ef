"""Reaching every layout of a network that has too many to step through."""
import unittest

from driver import WindowCase


class Counting(WindowCase):
    def test_jump_slide_shuffle_and_lock(self):
        path = self.grid(7)
        count = self.cli("count", path)[0]
        editor = self.start(path)
        editor.find("7.1\u00a0×\u00a010¹⁹ layouts")
        editor.press("Show All Digits")
        editor.find(f"{int(count):,}".replace(",", " "))
        editor.close_popover("Escape")

        editor.key("ctrl+Next")
        editor.wait_for_text("Layout Number", count)
        editor.press("Position among all layouts")
        editor.wait(lambda: 0.4 < int(editor.text_of("Layout Number")) / int(count) < 0.6, "the middle")
        editor.key("ctrl+g")
        editor.enter("12,345,678,901,234,567,890")
        editor.wait_for_text("Layout Number", "12345678901234567890")
        runs = editor.export(self.folder / "far.svg")
        self.assertEqual(self.digits(runs, path), self.cli("list", path, "--skip", 12345678901234567889, "--limit", 1)[0])

        editor.key("h")
        editor.click((25, 0))
        editor.key("l")
        editor.find("3.[56]\u00a0×\u00a010¹⁹ layouts")
        self.assertEqual(editor.export(self.folder / "locked.svg"), runs)

        before = editor.text_of("Layout Number")
        editor.key("u")
        editor.wait(lambda: editor.text_of("Layout Number") not in ("", before), "another layout")
        editor.save(path)
        editor.quit()

    def test_a_network_too_wide_for_a_diagram(self):
        path = self.grid(18)
        editor = self.start(path)
        editor.find("About .* layouts")
        editor.key("ctrl+g")
        editor.enter("5000000")
        editor.wait_for_text("Layout Number", "5000000")
        editor.key("Prior")
        editor.wait_for_text("Layout Number", "4999999")
        self.assertEqual(self.digits(editor.export(self.folder / "out.svg"), path), self.cli("list", path, "--skip", 4999998, "--limit", 1)[0])
        editor.key("u")
        editor.wait_for_text("Layout Number", "")
        editor.quit()


if __name__ == "__main__":
    unittest.main()
