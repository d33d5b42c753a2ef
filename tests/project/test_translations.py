"""The template is current, the translations are whole, and files do not depend on the locale."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from locales import german

TOP = Path(__file__).resolve().parents[2]
PO = TOP / "po"


class Translations(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_the_template_holds_every_string(self):
        sources = [str(path.relative_to(TOP)) for pattern in ("src/**/*.[ch]", "ui/*.ui", "data/*.in") for path in TOP.glob(pattern)]
        fresh = self.folder / "fresh.pot"
        subprocess.run(["xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-kC_:1c,2", "-o", fresh, *sources], cwd=TOP, check=True)
        for first, second in ((fresh, PO / "oneway.pot"), (PO / "oneway.pot", fresh)):
            subprocess.run(["msgcmp", "--use-untranslated", "--use-fuzzy", first, second], check=True)

    def test_each_language_is_complete(self):
        languages = (PO / "LINGUAS").read_text().split()
        self.assertLessEqual({"de", "it"}, set(languages))
        for language in languages:
            subprocess.run(["msgcmp", PO / f"{language}.po", PO / "oneway.pot"], check=True)
            subprocess.run(["msgfmt", "--check", "-o", self.folder / "out.mo", PO / f"{language}.po"], check=True)

    def test_a_decimal_comma_reaches_no_file(self):
        environment = {**os.environ, **german(self.folder)}
        source = TOP / "tests" / "samples" / "village.osm"

        def run(*words, **more):
            return subprocess.run([os.environ["ONEWAY_CLI"], *words], capture_output=True, text=True, **more)

        self.assertIn("Befehl", run("--help", env=environment).stdout)
        layout = run("check", source).stdout.strip()
        for words in (["score", "--layout", layout], ["score", "--layout", layout, "--json"], ["count", "--decide=all"]):
            self.assertEqual(run(words[0], source, *words[1:], env=environment).stdout, run(words[0], source, *words[1:]).stdout)

        # Only the numbers are German here, so that the files can be compared whole.
        numbers = {**environment, "LANGUAGE": "en"}
        for ending in (".oneway", ".geojson", ".graphml", ".csv", ".nod.xml", ".svg"):
            plain, local = self.folder / f"plain{ending}", self.folder / f"local{ending}"
            run("export", source, plain, "--layout", layout, check=True)
            run("export", source, local, "--layout", layout, env=numbers, check=True)
            self.assertEqual(local.read_text(), plain.read_text())


if __name__ == "__main__":
    unittest.main()
