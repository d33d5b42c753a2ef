"""The shape of the source tree."""
import re
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
LAYERS = {"base": 0, "graph": 1, "model": 2, "solve": 3, "render": 4, "formats": 5, "app": 6, "cli": 6}
SOURCES = sorted((TOP / "src").rglob("*.[ch]"))


def folder_of(path):
    return path.relative_to(TOP / "src").parts[0]


class Tree(unittest.TestCase):
    def test_folders_include_only_those_below(self):
        uses = [(path, used) for path in SOURCES for used in re.findall(r'#\s*include "(.*?)/', path.read_text())]
        self.assertGreater(len(uses), 100)
        self.assertEqual([(path.name, used) for path, used in uses
                          if used != folder_of(path) and LAYERS[used] >= LAYERS[folder_of(path)]], [])

    def test_only_the_window_includes_gtk(self):
        users = {folder_of(path) for path in SOURCES if re.search(r"#\s*include [<\"](gtk|gdk|gsk|adw)", path.read_text())}
        self.assertEqual(users, {"app"})

    def test_every_source_is_built(self):
        listed = set(re.findall(r"'([\w/-]+\.c)'", (TOP / "src" / "meson.build").read_text()))
        self.assertEqual(listed, {str(path.relative_to(TOP / "src")) for path in SOURCES if path.suffix == ".c"})

    def test_links_in_the_manual_lead_somewhere(self):
        links = [page.parent / target for page in [TOP / "README.md", *(TOP / "docs").glob("*.md")]
                 for target in re.findall(r"\]\(([^):#]+)(?:#.*?)?\)", page.read_text())]
        self.assertGreater(len(links), 10)
        self.assertEqual([link for link in links if not link.exists()], [])


if __name__ == "__main__":
    unittest.main()
