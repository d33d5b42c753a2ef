"""Drives the real window: xdotool clicks and types, and AT-SPI reads what is on screen.

Run under tests/app/headless, with the program's path in ONEWAY.
"""
import os
import re
import subprocess
import tempfile
import time
import unittest
import warnings
import xml.etree.ElementTree as ET
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

import pyatspi
from gi.repository import GLib
from grids import write_grid

TOP = Path(__file__).resolve().parents[2]
EXAMPLES = TOP / "data" / "examples"
SAMPLES = TOP / "tests" / "samples"
PATIENCE = float(os.environ.get("PATIENCE", 60))

T = TypeVar("T")
Widget = Any
Point = tuple[float, float]


def xdotool(*words: object) -> str:
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True).stdout.strip()


class Editor:
    """One running program. Any warning from GTK or from the program is fatal to it."""

    def __init__(self, *files: Path, prefix: tuple[str, ...] = (), **environment: str) -> None:
        self.process = subprocess.Popen([*prefix, os.environ["ONEWAY"], *files],
                                        env={**os.environ, "G_DEBUG": "fatal-warnings", **environment})
        self.window = self.wait(lambda: xdotool("search", "--onlyvisible", "--name", "– Oneway$"), "the window").split()[0]
        self.wait(lambda: xdotool("getactivewindow"), "the focus")
        self.canvas = self.find(".*", role="image", test=lambda widget: self.box(widget)[2] > 400)

    def wait(self, condition: Callable[[], T], what: str) -> T:
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            if self.process.poll() is not None:
                raise AssertionError(f"the program ended with status {self.process.returncode}, before {what}")
            try:
                if result := condition():
                    return result
            except (GLib.Error, LookupError):
                pass  # a widget went away while it was being read
            time.sleep(0.05)
        if picture := os.environ.get("FAILURE_SCREENSHOT"):
            self.screenshot(picture, "root")
        labels = [widget.name for widget in self.widgets() if widget.getRoleName() == "label"]
        raise AssertionError(f"waited in vain for {what}; the labels are {labels}")

    def widgets(self) -> Iterator[Widget]:
        while GLib.MainContext.default().iteration(False):
            pass
        stack = [app for app in pyatspi.Registry.getDesktop(0) if app and app.get_process_id() == self.process.pid]
        for app in stack:
            app.setCacheMask(0)  # GTK 4.8 does not announce every change, and clearing a cache can crash libatspi
        while stack:
            widget = stack.pop()
            yield widget
            stack += reversed([child for child in widget if child])

    def box(self, widget: Widget) -> tuple[int, int, int, int]:
        return tuple(widget.queryComponent().getExtents(pyatspi.WINDOW_COORDS))

    def top_of(self, widget: Widget) -> Widget:
        while widget.parent.getRoleName() != "application":
            widget = widget.parent
        return widget

    def shown(self, pattern: str, role: str | None = None) -> Iterator[Widget]:
        return (widget for widget in self.widgets()
                if re.fullmatch(pattern, widget.name or "", re.S) and role in (None, widget.getRoleName())
                and widget.getRoleName() != "application" and self.box(widget)[2] > 0)

    def find(self, pattern: str, role: str | None = None, test: Callable[[Widget], bool] = lambda widget: True) -> Widget:
        return self.wait(lambda: list(islice(filter(test, self.shown(pattern, role)), 1)), repr(pattern))[0]

    def wait_until_gone(self, pattern: str) -> None:
        self.wait(lambda: not list(self.shown(pattern)), f"{pattern!r} to go")

    def text_of(self, pattern: str) -> str:
        text = self.find(pattern, role="text").queryText()
        return text.getText(0, text.characterCount)

    def wait_for_text(self, pattern: str, wanted: str) -> None:
        self.wait(lambda: self.text_of(pattern) == wanted, f"{wanted!r} in {pattern!r}")

    def title(self) -> str:
        return xdotool("getactivewindow", "getwindowname")

    def wait_for_title(self, pattern: str) -> None:
        self.wait(lambda: re.fullmatch(pattern, self.title()), f"the title {pattern!r}")

    def key(self, *keys: str) -> None:
        xdotool("key", "--delay", 120, *keys)

    def type(self, text: str) -> None:
        xdotool("type", "--delay", 8, "--", text)
        time.sleep(0.15)

    def enter(self, text: str) -> None:
        self.type(text)
        self.key("Return")

    def point_at(self, widget: Widget, at: Point | None = None) -> None:
        """Moves to the widget's middle, or so far from it."""
        x, y, width, height = self.box(widget)
        window = xdotool("getactivewindow")
        size = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", window).split())
        border = (int(size["WIDTH"]) - self.box(self.top_of(widget))[2]) // 2
        dx, dy = at or (0, 0)
        xdotool("mousemove", "--window", window, int(border + x + width / 2 + dx), int(border + y + height / 2 + dy))
        time.sleep(0.06)
        if self.box(widget) != (x, y, width, height):  # it was read before the window had been laid out
            self.point_at(widget, at)

    def press(self, pattern: str, role: str | None = None) -> None:
        self.point_at(self.find(pattern, role))
        xdotool("click", 1)
        time.sleep(0.15)

    def close_popover(self, *keys: str) -> None:
        """Moves off afterwards. GTK 4.8 can lose the next click if a tooltip appears where the popover was."""
        self.key(*keys)
        self.point_at(self.canvas)

    def click(self, *points: Point, button: int = 1, times: int = 1, holding: str | None = None) -> None:
        """Clicks on the canvas. Points are in pixels from its middle, with y down."""
        for point in points:
            self.point_at(self.canvas, point)
            xdotool(*(["keydown", holding] if holding else []), "click", "--repeat", times, "--delay", 60, button,
                    *(["keyup", holding] if holding else []))

    def drag(self, *points: Point, button: int = 1) -> None:
        self.point_at(self.canvas, points[0])
        xdotool("mousedown", button)
        for point in points[1:]:
            self.point_at(self.canvas, point)
        xdotool("mouseup", button)
        time.sleep(0.1)

    def choose_file(self, title: str, path: Path) -> None:
        self.wait_for_title(title)
        time.sleep(0.4)
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))
        time.sleep(0.4)
        self.key("Return")
        self.wait(lambda: self.title() not in ("", title), "the file chooser to close")

    def save(self, path: Path, is_new: bool = False) -> ET.Element:
        self.key("ctrl+s")
        if is_new:
            self.choose_file("Save Network", path)
        self.wait(lambda: path.exists() and re.fullmatch("[^•]* – Oneway", self.title()), "the save")
        return ET.parse(path).getroot()

    def export(self, path: Path) -> dict[str, str]:
        """Exports the layout as SVG, and returns how each road runs there."""
        self.key("ctrl+e")
        self.wait_for_title("Export Drawing")
        self.key("Return")
        self.choose_file("Export Layout", path)
        self.wait(path.exists, "the export")
        return read_runs(path)

    def resize(self, width: int, height: int) -> None:
        xdotool("windowsize", "--sync", self.window, width, height, "windowmove", self.window, 0, 0)

    def screenshot(self, path: Path | str, window: str | None = None) -> None:
        time.sleep(0.7)
        subprocess.run(["import", "-window", window or self.window, "-strip", path], check=True)

    def quit(self) -> None:
        self.key("ctrl+q")
        if (status := self.process.wait(PATIENCE)) != 0:
            raise AssertionError(f"the program ended with status {status}")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()


