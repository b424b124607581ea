"""Factors lacunary polynomials: few terms, enormous exponents.

>>> import lacuna
>>> x, y = lacuna.variables("x y")
>>> f = (x + y - 1)**2 * (x**10**100 * y - 3)
>>> [(str(factor), multiplicity) for factor, multiplicity in f.factor(2)]
[('x + y - 1', 2)]
"""

from . import _native
from ._answers import (
    AbsoluteFactor,
    Answer,
    Block,
    Component,
    Cut,
    Derivation,
    Edge,
    Factor,
    Factorization,
    Found,
    Irreducibility,
    Listing,
    Padic,
    Picture,
    Polytope,
    RealRoot,
    Reduction,
    Root,
    Step,
)
from ._errors import (
    IncompleteWarning,
    InputError,
    InputWarning,
    LacunaError,
    LacunaWarning,
    LimitError,
    TimeLimitError,
    UnprovedWarning,
)
from ._limits import limits
from ._notebook import load_ipython_extension, notebook_session, register_if_in_ipython
from ._polynomial import GF, Field, Polynomial, Q, Unexpanded, variables
from ._session import Output, Session

__version__ = _native.VERSION
__all__ = [
    "GF",
    "AbsoluteFactor",
    "Answer",
    "Block",
    "Component",
    "Cut",
    "Derivation",
    "Edge",
    "Factor",
    "Factorization",
    "Field",
    "Found",
    "IncompleteWarning",
    "InputError",
    "InputWarning",
    "Irreducibility",
    "LacunaError",
    "LacunaWarning",
    "LimitError",
    "Listing",
    "Output",
    "Padic",
    "Picture",
    "Polynomial",
    "Polytope",
    "Q",
    "RealRoot",
    "Reduction",
    "Root",
    "Session",
    "Step",
    "TimeLimitError",
    "Unexpanded",
    "UnprovedWarning",
    "limits",
    "load_ipython_extension",
    "notebook_session",
    "variables",
]

register_if_in_ipython()
