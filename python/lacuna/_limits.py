"""The sizes and the time past which work is refused."""

from contextlib import AbstractContextManager, ExitStack
from datetime import timedelta

from . import _native
from ._errors import InputError
from ._numbers import integer

_NAMES = ("nesting", "terms", "digits", "degree", "dense")


def limits(*, timeout: float | None = None, **sizes: int) -> AbstractContextManager[object]:
    """Changes limits for the calls of this thread: from now on, or until the end of a `with` block.

    The sizes are `terms`, `digits`, `degree`, `dense` and `nesting`. `timeout` is in seconds for each call; 0 is none.
    """
    for name, size in sizes.items():
        if name not in _NAMES:
            raise TypeError(f"there is no limit {name!r}; the limits are timeout, {', '.join(_NAMES)}")
        if not 0 < integer(size) < 2**63:
            raise InputError(f"the limit {name!r} must be positive, and below 2**63")
    if timeout is not None and not timeout >= 0:
        raise InputError("the timeout is a number of seconds, or 0 for none")
    time = timedelta(seconds=timeout) if timeout else None

    before = _native.exchange_limits(({}, None))
    _native.exchange_limits(({**before[0], **sizes}, before[1] if timeout is None else time))
    restore = ExitStack()
    restore.callback(_native.exchange_limits, before)
    return restore
