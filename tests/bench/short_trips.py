"""How short the search makes trips: a mean in 10 s for each network given, then known optima in 5 s.

Usage: short_trips.py CLI [NETWORK...]
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
SEEDS = (1, 2, 3)


def report(cli: str, network: Path, measure: str, seconds: int) -> None:
    def search(seed: int) -> float:
        words = [cli, "best", str(network), "--by", measure, "--seconds", str(seconds), "--seed", str(seed), "--json", "--quiet"]
        return json.loads(subprocess.check_output(words))["value"]

    print(f"| {network.stem} | {measure} | {seconds} | {', '.join(f'{search(seed):.1f}' for seed in SEEDS)} |", flush=True)


def write_unit_grid(side: int, folder: Path) -> Path:
    pairs = [(v, v + step) for v in range(side * side) for step in (1, side)
             if v + step < side * side and (step == side or (v + 1) % side)]
    (path := folder / f"grid-{side}.csv").write_text("from,to,length\n" + "".join(f"{a},{b},1\n" for a, b in pairs))
    return path


def main(cli: str, *networks: str) -> None:
    print("| Network | Measure | Seconds | Result for each seed |\n| --- | --- | --- | --- |")
    for network in networks:
        report(cli, Path(network), "mean-trip", 10)
    with tempfile.TemporaryDirectory() as folder:
        for path in (write_unit_grid(8, Path(folder)), write_unit_grid(4, Path(folder)), TESTS / "samples" / "petersen.g6"):
            report(cli, path, "longest-trip", 5)


if __name__ == "__main__":
    main(*sys.argv[1:])
