"""Listing by a measure, and samples, on the command line."""
import itertools
import unittest

from case import Case


class Order(Case):
    def test_the_order_has_every_layout_from_the_best(self):
        grid = self.grid(3)
        for measure, memory in itertools.product(("reversals", "cost", "mean-trip"), ("1G", "1")):
            done = self.call("list", grid, "--order-by", measure, "--show", measure, "--memory", memory)
            layouts, values = zip(*(line.split("\t") for line in done.stdout.splitlines()))
            self.assertEqual(done.stderr, "")
            self.assertCountEqual(layouts, self.lines("list", grid))
            self.assertEqual(list(values), sorted(values, key=float))

    def test_skip_and_limit(self):
        words = "list", self.grid(3), "--order-by", "reversals"
        self.assertEqual(self.lines(*words, "--skip", 30, "--limit", 5), self.lines(*words)[30:35])
        self.assertEqual(self.lines(*words, "--skip", 10**40), [])
        last, = self.lines("list", self.grid(6), "--order-by", "reversals", "--skip", 50173526470151)
        first, = self.lines("list", self.grid(6), "--order-by", "reversals", "--limit", 1)
        self.assertEqual(last.count("0"), first.count("1"))

    def test_an_unproven_order_says_so(self):
        words = "list", self.grid(7), "--order-by", "mean-trip", "--seconds", 0.1, "--limit", 3
        done = self.call(*words)
        self.assertEqual(len(set(done.stdout.split())), 3)
        self.assertIn("from line 1 on, the order is not proven", done.stderr)
        self.assertIn("out of reach", self.call(*words, "--skip", 10**9, status=3).stderr)

    def test_conditions_and_mirrors(self):
        grid = self.grid(3)
        wanted = [layout for layout in self.lines("list", grid) if layout.count("1") <= 5]
        self.assertEqual(self.lines("list", grid, "--where", "reversals <= 5"), wanted)
        self.assertLessEqual(set(self.lines("sample", grid, "--where", "reversals <= 5", "--limit", 50)), set(wanted))
        for measure in ("reversals", "mean-trip"):
            self.assertCountEqual(self.lines("list", grid, "--hide-mirrors", "--order-by", measure),
                                  self.lines("list", grid, "--hide-mirrors"))
        for command in ("list", "sample"):
            self.assertEqual(self.lines(command, grid, "--where", "reversals <= 0", status=1), [])

    def test_varied(self):
        drawn = self.lines("sample", self.grid(5), "--varied", "--limit", 8, "--seed", 1)
        self.assertEqual(len(drawn), 8)
        self.assertGreaterEqual(min(sum(a != b for a, b in zip(*pair)) for pair in itertools.combinations(drawn, 2)), 17)
        self.assertEqual(len(self.lines("sample", self.grid(2), "--varied", "--limit", 8)), 2)

    def test_refusals(self):
        self.refused("speed", "list", self.grid(2), "--order-by", "speed")
        self.refused("speed", "sample", self.grid(2), "--show", "speed")
        self.refused("--shard", "list", self.grid(2), "--order-by", "cost", "--shard", "1/2")


if __name__ == "__main__":
    unittest.main()
