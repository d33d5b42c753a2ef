"""The shape of the source tree."""
import json
import os
import re
import shlex
import subprocess
import unittest
from collections import Counter
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
SOURCES = sorted((TOP / "src").rglob("*.[ch]"))
MOST_FILES = 22  # C files in a folder

# From the lowest up. Folders on one line are peers, which do not include each other.
LAYERS = """
    base
    graph
    model/geometry
    model
    model/edit
    model/plan
    solve/reduce
    solve/list
    solve/diagram
    solve/count traffic
    measure
    sift/diagram
    sift/walk
    sift
    words render/paint optimise/search
    render/map optimise/cost optimise/plans
    render/page optimise/trips optimise/time optimise/repair optimise/shortcuts
    render/compare optimise/congestion
    optimise
    rank
    report formats/text
    formats/read/import formats/write
    formats/read/tags formats/read/demand formats/read/oneway
    formats/read/osm
    formats/read/finish
    formats/read/geojson formats/read/graphml formats/read/table
    formats/read
    cli app/util
    app/state/document
    app/state/layouts
    app/state/measures app/state/files
    app/state
    app/canvas
    app/panels/base
    app/panels/conditions app/panels/overview
    app/panels/layouts app/panels/improve app/panels/inspector app/panels/overlays app/panels/dialogs
    app/panels
    app/window
"""
HEIGHT = {folder: height for height, line in enumerate(LAYERS.splitlines()) for folder in line.split()}


def folder_of(path):
    return path.parent.relative_to(TOP / "src").as_posix()


def files_that_include(pattern):
    return {path for path in SOURCES if re.search(rf'#\s*include [<"]({pattern})', path.read_text())}


class Tree(unittest.TestCase):
    def test_every_folder_has_a_layer(self):
        self.assertEqual({folder_of(path) for path in SOURCES}, set(HEIGHT))

    def test_folders_include_only_those_below(self):
        uses = [(path, used) for path in SOURCES for used in re.findall(r'#\s*include "(.*)/', path.read_text())]
        self.assertGreater(len(uses), 100)
        self.assertEqual([(path.name, used) for path, used in uses
                          if used != folder_of(path) and HEIGHT[used] >= HEIGHT[folder_of(path)]], [])

    def test_no_folder_is_crowded(self):
        sizes = Counter(folder_of(path) for path in SOURCES if path.suffix == ".c")
        self.assertEqual({folder: size for folder, size in sizes.items() if size > MOST_FILES}, {})

    def test_all_headers_compile_together(self):
        """So no two of them give one name to different things."""
        build = Path(os.environ["ONEWAY_BUILD"])
        command = next(entry["command"] for entry in json.loads((build / "compile_commands.json").read_text())
                       if entry["file"].endswith("app/window/main.c"))
        compiler = shlex.split(command.split(" -MD ")[0])
        unit = "".join(f'#include "{path}"\n' for path in SOURCES if path.suffix == ".h")
        result = subprocess.run([*compiler, "-Isrc", "-fsyntax-only", "-Werror", "-Wredundant-decls", "-xc", "-"],
                                input=unit, cwd=build, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_the_programs_do_not_include_each_other(self):
        self.assertEqual({folder_of(path) for path in files_that_include("cli/")}, {"cli"})

    def test_only_the_window_includes_gtk(self):
        self.assertEqual({folder_of(path).split("/")[0] for path in files_that_include("gtk|gdk|gsk|adw")}, {"app"})

    def test_state_objects_hold_no_widgets(self):
        self.assertEqual([path.name for path in SOURCES
                          if folder_of(path).startswith("app/state") and re.search(r"\b(Gtk|Adw|gtk_|adw_)", path.read_text())], [])

    def test_every_source_is_built(self):
        listed = {script.parent / name for script in (TOP / "src").rglob("meson.build")
                  for name in re.findall(r"'([\w/-]+\.c)'", script.read_text())}
        self.assertEqual(listed, {path for path in SOURCES if path.suffix == ".c"})

    def test_every_test_is_run(self):
        scripts = "".join(script.read_text() for script in (TOP / "tests").rglob("meson.build"))
        tests = [path.stem for path in (TOP / "tests").rglob("test[-_]*") if path.suffix in (".c", ".py")]
        self.assertGreater(len(tests), 20)
        self.assertEqual([test for test in tests if not re.search(rf"['/](test[-_])?{test[5:]}(\.c)?'", scripts)], [])

    def test_the_tests_mirror_the_source(self):
        folders = {path.parent.relative_to(TOP / "tests") for path in (TOP / "tests").rglob("test[-_]*")}
        self.assertEqual({str(folder) for folder in folders if not (TOP / "src" / folder).is_dir()}, {"project"})

    def test_links_in_the_manual_lead_somewhere(self):
        links = [page.parent / target for page in [TOP / "README.md", *(TOP / "docs").glob("*.md")]
                 for target in re.findall(r"\]\(([^):#]+)(?:#.*?)?\)", page.read_text())]
        self.assertGreater(len(links), 10)
        self.assertEqual([link for link in links if not link.exists()], [])


if __name__ == "__main__":
    unittest.main()
