"""Why a candidate fails, and which one comes nearest where none fits."""

import numpy as np

from xl_coupling.sizing import checks
from xl_coupling.sizing.checks import Assessment, Check, at
from xl_coupling.sizing.notes import Notes, Rows, Texts, filled, per_row
from xl_coupling.text import exact, figure, span

_ABSENT = 10.0  # a missing part or rating counts like a tenfold overload
_FAILURE = 1.2  # each failed check weighs this much, besides its overload


def _lacks(check: Check, demand: float, rating: float) -> str:
    if check.name == checks.FLANGE:
        return f"no flange SAE {exact(demand)}"
    if check.name in checks.BORES:
        if not rating:
            return f"no such hub for {check.name}"
        if demand > rating:
            return f"{check.name} {exact(demand)} mm needed, {exact(rating)} mm at most"
        return f"{check.name} {exact(demand)} mm is below its hubs' range or not among its bushes' bores"
    if rating != rating:
        return f"no rating printed for {check.name}"
    needed, rated = figure(demand), figure(rating)
    if needed == rated:
        needed = f"{demand:.8g}"
    return f"{check.name} {needed} {check.unit} needed, {rated} {check.unit} rated"


def _resonates(low: float, high: float, lowest: float, highest: float) -> str:
    return f"resonance at {span(low, high)} rpm, working at {span(lowest, highest)} rpm"


def shortfalls(assessment: Assessment, rows: Rows, picks: Rows, most: int | None = None) -> Texts:
    """For each row, its candidate's name and what that lacks, with both figures; `most` limits the checks named."""
    parts = []
    for check in assessment.checks:
        failed = ~at(check.passed, rows, picks)
        if not failed.any():
            continue
        texts, where, screening = filled(len(rows)), (rows[failed], picks[failed]), assessment.screening
        if check.name == checks.RESONANCE and screening and not np.isnan(at(check.rating + check.demand, *where)).any():
            ends = (screening.band_low_rpm, screening.band_high_rpm, screening.lowest_rpm, screening.highest_rpm)
            texts[failed] = per_row(_resonates, *(at(end, *where) for end in ends))
        else:
            demand, rating = at(check.demand, *where), at(check.rating, *where)
            texts[failed] = per_row(lambda d, r, check=check: _lacks(check, d, r), demand, rating)
        parts.append(texts)
    models = assessment.lineup.models
    return per_row(lambda pick, *texts: f"{models[pick].name} ({'; '.join(filter(None, texts))})", picks, *parts[:most])


def _nearest(assessment: Assessment, rows: Rows) -> Rows:
    """The candidate whose overloads multiply to the least."""
    distance = np.ones((len(rows), len(assessment.lineup.models)))
    for check in assessment.checks:
        demand, rating, passed = (a if a.ndim == 1 else a[rows] for a in (check.demand, check.rating, check.passed))
        with np.errstate(divide="ignore", invalid="ignore"):
            overload = np.nan_to_num(demand / rating, nan=_ABSENT, posinf=_ABSENT)
        distance *= np.where(passed, 1, _FAILURE * np.maximum(overload, 1))
    return distance.argmin(1)


def reasons(assessment: Assessment, rows: Rows) -> Texts:
    """For rows that the family has no coupling for: why not."""
    notes: Notes = assessment.factors.out.take(rows)
    served = assessment.served[rows]
    if served.any():
        lead = "{} does not hold." if assessment.duty.size else f"No {assessment.family.name} fits; nearest is {{}}."
        texts = filled(len(rows))
        texts[served] = per_row(lead.format, shortfalls(assessment, rows[served], _nearest(assessment, rows[served])))
        notes.add(texts)
    return notes.joined()
