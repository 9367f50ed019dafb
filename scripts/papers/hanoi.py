"""Zashkolnyi, The word and order problems in Hanoi Tower Groups.

The paper acts on the left, with letters from 0. So its words are given to dehn backwards.
"""

import re
from collections import Counter
from typing import Any

from .claim import Claim, Judged, Omitted, Rows, column, decimals, listed

HEADING = "The word and order problems in Hanoi Tower groups"

RELATORS = (
    "'[b,a][b,c][c,a][a,c]^b*[a,b]^c*[c,b]' '[b,c]^a*[c,b][b,a][c,a][a,b][a,c]^b' "
    "'[c,b][a,b][b,c]^a*[c,b]^2*[b,a][b,c]^a*[b,c]^a' '[b,c]^a*[a,b]^c*[b,a]^2*[a,c][a,b]^c*[c,a][c,b]'"
)


def largest(n: int) -> int:
    """Theorem 1."""
    return int(n * (n.bit_length() + 2) - 2 ** n.bit_length())


def decomposed(row: dict[str, Any]) -> str:
    """In the paper's notation."""
    cycles = re.sub(r"\d", lambda letter: str(int(letter[0]) - 1), row["cycles"]).replace(",", " ")
    sections = (section.replace("*", "")[::-1].replace("1", "e") for section in row["sections"])
    return f"{cycles} ({listed(sections)})"


def decompositions(rows: Rows) -> str:
    return "; ".join(map(decomposed, rows))


def graphs(rows: Rows) -> str:
    """Of each graph in some DOT. A loop counts once."""
    shown = []
    for graph in "\n".join(row["line"] for row in rows).split("graph {")[1:]:
        edges = re.findall(r'"([\d,]+)" -- "([\d,]+)"', graph)
        degrees = Counter(end for edge in edges for end in set(edge))
        corners = all(len(set(a.split(","))) == 1 for a, b in edges if a == b)
        shown.append(
            f"{len(degrees)} of degree {listed(set(degrees.values()))}"
            + ("" if corners else " with loops off the corners")
        )
    return listed(shown)


def mean_share(rows: Rows, length: int) -> float:
    return (
        sum(row["size"] * row["count"] for row in rows) / sum(row["count"] for row in rows) / largest(length)
    )


def conjecture(rows: Rows) -> Judged:
    # The sizes of the two lengths are far apart.
    short = [row for row in rows if row["size"] <= largest(50)]
    shares = [mean_share(short, 50), mean_share(rows[len(short) :], 5000)]
    return f"{shares[0]:.3f} at n = 50, {shares[1]:.3f} at n = 5000", abs(shares[1] - 2 / 3) < 0.05


def worst(rows: Rows) -> str:
    size = max(row["size"] for row in rows)
    return f"{size}, by {listed(row['word'] for row in rows if row['size'] == size)}"


def hamilton(rows: Rows) -> str:
    return f"{len({row['image'] for row in rows})} vertices, ending at {rows[-1]['image']}"


