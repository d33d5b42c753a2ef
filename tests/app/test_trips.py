"""Opening and removing trip tables."""
import unittest

from driver import SAMPLES, WindowCase


class Trips(WindowCase):
    def open_table(self, editor, path):
        editor.key("F10")
        editor.find("Open a Trip Table…")
        editor.key("r")
        editor.choose_file("Open Trip Table", path)

    def test_the_table_beside_and_another(self):
        editor = self.start(SAMPLES / "ford_net.tntp")
        editor.find("Read the trips of 2 pairs of zones from “ford_trips.tntp”: 1,651 in all.")

        (table := self.folder / "survey.csv").write_text("1,2,40\n1,9,5\n")
        self.open_table(editor, table)
        editor.find(".*survey.csv:2: the network has no zone or intersection “9”")
        editor.key("Escape")
        editor.wait_for_title(".* – Oneway")

        table.write_text("1,2,40\n1,2,5\n")
        self.open_table(editor, table)
        editor.find("Read the trips of 1 pair of zones from “survey.csv”: 45 in all.\nAdded 1 row.*")
        editor.key("ctrl+z")
        editor.save(saved := self.folder / "ford.oneway", is_new=True)
        self.assertIn("trips\t1650.5", self.cli("flows", saved))
        editor.quit()


if __name__ == "__main__":
    unittest.main()
