"""The examples, the manual's page, and the docstrings."""
import doctest
import inspect
import re
import runpy
import sys
from pathlib import Path

import numpy as np
import pytest

import isotype

ROOT = Path(__file__).parents[2]


@pytest.fixture
def run_example(tmp_path, monkeypatch):
    def run(name):
        monkeypatch.setenv("MPLBACKEND", "Agg")
        monkeypatch.setattr(sys, "argv", [name, str(tmp_path / "plot.png")])
        variables = runpy.run_path(str(ROOT / "examples" / name))
        variables["plt"].close("all")
        assert (tmp_path / "plot.png").stat().st_size > 5000
        return variables

    return run


def test_the_rankings_show_the_effects_that_were_put_in(run_example):
    assert set(run_example("rankings.py")["strongest"][:2]) == {(6, 1), (5, 2)}


def test_the_gap_is_that_of_the_whole_adjacency_matrix(run_example):
    group = isotype.from_permutations([[1, 2, 3, 4, 0, 5], [0, 3, 4, 2, 5, 1]])
    walk = np.eye(60)[group.multiply(np.arange(60), group.generators[:, None])].sum(axis=0)
    assert run_example("cayley_gap.py")["gaps"][0] == pytest.approx(1 - np.linalg.eigvalsh((walk + walk.T) / 4)[-2])


def test_the_layer_is_equivariant_and_finds_edges(run_example):
    variables = run_example("p4m_layer.py")
    image, edges = variables["image"], variables["output"].reshape(2, 8, 28, 28)[0, 0]
    assert variables["error"] < 1e-5 and np.allclose(edges, image - np.roll(image, 1, axis=0), atol=1e-5)


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks, variables = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S), {}
    assert blocks
    for block in blocks:
        if "import torch" in block:
            pytest.importorskip("torch")
        exec(block, variables)


def test_the_readmes_line_gives_what_it_shows():
    page = doctest.DocTestParser().get_doctest(
        re.search(r"```pycon\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1], {}, "README", None, 0)
    assert doctest.DocTestRunner().run(page) == (0, 1)


def test_every_public_name_has_a_docstring():
    assert doctest.testmod(isotype) == (0, 2)
    for name in isotype.__all__:
        thing = getattr(isotype, name)
        members = [member for key, member in vars(thing).items() if key[0] != "_"]
        assert all(inspect.getdoc(member) for member in [thing, *members]), name


def test_the_stubs_name_what_the_module_has():
    stubs = Path(isotype.__file__).with_name("_core.pyi").read_text()
    for new, indent, function in re.findall(r"^(?:class (\w+)|( *)def (\w+))", stubs, re.M):
        if new:
            owner = getattr(isotype._core, new)
        else:
            assert hasattr(owner if indent else isotype._core, function)