def read_runs(svg: Path) -> dict[str, str]:
    return {e.attrib["data-road"]: e.attrib["data-runs"] for e in ET.parse(svg).iter() if e.get("data-road")}


class WindowCase(unittest.TestCase):
    def setUp(self) -> None:
        warnings.filterwarnings("ignore", category=DeprecationWarning, module="pyatspi")
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, *files: Path, **more: Any) -> Editor:
        editor = Editor(*files, XDG_DATA_HOME=str(self.folder / "data"), XDG_STATE_HOME=str(self.folder / "state"),
                        XDG_CONFIG_HOME=str(self.folder / "config"), XDG_CONFIG_DIRS=str(Path.home() / ".config"), **more)
        self.addCleanup(editor.kill)
        return editor

    def copy(self, source: Path) -> Path:
        (path := self.folder / source.name).write_bytes(source.read_bytes())
        return path

    def grid(self, side: int) -> Path:
        return write_grid(side, self.folder)

    def digits(self, runs: dict[str, str], network: Path) -> str:
        roads = ET.parse(network).findall("road[@kind='one-way']")
        return "".join("01"[runs[road.attrib["id"]] == "backward"] for road in roads)

    def cli(self, *words: object) -> list[str]:
        return subprocess.check_output([os.environ["ONEWAY_CLI"], *map(str, words)], text=True).splitlines()
