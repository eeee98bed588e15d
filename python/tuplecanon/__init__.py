"""Canonical forms of matrix tuples over finite fields.

Two tuples are equivalent exactly when their forms are equal. Matrices may be nested lists, arrays of NumPy or galois, or
matrices of Sage or python-flint, and results are of the same kind. Vectors are rows.

>>> import numpy as np
>>> import tuplecanon
>>> a = np.random.default_rng(1).integers(4093, size=(14, 14, 14))
>>> b = tuplecanon.random_equivalent(a, field=4093, action="left-right")
>>> form = tuplecanon.canonical_form(a, field=4093, action="left-right")
>>> form == tuplecanon.canonical_form(b, field=4093, action="left-right")
True

`tuplecanon.tensor` moves all three legs of a tensor, and `tuplecanon.dask` spreads work over machines.
"""

from . import tensor
from ._classify import Class, classify
from ._files import dumps, loads, read, read_one, write
from ._forms import Block, CanonicalForm, IsometryFactor, Witness, canonical_form, isomorphism, random_equivalent
from ._native import Field, __version__, set_limits
from ._objects import Action, Arrow, Method, Representation, Tuple
from ._structure import (
    AutomorphismGroup,
    CompositionFactor,
    FrobeniusForm,
    Hierarchy,
    Hom,
    IbcSpace,
    InvariantForms,
    Morphism,
    Series,
    automorphisms,
    composition_factors,
    dual_module,
    frobenius_form,
    hierarchy,
    hom,
    invariant_forms,
    is_absolutely_irreducible,
    is_irreducible,
    radical_series,
    socle_series,
)

__all__ = [
    "Action",
    "Arrow",
    "AutomorphismGroup",
    "Block",
    "CanonicalForm",
    "Class",
    "CompositionFactor",
    "Field",
    "FrobeniusForm",
    "Hierarchy",
    "Hom",
    "IbcSpace",
    "InvariantForms",
    "IsometryFactor",
    "Method",
    "Morphism",
    "Representation",
    "Series",
    "Tuple",
    "Witness",
    "__version__",
    "automorphisms",
    "canonical_form",
    "classify",
    "composition_factors",
    "dual_module",
    "dumps",
    "frobenius_form",
    "hierarchy",
    "hom",
    "invariant_forms",
    "is_absolutely_irreducible",
    "is_irreducible",
    "isomorphism",
    "loads",
    "radical_series",
    "random_equivalent",
    "read",
    "read_one",
    "set_limits",
    "socle_series",
    "tensor",
    "write",
]
