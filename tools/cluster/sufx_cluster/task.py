"""What a worker does."""
import fcntl
import os
import shutil
import subprocess
from typing import Callable

Finished = subprocess.CompletedProcess[bytes]


def make_task() -> Callable[..., Finished]:
    """Dask sends a local function as code, so the workers need no copy of this package. It may
    use only the standard library. Dask runs it again if it raises, or if its worker is lost."""

    def run_sufx(words: list[str], directory: str, stdin: bytes = b"",
                 lock_path: str | None = None) -> Finished:
        """With a `lock_path`, it builds a shard."""
        # This ends sufx when the worker dies. Before util-linux 2.33, setpriv refuses the option
        # with status 1, which would pass for "nothing was found".
        tied = ["setpriv", "--pdeathsig", "TERM"]
        if not shutil.which("setpriv") or subprocess.run([*tied, "true"],
                                                         capture_output=True).returncode:
            tied = []
        with open(os.path.join(directory, lock_path or os.devnull), "a") as lock:
            if lock_path:  # A lost worker's sufx may still be ending. It has inherited the lock.
                fcntl.flock(lock, fcntl.LOCK_EX)
            done = subprocess.run(tied + words, cwd=directory, input=stdin, capture_output=True,
                                  pass_fds=[lock.fileno()])
        if done.returncode < 0:
            raise ChildProcessError(f"{words[0]} was ended by signal {-done.returncode}")
        # Status 1 is an answer only from sufx, and not from a wrapper that failed to start it.
        lines = done.stderr.splitlines()
        if done.returncode == 1 and not done.stdout and lines and not any(
                line.startswith(b"sufx: ") for line in lines):
            raise ChildProcessError(os.fsdecode(done.stderr).strip())
        # With a summary a build has done what it can, even if some file is unreadable.
        if lock_path and not done.stdout:
            raise ChildProcessError(os.fsdecode(done.stderr).strip())
        return done

    return run_sufx
