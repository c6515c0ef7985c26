"""`nachweis sweep`, against closed forms."""

import csv
import math

import pytest
from typer.testing import CliRunner

from nachweis.cli import app
from nachweis.project import run
from nachweis.sweep import files, plot

PROJECT = """format = 1
[project]
title = 'Halle $x$ <b>'
language = "{language}"
[values]
a = "2 m"
[[position]]
id = "=L"
title = "Last"
calc = "free"
text = '''
q = 3 kN/m
F = q * a
'''
[[position]]
id = "B"
title = "Balken"
calc = "frame"
nodes = {{ A = ["0 m", "0 m"], B = ["4 m", "0 m"] }}
sections = {{ s = {{ E = "210000 N/mm²", A = "50 cm²", I = "8000 cm⁴" }} }}
members = [{{ id = "1", nodes = ["A", "B"], section = "s" }}]
supports = {{ A = "fixed" }}
loads = [{{ case = "g", node = "B", down = {{ from = "=L", value = "F" }} }}]
[[position]]
id = "S"
title = "Stütze"
calc = "steel-column"
section = "HEB 360"
steel = "S355"
l = "4 m"
euler_case = 2
N_Ed = {{ from = "=L", value = "F", factor = 500 }}
[[position]]
id = "T"
title = "Text"
calc = "text"
file = "text.md"
"""


@pytest.fixture
def sweep(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "text.md").write_text("![Plan](plan.png)")

    def invoke(*vary, show=("S",), more=(), language="de", drawn=False):
        (tmp_path / "p.toml").write_text(PROJECT.format(language=language), "utf-8")
        options = [f"--vary={text}" for text in vary] + [f"--show={text}" for text in show]
        with monkeypatch.context() as patch:
            if not drawn:
                patch.setattr(plot, "to_image", lambda *_: b"plot")
            return CliRunner().invoke(app, ["sweep", "p.toml", *options, *more])

    return invoke


def rows(folder, delimiter=";"):
    text = (folder / "p-sweep.csv").read_bytes().decode()
    assert text[0] == "\ufeff"
    return list(csv.reader(text[1:].splitlines(), delimiter=delimiter))


def test_a_value_goes_through_the_links(sweep, tmp_path):
    assert sweep("a = -0,5 m .. 150 cm : 3", show=["=L:F", "B:g.A.R_v"]).exit_code == 0
    head, *body = rows(tmp_path)
    assert head[:3] == ["a [m]", "'=L: F [kN]", "B: g.A.R_v [kN]"]
    expected = [["-0,5", "-1,5", "-1,5"], ["0,5", "1,5", "1,5"], ["1,5", "4,5", "4,5"]]
    assert [row[:3] for row in body] == expected


def test_nested_inputs_in_english(sweep, tmp_path):
    vary = "B:loads[1].down = 1.5 kN; 2000 N", "B:nodes.B[1] = 2 m; 3 m"
    assert sweep(*vary, show=["B:g.A.R_M"], language="en").exit_code == 0
    head, *body = rows(tmp_path, ",")
    assert head[-1] == "Remark"
    assert [abs(float(row[2])) for row in body] == pytest.approx([3, 4.5, 4, 6])


def test_only_what_is_needed_is_calculated(sweep, monkeypatch):
    ids, calculate = [], run.calculate_position
    monkeypatch.setattr(run, "calculate_position", lambda *a: ids.append(a[1].id) or calculate(*a))
    assert sweep("S:euler_case = 2; 3; 4").exit_code == 0
    assert ids == ["=L", "S", "S", "S"]


def test_refused_and_failing_points(sweep, tmp_path):
    assert sweep("S:section = HEB 360; @x; HEB 200; 10/20").exit_code == 1
    _, holds, refused, fails, date = rows(tmp_path)
    assert (holds[-2], fails[-2], date[0]) == ("erfüllt", "NICHT ERFÜLLT", "'10/20")
    assert refused[:-1] == ["'@x", "", "", "nicht berechnet"]
    assert "key section" in refused[-1]


def test_the_plot_has_gaps_and_the_limit(sweep, tmp_path):
    sweep("a = 1 m; 2 m")
    names = tmp_path / "a.csv", tmp_path / "a.png"
    study = files.sweep(
        tmp_path / "p.toml", ["S:l = 4 m; 0 m; 3 m"], ["S", "S:l"], *names, False, max
    )
    utilisation, length = plot.draw(study).axes
    gap, *drawn = length.lines[0].get_ydata()
    assert math.isnan(gap)
    assert drawn == [3, 4]
    assert ([text.get_text() for text in utilisation.texts], len(length.texts)) == (["η = 1"], 0)


def test_the_title_stays_text(sweep, tmp_path):
    import pdfplumber

    assert sweep("S:l = 3 m; 4 m", drawn=True).exit_code == 0
    with pdfplumber.open(tmp_path / "p-sweep.pdf") as pdf:
        assert "Halle $x$ <b>" in pdf.pages[0].extract_text()


@pytest.mark.parametrize(
    ("vary", "show", "message"),
    [
        (["a = 1 m .. 2 m : 999999999999"], "S", "at most 2500"),
        (["a = 1 m .. 2 m : 51", "S:l = 1 m .. 2 m : 50"], "S", "found 2550 points"),
        (["a = 1 m .. 2 m"], "S", "number of points"),
        (["a = 1 .. 2 m : 3"], "S", "same kind"),
        (["a = 1 m .. 100 cm : 3"], "S", "are equal"),
        (["a = 1 m; 2 m"] * 2, "S", "same input"),
        (["l = 1 m; 2 m"], "S", '"ID:l"'),
        (["X:l = 1 m; 2 m"], "S", 'no position "X"'),
        (["B:loads[0].down = 1 kN; 2 kN"], "B", "count from 1"),
        (["S:N_Ed.from = B; T"], "S", "cannot be varied"),
        (["S:l = 1 m; 2 m"], "=L:F", "no chosen result is linked"),
        (["S:ll = 1 m; 2 m"], "S", "unknown key"),
        (["S:l = 1 m; 2 m"], "S:z.N_bR", "did you mean z.N_bRd"),
        (["a = 1 m; 2 m"], "=L", "has no check"),
    ],
)
def test_refusals_write_nothing(sweep, tmp_path, vary, show, message):
    result = sweep(*vary, show=[show])
    assert result.exit_code == 2
    assert message in result.output
    assert sorted(path.name for path in tmp_path.iterdir()) == ["p.toml", "text.md"]


def test_the_image_of_another_position_is_kept(sweep, tmp_path):
    (tmp_path / "plan.png").write_bytes(b"plan")
    assert "the project uses" in sweep("a = 1 m; 2 m", more=["--plot=plan.png"]).output
    assert (tmp_path / "plan.png").read_bytes() == b"plan"


def test_the_table_is_put_back_if_the_plot_cannot_be_written(sweep, tmp_path):
    (tmp_path / "p-sweep.csv").write_text("earlier")
    (tmp_path / "p-sweep.pdf").mkdir()
    assert sweep("a = 1 m; 2 m").exit_code == 2
    assert (tmp_path / "p-sweep.csv").read_text() == "earlier"
