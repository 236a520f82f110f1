"""What the peers' scripts share: their arguments, their input and their report.

    python <peer>_model.py FOLDER RUNS

FOLDER holds policies.csv, mortality.csv and premiums.csv. The report is one line of JSON.
"""

import argparse
import importlib.util
import json
import resource
import sys
import time
from pathlib import Path

FLOWS = ("premiums", "claims", "expenses", "commissions")
NOT_INSTALLED = 3


def not_installed(what):
    """Ends the script with a status of its own, and no traceback."""
    print(f"Not installed: {what}. See bench/peers/requirements.txt.", file=sys.stderr)
    sys.exit(NOT_INSTALLED)


def require(*modules):
    missing = [name for name in modules if importlib.util.find_spec(name) is None]
    if missing:
        not_installed(", ".join(missing))


def read_arguments(read_csv):
    """Returns the policies, mortality and premium rates as `read_csv` reads them, and the number of runs."""
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    parser.add_argument("runs", type=int)
    arguments = parser.parse_args()
    if arguments.runs < 1:
        parser.error("runs must be at least 1")
    paths = [arguments.folder / f"{name}.csv" for name in ("policies", "mortality", "premiums")]
    for path in paths:
        if not path.is_file():
            parser.error(f"there is no file {path}")
    return *map(read_csv, paths), arguments.runs


def timed(project):
    """Returns the seconds that `project` takes, and its outputs."""
    start = time.perf_counter()
    outputs = project()
    return time.perf_counter() - start, outputs


def peak_rss_mb():
    """This process's highest resident memory so far. Linux counts it in KiB, and macOS in bytes."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def report(version, seconds, peak_mb, outputs):
    """`outputs` is each policy's present values, and the book's totals by month, both by flow."""
    present_values, by_month = outputs
    line = {
        "version": version,
        "seconds": seconds,
        "peakRssMb": round(peak_mb),
        "presentValues": {flow: float(present_values[flow].sum()) for flow in FLOWS},
        "monthlyPremiums": [float(total) for total in by_month["premiums"]],
    }
    print(json.dumps(line))
