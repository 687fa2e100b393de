import pickle
from xml.etree import ElementTree

import numpy as np
import pytest

import isotype


def test_irreducibles_keep_the_relations_and_can_be_chosen():
    group = isotype.group("cyclic:7")
    every, one = group.irreps_over_field(2), group.irreps_over_field(2, indices=[2])
    assert [m.shape for m in every.matrices] == [(1, 1, 1), (1, 3, 3), (1, 3, 3)] and len(every.modulus) == 2
    assert (np.linalg.matrix_power(every.matrices[1][0], 7) % 2 == np.eye(3)).all()
    assert one.indices == [2] and one.is_exhaustive and (one.matrices[0] == every.matrices[2]).all()
    assert [m.shape[1] for m in isotype.group("alternating:5").irreps_over_field(4, max_degree=2).matrices] == [1, 2, 2]


def test_the_decomposition_matrix_gives_the_ordinary_characters():
    group = isotype.group("alternating:5")
    table = pickle.loads(pickle.dumps(group.brauer_table(2)))
    assert table.degrees.tolist() == [1, 2, 2, 4] and table.element_orders.tolist() == [1, 3, 5, 5]
    assert np.allclose(table.decomposition_matrix @ table.values, group.character_table().values[:, table.classes])
    assert table.blocks == [(2, [0, 1, 2, 4], [0, 1, 2]), (0, [3], [3])]
    page = ElementTree.fromstring(table._repr_html_().replace("&phi;", "X"))
    assert [cell.text for cell in page.iter("td")] == table.exact_values.ravel().tolist()
    with pytest.raises(ValueError, match="prime"):
        group.brauer_table(4)


@pytest.mark.parametrize("field, factors", [(2, [(1, 1), (4, 1)]), (5, [(1, 2), (3, 1)])])
def test_the_composition_factors_of_a_permutation_module(field, factors):
    found = isotype.composition_factors(np.eye(5, dtype=int)[[[1, 2, 3, 4, 0], [1, 2, 0, 3, 4]]], field)
    assert list(zip(found.degrees, found.multiplicities)) == factors
    turn = found.matrices[1][1]
    assert (np.linalg.matrix_power(turn, 3) % field == np.eye(len(turn))).all() and (turn != np.eye(len(turn))).any()
    for matrices, words in ([[[0]]], "invertible|singular"), ([[[field]]], "no field element"):
        with pytest.raises(ValueError, match=words):
            isotype.composition_factors(matrices, field)
