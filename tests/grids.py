"""Grids of open one-way roads, as .oneway files. The node in row i and column j is named "i.j"."""
from collections.abc import Collection, Iterator
from itertools import chain
from pathlib import Path

Cell = tuple[int, int]
Road = tuple[Cell, Cell]  # rightwards or downwards


def name(*cells: Cell) -> str:
    """Of a node, or of the road between two."""
    return "-".join(f"{i}.{j}" for i, j in cells)


def grid_roads(rows: int, columns: int) -> Iterator[Road]:
    return (((i, j), (a, b)) for i in range(rows) for j in range(columns)
            for a, b in ((i, j + 1), (i + 1, j)) if a < rows and b < columns)


def row_streets(rows: int, columns: int, length: int) -> Iterator[list[Road]]:
    """Each row cut into streets of `length` roads, which start one road later than in the row above."""
    for i in range(rows):
        for first in range(i % length, columns - 1, length):
            yield [((i, j), (i, j + 1)) for j in range(first, min(first + length, columns - 1))]


def write_rectangle(path: Path, rows: int, columns: int, street_length: int = 1, locked: Collection[Road] = (),
                    is_ring: bool = False) -> Path:
    """The `locked` roads run forward. In a ring, each row ends with a road back to its start."""
    with path.open("w") as file:
        file.write('<network version="1">')
        file.writelines(f'<node id="{i}.{j}" x="{100 * j}" y="{100 * i}"/>' for i in range(rows) for j in range(columns))
        closing = [((i, columns - 1), (i, 0)) for i in range(rows) if is_ring]
        for road in chain(grid_roads(rows, columns), closing):
            lock = ' locked="forward"' if road in locked else ""
            file.write(f'<road id="{name(*road)}" from="{name(road[0])}" to="{name(road[1])}" kind="one-way"{lock}/>')
        for street in row_streets(rows, columns, street_length) if street_length > 1 else ():
            legs = "".join(f'<leg road="{name(*road)}" runs="forward"/>' for road in street)
            file.write(f"<street>{legs}</street>")
        file.write("</network>")
    return path


def write_grid(side: int, folder: Path) -> Path:
    return write_rectangle(folder / f"grid-{side}.oneway", side, side)
