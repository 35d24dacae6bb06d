"""`match --dna` beside MUMmer, and `find --dna` beside seqkit, on random genomes."""
import random
import subprocess
import tempfile
import unittest
from pathlib import Path


def reverse_complement(bases):
    return bases[::-1].translate(str.maketrans("ACGT", "TGCA"))


def patchwork(chance, stock, pieces):
    """Returns parts of `stock` from both strands, with gaps between some."""
    parts = []
    for _ in range(pieces):
        part = stock[(start := chance.randrange(len(stock))):start + chance.randrange(400)]
        parts += [chance.choice([part, reverse_complement(part)]), chance.choice(["", "N" * 30])]
    return "".join(parts)


class GenomesTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.chance = random.Random(1)
        self.stock = "".join(self.chance.choices("ACGT", k=9000))
        self.write("ref.fa", [patchwork(self.chance, self.stock, 15) for _ in range(3)])
        self.rows("sufx", "index", "x", "--segment-size", "4K", "ref.fa")

    def write(self, name, records):
        (self.folder / name).write_text("".join(f">s{n}\n{s}\n" for n, s in enumerate(records)))

    def rows(self, *words):
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=True)
        return [line.split() for line in done.stdout.splitlines()]

    def mummer(self, mode):
        matches = []
        for row in self.rows("mummer", mode, "-b", "-c", "-n", "-F", "-l", "14", "ref.fa", "q.fa"):
            if row[0] == ">":
                query, strand = row[1], "-" if row[2:] else "+"
                continue
            start, at, length = map(int, row[1:])
            at -= length if strand == "-" else 1
            matches.append((query, at, strand, row[0], start - 1, length))
        return sorted(matches)

    def test_matches_are_those_of_mummer(self):
        self.write("q.fa", [patchwork(self.chance, self.stock, 25) for _ in range(4)])
        for mode, options in (("-maxmatch", []), ("-mum", ["--unique"])):
            rows = self.rows("sufx", "match", "x", "q.fa", "--dna", "--min-length", "14", *options)
            self.assertGreater(len(rows), 30)
            self.assertEqual(sorted((r[0], int(r[2]), r[4], r[5], int(r[7]), int(r[9]))
                                    for r in rows), self.mummer(mode))

    def test_sites_are_those_of_seqkit(self):
        starts = self.chance.sample(range(8900), 200)
        self.write("p.fa", [self.stock[at:at + self.chance.randrange(9, 30)] for at in starts])
        theirs = self.rows("seqkit", "locate", "--bed", "-m", "2", "-f", "p.fa", "ref.fa")
        ours = self.rows("sufx", "find", "x", "--dna", "-k", "2", "--mismatches", "-f", "p.fa")
        self.assertGreater(len(ours), 200)
        self.assertEqual(*(sorted(row[:4] + row[5:] for row in rows) for rows in (ours, theirs)))


if __name__ == "__main__":
    unittest.main()
