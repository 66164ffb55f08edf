"""Run a command, and write its wall time and peak memory to a file.

On Linux a child's peak starts from the size of its parent. So this script, which imports almost
nothing, stands between a benchmark and the program that it measures.
"""

import os
import sys
import time

if __name__ == "__main__":
    report, *command = sys.argv[1:]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    seconds = time.perf_counter() - start
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    with open(report, "w") as file:
        print(seconds, peak_bytes, file=file)
    sys.exit(os.waitstatus_to_exitcode(status))
