"""Banning turns, and the other rules of the road."""
import time
import unittest

from driver import WindowCase

# A dead end comes down from the north to the middle, where three open roads fan out.
FAN = """<network version="1">
  <node id="n" x="0" y="100"/><node id="m" x="0" y="0"/>
  <node id="e" x="100" y="-60"/><node id="s" x="0" y="-100"/><node id="w" x="-100" y="-60"/>
  <road id="nm" from="n" to="m" kind="two-way" name="Mill Lane"/>
  <road id="me" from="m" to="e" kind="one-way" name="East Street"/>
  <road id="ms" from="m" to="s" kind="one-way" name="South Street"/>
  <road id="mw" from="m" to="w" kind="one-way" name="West Street"/>
  <road id="es" from="e" to="s" kind="one-way"/><road id="sw" from="s" to="w" kind="one-way"/>
</network>"""


class Turns(WindowCase):
    def start_on_fan(self):
        (path := self.folder / "fan.oneway").write_text(FAN)
        editor = self.start(path)
        editor.find("6 layouts")
        editor.click((0, 0))
        editor.find("1 intersection")
        return editor, path

    def test_ban_until_no_layout_is_left_and_follow_the_fix(self):
        editor, path = self.start_on_fan()
        editor.click((-7, -46))
        editor.find("5 layouts")
        (ban,) = editor.save(path).findall("ban")
        self.assertEqual((ban.get("from"), ban.get("at")), ("nm", "m"))

        editor.key("shift+t")
        editor.find("From the north on Mill Lane")
        for road in "me", "ms", "mw":
            editor.key("Tab", *["space"] * (road != ban.get("to")))
        editor.close_popover("Escape")
        editor.press("Allow the turn from .*", role="label")
        editor.find("[1-5] layouts?")
        self.assertEqual(len(editor.save(path).findall("ban")), 2)
        editor.quit()

    def test_gates_filters_classes_and_speeds(self):
        editor, path = self.start_on_fan()
        editor.key("shift+g", "Escape")
        editor.click((0, 100), holding="shift")
        editor.key("3")
        editor.find("2 layouts")
        editor.key("i")
        time.sleep(0.4)
        editor.key(*["Tab"] * 4)
        editor.type("20")
        editor.key("Tab", "Tab", "space", "Tab", "space", "Tab", "Return")
        saved = editor.save(path)
        self.assertEqual(saved.find("node[@id='m']").get("gate"), "true")
        road = saved.find("road[@id='ms']")
        self.assertEqual([road.get(k) for k in ("kind", "filter", "speed", "class", "fixed")], ["closed", "true", "20", "main", "true"])
        editor.key("ctrl+z", "3")
        editor.find("6 layouts")
        self.assertIsNone(editor.save(path).find("road[@id='ms']").get("speed"))
        editor.quit()


if __name__ == "__main__":
    unittest.main()
