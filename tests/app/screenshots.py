"""Plays the walk-through of the manual and photographs it. build-aux/screenshots runs this."""
import subprocess
import sys
import tempfile
import time
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from driver import EXAMPLES, TOP, Editor, xdotool


@contextmanager
def started(*files: Path, **environment: str) -> Iterator[Editor]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["localedef", "-i", "en_GB", "-f", "UTF-8", f"{folder}/en_GB.UTF-8"], check=True)
        editor = Editor(*files, LOCPATH=folder, LC_ALL="en_GB.UTF-8", LANGUAGE="", XDG_STATE_HOME=folder, **environment)
        try:
            yield editor
        finally:
            editor.kill()


def shoot(editor: Editor, name: str, keep_pointer: bool = False) -> None:
    path = TOP / "screenshots" / f"{name}.png"
    if not keep_pointer:
        xdotool("mousemove", 0, 0)
        time.sleep(3)  # for any focus ring to go
    editor.screenshot(path, xdotool("getactivewindow"))
    subprocess.run(["mogrify", "-shave", "5x5", "+repage", "+dither", "-colors", "255", "-strip", path], check=True)


def drawing() -> None:
    with started() as editor:
        editor.click((-250, 150), (0, 150), (200, 150), (200, -150), (0, -150), (-250, -150), (-250, 150))
        editor.key("Escape", "t")
        editor.drag((0, 150), (0, -150))
        editor.key("o")
        editor.click((-250, 0), (0, 0))
        editor.point_at(editor.canvas, (200, 0))
        editor.find(".* layouts")
        shoot(editor, "drawing", keep_pointer=True)


def choosing() -> None:
    with started(EXAMPLES / "market-quarter.oneway") as editor:
        editor.find(".* layouts")
        editor.key("F10", "l", "t")
        editor.find("Today", role="label")
        for letter, measure in (("c", "cost"), ("d", "radius"), ("m", "mean trip")):
            editor.key("alt+f", letter)
            editor.find(f".* {measure} first", role="label")
            editor.find("Layout 1 is proven best")
            time.sleep(1)
            editor.key("ctrl+d")
        editor.press("Worst detour.*", role="label")
        editor.key("f")
        editor.drag((0, 0), (-15, -75), button=2)
        shoot(editor, "routes")
        editor.key("ctrl+k")
        editor.find("Yellow roads.*")
        shoot(editor, "compare")


def repairing() -> None:
    with started(EXAMPLES / "mill-island.oneway") as editor:
        editor.find("Make 1 road two-way.*")
        shoot(editor, "no-layout")


def evacuating() -> None:
    with started(EXAMPLES / "stadium.oneway", ADW_DEBUG_COLOR_SCHEME="prefer-dark") as editor:
        editor.find(".* layouts")
        shoot(editor, "evacuation")


def calming() -> None:
    with started(EXAMPLES / "orchard-town.oneway") as editor:
        editor.key("alt+2")
        editor.press("Suggest Changes", role="push button")
        editor.find("Stop", role="push button")
        editor.find("Suggest Changes", role="push button")
        editor.point_at(editor.find(r"5 changes, .*\n.*"))
        shoot(editor, "calming", keep_pointer=True)


def traffic() -> None:
    with started(EXAMPLES / "bridge-town.oneway") as editor:
        editor.press("See the Traffic", role="push button")
        editor.press("Difference", role="label")
        editor.press("Suggest Changes", role="push button")
        editor.find("Stop", role="push button")
        editor.find("Suggest Changes", role="push button")
        editor.point_at(editor.find(r"3 changes, .*\n.*"))
        editor.find("Streets that gain most vehicles", role="label")
        shoot(editor, "traffic", keep_pointer=True)


def solving() -> None:
    with started(EXAMPLES / "two-villages.oneway") as editor:
        editor.key("F10")
        editor.find("How It Was Solved")
        editor.key("s")
        editor.find("Step 1 of 5")
        editor.key(*["Right"] * 4)
        editor.find(".* = .* layouts")
        shoot(editor, "solved")


def sifting() -> None:
    """The README's first picture: a drawn site with its conditions, their count and the plot."""
    site = ET.parse(EXAMPLES / "market-quarter.oneway")
    network = site.getroot()
    network.set("version", "3")
    for street in network.findall("street"):
        network.remove(street)
    for road in network.findall("road[@kind='one-way']"):
        road.set("today", "forward")
    for text in ("reversals <= 12", "together ef forward kj forward", "trip Station School <= 800"):
        ET.SubElement(network, "condition", text=text)
    with tempfile.TemporaryDirectory() as folder:
        site.write(path := Path(folder) / "market-quarter.oneway", encoding="UTF-8", xml_declaration=True)
        with started(path) as editor:
            editor.resize(1290, 850)
            editor.find(".* of .* layouts")
            editor.press("See All")
            editor.find("● All .*, proven.*")
            editor.point_at(editor.find("Plot of the layouts"), (-250, -130))
            xdotool("click", 1)
            editor.key("Right", "Return", "Right", "Right", "Return", "Right", "Right")
            shoot(editor, "sifting", keep_pointer=True)


def town(path: Path) -> None:
    """The places on the canvas suit Krems an der Donau."""
    with started(path) as editor:
        editor.find("Imported")
        editor.drag((-200, -100), (0, 0), button=2)
        editor.key(*["plus"] * 4)
        editor.drag((-205, -135), (-40, -130), (215, -165), (215, 45), (-140, 98), (-290, 95), (-290, -10), (-205, -135))
        editor.find("Decide These Roads")
        shoot(editor, "import")
        editor.press("Dismiss")
        editor.point_at(editor.canvas)
        editor.key("d")
        editor.find(".* layouts")
        editor.key("Page_Down")
        editor.press("Mark the Changes on the Map")
        editor.wait_until_gone(r"\d+ roads are open to decide.*")
        shoot(editor, "town")


if __name__ == "__main__":
    for scene in (drawing, sifting, choosing, repairing, evacuating, calming, traffic, solving):
        scene()
    for argument in sys.argv[1:]:
        town(Path(argument))
