"""A row of the page, and the ways of comparing ours with the published value."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

Rows = list[dict[str, Any]]
# What to show, and whether it agrees.
Judged = tuple[str, bool]


@dataclass(frozen=True)
class Claim:
    item: str
    command: str
    published: str
    # From the rows of the command. A bare text agrees if it equals the published one.
    ours: Callable[[Rows], str | Judged]
    # The paper is wrong here, so ours must differ.
    error: bool = False
    # Left out of `--check`.
    slow: bool = False
    # Ours comes from a Markov chain.
    sampled: bool = False
    # Ours is too crude to confirm or refute the paper.
    rough: bool = False


@dataclass(frozen=True)
class Omitted:
    item: str
    published: str
    reason: str


def listed(values: Iterable[object]) -> str:
    return ", ".join(str(value).lower() if isinstance(value, bool) else str(value) for value in values)


def column(key: str, at: Iterable[int] | None = None) -> Callable[[Rows], str]:
    """One entry of every row, or of the rows at some places."""
    places = None if at is None else list(at)
    return lambda rows: listed(rows[place][key] for place in places or range(len(rows)))


def decimals(published: str, values: Iterable[Any]) -> Judged:
    """Shows two more places than the paper, which may have rounded or cut its last digit."""
    shown, agrees = [], True
    for text, value in zip(published.split(", "), values, strict=True):
        theirs, ours = Decimal(text), Decimal(value)
        places = len(text.partition(".")[2])
        shown.append(f"{ours:.{places + 2}f}" if places else f"{ours.normalize():f}")
        agrees &= abs(ours - theirs) < Decimal(10) ** -places if places else ours == theirs
    return listed(shown), agrees


def numbers(
    item: str, command: str, published: str, values: Callable[[Rows], Iterable[Any]], **kind: bool
) -> Claim:
    """A claim of decimal numbers."""
    return Claim(item, command, published, lambda rows: decimals(published, values(rows)), **kind)


def weights(rows: Rows, part: str, keys: tuple[str, str]) -> dict[tuple[str, str], int]:
    """The weight of each pair of labels, from the working of some elements of F."""
    table: dict[tuple[str, str], int] = {}
    for row in rows:
        if sum(pair["weight"] for pair in row[part]) != row["length"]:
            raise ValueError(f"the weights of {row['word']} do not add up to its length")
        for pair in row[part]:
            if table.setdefault((pair[keys[0]], pair[keys[1]]), pair["weight"]) != pair["weight"]:
                raise ValueError(f"{pair} has two weights")
    return table


def matrix(table: dict[tuple[str, str], int], labels: list[str]) -> str:
    return " / ".join(" ".join(str(table[first, second]) for second in labels) for first in labels)
