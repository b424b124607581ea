"""What the methods of a polynomial return."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, overload

from . import _native
from ._errors import IncompleteWarning, LacunaError, UnprovedWarning, warn

if TYPE_CHECKING:
    from ._polynomial import Polynomial, Unexpanded

T = TypeVar("T")
Vector = tuple[int, ...]


class _Printed(NamedTuple):
    """What is kept of a card when an answer is pickled."""

    plain: str
    page: str

    def text(self) -> str:
        return self.plain

    def html(self) -> str:
        return self.page


class Question(NamedTuple):
    """A routine with its arguments, and the card of its answer."""

    routine: Callable[..., tuple[_native.Card | None, Any]]
    subject: Polynomial
    arguments: tuple[object, ...]
    card: _native.Card | _Printed | None

    def __reduce__(self) -> tuple[object, ...]:
        card = self.card and _Printed(self.card.text(), self.card.html())
        return _question, (self.routine.__name__, self.subject, self.arguments, card)


def _question(routine: str, subject: Polynomial, arguments: tuple[object, ...], card: _Printed | None) -> Question:
    return Question(getattr(_native, routine), subject, arguments, card)


class Step(NamedTuple):
    """One stage of a derivation."""

    kind: str
    text: str


class Derivation(tuple[Step, ...]):
    """The stages that a computation went through. It shows as the shell's `explain` does."""

    _card: _Printed

    def __repr__(self) -> str:
        return self._card.text()

    def _repr_html_(self) -> str:
        return self._card.html()

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(repr(self))


class Answer:
    """An answer, which prints as it does in the shell."""

    def __init__(self, question: Question) -> None:
        self._question = question

    def explain(self) -> Derivation:
        """Computes the answer again, and gives the stages on the way."""
        routine, subject, arguments, _ = self._question
        card, _ = routine(subject._value, True, *arguments)
        derivation = Derivation(map(Step._make, card.steps() if card else []))
        derivation._card = _Printed(card.text(), card.html()) if card else _Printed("", "")
        return derivation

    def __repr__(self) -> str:
        return self._question.card.text() if self._question.card else ""

    def _repr_html_(self) -> str | None:
        return self._question.card and self._question.card.html()


class Listing(Answer, Sequence[T]):
    """An answer that is a sequence. It equals another, a list or a tuple with the same entries."""

    def __init__(self, question: Question, entries: Iterable[T]) -> None:
        self._question, self._entries = question, tuple(entries)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[T, ...]: ...
    def __getitem__(self, index: int | slice) -> T | tuple[T, ...]:
        return self._entries[index]

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[T]:
        return iter(self._entries)

    def __eq__(self, other: object) -> bool:
        return self._entries == tuple(other) if isinstance(other, Listing | list | tuple) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._entries)


class Found(Listing[T]):
    """A list of what a search has found. `exhaustive` is whether it provably lacks nothing."""

    def __init__(self, question: Question, entries: Iterable[T], exhaustive: bool) -> None:
        super().__init__(question, entries)
        self.exhaustive = exhaustive
        if not exhaustive:
            warn("this list may be incomplete; the answer, when printed, says why", IncompleteWarning)


class Factor(NamedTuple):
    factor: Polynomial | Unexpanded
    multiplicity: int


class Factorization(Found[Factor]):
    """Pairs of a factor and its multiplicity.

    Without a degree bound, `unit` times the factors is the polynomial, and with one `unit` is `None`. `unproved` holds
    the factors that are not proved irreducible.
    """

    def __init__(
        self, question: Question, entries: list[Factor], unproved: list[int], unit: Polynomial | None, exhaustive: bool
    ) -> None:
        super().__init__(question, entries, exhaustive)
        self.unit, self.unproved = unit, tuple(entries[position] for position in unproved)
        if unproved:
            warn("this factorization may be incomplete: not every factor is proved irreducible", UnprovedWarning)

    @property
    def proved(self) -> bool:
        """Whether every factor is proved irreducible."""
        return not self.unproved


class Root(NamedTuple):
    root: Polynomial
    multiplicity: int


class RealRoot(NamedTuple):
    """An interval that holds one root. That of a cluster holds at most `multiplicity` roots, and perhaps none."""

    low: Fraction
    high: Fraction
    multiplicity: int
    is_cluster: bool

    def __float__(self) -> float:
        return float((self.low + self.high) / 2)


class Padic(NamedTuple):
    """The number `value + O(p**precision)`, which is exact if `precision` is `None`."""

    value: Fraction
    precision: int | None


class AbsoluteFactor(NamedTuple):
    """One of a set of conjugate factors, over the least field that holds it.

    `numerical` and `padic` hold the conjugates that were asked for, each made monic and as the list of its
    coefficients. A complex one is a pair of its real and its imaginary part.
    """

    factor: Polynomial
    multiplicity: int
    conjugates: int
    norm: Polynomial
    numerical: list[list[tuple[Fraction, Fraction]]]
    padic: list[list[Padic]]


class Irreducibility(Answer):
    """`value` is `True` or `False` where that is proved, and else `None`, which as a condition is an error."""

    def __init__(
        self, question: Question, value: bool | None, reason: str, factor: Polynomial | Unexpanded | None
    ) -> None:
        super().__init__(question)
        self.value, self.reason, self.factor = value, reason, factor
        if value is None:
            warn(f"irreducibility is not decided: {reason}", UnprovedWarning)

    @property
    def proved(self) -> bool:
        return self.value is not None

    def __bool__(self) -> bool:
        if self.value is None:
            raise LacunaError(f"irreducibility is not decided: {self.reason}", "test `value` or `proved`")
        return self.value

    def __eq__(self, other: object) -> bool:
        return self.value == (other.value if isinstance(other, Irreducibility) else other)

    def __hash__(self) -> int:
        return hash(self.value)


class Edge(NamedTuple):
    """`ends` are positions of vertices, and `length` counts the steps in `direction`."""

    ends: tuple[int, int]
    direction: Vector
    length: int


class Polytope(Listing[Vector]):
    """The vertices of a Newton polytope. `convex_size` counts its lattice points, in two variables only."""

    def __init__(
        self, question: Question, vertices: list[Vector], edges: list[Edge], convex_size: int | None, dense_size: int
    ) -> None:
        super().__init__(question, vertices)
        self.edges, self.convex_size, self.dense_size = edges, convex_size, dense_size


class Component(NamedTuple):
    component: Polynomial
    projection: Polynomial


class Reduction(Answer):
    """The reduced polynomial. An exponent vector `e` has gone to `matrix·e + translation`."""

    def __init__(self, question: Question, polynomial: Polynomial, matrix: list[Vector], translation: Vector) -> None:
        super().__init__(question)
        self.polynomial, self.matrix, self.translation = polynomial, matrix, translation


class Cut(NamedTuple):
    weight: Vector
    gap: int
    threshold: int
    theorem: str


class Block(NamedTuple):
    """Some terms of a polynomial, and the cut that set them apart unless they are all."""

    polynomial: Polynomial
    cut: Cut | None


class Picture(Answer):
    """A picture, which prints in characters and shows in a notebook as its `svg`."""

    def __init__(self, question: Question, svg: str) -> None:
        super().__init__(question)
        self.svg = svg

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_html_(self) -> None:
        return None
