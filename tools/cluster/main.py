#!/usr/bin/python3
"""sufx-cluster: runs one verb, and turns whatever goes wrong into a line and an exit status."""
import os
import signal
import sys
from pathlib import Path

# In the source tree the package is beside this file. Once installed it is in share/sufx.
sys.path.insert(1, str(Path(__file__).resolve().parents[1] / "share/sufx"))
sys.dont_write_bytecode = True

from sufx_cluster.output import Failure, report  # noqa: E402
from sufx_cluster.verbs import main  # noqa: E402

if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(main(sys.argv[1:]))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python tries again.
    except KeyboardInterrupt:
        report("interrupted; 'sufx-cluster index' goes on from where it was")
        sys.exit(130)
    except (Failure, OSError) as failure:
        report(str(failure))
        sys.exit(2)
    except Exception as failure:  # Python's own status would mean that nothing was found.
        report(f"unexpected failure: {failure!r}")
        sys.exit(2)
