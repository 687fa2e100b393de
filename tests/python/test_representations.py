import json
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.linalg import block_diag

import isotype


@pytest.mark.parametrize("name", ["24.3", "21.1", "alternating:5"])
@pytest.mark.parametrize("basis", ["unitary", "exact", "least-field"])
def test_irreducibles_are_homomorphisms_with_the_tables_traces(name, basis):
    group = isotype.group(name)
    table, elements = group.character_table(), np.arange(group.order)
    for irrep in group.irreps(basis=basis):
        assert np.allclose(irrep(elements) @ irrep(7), irrep(group.multiply(elements, 7)))
        assert np.allclose(np.trace(irrep(table.representatives), axis1=1, axis2=2), table.values[irrep.index])


def test_labels_choices_and_exact_matrices(tmp_path):
    assert [irrep.label for irrep in isotype.group("point:Td").irreps(field="real")] == ["A1", "A2", "E", "T2", "T1"]
    chosen = isotype.group("symmetric:12").irreps(indices=[4, 2])
    assert [(irrep.index, irrep.degree, sum(irrep.label)) for irrep in chosen] == [(2, 11, 12), (4, 54, 12)]
    assert [irrep.type for irrep in isotype.group("24.3").irreps(field="real", max_degree=2)] == ["real", "complex"]
    irreps = isotype.group("dihedral:8").irreps(basis="exact")
    assert all((irreps[1].exact(g).astype(int) == irreps[1](g)).all() for g in range(8))
    assert isotype.group("cyclic:5").irrep(1).exact(1)[0, 0].startswith("E(5)")
    irreps.save(tmp_path / "d8.json")
    assert len(json.loads((tmp_path / "d8.json").read_text())["irreps"]) == 5


@pytest.mark.parametrize("name, field", [("symmetric:6", "real"), ("wallpaper:p4m,4", "complex"), ("sl:2,5", "real")])
def test_clebsch_gordan_coefficients_split_the_product_of_chosen_irreducibles(name, field):
    group = isotype.group(name)
    every = group.irreps(field=field)
    some = group.irreps(field=field, indices=[len(every) - 3, len(every) - 2])
    basis, parts = some.clebsch_gordan(1, 0)
    assert basis.dtype == (float if field == "real" else complex)
    for g in group.generators:
        split = basis @ np.kron(some[1](g), some[0](g)) @ basis.conj().T
        assert np.abs(split - block_diag(*(every[part](g) for part in parts))).max() < 1e-12


@pytest.mark.parametrize("field", ["complex", "real"])
def test_reduction_keeps_the_spectrum_in_each_type(field):
    group = isotype.group("24.3")
    elements = np.arange(24)
    actions = np.eye(24)[group.multiply(elements, group.generators[:, None])]
    matrix = np.sin(elements)[group.multiply(elements[:, None], group.inverse(elements))]
    matrix += matrix.T
    split = pickle.loads(pickle.dumps(isotype.decompose(actions, field=field)))
    values = [np.repeat(np.linalg.eigvalsh(block), degree * count // len(block))
              for block, degree, count in zip(split.reduce(matrix), split.degrees, split.multiplicities)]
    assert np.allclose(np.sort(np.concatenate(values)), np.linalg.eigvalsh(matrix))
    copies = [split.matrices(k)[0] for k in range(len(split)) for _ in range(split.multiplicities[k])]
    assert np.allclose(split.basis @ actions[0] @ split.basis.conj().T, block_diag(*copies))
    with pytest.raises(ValueError, match="does not commute"):
        split.reduce(np.diag(elements))


def test_a_table_decomposes_along_the_last_axis_and_draws_itself():
    table = isotype.group("psl:2,7").character_table()
    products = table.values[:, None] * table.values
    assert np.allclose(table.decompose(products) @ table.values, products)
    assert table.indicators.tolist() == [1, 0, 0, 1, 1, 1] and table.element_orders.tolist() == [1, 2, 3, 4, 7, 7]
    assert table.power_map(2).tolist() == [0, 0, 2, 1, 4, 5] and table.kernel(1).tolist() == [0]
    assert table.field(3) == "Rationals"
    page = ElementTree.fromstring(table._repr_html_().replace("&chi;", "X"))
    assert [cell.text for cell in page.iter("td")] == table.exact_values.ravel().tolist()
    assert "168" in repr(table)
    assert "first 40" in isotype.group("cyclic:100").character_table()._repr_html_()
    assert ElementTree.fromstring(isotype.group("16.7").character_graph()._repr_svg_()).tag.endswith("svg")


def test_rational_irreducibles_have_the_degrees_that_the_schur_indices_give():
    group = isotype.group("sl:2,3")
    table, irreps = group.character_table(), pickle.loads(pickle.dumps(group.irreps(field="rational")))
    assert table.schur_indices.tolist() == [2 if indicator < 0 else 1 for indicator in table.indicators]
    assert [table.local_schur_indices(prime).max() for prime in (0, 2, 3)] == [2, 2, 1]
    assert [irrep.degree for irrep in irreps] == [1, 2, 3, 4, 4]
    for irrep in irreps:
        assert table.degrees[irrep.characters].sum() == irrep.degree
        assert (irrep.exact(5).astype(int) == irrep(5)).all()
        assert (irrep(5) @ irrep(7) == irrep(group.multiply(5, 7))).all()


def test_one_least_field_irreducible_of_a_group_that_cannot_be_listed():
    group = isotype.group("mathieu:24")
    irrep = group.irrep(1, basis="least-field")
    assert irrep.field == "Rationals"
    for g in *group.generators, group.order // 3:
        assert np.trace(irrep.exact(g).astype(int)) == (group.permutations(g) == np.arange(24)).sum() - 1
