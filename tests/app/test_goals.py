"""Streets and evacuations in the window."""
import unittest

from driver import EXAMPLES, WindowCase
from locales import german

A, B, C, D = (-200, 200), (0, 200), (0, 0), (-200, 0)


def streets(network):
    return [[leg.get("road") for leg in street] for street in network.findall("street")]


class Goals(WindowCase):
    def test_streets(self):
        editor, path = self.start(), self.folder / "block.oneway"
        editor.click(A, B, C, D, A)
        editor.key("Escape")
        editor.drag(A, C)
        editor.find("6 layouts")  # each corner has ended a street
        editor.key("ctrl+z", "ctrl+a", "j", "Escape", "o")
        editor.drag(A, C)
        editor.find("4 of 6 layouts")
        editor.press("Each street one direction", role="label")
        editor.find("6 layouts")
        editor.key("ctrl+z", "s")
        editor.find("4 of 6 layouts")
        self.assertEqual(streets(editor.save(path, is_new=True)), [["r1", "r2", "r3", "r4"]])

        editor.click((-100, 200), times=2)
        editor.find("4 roads, .*")
        editor.key("k")
        editor.find("6 layouts")
        editor.key("j")
        editor.find("4 of 6 layouts")

        editor.click((-150, 200), (-150, 0))
        editor.key("r")
        editor.find("Running all of .* in one direction .*|Traffic can .*")
        editor.key("ctrl+z", "ctrl+z", "ctrl+z")
        editor.click((0, 100))
        editor.key("Delete")
        self.assertEqual(sorted(map(len, streets(editor.save(path)))), [1, 2])
        editor.quit()

    def test_detecting_streets_and_splitting_the_one_to_blame(self):
        editor = self.start(self.copy(EXAMPLES / "garden-grid.oneway"))
        editor.find("50,?556 layouts")
        editor.key("ctrl+j")
        editor.find("8 new streets found")
        editor.find("32 of 50,?556 layouts")
        editor.key("ctrl+z")
        editor.quit()

        text = (EXAMPLES / "market-quarter.oneway").read_text()
        for road, lock in (("bf", "forward"), ("jm", "backward")):
            text = text.replace(f'<road id="{road}"', f'<road locked="{lock}" id="{road}"')
        (path := self.folder / "torn.oneway").write_text(text)
        editor = self.start(path)
        editor.press("Split Baker Street into single roads", role="label")
        editor.find(r"\d+ of [\d,]+ layouts")
        editor.save(path)
        editor.quit()

    def test_evacuation(self):
        editor, path = self.start(), self.folder / "block.oneway"
        editor.key("t")
        editor.click(A, B, C, D, A)
        editor.key("Escape")
        editor.find("1 layout")
        editor.press("Goal")
        editor.close_popover("End", "Return")
        editor.find("14 layouts")
        editor.press("Mark on the Map", role="label")
        editor.click(A)
        editor.find("3 layouts")
        editor.click(B)
        editor.find("A road joins two exits.*")
        editor.key("ctrl+Return")
        editor.find("3 layouts")

        network = editor.save(path, is_new=True)
        self.assertEqual(network.find("goal").attrib, {"kind": "acyclic", "terminals": "sinks"})
        self.assertEqual([n.get("id") for n in network.findall("node") if n.get("terminal")], ["n1"])
        runs = editor.export(self.folder / "plan.svg")
        self.assertEqual((runs["r1"], runs["r4"]), ("backward", "forward"))
        self.assertEqual(self.cli("count", path), ["3"])
        editor.quit()

    def test_marks_never_change_their_meaning(self):
        editor = self.start(path := self.copy(EXAMPLES / "stadium.oneway"))

        def choose_goal(*keys):
            editor.press("Goal")
            editor.close_popover(*keys, "Return")

        editor.find("Mean distance")
        choose_goal("End")
        editor.find("Mark the exits: .*")
        editor.wait_until_gone("Mean distance")
        editor.key("ctrl+z")
        editor.find("1 starting point")

        choose_goal("Home")
        editor.find("From any place, .*")
        choose_goal("End", "Up")
        editor.find("1 starting point")

        choose_goal("Home")
        editor.find("From any place, .*")
        choose_goal("End")
        editor.find("Mark the exits: .*")
        self.assertEqual(editor.save(path).findall("node[@terminal]"), [])
        editor.quit()

    def test_the_mark_tool_is_taken_up_when_marks_are_dropped(self):
        editor = self.start()
        editor.key("t")
        editor.click(A, B, C, D, A)
        editor.key("Escape")
        editor.press("Goal")
        editor.close_popover("End", "Return")
        editor.press("Mark on the Map", role="label")
        editor.click(A)
        editor.find("1 exit")
        editor.key("s")
        editor.press("Goal")
        editor.close_popover("End", "Up", "Return")
        editor.find("Mark the starting points: .*")
        editor.click(C)
        editor.find("1 starting point")

    def test_long_figures_do_not_widen_the_pane(self):
        path = self.copy(EXAMPLES / "stadium.oneway")
        path.write_text(path.read_text().replace("<road ", '<road length="123456789012" '))
        editor = self.start(path, **german(self.folder))
        editor.resize(1024, 600)
        editor.find(r"[\d.]{15} m")
        pane = editor.box(editor.top_of(editor.canvas))[2] - editor.box(editor.canvas)[2]
        left, _, _, _ = editor.box(editor.find("Mittlerer Weg", role="label"))
        x, _, width, _ = editor.box(editor.find("Beide", role="label", test=lambda label: editor.box(label)[0] > left))
        self.assertLessEqual(x + width - left, min(pane, 330))
        editor.quit()


if __name__ == "__main__":
    unittest.main()
