"""Parameter files as people save them give the clean file's values, or an error with its place."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import sgene

BASE = sgene.model("nakakawa-treatment").at()
WANTED = {"gamma1": Fraction(1, 20), "k": Fraction(1, 730), "mu1": Fraction(4, 100_000)}
CSV = "gamma1,0.05\nk,1/730\nmu1,4e-5\n"
YAML = "gamma1: 0.05\nk: 1/730\nmu1: 4e-5\n"


@pytest.fixture(scope="module")
def changed(tmp_path_factory):
    def read(content, suffix="csv", base=BASE):
        path = tmp_path_factory.getbasetemp() / f"mine.{suffix}"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        mine = sgene.own_values(base, path)
        return {name: x for name, x in mine.exact.items() if mine.sources[name] == path.name}

    return read


@pytest.mark.parametrize(
    ("suffix", "text"),
    [
        ("csv", CSV),
        ("csv", CSV.replace("\n", "\r")),
        ("csv", "My values, 2024\n\nParameter,Value,Note\n" + CSV + ",,\n"),
        ("csv", "Malaria run;;\nGröße;Wert\ngamma1;0,05;Tab. 2, S. 4\n;;\nk;1/730\nmu1;4,00E-05"),
        ("csv", 'sep=;\n gamma1 ; "0,05" \nk;\u00a01 / 730\nmu1;4×10⁻⁵'),
        ("csv", 'gamma1,"0,05","two\nlines"\n# a remark, with a "\nk,=1/(2*365)\nmu1,0.004%'),
        ("csv", '"","name","value"\n"1","gamma1",0.05\n"2","k",1/730\n"3","mu1",4e-05'),
        ("csv", "name,low,value\ngamma1,0,0.05\nk,0,1/730\nmu1,0,4e-5"),
        ("csv", ",γ₁,.05\n,K,1/730\n,µ_1,+4E-5"),
        ("tsv", CSV.replace(",", "\t")),
        ("txt", CSV.replace(",", " = ")),
        ("txt", YAML),
        ("yaml", "---\n# mine\n" + YAML.replace("gamma1", "γ1")),
        ("yml", "parameters:\n  gamma1: {value: 0.05, note: mine}\n  k: 1/730\n  MU1: '4e-5'"),
        ("json", '{\n\t// mine\n\t"\\u03b31":0.05,\n\t"k":"1/730",\n\t"mu1":4e-5,\n}'),
    ],
)
def test_layouts(changed, suffix, text):
    assert changed(text, suffix) == WANTED


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1253"]
)
@pytest.mark.parametrize(("suffix", "text"), [("csv", CSV), ("yaml", YAML)])
def test_encodings(changed, encoding, suffix, text):
    saved = text.replace("gamma", "γ").replace("\n", "\r\n").encode(encoding)
    assert changed(saved, suffix) == WANTED


@pytest.mark.parametrize(("encoding", "note"), [("cp1252", "Müller – é"), ("cp1251", "опыт")])
def test_notes_in_other_code_pages(changed, encoding, note):
    assert changed(f"{note}\ngamma1,0.05,{note}\nk,1/730\nµ1,4e-5".encode(encoding)) == WANTED


def test_the_rest_of_a_file_settles_its_decimal_mark(changed):
    assert changed("Lambda1;1,500\na;0,2")["Lambda1"] == 1.5
    assert changed("Lambda1;1.500\na;0.2")["Lambda1"] == 1.5
    assert changed("Lambda1;1 500\na;0,2")["Lambda1"] == 1500


@pytest.mark.parametrize(
    ("suffix", "text", "message"),
    [
        ("csv", "a,0.2\ngama1,0.1", "line 2: Unknown parameter 'gama1'. Did you mean 'gamma1'"),
        ("csv", "gama1,0.1\na,0.2", "line 1: Unknown parameter"),
        ("csv", "gama1,0.1\nname,value\na,0.2", "line 1: Unknown parameter"),
        ("csv", "eta,high\na,0.2", "line 1: eta must be a finite number"),
        ("csv", "eta;0.1\na,0.2\nk,0.1", "line 1: Expected a name and a value"),
        ("csv", "γ1,0.1\n\ngamma1,0.1", "line 3: gamma1 is repeated from line 1"),
        ("csv", "a,0.2\ntheta,1.5", "line 2: theta .* between 0 and 1"),
        ("csv", "a,−0.2", "line 1: a .* got -0.2"),
        ("csv", "a,0.2\neta,", "line 2: eta has no value"),
        ("csv", "a,0.2\n,0.3", "line 2: Expected a name"),
        ("csv", "a,0,2", "line 1: .* one number or two columns"),
        ("csv", "name,value,note\nLambda1,1,500", "line 2: .* one number or two columns"),
        ("csv", "name,AA,AS\na,0.2,0.3", "line 2: a has two numbers"),
        ("csv", 'Lambda1,"1,500"', "line 1: .* could be 1500 or 1.5"),
        ("csv", "a;0,2\nLambda1;1.500", "line 2: .* could be 1500 or 1.5"),
        ("csv", "Lambda1;1.500,5", "line 1: .* could be|thousands"),
        ("csv", "a,1/2/2024", "line 1: .* date"),
        ("csv", "a,0.3-0.1", "line 1: .* range"),
        ("csv", "a,0.2/day", "line 1: .* units"),
        ("csv", 'a,0.2,"open\neta,0.1\n', "line 1: A quotation mark"),
        ("csv", "?1,0.2", "line 1: .* UTF-8"),
        ("csv", "S1,100", "line 1: S1 is a state"),
        ("csv", "name,value\n", "holds no values"),
        ("csv", "PK\x03\x04", "workbook"),
        pytest.param("csv", "a,0.2\n" * 200_000, "limit of 1,000,000 bytes", id="huge"),
        ("yaml", "a: 0.2\na: 0.3", "line 2: a is repeated"),
        ("yaml", "{a: 0,2}", "line 1: A comma splits"),
        ("yaml", "a:0.2", "line 1: .* space after each colon"),
        ("yaml", "a: 0.2\n---\neta: 0.1", "line 3: A second document"),
        ("yaml", "a: .nan", "line 1: a must be a finite number"),
        ("yaml", "a: 1e999", "line 1: a must be a finite number"),
        ("json", '{"a": 0.2,\n"eta": [1, 2]}', "line 2: Expected one number"),
        ("json", '{"a": 0.2\n"eta": 1}', "line 2: Not valid"),
    ],
)
def test_refusals_name_the_file_the_line_and_the_cause(changed, suffix, text, message):
    with pytest.raises(sgene.InputError, match=rf"mine\.{suffix}\W.*({message})"):
        changed(text, suffix)


def test_another_case_counts_only_where_one_name_fits(changed, tmp_path):
    path = tmp_path / "model.yaml"
    path.write_text("states: {R: 1}\nparameters: {mu: 1, Mu: 2, r: 3}\nequations: {R: mu}")
    base = sgene.read_model(path).at()
    assert changed("Mu,5", base=base) == {"Mu": 5}
    with pytest.raises(sgene.InputError, match="could be mu or Mu"):
        changed("MU,5", base=base)
    with pytest.raises(sgene.InputError, match="R is a state"):
        changed("R,5", base=base)


@given(st.floats(0, 1e12, allow_subnormal=False), st.sampled_from([".", ","]))
def test_any_float_survives_a_sheet(changed, value, mark):
    text = f"a;0.25\nLambda_m;{value + 1e-9!r}".replace(".", mark)
    assert float(changed(text)["Lambda_m"]) == value + 1e-9


def test_changes_come_after_the_file(tmp_path):
    (tmp_path / "mine.csv").write_text(CSV)
    mine = sgene.own_values(BASE, tmp_path / "mine.csv", {"γ1": 0.5})
    assert (mine["gamma1"], mine["mu1"]) == (0.5, 4e-5)
    with pytest.raises(sgene.InputError, match=r"absent\.csv: Cannot read"):
        sgene.own_values(BASE, tmp_path / "absent.csv")


def test_a_misnamed_first_row_is_not_taken_for_a_title(changed):
    with pytest.raises(sgene.InputError, match=r"line 2.*biting rate"):
        changed("name,value\nbiting rate,0.3\n" + CSV)
    assert changed("Field survey,12\nname,value\n" + CSV) == WANTED
