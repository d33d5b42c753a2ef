#!/usr/bin/env python3
"""Times counts by reversals, orders and varied samples. Usage: orders.py ONEWAY-CLI NETWORK"""
import sys

from timing import print_heading, print_row, quickest

WORK = (
    ("count --by reversals", "target 2 s"),
    ("list --order-by cost --limit 100000", "target 1 s"),
    ("list --order-by reversals --limit 100000", ""),
    ("list --order-by reversals --skip 1000000000000000000 --limit 1", ""),
    ("sample --varied --limit 8 --seed 1", ""),
)


def main(program: str, network: str) -> None:
    print_heading()
    for words, note in WORK:
        print_row(f"`{words}`", quickest(program, *words.split(), network), note)


if __name__ == "__main__":
    main(*sys.argv[1:3])
