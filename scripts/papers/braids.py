"""Gebhardt and González-Meneses, Generating random braids."""

import json
import re

from .claim import Claim, Omitted, Rows, column, listed

HEADING = "Generating random braids"

AUTOMATON = "dehn draw B5+ --format dot"
LEAVES = "dehn unrank B4+ 3 {1..19}"


def states(rows: Rows) -> str:
    """The number of vertices of each graph in some DOT."""
    graphs = "\n".join(row["line"] for row in rows).split("digraph")[1:]
    return listed(len(re.findall(r"^ *v\d+ \[", graph, re.MULTILINE)) for graph in graphs)


def forbidden(rows: Rows) -> list[list[list[int]]]:
    """The minimal forbidden prefixes after each beginning of σ₄σ₃σ₂σ₂σ₁, by walking the automaton."""
    dot = "\n".join(row["line"] for row in rows)
    labels = dict(re.findall(r'^ *(v\d+) \[label="\{(.*?)\}"', dot, re.MULTILINE))
    arrows = re.findall(r'(v\d+) -> (v\d+) \[label="(.*?)"', dot)
    state, sets = "v0", []
    for letter in "43221":
        (state,) = (to for source, to, label in arrows if source == state and letter in label.split(", "))
        sets.append(sorted([int(index) for index in word.split()] for word in labels[state].split(", ")))
    return sets


def spelled(prefixes: list[list[int]]) -> str:
    return "{" + listed("".join(map(str, word)) for word in prefixes) + "}"


def admissible(prefixes: list[list[int]]) -> list[int]:
    """Definition 4.9."""
    values = {max(word): -1 if word[0] < word[-1] else word[-1] for word in prefixes}
    return [values.get(index, 0) for index in range(1, 5)]


def completions(rows: Rows) -> str:
    words = [json.loads(row["word"]) for row in rows]
    asked: list[tuple[list[int], int]] = [([], 2), ([], 3), ([3], 2), ([3, 2], 2), ([3, 2], 1)]
    return listed(sum(word[: len(w)] == w and word[len(w)] > m for word in words) for w, m in asked)


def spellings(rows: Rows) -> str:
    return listed(sum(row["lexmin"] == braid for row in rows) for braid in ("[1,1,1,1,1,1]", "[1,2,1,3,2,1]"))


CLAIMS: list[Claim | Omitted] = [
    Claim(
        "§1: words for σ₁⁶ and for Δ in B₄",
        "dehn element B4+ {a,b,c}{a,b,c}{a,b,c}{a,b,c}{a,b,c}{a,b,c}",
        "1, 16",
        spellings,
    ),
    Claim(
        "§2: least words of σ₃σ₁, σ₂σ₁σ₂ and Δ",
        "dehn element B4+ '[3,1]' '[2,1,2]' Delta",
        "[1,3], [1,2,1], [1,2,1,3,2,1]",
        column("lexmin"),
    ),
    Claim("Figure 1: vertices at each depth", "dehn growth B4+ 3", "1, 3, 8, 19", column("count")),
    Claim(
        "Example 2.4: the 16th braid, by both methods",
        "dehn unrank B4+ 3 16; dehn unrank B4+ 3 16 --method paper",
        "[3,2,1], [3,2,1]",
        column("word"),
    ),
    Claim("Example 2.4: x(ε,2), x(ε,3), x(σ₃,2), x(σ₃σ₂,2), x(σ₃σ₂,1)", LEAVES, "4, 0, 2, 0, 1", completions),
    Claim(
        "Example 4.8: forbidden prefixes along σ₄σ₃σ₂σ₂σ₁",
        AUTOMATON,
        "{1, 2, 34}, {1, 23, 4}, {12, 3, 4}, {12, 32, 4}, {2, 321, 4}",
        lambda rows: listed(map(spelled, forbidden(rows))),
    ),
    Claim(
        "Example 4.13: their admissible functions",
        AUTOMATON,
        "[1, 2, 0, -1], [1, 0, -1, 4], [0, -1, 3, 4], [0, -1, 2, 4], [0, 2, 1, 4]",
        lambda rows: listed(map(admissible, forbidden(rows))),
    ),
    Claim(
        "Examples 5.3 and 5.4, Figures 2 and 3: states",
        "dehn draw B3+ --format dot; dehn draw B4+ --format dot",
        "5, 18",
        states,
    ),
    Claim(
        "Remark 5.6: states, n = 5 to 10, by building the automaton",
        "for n in {5..10}; do dehn draw B$n+ --format dot; done",
        "56, 161, 443, 1190, 3156, 8315",
        states,
    ),
    Claim(
        "Remark 5.6: n = 11 to 20, by a recurrence that was fitted to this table, so no independent check",
        "for n in {11..20}; do dehn info B$n+; done",
        "21835, 57246, 149970, 392743, 1028351, 2692416, 7049018, 18454775, 48315461, 126491780",
        column("states"),
    ),
    Omitted(
        "Table 1: time for one braid",
        "1.09 μs (n = 4, k = 4) to 429 s (n = 512, k = 1024)",
        "timings of Magma on the authors' machine; ours are in [Performance](performance.md)",
    ),
    Omitted(
        "Tables 2 and 3: exponents of n and k", "0.35 to 1.59, and 2.30 to 3.27", "fitted to those timings"
    ),
]
