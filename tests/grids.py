"""Grids of open one-way roads, as .oneway files."""
from pathlib import Path


def write_grid(side: int, folder: Path) -> Path:
    cells = [(i, j) for i in range(side) for j in range(side)]
    nodes = "".join(f'<node id="{i}.{j}" x="{100 * j}" y="{100 * i}"/>' for i, j in cells)
    roads = "".join(f'<road id="{i}.{j}-{a}.{b}" from="{i}.{j}" to="{a}.{b}" kind="one-way"/>'
                    for i, j in cells for a, b in ((i, j + 1), (i + 1, j)) if max(a, b) < side)
    path = folder / f"grid-{side}.oneway"
    path.write_text(f'<network version="1">{nodes}{roads}</network>')
    return path
