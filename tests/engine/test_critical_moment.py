"""M_cr against an eigenvalue solution by finite elements, which shares no step with it."""

import numpy as np
import pytest

from helpers import result
from knickengine import Member

E, G, ELEMENTS = 210_000, 81_000, 16
POINTS, WEIGHTS = np.polynomial.legendre.leggauss(5)


def eigenvalue(figures, length, base, span, top, is_point, height):
    """The factor on the moments, with cubic elements for the sideways bow and for the twist."""
    I_z, I_t, I_w = figures
    size, h, x = 2 * ELEMENTS + 2, length / ELEMENTS, (POINTS + 1) / 2
    cubics = np.array([[2, -3, 0, 1], [h, -2 * h, h, 0], [-2, 3, 0, 0], [h, -h, 0, 0]])
    N, slope, bend = (
        np.array([np.polyval(np.polyder(own, n), x) for own in cubics]) / h**n for n in range(3)
    )
    stiffness, load = np.zeros((2, 2 * size, 2 * size))
    sag, dx = span - (base + top) / 2, WEIGHTS * h / 2
    for element in range(ELEMENTS):
        s = (element + x) / ELEMENTS
        M = base + (top - base) * s + sag * (1 - abs(2 * s - 1) if is_point else 4 * s * (1 - s))
        bow, twist = (slice(start, start + 4) for start in (2 * element, size + 2 * element))
        stiffness[bow, bow] += E * I_z * (bend * dx) @ bend.T
        stiffness[twist, twist] += E * I_w * (bend * dx) @ bend.T + G * I_t * (slope * dx) @ slope.T
        load[bow, twist] += (bend * M * dx) @ N.T
        load[twist, bow] += (N * M * dx) @ bend.T
        load[twist, twist] += (not is_point) * 8 * abs(sag) / length**2 * height * (N * dx) @ N.T
    load[size + ELEMENTS, size + ELEMENTS] += is_point * 4 * abs(sag) / length * height
    free = np.delete(np.arange(2 * size), [0, size - 2, size, 2 * size - 2])
    root = np.linalg.inv(np.linalg.cholesky(stiffness[np.ix_(free, free)]))
    return 1 / np.linalg.eigvalsh(root @ load[np.ix_(free, free)] @ root.T)[-1]


def ratio(section, depth, length, ordinates, load, height):
    moments = dict(zip(("moment_base_y", "moment_span_y", "moment_top_y"), ordinates, strict=True))
    keys = {"lateral_load": load, "load_height": height * depth, **moments}
    member = Member(material="S235", section=section, length=length, design_force=0, **keys)
    steps = {s.symbol: s.value for s in result("en1993", member, steps=True).steps}
    I_z = steps["N_cr"] * length**2 / (np.pi**2 * E)
    figures = I_z, steps["I_t"], steps["I_w"]
    exact = eigenvalue(figures, length, *ordinates, load == "point", height * depth)
    return steps["M_cr"] / steps["M_Ed"] / exact


def random_ratios(count, seed):
    random = np.random.default_rng(seed)
    sections = [("IPE 500", 500), ("HEB 200", 200), ("FL 20x200", 200), ("HEA 600", 590)]
    for _ in range(count):
        section, depth = sections[random.integers(4)]
        ordinates = random.uniform(-1, 1, 3) * (random.random(3) > 0.15) + [0, 1e-3, 0]
        load, height = random.choice(["uniform", "point"]), random.choice([-2, -0.5, 0, 0.5, 2])
        yield ratio(section, depth, depth * random.uniform(4, 60), ordinates, str(load), height)


def test_it_is_never_above_the_eigenvalue():
    ratios = np.array(list(random_ratios(100, seed=1)))
    assert ratios.max() < 1.001 and np.median(ratios) > 0.85


@pytest.mark.parametrize("load", ["uniform", "point"])
@pytest.mark.parametrize(
    "ordinates", [(1, 1, 1), (1, 0.5, 0), (1, 0, -1), (0, 1, 0), (-1, 0.5, -1)]
)
def test_without_warping_stiffness_it_is_the_eigenvalue(ordinates, load):
    assert ratio("FL 20x200", 200, 4000, ordinates, load, 0) == pytest.approx(1, abs=0.004)
