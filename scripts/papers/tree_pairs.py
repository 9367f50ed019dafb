"""Cleary and Taback, Combinatorial properties of Thompson's group F."""

from .claim import Claim, Judged, Omitted, Rows, column, listed, matrix, weights
from .growth import ELEMENTS

HEADING = "Combinatorial properties of F"

TYPES = ["R0", "RNI", "RI", "LL", "I0", "IR"]
EXAMPLE = "dehn element F 'x10^-1*x7^-1*x6^-1*x4^-1*x2^-2*x0^-2' --explain"
# For each letter, the change of type in each row of its table.
CHANGES = {
    "x₀": [("LL", "RI"), ("LL", "RNI"), ("LL", "R0")],
    "x₀⁻¹": [("RI", "LL"), ("RNI", "LL"), ("R0", "LL")],
    "x₁": [("IR", "RI"), ("I0", "RNI"), ("I0", "R0")],
    "x₁⁻¹": [("RI", "IR"), ("RNI", "I0"), ("R0", "I0")],
}


def fordham(rows: Rows) -> dict[tuple[str, str], int]:
    return weights(rows, "caret_pairs", ("negative", "positive"))


def decreases(letter: str, published: str) -> Claim:
    def ours(rows: Rows) -> str:
        table = fordham(rows)
        partners = (
            [other for other in TYPES if table[new, other] < table[old, other]]
            for old, new in CHANGES[letter]
        )
        return " / ".join(" ".join(types) or "none" for types in partners)

    return Claim(
        f"§4.1, table for {letter}: the partners that shorten, from the weights", ELEMENTS, published, ours
    )


def sizes(rows: Rows) -> str:
    return "; ".join(f"length {row['length']}, {row['carets']} carets" for row in rows)


def runs(rows: Rows) -> str:
    return " ".join(str(pair["weight"]) for pair in rows[0]["caret_pairs"]) + "; " + sizes(rows)


def theorem_3_1(rows: Rows) -> Judged:
    within = sum(row["carets"] - 2 <= row["length"] <= 4 * row["carets"] - 4 for row in rows)
    return f"holds for {within} of {len(rows)}", within == len(rows)


def dead_ends(rows: Rows) -> Judged:
    shaped = 0
    for row in rows:
        # The root b is the last left caret of the negative tree, and d and e are its first two right carets.
        pairs = row["caret_pairs"]
        b = [pair for pair in pairs if pair["negative"].startswith("L")][-1]
        d, e, *_ = [pair for pair in pairs if pair["negative"].startswith("R")]
        adjacent = e["caret"] == d["caret"] + 1 < len(pairs) - 1
        shaped += (
            b["positive"] == "LL"
            and d["positive"] in ("R0", "RNI")
            and adjacent
            and d["caret"] > b["caret"] + 1
        )
    return f"holds for {shaped} of the {len(rows)} of length 13", shaped == len(rows) > 0


def letters(word: str) -> str:
    powers = [factor.partition("^") for factor in word.split("*")]
    return "".join(
        ("AB" if power.startswith("-") else "ab")[int(name[1])] * abs(int(power or 1))
        for name, _, power in powers
    )


