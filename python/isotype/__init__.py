"""Irreducible representations of finite groups, and their fast Fourier transforms.

    >>> import isotype
    >>> isotype.group("symmetric:4").character_table().degrees
    array([1, 1, 2, 3, 3])

An element is its number, from 0. Bad input raises ValueError, and input beyond a limit MemoryError. Long calls release
the GIL, stop on Ctrl-C, and take three keywords, on which no result depends:

threads
    The most to use. By default OMP_NUM_THREADS, else every CPU that the process may use.
memory
    A result or workspace of more bytes than this raises MemoryError before it is made.
progress
    True for a line on standard error, or a function of (stage, done, total). The total is 0 where it is not known.
"""
import numpy as _numpy

from . import _core
from ._characters import BrauerBlock, BrauerTable, CharacterGraph, CharacterTable
from ._decomposition import Decomposition, decompose
from ._finite_fields import CompositionFactors, FieldIrreps, composition_factors
from ._fourier import FourierPlan
from ._groups import Group, from_matrices, from_permutations, group
from ._irreps import Irrep, Irreps
from ._surveys import SweepOutcome, read_survey, sweep

__version__: str = _core.version
__all__ = ["BrauerBlock", "BrauerTable", "CharacterGraph", "CharacterTable", "CompositionFactors", "Decomposition",
           "FieldIrreps", "FourierPlan", "Group", "Irrep", "Irreps", "SweepOutcome", "composition_factors", "decompose",
           "from_matrices", "from_permutations", "group", "read_survey", "sweep"]

if not _core.knows_numpy_2 and not _numpy.__version__.startswith("1."):
    raise ImportError(f"this isotype was built for NumPy 1, and has found {_numpy.__version__}; install it with pip")

# Pickles and help() show the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
