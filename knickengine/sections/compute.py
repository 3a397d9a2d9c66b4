"""From a profile to its section."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from knickengine.base.arrays import Floats, floats, read_only
from knickengine.base.errors import InputError, located, reject, unknown
from knickengine.base.fields import Choice, is_many
from knickengine.sections import built_up
from knickengine.sections.outline import moments
from knickengine.sections.profile import FABRICATIONS, Profile
from knickengine.sections.region import central_moments, region_of
from knickengine.sections.section import UNKNOWN, Section
from knickengine.sections.shapes import DIMENSIONS, SHAPES, Geometry
from knickengine.sections.torsion import with_torsion

_ROUNDING = 1e-11
# Up to this coupling |I_yz|/√(I_y·I_z), a section of plates keeps the axes y and z.
_SLIGHTLY_SKEW = 0.01


def read_profile(table: Mapping[str, Any]) -> Profile:
    """A section given as a table. Its dimensions may be arrays."""
    given = dict(table)
    if "shape" not in given:
        raise InputError(f"shape is missing. Choose from: {', '.join(SHAPES)}.")
    with located("shape"):
        shape = Choice(tuple(SHAPES)).read(given.pop("shape"))
    fabrication = given.pop("fabrication", None)
    if fabrication is not None:
        with located("fabrication"):
            hollow = shape in ("tube", "box")
            fabrication = Choice(FABRICATIONS[1:] if hollow else FABRICATIONS[:2]).read(fabrication)
    required, optional, _ = SHAPES[shape]
    dimensions: dict[str, Any] = {}
    for key, value in given.items():
        if key not in required + optional:
            raise unknown(f"dimension of shape {shape}", key, required + optional)
        with located(key):
            if key == "plates":
                dimensions[key] = built_up.read_rectangles(value)
            else:
                sizes = DIMENSIONS[key].read_many(value)
                dimensions[key] = sizes if is_many(value) else sizes.item()
    if missing := [key for key in required if key not in dimensions]:
        raise InputError(f"{', '.join(missing)} is missing. A {shape} needs {', '.join(required)}.")
    return Profile(shape, dimensions, fabrication=fabrication)


def geometry_of(profile: Profile) -> Geometry | None:
    if profile.shape == "plates":
        return built_up.geometry(profile.dimensions["plates"])
    build = SHAPES[profile.shape].geometry
    return build(**_sizes(profile)) if build else None


def _sizes(profile: Profile) -> dict[str, Floats]:
    sizes = {}
    for key, value in profile.dimensions.items():
        if key != "plates":
            with located(key):
                sizes[key] = DIMENSIONS[key].read_many(floats(value))
    try:
        return dict(zip(sizes, map(read_only, np.broadcast_arrays(*sizes.values())), strict=True))
    except ValueError:
        raise InputError("the dimensions differ in length. Give arrays of one length.") from None


def _central_moments(profile: Profile, geometry: Geometry) -> Floats:
    """Area, the centroid's y and z, I_y, I_z and the product of inertia, one row each."""
    if profile.shape == "plates":
        return central_moments(region_of(profile.dimensions["plates"]))
    area, first_y, first_z, yy, zz, yz = sum(map(moments, geometry.outlines), np.zeros((6, 1)))
    y, z = first_y / area, first_z / area
    return np.array([area, y, z, zz - area * z**2, yy - area * y**2, yz - area * y * z])


def compute_section(profile: Profile) -> Section:
    sizes, geometry = _sizes(profile), geometry_of(profile)
    if geometry is None:
        return _from_properties(sizes, profile.fabrication)
    area, y, z, inertia_y, inertia_z, product = _central_moments(profile, geometry)
    mean = (inertia_y + inertia_z) / 2
    inertia_z = np.where(np.abs(inertia_y - inertia_z) < _ROUNDING * mean, inertia_y, inertia_z)
    corners = [corner for outline in geometry.outlines for corner in outline]
    ys, zs = (np.array(np.broadcast_arrays(area, *(c[k] for c in corners))[1:]) for k in (0, 1))
    ys, zs = ys - y, zs - z
    skew = profile.shape == "L"
    if profile.shape == "plates":
        coupling = np.abs(product) / np.sqrt(inertia_y * inertia_z)
        skew = bool(coupling > _SLIGHTLY_SKEW)
        if not skew and coupling > _ROUNDING:
            # Edges lie at their distance from the neutral axis, which the product tilts.
            ys, zs = ys - zs * product / inertia_y, zs - ys * product / inertia_z
            # However the member bends, the product takes at most this share of its strain energy.
            # So the lowered inertias are safe for any supports, and also where I_y equals I_z.
            inertia_y, inertia_z = inertia_y * (1 - coupling), inertia_z * (1 - coupling)
    largest, least = np.maximum(inertia_y, inertia_z), np.minimum(inertia_y, inertia_z)
    if skew:
        largest = mean + np.hypot((inertia_y - inertia_z) / 2, product)
        least = (inertia_y * inertia_z - product**2) / largest
    reject(
        ~((area > 0) & (least > _ROUNDING * largest)),
        "the dimensions are too far apart in size to compute. Check them and their units.",
    )
    arrays = {
        "area": area,
        "inertia_y": inertia_y,
        "inertia_z": inertia_z,
        "inertia_max": largest,
        "inertia_min": least,
        "principal_angle": np.arctan2(-2 * product, inertia_y - inertia_z) / 2 * skew,
        "centroid_y": y,
        "centroid_z": z,
        "modulus_y_plus": inertia_y / zs.max(axis=0),
        "modulus_y_minus": inertia_y / -zs.min(axis=0),
        "modulus_z_plus": inertia_z / ys.max(axis=0),
        "modulus_z_minus": inertia_z / -ys.min(axis=0),
        "thickness": geometry.thickness,
    }
    section = Section(
        shape=profile.shape,
        fabrication=profile.fabrication,
        dimensions=sizes,
        skew=skew,
        plates=geometry.plates,
        **{key: read_only(array) for key, array in arrays.items()},
    )
    return with_torsion(section, profile)


def _from_properties(given: Mapping[str, Floats], fabrication: str | None) -> Section:
    area, inertia_y, inertia_z = given["area"], given["inertia_y"], given["inertia_z"]
    # No area is more compact than a circle, whose inertias multiply to (A²/4π)².
    reject(
        np.sqrt(inertia_y * inertia_z) < 0.95 * area**2 / (4 * np.pi),
        "no section has so little inertia for its area. Check the values and their units.",
    )
    moduli = {axis: given.get(f"modulus_{axis}", UNKNOWN) for axis in "yz"}
    for axis, modulus in moduli.items():
        reject(
            modulus > 1.05 * np.sqrt(given[f"inertia_{axis}"] * area),
            f"modulus_{axis} puts the edge inside the radius of gyration, which is impossible. "
            "Check it and its unit, and give the smaller of the two edges' moduli.",
        )
    return Section(
        shape="properties",
        fabrication=fabrication,
        dimensions={},
        area=area,
        inertia_y=inertia_y,
        inertia_z=inertia_z,
        inertia_max=np.maximum(inertia_y, inertia_z),
        inertia_min=np.minimum(inertia_y, inertia_z),
        modulus_y_plus=moduli["y"],
        modulus_y_minus=moduli["y"],
        modulus_z_plus=moduli["z"],
        modulus_z_minus=moduli["z"],
    )