CLAIMS: list[Claim | Omitted] = [
    Claim(
        "Figure 1 and §2.2: leaf exponents 0, 1, 0, 0 over 0, 0, 0, 0",
        "dehn element F 'trees: (.(.(..))) -> (.((..).))'",
        "x1",
        column("normal_form"),
    ),
    Claim(
        "§2.3: Fordham's weights, in the order R0 RNI RI LL I0 IR",
        ELEMENTS,
        "0 2 2 1 1 3 / 2 2 2 1 1 3 / 2 2 2 1 3 3 / 1 1 1 2 2 2 / 1 1 3 2 2 4 / 3 3 3 2 4 4",
        lambda rows: matrix(fordham(rows), TYPES),
    ),
    Claim(
        "Figure 5: a product",
        "dehn element F 'x1^3 x2^-1 x1^-1 x0^-2 * x1 x2^-1 x0^-1'",
        "x1^3 x5 x6^-1 x2^-1 x1^-1 x0^-3",
        lambda rows: rows[0]["normal_form"].replace("*", " "),
    ),
    Claim("Theorem 3.1, on random elements", ELEMENTS, "N − 2 ≤ length ≤ 4N − 4", theorem_3_1),
    Claim(
        "Example 3.2 and Figure 6, m = 5, the word as printed",
        "dehn element F 'x1^5*(x1*x2*x3*x4)^-1'",
        "length 18, 7 carets",
        sizes,
        error=True,
    ),
    Claim(
        "Example 3.2's weights, m = 5, with x₅⁻¹ put in",
        "dehn element F 'x1^5*(x1*x2*x3*x4*x5)^-1' --explain",
        "0 4 4 4 4 2 0; length 18, 7 carets",
        runs,
    ),
    Claim(
        "§3: x₁ⁿ has n + 2 carets, n = ±7",
        "dehn element F 'x1^7' 'x1^-7'",
        "length 7, 9 carets; length 7, 9 carets",
        sizes,
    ),
    Claim(
        "Example 3.3 and Figure 7, s = 5, t = 9, the word as printed",
        "dehn element F 'x9*x4*(x0^5*x1*x3*x5)^-1'",
        "length 9, 11 carets",
        sizes,
        error=True,
    ),
    Claim(
        "Example 3.3's weights, s = 5, t = 9, with x₄ left out",
        "dehn element F 'x9*(x0^5*x1*x3*x5)^-1' --explain",
        "0 1 1 1 1 1 1 1 1 1 0; length 9, 11 carets",
        runs,
    ),
    decreases("x₀", "LL / LL I0 / R0 LL I0"),
    decreases("x₀⁻¹", "R0 RNI RI I0 IR / R0 RNI RI IR / RNI RI IR"),
    decreases("x₁", "R0 RNI RI LL I0 IR / RI LL I0 IR / R0 RI LL I0 IR"),
    decreases("x₁⁻¹", "none / R0 RNI / RNI"),
    Claim(
        "Theorem 4.1 and Figure 8",
        "dehn dead-ends F 13 | dehn element F - --explain",
        "every dead end has this form",
        dead_ends,
    ),
    Claim(
        "Theorem 4.3: the path x₀⁻¹, x₁, x₁ from a dead end of length 11",
        "dehn element F 'x0^2*x1*x6*x3^-1*x0^-2'{,'*x0^-1'{,'*x1','*x1^2'}}",
        "11, 10, 11, 12",
        column("length"),
    ),
    Claim(
        "Proposition 5.2 (1a), for one element",
        "dehn element F 'x2^-1*x1^-2'",
        "4",
        column("carets"),
        error=True,
    ),
    Claim(
        "Theorem 5.3 (1), for one element",
        "dehn element F 'x0^2*x1^2*x2^2*x4*x3^-1*x2^-3*x1^-3'",
        "length at most 19",
        lambda rows: (f"length {rows[0]['length']}", rows[0]["length"] <= 19),
        error=True,
    ),
    Claim(
        "§6.1: steps to make LL, I0, IR, R0, RNI, RI",
        ELEMENTS,
        "1, 1, 3, 0, 2, 2",
        lambda rows: listed(fordham(rows)[kind, "R0"] for kind in ["LL", "I0", "IR", "R0", "RNI", "RI"]),
    ),
    Claim(
        "Example 6.2: caret types",
        EXAMPLE,
        "L0, LL, I0, IR, I0, LL, IR, I0, RNI, RI, I0, R0",
        lambda rows: listed(pair["negative"] for pair in rows[0]["caret_pairs"]),
    ),
    Claim("Example 6.2: the number of carets", EXAMPLE, "11", column("carets"), error=True),
    Claim(
        "Example 6.2: the word (a is x₀, b is x₁, capitals invert)",
        EXAMPLE,
        "ABABaBAABaBAABaBABaa",
        lambda rows: letters(rows[0]["nested_traversal"]),
        error=True,
    ),
    Claim(
        "Example 6.2 and Figures 9 to 13: the steps as the text tells them",
        EXAMPLE,
        "ABABaBAABaBAABaa",
        lambda rows: letters(rows[0]["nested_traversal"]),
    ),
]
