"""`make bench`, or some of it: `make bench ONLY="speed start"`."""

import os
import platform
import subprocess
import sys

PARTS = ("speed", "flood", "soak", "scale", "start", "watching", "language", "importing")

if __name__ == "__main__":
    chosen = sys.argv[1:] or PARTS
    if unknown := set(chosen) - set(PARTS):
        sys.exit(f"no benchmark {', '.join(unknown)}; there are: {', '.join(PARTS)}")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()} on {machine}")
    missed = []
    for part in chosen:
        print(f"\n== {part}", flush=True)
        # Each in its own process, so that none inherits another's caches or memory.
        if subprocess.run([sys.executable, "-m", f"benchmarks.{part}"], check=False).returncode:
            missed.append(part)
    sys.exit(f"\ntargets missed in: {', '.join(missed)}" if missed else 0)
