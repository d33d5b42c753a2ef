"""What the command-line tests share."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from grids import write_grid

CLI = os.environ["ONEWAY_CLI"]
TOP = Path(__file__).resolve().parents[2]
EXAMPLES = TOP / "data" / "examples"
SAMPLES = TOP / "tests" / "samples"


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def call(self, *words: object, status: int = 0, **how: Any) -> subprocess.CompletedProcess[str]:
        done = subprocess.run([CLI, *map(str, words)], capture_output=True, text=True, timeout=120, **how)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def lines(self, *words: object, **how: Any) -> list[str]:
        return self.call(*words, **how).stdout.splitlines()

    def json(self, *words: object, **how: Any) -> Any:
        return json.loads(self.call(*words, "--json", **how).stdout)

    def refused(self, cause: str, *words: object, **how: Any) -> None:
        done = self.call(*words, status=2, **how)
        self.assertIn(cause, done.stderr)
        self.assertEqual(done.stdout, "")

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def grid(self, side: int) -> Path:
        return write_grid(side, self.folder)
