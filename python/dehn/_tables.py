"""Rows as text, HTML and LaTeX. These are for the eye, so they leave out the middle of anything long."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from ._arguments import digits
from ._native import escape_latex

_SHOWN_ROWS = 60
_SHOWN_ITEMS = 12
_SHOWN_CHARACTERS = 200

Cells = list[list[str]]


def literal(value: Any) -> str:
    """Like `repr`, for integers of any size."""
    if type(value) is int:
        return digits(value)
    if isinstance(value, list):
        return f"[{', '.join(map(literal, value))}]"
    return repr(value)


def shortened(text: str) -> str:
    if len(text) <= _SHOWN_CHARACTERS:
        return text
    return f"{text[:40]}...{text[-40:]} ({len(text)} characters)"


def cell(value: Any) -> str:
    if isinstance(value, list):
        rest = [f"... ({len(value)} in all)"] if len(value) > _SHOWN_ITEMS else []
        return f"[{', '.join([*map(cell, value[:_SHOWN_ITEMS]), *rest])}]"
    if isinstance(value, Mapping):
        return f"({', '.join(f'{key} {cell(entry)}' for key, entry in value.items())})"
    if isinstance(value, float):
        return f"{value:.7g}"
    return "-" if value is None else shortened(digits(value) if type(value) is int else str(value))


def columns(rows: Sequence[Mapping[str, Any]]) -> list[str]:
    return list(dict.fromkeys(key for row in rows for key in row))


def of_rows(rows: Sequence[Mapping[str, Any]]) -> Cells:
    """A line of headings, and a line for each row."""
    cut = len(rows) > _SHOWN_ROWS
    shown = [*rows[:10], *rows[-10:]] if cut else rows
    keys = columns(shown)
    lines = [[cell(row.get(key)) for key in keys] for row in shown]
    if cut:
        lines.insert(10, ["..."] * len(keys))
    return [keys, *lines]


def of_record(row: Mapping[str, Any]) -> Cells:
    """No headings, and a line for each entry."""
    return [[], *([key, cell(value)] for key, value in row.items())]


def text(cells: Cells) -> str:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.rjust, line, widths)) for line in cells)


def html(cells: Cells, caption: str = "") -> str:
    def line(tag: str, entries: list[str]) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(entry)}</{tag}>' for entry in entries)}</tr>"

    title = f"<caption>{escape(shortened(caption))}</caption>" if caption else ""
    head = f"<thead>{line('th', cells[0])}</thead>" if cells[0] else ""
    body = "".join(line("td", entries) for entries in cells[1:])
    # The classes keep MathJax from typesetting a user's dollar signs.
    return f'<table class="tex2jax_ignore mathjax_ignore">{title}{head}<tbody>{body}</tbody></table>'


def latex(cells: Cells) -> str:
    head, *body = (" & ".join(map(escape_latex, line)) + r" \\" for line in cells)
    lines = [head, r"\hline", *body] if cells[0] else body
    alignment = "r" * max(1, *map(len, cells))
    return "\n".join([rf"\begin{{tabular}}{{{alignment}}}", *lines, r"\end{tabular}"])
