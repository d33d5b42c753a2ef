"""Times whole runs of `flows` on TNTP networks, to a gap of 10⁻¹⁰.

Usage: flows.py ONEWAY-CLI X_net.tntp... [-- OPTION...]
Each network has its X_trips.tntp beside it. Times include reading both, and printing every link."""
import json
import sys

import timing


def main(program: str, networks: list[str], options: list[str]) -> None:
    timing.print_heading()
    for network in networks:
        trips = network.replace("_net.tntp", "_trips.tntp")
        done = timing.quickest(program, "flows", network, "--trips", trips, "--gap", "1e-10", "--json", *options, n_runs=5)
        said = json.loads(done.output) if done.status == 0 else {"objective": 0, "gap": 0}
        timing.print_row(network.rpartition("/")[2], done, f"objective {said['objective']:,.6f}, gap {said['gap']:.1e}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    main(sys.argv[1], sys.argv[2:end], sys.argv[end + 1:])
