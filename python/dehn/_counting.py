"""What `growth` and `geodesics` share."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from . import _arguments as check
from ._errors import InputError
from ._results import Rows, Series
from ._run import choose_seed, gather

if TYPE_CHECKING:
    from ._group import Group

_RATE_DIGITS = 10


def count(
    group: Group,
    question: str,
    length: object,
    method: str,
    rates: object,
    samples: object,
    seed: object,
    options: Mapping[str, Any],
) -> Series:
    is_random = check.text("method", method).lower() == "sample"
    if not is_random and (samples is not None or seed is not None):
        raise InputError('`samples` and `seed` go with method="sample"')
    chosen = choose_seed(seed, options) if is_random else None
    fields = {
        "length": check.natural("length", length),
        "method": method,
        "rates": check.switch_or_natural("rates", rates, _RATE_DIGITS),
        "samples": check.optional_natural("samples", samples),
        "seed": chosen,
    }
    job = partial(group._inner.growth if question == "growth" else group._inner.geodesics, fields)
    return gather(job, lambda rows: Series(Rows(rows, group, question, chosen)), options, recording=True)
