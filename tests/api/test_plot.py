import io
import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pytest
from matplotlib.figure import Figure

from helpers import bar, engine
from knickengine import InputError
from knickengine.output.documents.style import own_style

USERS = {"font.size": 20, "lines.linewidth": 5, "svg.fonttype": "path", "savefig.bbox": "tight"}


def settings():
    return dict(dict.items(matplotlib.rcParams)), list(warnings.filters)


def test_without_a_path_the_figure_is_returned():
    figure = engine("omega").plot(member=bar())
    assert isinstance(figure, Figure) and len(figure.axes) == 2
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_it_draws_on_given_axes_and_a_name_stays_text():
    figure = Figure()
    left, right = row = figure.subplots(1, 2)
    assert engine("omega").plot(member=bar(name=r"$\nonsense$"), ax=row) is figure
    assert left.lines and right.get_title("left").endswith(r"$\nonsense$")
    assert [text.get_text() for text in right.get_legend().get_texts()] == ["omega*"]
    figure.savefig(io.BytesIO(), format="svg")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"member": bar(), "ax": Figure().subplots()}, "Give two axes"),
        ({"material": "St37", "ax": Figure().subplots(2, 2)}, "flat row"),
        ({"path": "p.svg", "material": "St37", "ax": Figure().subplots()}, "contradict"),
        ({"path": bar()}, "first argument is the path"),
    ],
)
def test_bad_targets(arguments, cause):
    with pytest.raises(InputError, match=cause):
        engine("euler", "omega").plot(**arguments)


def test_threads_write_the_same_bytes_and_leave_the_settings(tmp_path):
    def written(name):
        draw = engine("omega").report if name.endswith("html") else engine("omega").plot
        draw(tmp_path / name, bar(name="柱"))
        return (tmp_path / name).read_bytes()

    expected = [written("plain.svg"), written("plain.html")]
    with matplotlib.rc_context(USERS), ThreadPoolExecutor(4) as pool:
        before = settings()
        assert list(pool.map(written, ["a.svg", "a.html", "b.svg", "b.html"])) == expected * 2
        assert settings() == before


def test_what_another_thread_sets_meanwhile_stays():
    with matplotlib.rc_context(), warnings.catch_warnings():
        with own_style():
            matplotlib.rcParams["font.size"] = 33
            warnings.simplefilter("error", BytesWarning)
        assert matplotlib.rcParams["font.size"] == 33 and warnings.filters[0][2] is BytesWarning
