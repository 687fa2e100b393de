import io
import os
import subprocess

import pandas
import pytest

import isotype


def test_own_columns_of_each_type_agree_with_the_built_in_ones(tmp_path):
    path = tmp_path / "survey.h5"
    define = {"rows": lambda group: len(group.character_table()), "solvable": lambda group: group.is_soluble,
              "dimensions": lambda group: group.character_table().degrees}
    outcome = isotype.sweep(path, orders=[8, 24, 60], columns=["soluble"], define=define, threads=2)
    frame = isotype.read_survey(path)
    assert outcome.rows == outcome.computed == len(frame) == 33
    assert frame.rows.equals(frame.classes) and frame.solvable.equals(frame.soluble)
    assert frame.dimensions.tolist() == frame.degrees.tolist()
    types = [str(frame[name].dtype) for name in ("order", "soluble", "degrees", "status")]
    assert types == ["int64", "bool", "category", "category"]
    text = subprocess.check_output([os.environ["ISOTYPE_PROGRAM"], "query", path, "--format", "csv"], text=True)
    assert pandas.read_csv(io.StringIO(text)).values.tolist() == frame.values.tolist()
    assert isotype.read_survey(path, columns="order", count=True)["count"].tolist() == [5, 15, 13]
    assert isotype.read_survey(path, where="order = 9").dtypes.astype(str).equals(frame.dtypes.astype(str))

    assert isotype.sweep(path, orders=[8, 24, 60], columns="soluble", define=define).computed == 0
    with pytest.raises(ValueError, match="overwrite"):
        isotype.sweep(path, orders=[8, 24, 60], columns="soluble", define={**define, "rows": lambda group: 1})


def test_a_list_keeps_its_texts_and_a_limit_marks_its_row(tmp_path):
    def small(group):
        return len(group.character_table(memory=10**6))

    with pytest.warns(UserWarning, match="too-large"):
        isotype.sweep(tmp_path / "list.h5", groups=["cyclic:3000", "dihedral:7", "symmetric:4"], define={"rows": small})
    frame = isotype.read_survey(tmp_path / "list.h5")
    assert frame.group.tolist() == ["cyclic:3000", "dihedral:7", "symmetric:4"] and "even" in frame.message[1]
    assert frame.status.tolist() == ["too-large", "bad-input", "ok"] and frame.rows[2] == 5


def test_keep_may_name_an_own_column_and_shield_one(tmp_path):
    define = {"large": lambda group: group.order > 6, "share": lambda group: 60 // max(group.order - 6, 0)}
    isotype.sweep(tmp_path / "kept.h5", orders=range(1, 9), ids=1, define=define, keep="large = true")
    assert isotype.read_survey(tmp_path / "kept.h5").share.tolist() == [60, 30]


@pytest.mark.parametrize("function, error, words", [
    (lambda group: 1 // (group.order - 7), ValueError, "is -1"),
    (lambda group: abs(1 // (group.order - 7)), ZeroDivisionError, "zero"),
    (lambda group: 0.5, ValueError, "gives 0.5"),
    (lambda group: group.order > 3 or 5, ValueError, "a boolean after an integer")])
def test_a_fault_in_a_column_ends_the_sweep(tmp_path, function, error, words):
    with pytest.raises(error, match=words):
        isotype.sweep(tmp_path / "fault.h5", orders="1..8", define={"mine": function})