CLAIMS: list[Claim | Omitted] = [
    Claim(
        "§2.1: 2ⁿ − 1 moves, n = 8",
        "dehn schreier H3 8 --from 11111111 --to 33333333",
        "255",
        column("distance"),
    ),
    Claim(
        "Figures 1 and 12, §5.1: the generators of H₃",
        "dehn element H3 a b c",
        "(0 1) (e, e, a); (0 2) (e, b, e); (1 2) (c, e, e)",
        decompositions,
    ),
    Claim(
        "Figure 1, §2.1: a, b, c, d, f, g of H₄",
        "dehn element H4 a b c d f g",
        "(2,3), (1,3), (1,2), (3,4), (2,4), (1,4)",
        column("cycles"),
    ),
    Claim("§2.1: H₃ is contracting", "dehn info H3", "true", column("contracting")),
    Claim(
        "§2.1: H₄ is contracting, in the usual sense",
        "dehn info H4",
        "true",
        column("contracting"),
        error=True,
    ),
    Omitted(
        "Figures 2, 3, 7, 8, 11 and 13",
        "portraits, and a graph of orders",
        "the text states no values for them; `dehn draw --as portrait` and `--as order` make their kind",
    ),
    Claim(
        "Figure 4: vertices of levels 1 to 3 of H₃",
        "for n in 1 2 3; do dehn schreier H3 $n --format dot; done",
        "3 of degree 3, 9 of degree 3, 27 of degree 3",
        graphs,
    ),
    Claim(
        "Figures 5 and 6: levels 2 and 3 of H₄",
        "for n in 2 3; do dehn schreier H4 $n --format dot; done",
        "16 of degree 6 with loops off the corners, 64 of degree 6 with loops off the corners",
        graphs,
    ),
    Claim(
        "§2.2: the shortest path repeats abc, n = 3",
        "dehn schreier H3 3 --from 111 --to 222",
        "abcabca",
        lambda rows: rows[0]["word"].replace("*", ""),
    ),
    Claim(
        "§2.2: ab gives a Hamilton path, n = 3",
        "for w in '(ab)^'{0..12}{,'*a'} '(ab)^13'; do dehn act H3 \"$w\" 222; done",
        "27 vertices, ending at 3,3,3",
        hamilton,
    ),
    Claim(
        "§3.1: the relators w₁ to w₄ are trivial",
        f"dehn trivial H3 {RELATORS}",
        "true, true, true, true",
        column("trivial"),
    ),
    Claim("§3.1: sizes of a and aa", "dehn element H3 a aa", "1, 2", column("size")),
    Claim(
        "Theorem 1: a(n) for n = 3, 30, 300, 3000",
        "dehn element H3 '(abc)^'{1,10,100,1000}",
        listed(map(largest, [3, 30, 300, 3000])),
        column("size"),
    ),
    Claim(
        "Theorem 2: the largest size, n = 6",
        "dehn element H3 {a,b,c}{a,b,c}{a,b,c}{a,b,c}{a,b,c}{a,b,c}",
        f"{largest(6)}, by abcabc, acbacb, bacbac, bcabca, cabcab, cbacba",
        worst,
    ),
    Claim(
        "Figure 10: mean size over a(n), n = 200",
        "dehn sizes H3 200 --count 3000 --seed 1",
        "0.633",
        lambda rows: decimals("0.633", [mean_share(rows, 200)]),
    ),
    Claim(
        "Figure 9 and Conjecture 1: mean size over a(n)",
        "dehn sizes H3 50 --count 2000 --seed 1; dehn sizes H3 5000 --count 200 --seed 1",
        "a constant near 2/3",
        conjecture,
        error=True,
    ),
    Claim("§5.1: abca", "dehn element H3 acba", "(0 1 2) (e, ac, ba)", decompositions),
    Claim(
        "§5.1: (abc)³, its inverse and its cube",
        "dehn element H3 '(cba)^3' '(abc)^3' '(cba)^9'",
        "(0 2) (acbac, e, bacb); (0 2) (bcab, e, cabca); (0 2) (acbacbacbacbac, e, bacbacbacbacb)",
        decompositions,
    ),
    Claim(
        "§5.1: size and order of (abc)³",
        "dehn element H3 '(cba)^3'; dehn order H3 '(cba)^3'",
        "38, infinity",
        lambda rows: listed([rows[0]["size"], rows[1]["order"]]),
    ),
    Claim(
        "§5.2: the Grigorchuk group",
        "dehn info grigorchuk",
        "a=(1,1)(1,2), b=(a,c), c=(a,d), d=(1,b)",
        column("recursion"),
    ),
    Omitted(
        "§5.1: `Permutation`, `Trie` and `TriedDict`",
        "examples of the author's Python classes",
        "dehn has no such classes",
    ),
]
