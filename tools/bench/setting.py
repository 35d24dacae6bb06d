"""Where the programs and texts are, and what several sections need of them."""
import random
from dataclasses import dataclass, field
from pathlib import Path

from measure import Run, Word, run_for_memory

RARE = "bio_split_to_limits"


@dataclass(frozen=True)
class Bench:
    sufx: Path
    probe: Path
    corpora: Path
    scratch: Path
    # For the chart. By text and then by contender: ns and bytes for each byte, and percentiles.
    costs: dict[str, dict[str, tuple[float, float]]] = field(default_factory=dict)
    latencies: dict[str, dict[str, dict[str, float]]] = field(default_factory=dict)

    def index_afresh(self, text: Path, *options: Word) -> tuple[Path, Run, int]:
        index = self.scratch / f"{text.name}.sufx"
        index.unlink(missing_ok=True)
        return (index, *run_for_memory(self.sufx, "index", index, *options, text))

    def index_of(self, text: Path) -> Path:
        index = self.scratch / f"{text.name}.sufx"
        return index if index.exists() else self.index_afresh(text, "--bulk")[0]

    def head_of(self, corpus: str, size: int) -> Path:
        head = self.scratch / f"{corpus}-{size}"
        with open(self.corpora / corpus, "rb") as whole:
            head.write_bytes(whole.read(size))
        return head


def patterns_of(text: Path) -> list[bytes]:
    data, chance = text.read_bytes(), random.Random(1)
    starts = [(chance.randrange(len(data) - 64), length) for length in (2, 5, 12, 60) * 10]
    return [data[start:start + length].replace(b"\0", b" ") for start, length in starts]
