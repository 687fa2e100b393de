import itertools
import pickle
from fractions import Fraction

import numpy as np
import pytest

import isotype


def test_elements_are_numbered_as_their_image_lists_and_multiply_from_the_left():
    group = isotype.group("symmetric:4")
    lists = np.array(list(itertools.permutations(range(4))))
    assert group.index(lists.reshape(2, 12, 4)).tolist() == np.arange(24).reshape(2, 12).tolist()
    assert (group.permutations(np.arange(24, dtype=np.uint8)) == lists).all()
    table = group.multiply(np.arange(24)[:, None], np.arange(24))
    assert (lists[table[9, 14]] == lists[14][lists[9]]).all() and table[9, 14] == group.multiply(9, np.int32(14))
    assert (table[np.arange(24), group.inverse(range(24))] == group.identity).all()
    assert group.index([1, 2, 0, 3]).shape == () and group.permutations(3).shape == (4,)
    assert group.name(group.inverse(group.index([1, 2, 0, 3]))) == "(1,3,2)"
    assert group.multiply([], 3).shape == (0,) and group.permutations([]).shape == (0, 4)


def test_each_kind_of_matrix_entry_gives_its_group():
    c, s = np.cos(np.pi / 5), np.sin(np.pi / 5)
    assert isotype.from_matrices(np.array([[[c, s], [-s, c]], [[1, 0], [0, -1]]], np.float32)).order == 20
    assert isotype.from_matrices([[[1j, 0], [0, -1j]], [[0, 1], [-1, 0]]]).order == 8
    assert isotype.from_matrices([[[0, Fraction(1, 3)], [-3, 0]]]).order == 4
    assert isotype.from_matrices([[["E(7)"]]]).order == 7
    group = isotype.from_matrices([[[1, 1], [0, 1]], [[0, -1], [1, 0]]], modulus=5)
    assert group.order == 120 and not (group.is_simple or group.is_soluble or group.is_nilpotent)
    with pytest.raises(MemoryError):
        isotype.from_matrices([[[1, 1], [0, 1]]])


@pytest.mark.parametrize("protocol", [0, pickle.HIGHEST_PROTOCOL])
def test_pickles_give_the_same_results_even_without_the_file(tmp_path, protocol):
    path = tmp_path / "group.txt"
    path.write_text("(1,2,3,4,5), (1,2,3)")
    groups = [isotype.group(path), isotype.group(f"permutations:{path}"), isotype.group("24.3"),
              isotype.from_permutations([[1, 2, 0], [1, 0]]), isotype.from_matrices([[[0.0, 1], [-1, 0]]])]
    path.unlink()
    for group in groups:
        things = group.fourier(field="real"), group.irreps(max_degree=3), group.irrep(1), group.character_table()
        plan, irreps, irrep, table = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(things, protocol))))
        signal = np.sin(np.arange(group.order))
        assert (plan.forward(signal) == things[0].forward(signal)).all()
        assert (irreps[-1](2) == things[1][-1](2)).all() and (irrep(2) == things[2](2)).all()
        assert (table.values == things[3].values).all()


def test_a_pickle_is_refused_where_its_name_means_another_group(tmp_path, monkeypatch):
    saved = pickle.dumps(isotype.group("M11"))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "M11").write_text("(1,2)")
    with pytest.raises(ValueError, match="another group"):
        pickle.loads(saved)
