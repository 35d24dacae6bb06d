"""sufx-cluster on this machine's cores, beside one index of the same files."""
import shutil
from functools import partial

from measure import agree, duration, in_turns, print_table, run
from setting import Bench


def cluster(bench: Bench) -> None:
    program = bench.sufx.with_name("sufx-cluster")
    work = bench.scratch / "cluster"
    files, shards, one, merged = (work / name for name in ("files", "shards", "one", "merged"))
    files.mkdir(parents=True)
    run("split", "--line-bytes", "1M", bench.corpora / "source512", f"{files}/")
    rows = []
    operands = {"index": str(files), "count": "struct", "find": "bio_split_to_limits"}
    for verb, operand in operands.items():
        words = [operand, "--bulk"] if verb == "index" else [operand]
        theirs, ours = in_turns(1 if verb == "index" else 3,
                                partial(run, bench.sufx, verb, one, *words),
                                partial(run, program, verb, shards, *words))
        agree(verb, ours.output, theirs.output)
        rows.append([f"`{verb}`", duration(theirs.seconds), duration(ours.seconds)])
    joined = run(program, "merge", shards, merged)
    agree("merge", *(run(bench.sufx, "find", index, "kmalloc").output for index in (merged, one)))
    rows.append(["`merge`", "", duration(joined.seconds)])
    rows.append(["Size / text", *(f"{index.stat().st_size / (512 << 20):.2f}"
                                  for index in (one, merged))])
    print_table(["Verb", "`sufx`", "`sufx-cluster`"], rows)
    shutil.rmtree(work)
