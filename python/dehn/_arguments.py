"""Checks of arguments. Anything with `__index__` is an integer, so Sage's and NumPy's are."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Iterable, Mapping, Set
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

from . import _native
from ._errors import InputError, InputTypeError

Path: TypeAlias = str | os.PathLike[str]
Count: TypeAlias = SupportsIndex | float
Duration: TypeAlias = str | SupportsFloat | timedelta
Betas: TypeAlias = str | SupportsFloat | Iterable[SupportsFloat]
Vertex: TypeAlias = str | Iterable[SupportsIndex]
Point: TypeAlias = Vertex | Fraction | float


def wrong_type(name: str, expected: str, value: object) -> InputTypeError:
    return InputTypeError(f"{name} must be {expected}, not {type(value).__name__}")


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    return value


def path(name: str, value: object) -> str:
    if not isinstance(value, str | os.PathLike):
        raise wrong_type(name, "the path of a file", value)
    return os.fsdecode(value)


def integer(name: str, value: Any) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise wrong_type(name, "an integer", value) from None


def is_integer(value: Any) -> bool:
    # Arrays and Sage's rationals have `__index__` too, and fail when it is called.
    try:
        operator.index(value)
    except TypeError:
        return False
    return True


def real(name: str, value: Any) -> float:
    try:
        if not isinstance(value, str | bytes):
            return float(value)
    except OverflowError:
        raise InputError(f"{name} is too large") from None
    except TypeError:
        pass
    raise wrong_type(name, "a number", value)


def positive(name: str, value: object) -> float:
    number = real(name, value)
    if not 0 < number < math.inf:
        raise InputError(f"{name} must be a positive number, and {number} is not")
    return number


def natural(name: str, value: object) -> int:
    """A size, count or seed. A float such as 1e6 will do if it is exactly a whole number."""
    if is_integer(value):
        number = integer(name, value)
    else:
        rough = real(name, value)
        if not rough.is_integer() or abs(rough) >= 2**53:
            raise InputError(f"{name} must be a whole number, and {rough} is not exactly one")
        number = int(rough)
    if number < 0:
        raise InputError(f"{name} must not be negative")
    if number >= 2**64:
        raise InputError(f"{name} must be less than 2^64")
    return number


def optional_natural(name: str, value: object) -> int | None:
    return None if value is None else natural(name, value)


def switch_or_natural(name: str, value: object, usual: int) -> int | None:
    """An option that can also be just turned on, as on the command line."""
    if isinstance(value, bool):
        return usual if value else None
    return optional_natural(name, value)


def optional_text(name: str, value: object) -> str | None:
    return None if value is None else text(name, value)


def optional_real(name: str, value: object) -> float | None:
    return None if value is None else real(name, value)


def quantity(name: str, value: object) -> str | None:
    """A duration or a size, as the command line takes it. A bare number is seconds or bytes."""
    if value is None or isinstance(value, str):
        return value
    return repr(value.total_seconds() if isinstance(value, timedelta) else real(name, value))


def ordered(name: str, expected: str, value: Any) -> list[Any]:
    """The items of a collection whose order means something."""
    if isinstance(value, bytes | Set | Mapping):
        raise wrong_type(name, expected, value)
    try:
        items = iter(value)
    except TypeError:
        raise wrong_type(name, expected, value) from None
    return list(items)


def digits(number: int) -> str:
    # `str` refuses an integer of more than 4300 digits.
    return str(Decimal(number))


def from_digits(number: str) -> int:
    return int(Decimal(number))


def integer_list(name: str, expected: str, value: object) -> str:
    return ",".join(digits(integer(f"an entry of {name}", item)) for item in ordered(name, expected, value))


def betas(value: Betas) -> list[float]:
    if isinstance(value, str):
        return _native.parse_betas(value)
    # Sage's numbers have `__iter__` or `__getitem__` for other purposes, but no length.
    is_single = hasattr(value, "__float__") and not hasattr(value, "__len__")
    return [real("beta", beta) for beta in ([value] if is_single else ordered("beta", "numbers", value))]


def vertex(value: Vertex) -> str:
    if isinstance(value, str):
        return value
    # Without the last comma, the one letter 12 would be read as the letters 1 and 2.
    letters = integer_list("a vertex", "a string or a list of letters", value)
    return letters and f"{letters},"


def dyadic(value: Any) -> str:
    if isinstance(value, str):
        return value
    if is_integer(value):
        return digits(integer("a point", value))
    if isinstance(value, Rational):
        # These are methods in Sage and attributes elsewhere.
        parts: list[Any] = [value.numerator, value.denominator]
        return "/".join(digits(int(part() if callable(part) else part)) for part in parts)
    if isinstance(value, Real) and math.isfinite(value):
        exact = Fraction(float(value))
        if exact != Fraction(str(value)):
            raise InputError(f"the float {value} is rounded; give a dyadic number as a Fraction or a string")
        return dyadic(exact)
    raise wrong_type("a point", "a dyadic number, as a Fraction or a string", value)
