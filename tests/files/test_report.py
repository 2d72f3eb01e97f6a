"""The guide's notebook runs on any model file, given only its path."""

from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from sgene.book import source_root
from sgene.build.pages import Page

MODELS = Path(__file__).with_name("models")
CELLS = [
    x for x in Page(source_root(), "book/guide/any-model").read().cells if x.cell_type == "code"
]


@pytest.fixture
def report(tmp_path, monkeypatch):
    def run(path, **parameters):
        names = {}
        for cell in CELLS:
            exec(cell.source, names)
            if "parameters" in cell.metadata.get("tags", ()):
                names |= {"model_file": str(path), **parameters}
        return names

    monkeypatch.chdir(tmp_path)
    with plt.rc_context({"backend": "agg"}):
        yield run
    plt.close("all")


@pytest.mark.parametrize(
    ("path", "figures", "types"),
    [
        ("", 3, ["branch"]),
        (MODELS / "closed-seir.yaml", 3, ["branch"]),
        (MODELS / "brusselator.yaml", 3, ["hopf"]),
    ],
)
def test_report(report, path, figures, types):
    assert [point.type for point in report(path)["diagram"].points] == types
    assert len(plt.get_fignums()) == figures


@pytest.mark.parametrize(("second", "first"), [("gamma", "a"), ("a", "mu")])
def test_the_map_of_the_example_has_its_threshold(report, second, first):
    chart = report("", map_with=second)["chart"]
    assert chart.parameters == (first, second)
    (curve,) = [each for each in chart.curves if each["U"].min() > 1]  # with mosquitoes
    v = chart.scenario.values | dict(zip(chart.parameters, curve.values.T, strict=True))
    per_person = v["K"] * (1 - v["mu"] / v["r"]) / 1000
    assert v["a"] ** 2 * v["b"] * v["c"] * per_person / (v["mu"] * v["gamma"]) == pytest.approx(1)
    assert len(plt.get_fignums()) == 4


@pytest.mark.parametrize("rest", ["equations: {x: -x}", "parameters: {r: 1}\nequations: {x: r}"])
def test_report_says_why_there_is_no_diagram(report, tmp_path, capsys, rest):
    (tmp_path / "model.yaml").write_text(f"states: {{x: 1}}\n{rest}")
    assert report("model.yaml")["diagram"] is None
    assert "no parameter to vary" in (out := capsys.readouterr().out) or "No regular" in out
