"""The rows of one member and one case become one loading."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from knickengine.base.arrays import Floats, Mask
from knickengine.input.forces.diagrams import Form, Runs, Series, form_of
from knickengine.input.forces.headers import PLACES, SIDES

# Stations that cover less of a member tell nothing about the rest. Feet for metres fall below it.
_LEAST_COVERED = 1 / 3
_ROUNDING, _LEAST = 1e-3, 1.0
_AXES = dict(zip(SIDES, "yz", strict=True))


class Lengths(NamedTuple):
    """Each member's longest. Unless it `is_real`, it is a buckling length."""

    longest: Floats
    is_real: Mask


class Loadings(NamedTuple):
    """Sorted by member and case. `keys` are a member's, in the engine's axes; NaN is not given.

    `pull` is the largest tension. `lateral_load` is 0 for none, 1 for uniform and 2 for point.
    """

    member: NDArray[np.intp]
    case: NDArray[np.intp]
    force: Floats
    pull: Floats
    torque: Floats
    lateral_load: NDArray[np.intp]
    keys: Mapping[str, Floats]

    def of(self, rows: np.ndarray) -> "Loadings":
        keys = {key: own[rows] for key, own in self.keys.items()}
        return Loadings(*(own[rows] for own in self[:-1]), keys)  # type: ignore[call-arg]


def loadings_of(
    frame: pl.DataFrame, cases: Sequence[str], lengths: Lengths, are_ends: bool
) -> tuple[Loadings, dict[int, str]]:
    """And the faults, by member. `row` in the frame is each station's member."""
    steps = [own for own in ("step", "step_number") if own in frame.columns]
    steps = [own for own in steps if frame[own].null_count() < frame.height]
    frame = frame.with_columns(
        loading=pl.col("row").cast(pl.Int64) * len(cases)
        + pl.col("case").cast(pl.Enum(cases)).to_physical(),
        rank=pl.struct(steps).rank("dense").cast(pl.Int64) if steps else pl.lit(0),
    )
    frame = _in_order(frame)

    def column(role: str) -> Floats:
        return frame[role].to_numpy() if role in frame.columns else np.zeros(frame.height)

    rows, loading = frame["row"].to_numpy(), frame["loading"].to_numpy()
    has_diagram = any(f"{side}_{place}" in frame.columns for side in SIDES for place in PLACES)
    runs, faults = Runs(np.arange(len(loading)) if has_diagram else loading), {}
    if "position" in frame.columns:
        x = column("position") * (lengths.longest[rows] if are_ends else 1)
        real = np.where(lengths.is_real, lengths.longest, np.nan)
        series = Series(frame["series"].to_numpy(), x, real[rows])
        forms = [form_of(series, column(f"{s}_moment"), column(f"{s}_shear")) for s in SIDES]
        owner, longest = rows[series.starts], lengths.longest[rows[series.starts]]
        faults = _faults(series, forms, owner, are_ends)
        slack = np.maximum(_ROUNDING * longest, _LEAST)
        spans = (np.abs(x[series.starts]) <= slack) & (np.abs(x[series.ends] - longest) <= slack)
        keys, lateral_load = _from_forms(forms, Runs(loading[series.starts]), spans)
    else:
        keys, lateral_load = _as_given(frame, runs, lengths.longest[rows[runs.starts]])
    force = column("force")
    found = Loadings(
        member=rows[runs.starts].astype(np.intp),
        case=(loading[runs.starts] % len(cases)).astype(np.intp),
        force=np.maximum(runs.most(force), 0),
        pull=np.maximum(-runs.least(force), 0),
        torque=runs.most(np.abs(column("torque"))),
        lateral_load=lateral_load,
        keys=keys,
    )
    return found, faults


def _in_order(frame: pl.DataFrame) -> pl.DataFrame:
    """The moments break ties, so that the order of the table's rows does not matter."""
    steps = pl.col("rank").max() + 1
    frame = frame.with_columns(series=pl.col("loading") * steps + pl.col("rank"))
    numbers = [own for own, kind in frame.schema.items() if kind == pl.Float64]
    frame = frame.select("row", "loading", "series", *numbers)
    if "position" in numbers:
        # Programs write each series in order, so only the series may have to be sorted.
        frame = frame.sort("series", maintain_order=True)
        goes_on = (pl.col("series").diff() != 0) | (pl.col("position").diff() > 0)
        if frame.select(goes_on.all()).item():
            return frame
    return frame.sort("series", *sorted(numbers, key=lambda own: own != "position"))


