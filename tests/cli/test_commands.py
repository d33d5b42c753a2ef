"""oneway-cli from outside: output, exit statuses and refusals."""
import subprocess
import unittest
import xml.etree.ElementTree as ET

from case import CLI, EXAMPLES, SAMPLES, Case

ISLAND = EXAMPLES / "mill-island.oneway"


class Commands(Case):
    def test_check_list_and_count_agree(self):
        grid = self.grid(3)
        listed = self.lines("list", grid)
        self.assertEqual(len(set(listed)), 78)
        self.assertEqual(self.lines("count", grid), ["78"])
        self.assertEqual(self.lines("list", grid, "--steady"), listed)
        self.assertEqual(self.lines("list", grid, "--limit", 5), listed[:5])
        self.assertEqual(self.lines("list", grid, "--limit", 0), [])
        self.assertIn(self.json("check", grid)["layout"], listed)

    def test_the_one_empty_layout(self):
        empty = self.write("empty.oneway", '<network version="1"/>')
        self.assertEqual(self.call("list", empty).stdout, "\n")
        self.call("export", empty, self.folder / "empty.svg")

    def test_no_layout(self):
        self.assertIn("Mill Lane", self.call("check", ISLAND, status=1).stdout)
        self.assertEqual(self.json("check", ISLAND, status=1),
                         {"feasible": False, "reason": "bridge", "roads": ["cg"], "nodes": []})
        self.assertEqual(self.lines("list", ISLAND, status=1), [])
        self.assertEqual(self.lines("count", ISLAND), ["0"])
        self.call("export", ISLAND, self.folder / "out.svg", status=1)

    def test_help(self):
        self.assertIn("export", self.call("--help").stdout)
        self.assertIn("--limit", self.call("list", "--help").stdout)

    def test_usage_errors(self):
        self.refused("command")
        self.refused("“solve”", "solve", ISLAND)
        self.refused("Usage", "list")
        self.refused("--limit", "list", ISLAND, "--limit", "-3")
        self.refused("--limit", "check", ISLAND, "--limit", "3")
        self.refused("missing.oneway", "check", self.folder / "missing.oneway")
        self.refused(".svg", "export", ISLAND, self.folder / "out.doc")
        self.refused("11 digits", "export", ISLAND, self.folder / "out.svg", "--layout", "01")

    def test_goals(self):
        grid, acyclic = self.grid(3), ("--goal", "acyclic")
        self.assertEqual(self.lines("count", grid, *acyclic), ["2398"])
        self.assertEqual(self.lines("count", grid, *acyclic, "--sinks", "0.0,2.2", "--rule", "one"), ["158"])
        self.assertEqual(self.lines("count", EXAMPLES / "two-villages.oneway", "--goal", "strong"), ["0"])
        self.refused("“nowhere”", "check", grid, *acyclic, "--sources", "0.0,nowhere")
        self.refused("not both", "check", grid, *acyclic, "--sources", "0.0", "--sinks", "2.2")
        self.refused("need --goal acyclic", "check", grid, "--sources", "0.0")
        self.refused("--rule needs", "check", grid, *acyclic, "--rule", "one")
        self.refused("“best”", "check", grid, "--goal", "best")

    def test_a_closed_pipe_ends_a_listing_quietly(self):
        with subprocess.Popen([CLI, "list", self.grid(8)], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as lister:
            self.assertEqual(len(lister.stdout.readline()), 113)
            lister.stdout.close()
            self.assertEqual((lister.stderr.read(), lister.wait()), (b"", 0))

    def test_a_full_disk_is_reported(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([CLI, "list", self.grid(3)], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot be written", done.stderr)

    def test_svg(self):
        out = self.folder / "out.svg"
        self.call("export", SAMPLES / "version-1.oneway", out, "--layout", "01")
        root = ET.parse(out).getroot()
        self.assertEqual(sorted((e.get("data-road"), e.get("data-runs")) for e in root.iter() if e.get("data-road")),
                         [("ab", "forward"), ("ca", "both"), ("cb", "backward"), ("loop", "closed")])
        texts = {e.text for e in root.iter("{http://www.w3.org/2000/svg}text")}
        self.assertLessEqual({'Every "feature" & more', "Mill Lane", "Rue d’Été", "One-way, direction fixed"}, texts)
        subprocess.run(["rsvg-convert", out, "-o", self.folder / "out.png"], check=True)

    def test_writing_follows_a_link_and_keeps_the_mode(self):
        target = self.write("target.oneway", "old")
        target.chmod(0o640)
        (link := self.folder / "link.oneway").symlink_to(target)
        self.call("export", SAMPLES / "version-1.oneway", link)
        self.assertTrue(link.is_symlink())
        self.assertEqual(target.read_bytes(), (SAMPLES / "version-1.oneway").read_bytes())
        self.assertEqual(target.stat().st_mode & 0o777, 0o640)


if __name__ == "__main__":
    unittest.main()
