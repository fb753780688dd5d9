"""The selection rules written a second time, row by row, on the second reading of the catalogues."""

import csv
import math
from functools import cache
from pathlib import Path

SECOND_READING = Path(__file__).parent.parent / "catalog/second_reading"
SLACK = 1 + 1e-9


@cache
def table(family, name):
    with (SECOND_READING / family.lower() / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def step(family, name, column, value):
    return next((float(row["factor"]) for row in table(family, name) if value <= float(row[column])), None)


def hub_for(family, size, shaft):
    for hub in table(family, "hubs"):
        if hub["size"] == size and float(hub["bore_min_mm"] or 0) <= shaft <= float(hub["bore_max_mm"]):
            bushes = [row for row in table("ASTRA", "bushes") if row["bush"] == hub.get("bush")]
            if not bushes or shaft in map(float, bushes[0]["bores_mm"].split()):
                return hub.get("hub", "hub")
    return None


def passes(family, row, duty):
    ambient = duty.get("ambient_c", 30)
    s_t = step(family, "temperature_factors", "up_to_c", ambient)
    s_m = s_z = 1
    if family in ("ASTRA", "MCF"):
        loads = {(r["driver"], r["load"]): float(r["factor"]) for r in table(family, "load_factors")}
        s_m = loads.get((duty.get("driver", "motor"), duty.get("load", "M")))
        s_z = step(family, "start_factors", "up_to_per_hour", duty.get("starts_per_hour", 30))
    if None in (s_m, s_t, s_z) or ambient < {"ASTRA": -20, "MCF": -40}.get(family, -math.inf):
        return False
    safety = duty.get("safety_factor", 1.5 if family == "OCTA" else 1) * (1.3 if family == "TOK" else 1)
    s_f = max(1, math.sqrt(duty.get("frequency_hz", 10) / 10))
    demands = {
        "tkn_nm": 9550 * duty["power_kw"] / duty["speed_rpm"] * s_m * s_t * s_z * safety,
        "tkmax_nm": duty.get("peak_torque_nm", 0) * {"MCF": s_t * s_z, "OCTA": 1}.get(family, s_t),
        "tkw_nm": duty.get("vibratory_torque_nm", 0) * s_t * s_f,
        "max_speed_rpm": duty["speed_rpm"],
    }
    bored = {"OCTA": ["shaft2_mm"], "TOK": []}.get(family, ["shaft1_mm", "shaft2_mm"])
    return all(demand <= float(row[column]) * SLACK for column, demand in demands.items()) and all(
        hub_for(family, row["size"], duty[shaft]) for shaft in bored if shaft in duty
    )


def candidates(family):
    return [(row["size"], row.get("element", "")) for row in table(family, "ratings")]


def verdicts(family, duty):
    return [passes(family, row, duty) for row in table(family, "ratings")]
