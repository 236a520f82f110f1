"""lifelib's own BasicTerm_ME_for_Cluster model, as it is shipped, run through modelx.

modelx uses one core. So the book is run both whole and split over a process for each core, and the quicker way is reported.
"""

import gc
import os
import warnings
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from importlib.metadata import version
from importlib.resources import files
from multiprocessing import get_context

from harness import FLOWS, not_installed, peak_rss_mb, read_arguments, report, require, timed

require("lifelib", "modelx", "pandas", "openpyxl")
# The model calls set_axis(inplace=False), which pandas 2 removed.
if not version("pandas").startswith("1."):
    not_installed("pandas 1")

import modelx
import pandas as pd

# The model keeps every figure of every month, about 35 kB a policy. Larger batches are no quicker for each policy.
BATCH_POLICIES = 25_000

# In a worker, the model's space and its share of the policies.
projection = share = None


def load(policies, mortality, premiums):
    global projection, share
    projection = modelx.read_model(files("lifelib") / "libraries/cluster/BasicTerm_ME_for_Cluster").Projection
    projection.mort_table = mortality.set_index(mortality.columns[0])
    projection.premium_table = premiums.set_index(["age_at_entry", "policy_term"])["premium_rate"]
    share = policies.set_index("policy_id").assign(policy_count=1)
    warnings.simplefilter("ignore", FutureWarning)


def clear():
    projection.clear_all()
    gc.collect()


def project_batch(points):
    """`result_pv` and `result_cf` also work out net flows, and the latter adds up a Series in Python."""
    projection.model_point_table = points
    # The model's last month is that of the last maturity, in which nothing flows.
    months = range(projection.max_proj_len() - 1)
    cells = projection.cells
    values = {flow: cells[f"pv_{flow}"]() for flow in FLOWS}
    totals = {flow: [cells[flow](month).to_numpy().sum() for month in months] for flow in FLOWS}
    return pd.DataFrame(values, index=points.index), pd.DataFrame(totals)


def joined(outputs):
    values, totals = zip(*outputs)
    return pd.concat(values), pd.concat(totals).groupby(level=0).sum()


def project_share():
    starts = range(0, len(share), BATCH_POLICIES)
    return joined(project_batch(share.iloc[start : start + BATCH_POLICIES]) for start in starts)


def on_each(workers, task):
    futures = [worker.submit(task) for worker in workers]
    return [future.result() for future in futures]


def measure(processes, policies, mortality, premiums, runs):
    """Returns each run's seconds, the sum of the workers' peak memory, and the outputs."""
    with ExitStack() as stack:
        parts = [(policies.iloc[first::processes], mortality, premiums) for first in range(processes)]
        workers = [stack.enter_context(ProcessPoolExecutor(1, get_context("spawn"), load, part)) for part in parts]
        seconds = []
        for _ in range(runs):
            on_each(workers, clear)
            elapsed, outputs = timed(lambda: joined(on_each(workers, project_share)))
            seconds.append(elapsed)
        return seconds, sum(on_each(workers, peak_rss_mb)), outputs


if __name__ == "__main__":
    policies, *rest = read_arguments(lambda path: pd.read_csv(path, float_precision="round_trip"))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    ways = [measure(processes, policies, *rest) for processes in {1, min(cores, len(policies))}]
    report(version("lifelib"), *min(ways, key=lambda way: min(way[0])))
