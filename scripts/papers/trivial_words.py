"""Elder, Rechnitzer and Janse van Rensburg, Random sampling of trivial words in finitely presented groups."""

from fractions import Fraction
from functools import reduce
from math import comb

from .claim import Claim, Judged, Omitted, Rows, column, numbers

HEADING = "Random sampling of trivial words"

TERMS = 41
Series = list[Fraction]


def series(*coefficients: int) -> Series:
    return [Fraction(value) for value in coefficients] + [Fraction(0)] * (TERMS - len(coefficients))


def times(*factors: Series) -> Series:
    return reduce(
        lambda f, g: [sum((f[k] * g[n - k] for k in range(n + 1)), Fraction(0)) for n in range(TERMS)],
        factors,
    )


def plus(f: Series, g: Series) -> Series:
    return [a + b for a, b in zip(f, g, strict=True)]


def over(f: Series, g: Series) -> Series:
    quotient: Series = []
    for n in range(TERMS):
        quotient.append((f[n] - sum(quotient[k] * g[n - k] for k in range(n))) / g[0])
    return quotient


def sqrt(f: Series) -> Series:
    """Of a series that starts with 1."""
    root = [Fraction(1)]
    for n in range(1, TERMS):
        root.append((f[n] - sum(root[k] * root[n - k] for k in range(1, n))) / 2)
    return root


# Equations (3.4) to (3.6).
K1 = over(
    times(
        series(1, 1),
        plus(
            series(0, -1, 1, -8, 3, -9),
            times(series(2, -1, 6), sqrt(series(1, -2, 1, -6, -8, -18, 9, -54, 81))),
        ),
    ),
    times(series(2, -6), series(1, 0, 3), series(1, 3, 3), series(1, -1, 3)),
)
K2 = over(
    times(series(1, 1), plus(series(0, -1), sqrt(series(1, -2, -1, -6, 9)))),
    times(series(1, -3), series(1, 2, 3)),
)
K3 = over(plus(series(-1, 0, -5), times(series(3), sqrt(series(1, 0, -22, 0, 25)))), series(2, 0, -50))


def formula(item: str, group: str, key: str, terms: Series) -> Claim:
    def ours(rows: Rows) -> Judged:
        equal = sum(int(row[key]) == term for row, term in zip(rows, terms, strict=True))
        return f"{rows[-1][key]}; {equal} of {TERMS} terms equal", equal == TERMS

    return Claim(
        f"{item}, expanded to n = {TERMS - 1}",
        f"dehn cogrowth '{group}' {TERMS - 1}",
        f"last term {terms[-1]}",
        ours,
    )


def radius(item: str, group: str, length: int, published: str, slow: bool = False) -> Claim:
    command = f"dehn cogrowth '{group}' {length} | dehn analyze - --guess none --digits 15"
    return numbers(item, command, published, lambda rows: [1 / float(rows[0]["rate"])], slow=slow)


def chain(item: str, group: str, length: int, beta: float) -> Claim:
    """The chain agrees if it is within four standard errors, besides what the series leaves out."""

    def ours(rows: Rows) -> Judged:
        exact, found = rows
        agrees = abs(found["mean"] - exact["mean"]) <= 4 * found["error"] + exact["truncation"]
        return f"chain {found['mean']:.3f} ± {found['error']:.3f}, series {exact['mean']:.3f}", agrees

    command = f"dehn cogrowth '{group}' {length} --beta {beta}; "
    command += f"dehn metropolis '{group}' --beta {beta} --steps 2e6 --seed 1"
    return Claim(item, command, "the chain's mean lies on the curve of the series", ours, sampled=True)


def critical(item: str, example: str, betas: str, published: str, value: float, margin: float) -> Claim:
    def ours(rows: Rows) -> Judged:
        last, found = rows[-1], rows[0]["heuristic_beta_c"]
        shown = f"mean {last['mean']:.2f} ± {last['error']:.2f} at β = {last['beta']}; "
        shown += "no extrapolation" if found is None else f"1/error reaches 0 at {found:.3f}"
        warned = any(row["warnings"] for row in rows)
        return shown + ("; the run warns" if warned else ""), found is not None and abs(
            found - value
        ) <= margin

    command = f"dehn metropolis @examples/{example}.txt --beta {betas} --steps 2e6 --seed 1"
    return Claim(item, command, published, ours, slow=True, sampled=True, rough=True)


def holds(rows: Rows) -> Judged:
    return f"{sum(row['trivial'] for row in rows)} of {len(rows)} trivial", all(
        row["trivial"] for row in rows
    )


