"""What `meson install` puts in place is valid and complete."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
ID = "org.oneway.Oneway"


def output(*words, **more):
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **more).stdout


class Install(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.root = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        output("meson", "install", "--no-rebuild", "-C", os.environ["ONEWAY_BUILD"], "--destdir", cls.root)
        cls.cli = next(cls.root.rglob("bin/oneway-cli"))
        cls.share = cls.cli.parents[1] / "share"
        cls.commands = re.findall(r"^  (\w+)  ", output(cls.cli, "--help"), re.M)

    def options_of(self, command):
        return set(re.findall(r"--[\w-]+", output(self.cli, command, "--help").split("Application Options:")[1]))

    def test_desktop_entry_and_icon(self):
        entry = self.share / "applications" / f"{ID}.desktop"
        self.assertEqual(output("desktop-file-validate", entry), "")
        self.assertIn("Comment[de]=", entry.read_text())
        output("rsvg-convert", "-o", self.root / "icon.png", self.share / "icons/hicolor/scalable/apps" / f"{ID}.svg")

    def test_appstream(self):
        report = subprocess.run(["appstreamcli", "validate", "--no-net", self.share / "metainfo" / f"{ID}.metainfo.xml"],
                                capture_output=True, text=True).stdout
        self.assertIn("Validation", report)
        # The project has no web address to give.
        self.assertLessEqual(set(re.findall(r"^[EW]: \S+ (\S+)", report, re.M)), {"url-homepage-missing"})

    def test_mime_type(self):
        output("update-mime-database", self.share / "mime")
        info = output("gio", "info", "-a", "standard::content-type", TOP / "tests/samples/version-1.oneway",
                      env={**os.environ, "XDG_DATA_DIRS": str(self.share)})
        self.assertIn("application/x-oneway+xml", info)

    def test_schema(self):
        output("glib-compile-schemas", "--strict", folder := self.share / "glib-2.0/schemas")
        self.assertIn("window-size", output("gsettings", "--schemadir", folder, "list-keys", ID))

    def test_manual_pages_name_every_option(self):
        for name in ("oneway", "oneway-cli"):
            page = self.share / "man/man1" / f"{name}.1"
            self.assertEqual(output("groff", "-k", "-man", "-ww", "-z", page), "")
        self.assertLessEqual({"check", "report"}, set(self.commands))
        for text in (page.read_text().replace("\\-", "-"), (TOP / "docs/command-line.md").read_text()):
            for command in self.commands:
                self.assertEqual({word for word in self.options_of(command) | {command} if word not in text}, set())

    def complete(self, *words):
        script = 'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _oneway_cli; echo "${COMPREPLY[@]}"'
        return output("bash", "-c", script, "-", self.share / "bash-completion/completions/oneway-cli", self.cli, *words).split()

    def test_completion(self):
        self.assertEqual(self.complete(""), self.commands)
        self.assertEqual(self.complete("best", "town.osm", "--by", "m"), ["mean-trip", "mean-distance"])
        self.assertEqual(self.complete("list", "--goal", "=", "a"), ["acyclic"])
        self.assertEqual(self.complete("list", "--sha"), ["--shard"])
        self.assertEqual(self.complete("count", "--ea"), ["--each"])
        self.assertEqual(self.complete("count", "town.csv", "--length-unit", "m"), ["m", "mi"])


if __name__ == "__main__":
    unittest.main()
