"""Takes the README's first picture: a drawn site with its conditions, their count and the plot."""
import tempfile
import xml.etree.ElementTree as ET
from pathlib import Path

from driver import EXAMPLES, xdotool
from screenshots import shoot, started

CONDITIONS = ("reversals <= 12", "together ef forward kj forward", "trip Station School <= 800")


def sifting() -> None:
    site = ET.parse(EXAMPLES / "market-quarter.oneway")
    network = site.getroot()
    network.set("version", "3")
    for street in network.findall("street"):
        network.remove(street)
    for text in CONDITIONS:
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


if __name__ == "__main__":
    sifting()
