"""What a screen reader is told, read from the events that it would get through AT-SPI."""
import re
import unittest

import pyatspi
from driver import WindowCase

TRIANGLE = """<network version="1">
<node id="a" x="0" y="0" name="Church"/><node id="b" x="200" y="0" name="School"/><node id="c" x="100" y="160" name="Mill"/>
<road id="ab" from="a" to="b" kind="one-way" name="Oak Road"/><road id="bc" from="b" to="c" kind="one-way" name="Elm Road"/>
<road id="ca" from="c" to="a" kind="one-way" name="Ash Road"/></network>"""


class Speech(WindowCase):
    def listen(self):
        (path := self.folder / "triangle.oneway").write_text(TRIANGLE)
        self.heard = []
        event = "object:property-change:accessible-description"
        listener = lambda change: self.heard.append(change.any_data)
        pyatspi.Registry.registerEventListener(listener, event)
        self.addCleanup(pyatspi.Registry.deregisterEventListener, listener, event)
        self.editor = self.start(path)
        self.editor.find("2 layouts")
        return self.editor

    def hear(self, pattern):
        def look():
            next(self.editor.widgets())  # takes in the events
            return [match for text in self.heard if (match := re.fullmatch(pattern, text))]
        return self.editor.wait(look, f"{pattern!r} to be said")[-1]

    def test_a_step_says_what_has_turned_and_where_it_leads(self):
        editor = self.listen()
        editor.key("Page_Down")
        said = self.hear(r"Layout 2\. 3 roads have turned round\. .*Oak Road.* now leads towards (School|Church)\..*")
        self.assertEqual(said[1], {"forward": "School", "backward": "Church"}[editor.export(self.folder / "out.svg")["ab"]])

    def test_the_cursor_says_where_roads_lead(self):
        editor = self.listen()
        editor.key("s", "ctrl+Down")
        said = self.hear(r"Oak Road.*: One-way, towards (School|Church)")
        editor.key("ctrl+Right")
        self.hear(r"School: Oak Road, towards Church, only leads " + ("in" if said[1] == "School" else "out") + r"\. Elm Road.*")

    def test_the_goal_menu_has_a_name(self):
        self.listen().find("Every place reachable Goal", role="push button")


if __name__ == "__main__":
    unittest.main()
