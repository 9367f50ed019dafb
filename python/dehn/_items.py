"""Words and ranks, one or many, as the text that the catalog reads."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Set
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _arguments as check
from . import _foreign
from ._element import Element
from ._errors import InputError
from ._results import Words

if TYPE_CHECKING:
    from ._group import Group

Many: TypeAlias = Iterable[object] | check.Path
# The path of a file, or texts, each with its origin for messages.
Items: TypeAlias = str | list[tuple[str, str]]


def word_text(group: Group, word: object) -> str:
    if isinstance(word, str):
        return word
    strands = group._inner.strands()
    if isinstance(word, Element):
        # A braid moves between Bn and Bn+, and between notations.
        if strands is not None and strands == word.group._inner.strands():
            return str(word.tietze())
        if word.group != group:
            raise InputError(f"this element belongs to {word.group!s:.40}, not to {group!s:.40}")
        return word.word
    if _foreign.is_element(word):
        return _foreign.element_text(word, group._inner.generators(), strands)
    letters = check.integer_list("a word", "a string or a Tietze list", word)
    # As a braid, "1" would be the first generator.
    return f"[{letters}]" if letters or strands is not None else "1"


def _is_file(source: object) -> bool:
    return isinstance(source, os.PathLike) or (isinstance(source, str) and source.startswith("@"))


def _path(source: Any) -> str:
    return source[1:] if isinstance(source, str) else os.fsdecode(source)


def _numbered(items: Iterable[Any], spell: Callable[[Any], str]) -> Items:
    return [(spell(item), f"at index {index}") for index, item in enumerate(items)]


def words(group: Group, source: object, method: str) -> Items:
    """`method` is the one of `Element` that asks the same of a single word."""
    if _is_file(source):
        return _path(source)
    if isinstance(source, Words) and source._group._notation == group._notation and source._group == group:
        return _numbered(source.rows["word"], str)
    # A table is true whatever it says, so `if group.trivial(word)` must not get one.
    if not (isinstance(source, str | Element) or _foreign.is_element(source)):
        items = list(source) if isinstance(source, Set) else check.ordered("words", "a list", source)
        if not any(map(check.is_integer, items)):
            return _numbered(items, lambda word: word_text(group, word))
    raise InputError(f"this takes a list of words; for one word, use group(word).{method}()")


def ranks(source: object) -> Items:
    if _is_file(source):
        return _path(source)
    items = check.ordered("ranks", "an integer or a list of them", source)
    return _numbered(items, lambda rank: check.digits(check.integer("a rank", rank)))
