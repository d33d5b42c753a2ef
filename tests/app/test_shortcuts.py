"""Picking a neighbourhood, and looking at its shortcuts."""
import json
import unittest

from driver import EXAMPLES, WindowCase


class Shortcuts(WindowCase):
    def test_pick_step_through_and_decide(self):
        path = self.copy(EXAMPLES / "orchard-town.oneway")
        today = self.cli("list", path)[0]
        score = self.cli("score", "--neighbourhood", "Orchard Street", "--layout", today, "--json", path)
        count = json.loads(score[0])["shortcuts"]
        editor = self.start(path)
        editor.find("1 layout")
        editor.key("shift+a")
        editor.click((-130, 0))
        editor.find("Around Orchard Street")
        editor.find(f"{count} shortcuts today")

        editor.press("Step Through", role="label")
        editor.find(f"Shortcut 1 of {count}")
        editor.find("Through in .* s: .*")
        editor.key("comma")
        editor.find(f"Shortcut {count} of {count}")
        editor.key("Escape")
        editor.wait_until_gone("Shortcut .* of .*")

        editor.key("d")
        editor.find(r"\d+ roads are open to decide.*")
        editor.find(rf"(?!{count} )\d+ in this layout")
        editor.find(r"−\d+", role="label")


if __name__ == "__main__":
    unittest.main()
