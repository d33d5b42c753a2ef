"""Contact sheets, and what the export dialog remembers."""
import subprocess
import time
import unittest
import xml.etree.ElementTree as ET

from driver import EXAMPLES, WindowCase


class Papers(WindowCase):
    def test_contact_sheet_agrees_with_the_command_line(self):
        source = self.copy(EXAMPLES / "garden-grid.oneway")
        editor = self.start(source)
        editor.find(".* layouts")
        editor.press("_?Export", role="label")
        editor.press("Contact Sheet…")
        editor.wait_for_title("Export Contact Sheet")
        editor.key("alt+l")
        editor.type("7")
        editor.key("alt+e")
        editor.choose_file("Save Contact Sheet", self.folder / "window.svg")
        editor.wait((self.folder / "window.svg").exists, "the export")
        self.cli("export", source, self.folder / "command.svg", "--first", 7)
        # Only the window groups digits in this locale.
        self.assertEqual(ET.canonicalize(from_file=self.folder / "window.svg").replace("50,556", "50556"),
                         ET.canonicalize(from_file=self.folder / "command.svg"))
        editor.quit()

    def test_format_and_paper_outlast_the_run(self):
        source = self.copy(EXAMPLES / "garden-grid.oneway")
        editor = self.start(source)
        editor.find(".* layouts")
        editor.key("ctrl+e")
        editor.wait_for_title("Export Drawing")
        editor.press("A4", role="label")
        time.sleep(0.5)
        editor.key("End", "Return")
        time.sleep(0.5)
        editor.key("alt+e")
        editor.choose_file("Export Layout", self.folder / "typed.pdf")
        editor.wait((self.folder / "typed.pdf").exists, "the export")
        editor.quit()

        editor = self.start(source)
        editor.find(".* layouts")
        editor.key("ctrl+e")
        editor.wait_for_title("Export Drawing")
        editor.key("Return")
        editor.choose_file("Export Layout", self.folder / "bare")
        editor.wait((self.folder / "bare.pdf").exists, "the export")
        self.assertIn("(A3)", subprocess.check_output(["pdfinfo", self.folder / "bare.pdf"], text=True))
        editor.quit()


if __name__ == "__main__":
    unittest.main()
