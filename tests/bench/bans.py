"""Times the verdict and the full diagram of maps with banned turns and gates.

Usage: bans.py ONEWAY-CLI FILE...
A .oneway file has its one-way roads unlocked. Any other is imported with its bans and gates, and has its local roads
decided. Times include reading the file."""
import sys
from pathlib import Path

import timing

# So long a jump is never counted off: it builds the diagram, and fails if that does not fit.
FAR = 10**12


def time_map(program: str, path: Path) -> None:
    options = ["--decide", "existing"] if path.suffix == ".oneway" else ["--turn-bans", "--open-edges", "--decide", "local"]
    timing.print_row(f"The verdict, {path.name}", timing.quickest(program, "check", path, *options))
    timing.print_row(f"The diagram, {path.name}", timing.quickest(program, "list", path, *options, "--skip", FAR, "--limit", 1))
    counted = timing.run(program, "count", path, *options)
    timing.print_row(f"The count, {path.name}", counted, counted.output.strip())


def main(program: str, paths: list[Path]) -> None:
    timing.print_heading()
    for path in paths:
        time_map(program, path)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(sys.argv[1], [Path(word) for word in sys.argv[2:]])