def _faults(
    series: Series, forms: Sequence[Form], owner: np.ndarray, are_ends: bool
) -> dict[int, str]:
    first, last, length = series.x[series.starts], series.x[series.ends], series.length
    slack = np.maximum(_ROUNDING * length, _LEAST)
    is_bent = (forms[0].peak > 0) | (forms[1].peak > 0)
    is_loaded = forms[0].has_lateral_load | forms[1].has_lateral_load
    causes = {
        "its stations cover only {0:g} m to {1:g} m of its {2:g} m, which leaves its moments open. "
        "Check its name, its length and the units.": is_bent
        & (series.extent < _LEAST_COVERED * length),
        "its stations run from {0:g} m to {1:g} m, beyond its length of {2:g} m. Check its name, "
        "its length and the units.": (last > length + slack) | (first < -slack),
        "its end shears differ, so a lateral load acts between its ends. Give its length, in place "
        "of buckling_length.": is_loaded & np.isnan(length) & are_ends,
    }
    faults = {}
    for cause, where in causes.items():
        wrong = np.flatnonzero(where)
        for row, own in zip(*np.unique(owner[wrong], return_index=True), strict=True):
            faults[int(row)] = cause.format(*(at[wrong[own]] / 1e3 for at in (first, last, length)))
    return faults


def _from_forms(
    forms: Sequence[Form], loadings: Runs, spans: Mask
) -> tuple[dict[str, Floats], NDArray[np.intp]]:
    """A loading of one series that spans the member keeps its diagram. Any other is constant."""
    keys: dict[str, Floats] = {}
    first, lateral_load = loadings.starts, np.zeros(len(loadings.starts), np.intp)
    for form, axis in zip(forms, "yz", strict=True):
        is_loaded = loadings.most(form.has_lateral_load)
        kind = is_loaded * (1 + form.is_point[first])
        is_kept = (loadings.sizes == 1) & spans[first] & form.is_exact[first]
        is_kept &= (lateral_load == 0) | (kind == 0) | (kind == lateral_load)
        peak = loadings.most(form.peak)
        # A lateral load of unknown shape may help the member to tip; `moment_y` then allows for it.
        is_hidden = ~is_kept & is_loaded & (axis == "y")
        for place, own in zip(PLACES, (form.base, form.span, form.top), strict=True):
            ordinate = np.where(is_kept, own[first], peak)
            keys[f"moment_{place}_{axis}"] = np.where(is_hidden, np.nan, ordinate)
        keys[f"moment_{axis}"] = np.where(is_hidden, peak, np.nan)
        shear = loadings.most(form.shear)
        keys[f"moment_slope_{axis}"] = np.where(~is_kept & (peak > 0), shear, np.nan)
        lateral_load = np.where(lateral_load > 0, lateral_load, np.where(is_kept, kind, is_hidden))
    return keys, lateral_load


def _as_given(
    frame: pl.DataFrame, runs: Runs, length: Floats
) -> tuple[dict[str, Floats], NDArray[np.intp]]:
    """Without positions, a row holds the largest moments, or the ordinates of its diagram."""
    keys: dict[str, Floats] = {}
    is_loaded = np.zeros(len(runs.starts), bool)
    for side, axis in _AXES.items():
        largest = np.zeros(len(runs.starts))
        for place in ("moment", *PLACES):
            if (role := f"{side}_{place}") in frame.columns:
                own = frame[role].to_numpy()
                size = runs.most(np.abs(own))
                key = f"moment_{axis}" if place == "moment" else f"moment_{place}_{axis}"
                keys[key] = size if place == "moment" else own
                largest = np.maximum(largest, size)
        if (role := f"{side}_shear") in frame.columns:
            shear = runs.most(np.abs(frame[role].to_numpy()))
            # End moments alone cause no more shear than 2·M/L. Beyond that, a lateral load acts.
            is_lateral = shear * length > 2.05 * largest + _LEAST
            if not any(f"moment_{place}_{axis}" in keys for place in PLACES):
                hidden = np.where(is_lateral & (largest == 0), shear * length / 2, largest)
                keys[f"moment_{axis}"] = largest = hidden
                is_loaded |= is_lateral & (axis == "y")
            keys[f"moment_slope_{axis}"] = np.where(shear > 0, shear, np.nan)
    return keys, is_loaded.astype(np.intp)
