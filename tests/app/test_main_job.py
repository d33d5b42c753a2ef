"""From a blank canvas to an exported drawing, with mouse and keys."""
import unittest

from driver import EXAMPLES, WindowCase, read_runs

A, B, C, D = (-200, 100), (0, 100), (0, -100), (-200, -100)


class MainJob(WindowCase):
    def test_draw_step_undo_save_reopen_and_export(self):
        editor, path = self.start(), self.folder / "block.oneway"
        for start, end in ((A, B), (B, C), (C, D)):
            editor.drag(start, end)
        editor.find("No layout works")
        editor.drag(D, A)
        editor.find("2 layouts")
        editor.drag(A, C)
        editor.find("6 layouts")

        editor.key("t")
        editor.click(B, (200, 100), (200, -100), C)
        editor.key("Escape")
        editor.find("12 layouts")
        editor.key("ctrl+z")
        editor.find("6 layouts")
        editor.key("ctrl+y")
        editor.find("12 layouts")
        editor.key("ctrl+z", "ctrl+z", "ctrl+z")
        editor.find("6 layouts")

        editor.key("Home", "Next", "Next", "Next", "Prior")
        editor.wait_for_text("Layout Number", "3")
        editor.press("Star This Layout")
        editor.find(r"Chosen \(1\)")
        network = editor.save(path, is_new=True)
        self.assertEqual([r.get("kind") for r in network.findall("road")], ["one-way"] * 5)
        self.assertEqual({(n.get("x"), n.get("y")) for n in network.findall("node")},
                         {(str(x), str(-y)) for x, y in (A, B, C, D)})
        listed = self.cli("list", path)
        self.assertEqual(self.digits(editor.export(self.folder / "third.svg"), path), listed[2])

        editor.key("ctrl+n")
        editor.find("Welcome to Oneway")
        editor.key("ctrl+o")
        editor.choose_file("Open Network", path)
        editor.wait_for_text("Layout Number", "3")
        editor.key("ctrl+g")
        editor.enter("5")
        editor.press("Next Layout")
        editor.wait_for_text("Layout Number", "6")
        self.assertEqual(self.digits(editor.export(self.folder / "last.svg"), path), listed[5])

        (chosen := self.folder / "chosen").mkdir()
        editor.key("ctrl+shift+e")
        editor.choose_file("Export Chosen Layouts to a Folder", chosen)
        editor.wait((chosen / "block - Layout A.svg").exists, "the chosen layout's drawing")
        self.assertEqual(self.digits(read_runs(chosen / "block - Layout A.svg"), path), listed[2])
        editor.quit()

    def test_a_fix_and_the_question_about_unsaved_work(self):
        path = self.copy(EXAMPLES / "mill-island.oneway")
        editor = self.start(path)
        editor.press("Make Mill Lane two-way", role="label")
        editor.find(r"\d+ of \d+ layouts")
        editor.key("ctrl+n")
        editor.wait_for_title(r"Save Changes\?")
        editor.key("Escape")
        editor.wait_for_title("• Mill Island – Oneway")
        editor.key("ctrl+n")
        editor.wait_for_title(r"Save Changes\?")
        editor.key("Return")
        editor.wait_for_title("Untitled – Oneway")
        self.assertIn('id="cg" from="c" to="g" kind="two-way"', path.read_text())
        editor.quit()

    def test_a_bad_file_leaves_the_document_alone(self):
        (bad := self.folder / "bad.oneway").write_text('<network version="1">\n<node id="a" x="nan" y="0"/></network>')
        editor = self.start(self.copy(EXAMPLES / "garden-grid.oneway"))
        editor.find("50,?556 layouts")
        editor.key("ctrl+o")
        editor.choose_file("Open Network", bad)
        editor.find(".*bad.oneway:2: x is “nan”.*")
        editor.key("Escape")
        editor.wait_for_title("Garden Grid – Oneway")
        editor.find("50,?556 layouts")
        editor.quit()


if __name__ == "__main__":
    unittest.main()
