"""Putting the shards of a run together."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

from . import _arguments as check
from ._results import Row, Rows, Series
from ._run import Limits, gather

if TYPE_CHECKING:
    from typing_extensions import Unpack


def merge(*shards: check.Path | Iterable[check.Path], **options: Unpack[Limits]) -> Series | Rows:
    """The result of the run whose shards these files are, from Python or from the command line.

    The files come in any order, one by one or in a collection. Counts of `growth` and `geodesics` come
    back as a `Series`, and anything else as `Rows`.

    >>> F = dehn.Group("F")
    >>> for part in range(2):
    ...     _ = F.growth(60, shard=(part, 2), output=f"part{part}")
    >>> dehn.merge("part0", "part1") == F.growth(60)
    True
    """
    paths = [
        check.path("a shard", path)
        for given in shards
        for path in (
            given if isinstance(given, Iterable) and not isinstance(given, str | os.PathLike) else [given]
        )
    ]

    def result(found: list[Row]) -> Series | Rows:
        rows = Rows(found, question="merged shards")
        return Series(rows) if rows and "count" in rows[0] else rows

    return gather(lambda run: run.merge(paths), result, options)
