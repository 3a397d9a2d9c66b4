"""A value with another library's unit is converted or refused, never stripped."""

from types import SimpleNamespace

import numpy as np
import pint
import pytest

from helpers import EXAMPLES, bar, engine, plugin, result
from knickengine import Engine, InputError, Member, PluginError
from knickengine.plugin import Material, Outcome, Preset, Profile, Quantity, Series, Verification

Q = pint.UnitRegistry().Quantity


class Labelled:
    """As xarray and pandas keep a unit."""

    def __init__(self, values, units):
        self._values, self.attrs = np.array(values), {"units": units}

    def __array__(self, dtype=None, copy=None):
        return self._values

    def __len__(self):
        return len(self._values)


class Column(Labelled):
    """As pint-pandas keeps a quantity."""

    def __init__(self, quantity):
        super().__init__(quantity.magnitude, "")
        self.dtype = SimpleNamespace(units=quantity.units)
        self.array = SimpleNamespace(quantity=quantity)


class MetresArray(np.ndarray):
    unit = "m"


class Metres(float):
    units = "m"


class PrintsMetres(float):
    def __str__(self):
        return f"{float(self)} m"


@pytest.mark.parametrize(
    "length",
    [
        Q(np.array([1, 2]), "m"),
        [Q(1, "m"), Q(200, "cm")],
        (1000, Q(2, "m")),
        ["1 m", Q(2, "m")],
        Column(Q(np.array([1.0, 2.0]), "m")),
        Labelled([1000, 2000], "mm"),
    ],
)
def test_many_lengths_are_converted(length):
    assert Member(length=length).length == pytest.approx([1000, 2000])


@pytest.mark.parametrize(
    ("kind", "unit", "value"),
    [
        ("number", "percent", 0.01),
        ("length", "ft", 304.8),
        ("dimension", "cm", 10),
        ("area", "cm**2", 1e2),
        ("modulus", "cm**3", 1e3),
        ("inertia", "cm**4", 1e4),
        ("force", "kip", 4448.2216),
        ("stress", "GPa", 1e3),
        ("lateral_stiffness", "kN/m", 1),
        ("rotational_stiffness", "kN*m/degree", 1e6 * 180 / np.pi),
        ("density", "g/cm**3", 1e3),
    ],
)
def test_each_kind_is_converted(kind, unit, value):
    assert Quantity(kind).read(Q(1, unit)) == pytest.approx(value)
    assert Series(Quantity(kind)).read(Q(np.ones(2), unit)) == pytest.approx([value] * 2)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("force", Q(np.array([5.0]), "kg")),
        ("length", Q(np.array([5.0]), "")),
        ("length", Q(np.ma.array([1.0, 2.0], mask=[0, 1]), "m")),
        ("length", [Q(np.ones(2), "m")]),
        ("length", Labelled([1, 2], "m")),
        ("length", Labelled([1, 2], "Mm")),
        ("length", np.ones(2).view(MetresArray)),
        ("length", Metres(2)),
        ("length", PrintsMetres(2)),
        ("length", [2.0, Metres(2)]),
        ("length", np.array([2.0, Metres(2)], object)),
        ("length", np.timedelta64(3, "ns")),
        ("length", np.array([3], "m8[ns]")),
        ("eccentricity_y", np.ma.masked),
        ("beta", Q(np.array([0.7]), "m")),
        ("beta", Labelled([70], "%")),
        ("end_case", Q(np.array([2]), "percent")),
        ("end_case", np.array([2]).view(MetresArray)),
        ("end_case", np.array([2], "m8[ns]")),
        ("end_case", Metres(2)),
        ("section_class", Q(np.array([2]), "percent")),
        ("section", {"shape": "round", "d": Labelled([4], "cm")}),
    ],
)
def test_what_cannot_be_converted_is_refused(key, value):
    with pytest.raises(InputError, match=f"^{key}: "):
        engine("en1993").check(bar(**{key: value}))


def test_every_part_of_a_member_takes_quantities():
    def member(write):
        plates = [{"b": write(4, "cm"), "h": write(3, "cm"), "y": write(1, "cm")}]
        return Member(
            material={
                "base": "St37",
                "yield_stress": write(0.2, "GPa"),
                "tetmajer": {"a": write(0.3, "GPa"), "b": write(1100, "kPa")},
            },
            section=[
                {"shape": "round", "d": write(4, "cm")},
                {"shape": "plates", "plates": plates},
            ],
            length=write(0.4, "m"),
            end_case=1,
            rotational_spring_base=write(9e4, "N*m/rad"),
            force=write(50, "kN"),
        )

    written = result("tetmajer", member(lambda number, unit: f"{number} {unit}"))
    assert np.isfinite(written.utilisation).all()
    assert result("tetmajer", member(Q)).utilisation == pytest.approx(written.utilisation)


def test_settings_step_and_fill_take_quantities(tmp_path):
    def figures(write):
        settings = {"methods.omega.allowable_stress": write(0.12, "GPa")}
        omega = Engine.from_config("din4114", settings=settings)
        fill = {"eccentricity_z": write(2, "cm")}
        return [
            omega.report(tmp_path / "bar.html", bar())["omega"].capacity,
            omega.size(bar(), vary="d", step=write(1, "cm"))["omega"].value,
            *omega.batch(EXAMPLES / "members.csv", fill=fill).table["omega-eccentric_utilisation"],
        ]

    assert figures(Q) == pytest.approx(figures(lambda number, unit: f"{number} {unit}"))


def test_the_parts_of_a_plugin_take_plain_numbers():
    with pytest.raises(InputError, match="elastic_modulus has a unit"):
        Material(name="own", elastic_modulus=Q(210, "GPa"), source="none")
    with pytest.raises(InputError, match="d has a unit"):
        Profile("round", {"d": Q(4, "cm")})

    def check(case):
        return Outcome(capacity=Q(np.ones(1), "kN"))

    own = plugin(
        verifications=[Verification(name="own", title="", source="", check=check, load="service")],
        configurations=[Preset("own", 'methods.own.verification = "own"')],
    )
    with pytest.raises(PluginError, match="unit attached"):
        Engine.from_config("own", plugins=[own]).check(bar())
