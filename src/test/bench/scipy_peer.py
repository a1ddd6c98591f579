"""Refits a drive after every survey with SciPy's least_squares, as the yardstick for `backsight replay`.

It solves the same nine parameters, under the same stated priors, transforms, robust loss and datum error, with the
same ring quadrature in NumPy, shape times growth, and warm starts. Derivatives are SciPy's finite differences. It
leaves out work that Backsight does: learning the noise, learning along the drive, intervals, the symmetric fit,
forecasts and alarms.

Usage: scipy_peer.py SITE.json READINGS.csv PROGRESS.csv [EPOCHS]
With EPOCHS, older surveys are merged so that a fit never has more than that many. Prints each section's last Vl.
"""

import csv
import json
import sys
from datetime import datetime

import numpy as np
from scipy.optimize import least_squares
from scipy.special import expit, logit, ndtr

NOISE, DATUM, KNEE, RECENT = 0.3, 0.2, 2.5, 6
AROUND = np.repeat(2 * np.pi * (np.arange(12) + 0.5) / 12, 2)
INNER = np.tile(0.5 + np.array([-0.5, 0.5]) / np.sqrt(3), 12)
COS, SIN, WEIGHT = np.cos(AROUND), np.sin(AROUND), np.pi / 12
LOW = np.array([0, 5, -90, 0, 0, 0])
SPAN = np.array([50, 80, 180, 10, 10, 1])


def trough(offsets, depth, radius, loss, beta, theta, gamma1, gamma3):
    r = radius * np.sqrt(1 - loss / 100)
    b = r - gamma1 / 100 * radius
    a = r * r / b
    shift = gamma3 / 100 * radius
    long_axis, short_axis = radius + INNER * (a - radius), radius + INNER * (b - radius)
    along, down = long_axis * COS, INNER * shift + short_axis * SIN
    area = WEIGHT * ((radius - a) * short_axis * COS * COS + long_axis * SIN * ((radius - b) * SIN - shift))
    cos, sin = np.cos(np.radians(theta)), np.sin(np.radians(theta))
    steepness = np.tan(np.radians(beta)) / (depth + along * sin + down * cos)
    d = (offsets[:, None] - (along * cos - down * sin)) * steepness
    return 1000 * np.exp(-np.pi * d * d) @ (area * steepness)


def merged(rows, most):
    """Means of equal runs of the older rows, then the recent ones; with how many rows each stands for."""
    older = len(rows) - RECENT
    if most is None or len(rows) <= most:
        return rows, np.ones(len(rows))
    starts = np.linspace(0, older, most - RECENT + 1).astype(int)
    counts = np.diff(starts)
    means = np.add.reduceat(rows[:older], starts[:-1]) / counts[:, None]
    return np.vstack([means, rows[older:]]), np.concatenate([counts, np.ones(RECENT)])


def follow(section, days, readings, face, most):
    source = section["sources"][0]
    depth, radius = source["axisDepth"], source["radius"]
    offsets = np.array([point["offset"] for point in section["points"]])
    loss, beta = source["volumeLossPct"], source["betaDeg"]
    width = depth / (np.sqrt(2 * np.pi) * np.tan(np.radians(beta["prior"])))
    share = (np.array([loss["prior"], beta["prior"], 0, 0.5, 0.2, 0.27]) - LOW) / SPAN
    sd = np.array([loss["sd"], beta["sd"], 40, 0.35, 0.12, 0.22]) / (SPAN * share * (1 - share))
    centre = np.concatenate([logit(share), [np.log(10), np.log(width), 0.5 * width]])
    scale = np.concatenate([sd, [0.9, 0.35, 0.4 * width]])
    past = face - section["chainage"]
    age = np.maximum(0, days - np.interp(0.5 * width, past, days))
    table = np.column_stack([past, age, readings])
    shrink = (1 - 1 / np.sqrt(1 + len(offsets) * (DATUM / NOISE) ** 2)) / len(offsets)

    def residuals(x, rows, weight):
        u = centre + scale * x
        bounded = LOW + SPAN * expit(u[:6])
        c = bounded[5]
        growth = (1 - c) * ndtr((rows[:, 0] - u[8]) / np.exp(u[7])) - c * np.expm1(-rows[:, 1] / np.exp(u[6]))
        error = rows[:, 2:] - np.outer(growth, trough(offsets, depth, radius, *bounded[:5]))
        return np.concatenate([((error - shrink * error.sum(axis=1, keepdims=True)) * weight).ravel(), x])

    def robust(squares):
        beyond = np.maximum(squares, 1)
        return np.array([np.minimum(squares, 1) + np.log(beyond), 1 / beyond, np.zeros_like(squares)])

    x = np.zeros(9)
    for survey in range(1, len(days) + 1):
        rows, counts = merged(table[:survey], most)
        weight = np.sqrt(counts)[:, None] / NOISE
        # These tolerances stop about where Backsight does, well short of SciPy's defaults.
        x = least_squares(residuals, x, args=(rows, weight), loss=robust, f_scale=KNEE, ftol=1e-6, xtol=1e-4).x
    return SPAN[0] * expit(centre[0] + scale[0] * x[0])


def main(site_file, readings_file, progress_file, most=None):
    with open(site_file) as file:
        site = json.load(file)
    with open(progress_file) as file:
        progress = list(csv.DictReader(file))
    days = np.array([datetime.fromisoformat(row["time"].replace("Z", "+00:00")).timestamp() / 86400 for row in progress])
    face = np.array([float(row["chainage"]) for row in progress])
    series = {}
    with open(readings_file) as file:
        for point, _, value in list(csv.reader(file))[1:]:
            series.setdefault(point, []).append(float(value))
    for section in site["sections"]:
        readings = np.column_stack([series[point["id"]] for point in section["points"]])
        print(section["id"], follow(section, days, readings, face, most and int(most)))


if __name__ == "__main__":
    main(*sys.argv[1:])
