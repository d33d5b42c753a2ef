"""Capacities, times and trips in the inspector."""
import time
import unittest

from driver import WindowCase

CORNER = """<network version="2">
  <node id="w" x="-100" y="0" name="West End"/><node id="m" x="0" y="0" name="Market"/>
  <node id="e" x="100" y="0"/><node id="n" x="0" y="60"/><node id="s" x="0" y="-60"/>
  <road id="wm" from="w" to="m" kind="two-way" class="main"/><road id="me" from="m" to="e" kind="two-way"/>
  <road id="mn" from="m" to="n" kind="two-way"/><road id="ms" from="m" to="s" kind="two-way"/>
  %s
</network>"""

ZONES = """<traffic>
    <zone id="7"/><zone id="8" node="e"/><zone id="9" node="n"/>
    <connector from="7" to-node="m" capacity="900"/><connector from-node="m" to="7" capacity="900"/>
    <trips from="7">8:10 9:250</trips><trips from="8">7:5</trips>
  </traffic>"""


def supplies(saved):
    return [dict(supply.attrib) for supply in saved.findall("traffic/supply")]


def trips(saved):
    return {(row.get("from"), *word.split(":")) for row in saved.findall("traffic/trips") for word in row.text.split()}


class Values(WindowCase):
    def start_on_corner(self, traffic=""):
        (path := self.folder / "corner.oneway").write_text(CORNER % traffic)
        return self.start(path), path

    def open_capacity(self, editor):
        editor.key("i")
        time.sleep(0.4)
        editor.key("alt+c")
        editor.find("Eastbound")

    def test_capacity_and_time_of_each_direction(self):
        editor, path = self.start_on_corner()
        editor.click((150, 0))
        editor.find("1 road, 100 m")
        self.open_capacity(editor)
        editor.key("Tab")
        editor.type("-3")
        editor.key("Return", "ctrl+a")
        editor.type("900")
        editor.key("Tab", "Tab", "Tab")
        editor.enter("1,5")
        self.assertEqual(supplies(editor.save(path)), [
            {"road": "me", "runs": "forward", "capacity": "900"},
            {"road": "me", "runs": "backward", "capacity": "400", "time": "1.5"}])

        editor.key("i")
        editor.wait_for_text("Eastbound: Vehicles an hour", "900")
        editor.close_popover("Escape")
        editor.key("ctrl+z")
        self.assertIsNone(editor.save(path).find("traffic"))
        editor.quit()

    def test_a_drawing_gets_a_table(self):
        editor, path = self.start_on_corner()
        editor.click((0, 0))
        editor.find("1 intersection")
        self.assertFalse(list(editor.shown("Trips")))
        editor.click((-343, 0), holding="shift")
        editor.find("2 intersections")
        editor.press("Trips", role="label")
        editor.find("Trips to Market", role="text")
        editor.type("300")
        editor.key("Tab")
        editor.enter("120")
        self.assertEqual(trips(editor.save(path)), {("w", "m", "300"), ("m", "w", "120")})
        editor.find("Total time")
        editor.key("ctrl+z", "ctrl+z")
        self.assertIsNone(editor.save(path).find("traffic"))
        editor.quit()

    def test_trips_of_a_zone_on_connectors(self):
        editor, path = self.start_on_corner(ZONES)
        editor.click((0, 0))
        editor.press("Trips", role="label")
        editor.wait_for_text("Trips to Zone 9", "250")
        editor.key("BackSpace", "Tab")
        editor.enter("40")
        self.assertEqual(trips(editor.save(path)), {("7", "8", "10"), ("8", "7", "5"), ("9", "7", "40")})
        editor.key("ctrl+z")
        self.assertEqual(trips(editor.save(path)), {("7", "8", "10"), ("8", "7", "5")})
        editor.quit()


if __name__ == "__main__":
    unittest.main()