CLAIMS: list[Claim | Omitted] = [
    Claim(
        "(1.2): c(n) for a group of order 2",
        "dehn cogrowth '<a | a^2>' 6",
        "1, 0, 2, 0, 2, 0, 2",
        column("reduced"),
    ),
    Omitted(
        "§2: single moves", "14 rotations for BS(2,3); 4 insertions of abc", "no command shows single moves"
    ),
    Claim(
        "§2.1: the words w and z in Z²",
        "dehn trivial Z^2 'a^3 b^4 A B a b a^-4 b^-4' 'a^4 b^4 a^-3 b^-4'",
        "both trivial",
        holds,
        error=True,
    ),
    formula(
        "(3.1): d(n) for Z²",
        "Z^2",
        "all",
        [Fraction(0 if n % 2 else comb(n, n // 2) ** 2) for n in range(TERMS)],
    ),
    formula("(3.4): c(n) for K₁", "Z2*Z3", "reduced", K1),
    formula("(3.5): c(n) for K₂", "Z3*Z3", "reduced", K2),
    formula("(3.6): c(n) for K₃", "Z2*Z2*Z2", "reduced", K3),
    radius("§3.2: critical β of K₁", "Z2*Z3", 1000, "0.3418821478"),
    radius("§3.2: critical β of K₂", "Z3*Z3", 300, "0.3664068598"),
    radius("§3.2: critical β of K₃", "Z2*Z2*Z2", 300, "0.2192752634"),
    radius("Figure 3: critical β of BS(2,2)", "BS(2,2)", 240, "0.3747331572", slow=True),
    radius("Figure 3: critical β of BS(3,3)", "BS(3,3)", 180, "0.417525628", slow=True),
    chain("Figure 1: Z²", "Z^2", 400, 0.3),
    chain("Figure 2: K₁", "Z2*Z3", 400, 0.3),
    chain("Figure 2: K₂", "Z3*Z3", 400, 0.33),
    chain("Figure 2: K₃", "Z2*Z2*Z2", 400, 0.19),
    chain("Figure 3: BS(2,2)", "BS(2,2)", 120, 0.32),
    chain("Figure 3: BS(3,3)", "BS(3,3)", 120, 0.35),
    chain("Figure 4: BS(1,2)", "BS(1,2)", 50, 0.26),
    chain("Figure 4: BS(1,3)", "BS(1,3)", 44, 0.26),
    chain("Figure 5: BS(2,3)", "BS(2,3)", 70, 0.32),
    chain("Figure 5: BS(3,5)", "BS(3,5)", 80, 0.33),
    Claim(
        "§3.4: how far the exact series of BS(1,2) reaches",
        "dehn cogrowth 'BS(1,2)' 60",
        "n = 60; the terms are not printed",
        lambda rows: (f"c({rows[-1]['n']}) = {rows[-1]['reduced']}", rows[-1]["n"] == 60),
        slow=True,
    ),
    Omitted(
        "Figures 4 and 5: the dotted curves",
        "an underestimate of the mean, from the central terms",
        "`--method truncated` bounds d(n) from below, but its c(n) and means are no bounds",
    ),
    Claim(
        "(3.8): the first family, n = 1, 2, 4; dehn exchanges a and b",
        "dehn trivial basilica '[b,[b,a]]' '[b^2,[b^2,a^2]]' '[b^4,[b^4,a^4]]'",
        "all trivial",
        holds,
    ),
    Claim(
        "(3.8): the second family, likewise",
        "dehn trivial basilica '[a,[a,b^2]]' '[a^2,[a^2,b^4]]' '[a^4,[a^4,b^8]]'",
        "all trivial",
        holds,
        error=True,
    ),
    critical(
        "Figure 6: presentation (3.10)",
        "basilica-extension-3",
        "0.15:0.19:6",
        "the error diverges near 1/5",
        0.2,
        0.01,
    ),
    critical(
        "Figure 6: presentation (3.11)",
        "basilica-extension-quotient",
        "0.15:0.19:6",
        "the error diverges near 1/5",
        0.2,
        0.01,
    ),
    critical(
        "Figure 7: presentation (3.14)",
        "basilica-extension-5",
        "0.085:0.105:6",
        "near 1/9, printed as 1.115 ± 0.005",
        1 / 9,
        0.005,
    ),
    Claim(
        "(3.15) to (3.17): the relators hold in F",
        "dehn trivial F '[a/b,'{b^a,'b^(a^2)',x2,x3}']' 'x2/(b^a)' 'x3/(x2^a)'",
        "all trivial",
        holds,
    ),
    critical(
        "Figures 8 and 9, (3.18): F on 2 generators",
        "thompson-2",
        "0.30:0.375:6",
        "0.395 ± 0.005",
        0.395,
        0.005,
    ),
    critical(
        "Figures 8 and 9, (3.18): F on 4 generators",
        "thompson-4",
        "0.13:0.165:6",
        "0.172 ± 0.002",
        0.172,
        0.002,
    ),
    critical(
        "Figures 8 and 9, (3.18): F on 5 generators",
        "thompson-5",
        "0.10:0.125:6",
        "0.134 ± 0.004",
        0.134,
        0.004,
    ),
]
