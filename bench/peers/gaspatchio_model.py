"""lifelib's BasicTerm_ME_for_Cluster, written for gaspatchio in the ways that its tutorials advise for speed.

It runs in the optimised mode, on the streaming engine, with a timeline for each policy that ends with its cover.
Polars spreads the work over the cores. Policies must be in force, with a duration_mth of 1 or more: there is no new business.
"""

from importlib.metadata import version

from harness import FLOWS, peak_rss_mb, read_arguments, report, require, timed

require("gaspatchio")

import polars as pl
from gaspatchio import ActuarialFrame, Table, set_default_mode, when
from loguru import logger

BATCH_POLICIES = 10_000
ULTIMATE_YEAR = 5
DISCOUNT_RATE = 0.03
INFLATION = 0.01
YEARLY_EXPENSE = 60


def monthly(yearly_rate):
    return 1 - (1 - yearly_rate) ** (1 / 12)


def tables_of(policies, mortality, premiums):
    """Powers are taken once for each entry of a table, and not for each month of each policy."""
    years = policies["policy_term"].max()
    year, month = pl.col("year"), pl.col("month")
    by_duration = mortality.rename({mortality.columns[0]: "age"}).unpivot(index="age", variable_name="select")
    by_year = (
        pl.DataFrame({"year": range(years)})
        .with_columns(select=year.clip(upper_bound=ULTIMATE_YEAR).cast(pl.String))
        .join(by_duration, on="select")
        .with_columns(issue_age=pl.col("age") - year, death=monthly(pl.col("value")))
        .filter(pl.col("issue_age") >= 0)
        .with_columns(stay=(1 - pl.col("death")) * (1 - monthly((0.2 - 0.02 * year).clip(lower_bound=0.02))))
    )
    by_month = pl.DataFrame({"month": range(12 * years)}).with_columns(
        discount=(1 + DISCOUNT_RATE) ** (-month / 12),
        expense=YEARLY_EXPENSE / 12 * (1 + INFLATION) ** (month / 12),
    )
    layouts = {
        "death": (by_year, ["issue_age", "year"]),
        "stay": (by_year, ["issue_age", "year"]),
        "discount": (by_month, ["month"]),
        "expense": (by_month, ["month"]),
        "premium_rate": (premiums, ["age_at_entry", "policy_term"]),
    }
    return {
        name: Table(name=name, source=source.select(*keys, name), dimensions=dict(zip(keys, keys)), value=name)
        for name, (source, keys) in layouts.items()
    }


def model(af, tables):
    # `projection.set` gives the same months by way of calendar dates, which is slower.
    af.month = pl.int_ranges(12 * pl.col("policy_term") - pl.col("duration_mth"))
    af.policy_year = (af.duration_mth + af.month) // 12
    af.death = tables["death"].lookup(issue_age=af.age_at_entry, year=af.policy_year)
    af.stay = tables["stay"].lookup(issue_age=af.age_at_entry, year=af.policy_year)
    af.in_force = af.stay.projection.cumulative_survival(from_survival=True)

    af.rate = tables["premium_rate"].lookup(age_at_entry=af.age_at_entry, policy_term=af.policy_term)
    af.premium = (af.sum_assured * af.rate).round(2)
    af.premiums = af.premium * af.in_force
    af.claims = af.sum_assured * af.death * af.in_force
    af.expenses = tables["expense"].lookup(month=af.month) * af.in_force
    af.commissions = when(af.policy_year == 0).then(af.premiums).otherwise(0.0)

    af.discount = tables["discount"].lookup(month=af.month)
    for flow in FLOWS:
        af[f"pv_{flow}"] = (af[flow] * af.discount).list.sum()
    return af.select("policy_id", "month", *FLOWS, *(f"pv_{flow}" for flow in FLOWS))


def project(policies, mortality, premiums):
    """It batches as `run_aggregated` does, which cannot also return a figure for each policy."""
    tables = tables_of(policies, mortality, premiums)
    values, totals = [], []
    for batch in policies.iter_slices(BATCH_POLICIES):
        flows = model(ActuarialFrame(batch), tables).collect()
        values.append(flows.select("policy_id", **{flow: f"pv_{flow}" for flow in FLOWS}))
        by_month = flows.lazy().select("month", *FLOWS).explode("month", *FLOWS, empty_as_null=False)
        totals.append(by_month.group_by("month").sum().collect(engine="streaming"))
    return pl.concat(values), pl.concat(totals).group_by("month").sum().sort("month")


if __name__ == "__main__":
    logger.disable("gaspatchio")
    set_default_mode("optimize")
    *inputs, runs = read_arguments(lambda path: pl.read_csv(path, infer_schema_length=None))
    seconds = []
    for _ in range(runs):
        elapsed, outputs = timed(lambda: project(*inputs))
        seconds.append(elapsed)
    report(version("gaspatchio"), seconds, peak_rss_mb(), outputs)
