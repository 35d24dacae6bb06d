"""The folder of shards, and dealing files into it."""
import collections
import contextlib
import fcntl
import itertools
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Iterator

from .output import Failure

# Its name says what the layout is, and it has a byte for each shard. The writer locks it.
MARK = "sufx-cluster-1"


@dataclass(frozen=True)
class Shard:
    folder: Path
    number: int

    def path(self, suffix: str) -> str:
        """`sufx` is the index, `files` names all that were dealt to it, and `todo` those that it
        has yet to look at. Whoever builds it holds `lock`."""
        return str(self.folder / f"{self.number:06}.{suffix}")

    def read(self, suffix: str) -> list[bytes]:
        path = Path(self.path(suffix))
        return path.read_bytes().split(b"\0")[:-1] if path.exists() else []

    def add(self, suffix: str, names: Iterable[bytes]) -> None:
        with open(self.path("draft"), "wb") as draft:
            draft.writelines(name + b"\0" for name in dict.fromkeys([*self.read(suffix), *names]))
            draft.flush()
            os.fsync(draft.fileno())
        os.replace(draft.name, self.path(suffix))

    def is_built(self) -> bool:
        return os.path.exists(self.path("sufx")) and not os.path.exists(self.path("todo"))


def shards_in(folder: Path) -> list[Shard]:
    if not (folder / MARK).exists():
        raise Failure(f"{folder}: this is not a folder of shards; 'sufx-cluster index' makes one")
    numbers = sorted(int(path.stem) for path in folder.glob("[0-9]" * 6 + ".files"))
    if missing := set(range(max(len(numbers), (folder / MARK).stat().st_size))) - set(numbers):
        raise Failure(f"{Shard(folder, min(missing)).path('files')} is missing; restore it, or "
                      "index into a new folder")
    return [Shard(folder, number) for number in numbers]


def built_shards(folder: Path) -> list[Shard]:
    shards = shards_in(folder)
    if not shards:
        raise Failure(f"{folder}: there are no shards yet; 'sufx-cluster index' adds files")
    if unbuilt := sum(not shard.is_built() for shard in shards):
        raise Failure(f"{folder}: {unbuilt} of {len(shards)} shards are not built, so answers "
                      "would be incomplete; let 'sufx-cluster index' finish, or run it again")
    return shards


@contextlib.contextmanager
def claim(folder: Path) -> Iterator[None]:
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / MARK).exists() and any(folder.iterdir()):
        raise Failure(f"{folder}: it has other files than shards; name a new or empty folder")
    with open(folder / MARK, "a") as mark:
        try:
            fcntl.flock(mark, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Failure(f"{folder}: another sufx-cluster is writing it") from None
        yield


def deal(sizes: dict[bytes, int], shard_size: int) -> list[list[bytes]]:
    """Cuts the files, in order, into runs of similar size. So results need no sorting."""
    weights = [size + 1 for size in sizes.values()]
    total = sum(weights)
    count = -(-total // shard_size)
    runs = collections.defaultdict(list)
    for name, weight, end in zip(sizes, weights, itertools.accumulate(weights)):
        runs[(2 * end - weight) * count // (2 * total)].append(name)  # Where its middle lies.
    return list(runs.values())


def plan(folder: Path, sizes: dict[bytes, int], shard_size: int) -> list[Shard]:
    """Returns the shards that have work. A file stays in the shard that it was first dealt to."""
    shards = shards_in(folder)
    fresh = dict(sizes)
    for shard in shards:
        dealt = shard.read("files")
        listed = [name for name in dealt if fresh.pop(name, None) is not None]
        if todo := listed if os.path.exists(shard.path("sufx")) else dealt:
            shard.add("todo", todo)
    for names in deal(fresh, shard_size):
        shards.append(Shard(folder, len(shards)))
        shards[-1].add("files", names)
        shards[-1].add("todo", names)
    os.truncate(folder / MARK, len(shards))
    return [shard for shard in shards if not shard.is_built()]
