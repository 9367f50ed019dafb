"""Elder, Fusy and Rechnitzer, Counting elements and geodesics in Thompson's group F."""

from decimal import Decimal, getcontext

from .claim import Claim, Judged, Omitted, Rows, column, listed, matrix, numbers, weights

HEADING = "Counting elements and geodesics in F"

getcontext().prec = 100
GUBA = (3 + Decimal(5).sqrt()) / 2
ELEMENTS = "dehn random F 40 --count 300 --seed 1 | dehn element F - --explain"
SHORT, LONG = "dehn growth F 500 --rates=60", "dehn growth F 1500 --rates=60"
GEODESICS = "dehn geodesics F 22 --rates"
SPHERES = (
    "1, 4, 12, 36, 108, 314, 906, 2576, 7280, 20352, 56664, 156570, 431238, 1180968, 3225940, 8773036, "
    "23809148, 64388402, 173829458, 467950860, 1257901236, 3373450744, 9035758992"
)
SMALL = [*range(1, 11), 20, 50]
FOOTNOTE = [
    (749, 0),
    (165, 7),
    (99, 13),
    (61, 22),
    (52, 26),
    (35, 39),
    (43, 32),
    (26, 52),
    (23, 60),
    (17, 81),
    (10, 134),
    (4, 298),
]


def ends(rows: Rows, lengths: list[int]) -> str:
    return listed(
        f"{count[:4]}…{count[-4:]} ({len(count)} digits)" for count in (rows[n]["count"] for n in lengths)
    )


def last_ratios(rows: Rows) -> Judged:
    gaps = [abs(Decimal(rows[n]["ratio"]) - GUBA) for n in (1000, 1500)]
    agrees = all(abs(gap.log10() - power) < 1 for gap, power in zip(gaps, (-32, -48), strict=True))
    return listed(f"{gap:.1e}" for gap in gaps), agrees


def figure_9(rows: Rows) -> Judged:
    roots = [Decimal(row["root"]) for row in rows[50:]]
    gap = max(abs(Decimal(row["ratio"]) - GUBA) for row in rows[200:])
    falls = roots == sorted(roots, reverse=True) and roots[-1] > GUBA
    return (
        f"roots from {roots[0]:.4f} to {roots[-1]:.4f}; ratios within {gap:.0e} from n = 200",
        falls and gap < 1e-4,
    )


def doubling(rows: Rows) -> Judged:
    gap = abs(Decimal(rows[250]["doubling"]) - GUBA)
    return f"within {gap:.0e} at n = 250", gap < 1e-8


def square_roots(rows: Rows) -> Judged:
    found = [point for point in rows[0]["singularities"][1:] if point["exponent"] is not None][:3]
    shown = listed(
        f"exponent {float(point['exponent']):.2f} at modulus {float(point['modulus']):.4f}" for point in found
    )
    return shown or "none found", any(abs(float(point["exponent"]) % 1 - 0.5) < 0.05 for point in found)


def recurrences(rows: Rows) -> Judged:
    boxes = [(box["order"], box["degree"]) for box in rows[0]["ruled_out"] if box["kind"] == "recurrence"]
    covered = sum(any(order <= r and degree <= d for r, d in boxes) for order, degree in FOOTNOTE)
    guesses = len(rows[0]["guesses"])
    return f"{guesses} found; {covered} of these 12 sizes ruled out in full", guesses == 0 and covered == len(
        FOOTNOTE
    )


CLAIMS: list[Claim | Omitted] = [
    Claim(
        "Table 1: column weights, in the order I N L R X",
        ELEMENTS,
        "2 4 2 1 3 / 4 4 2 3 3 / 2 2 2 1 1 / 1 3 1 2 2 / 3 3 1 2 2",
        lambda rows: matrix(weights(rows, "columns", ("top", "bottom")), list("INLRX")),
    ),
    Omitted("Figure 2: a forest diagram", "length 29", "the element is given only as a drawing"),
    Omitted("Figure 4: the code of a tree", "nInNiIiNnIiI", "no command prints these codes"),
    Claim("Table 2: elements, n = 0 to 22", SHORT, SPHERES, column("count", range(23))),
    Claim(
        "Table 2: geodesics, n = 0 to 22",
        GEODESICS,
        "1, 4, 12, 36, 108, 324, 952, 2800, 8132, 23608, 67884, 195132, 556932, 1588836, 4507524, 12782560, "
        "36088224, 101845032, 286372148, 804930196, 2255624360, 6318588308, 17654567968",
        column("count"),
    ),
    Claim(
        "Table 2 by Algorithm A: elements and geodesics, n = 12",
        "dehn geodesics F 12 --method walk",
        "431238, 556932",
        lambda rows: listed([rows[12]["elements"], rows[12]["count"]]),
    ),
    Claim(
        "Table 2 by Algorithm B as printed: n = 22",
        "dehn growth F 22 --method paper",
        "9035758992",
        column("count", [22]),
    ),
    numbers("Proposition 5: bound for elements", SHORT, "2.8349398", lambda rows: [rows[22]["upper_bound"]]),
    numbers(
        "Proposition 5: bound for geodesics", GEODESICS, "2.92257", lambda rows: [rows[22]["upper_bound"]]
    ),
    Claim("Table 3: f(50)", SHORT, "6015840076078706884412", column("count", [50])),
    Claim(
        "Table 3: f(100), f(200), f(500)",
        SHORT,
        "5023…5868 (43 digits), 3158…3328 (85 digits), 7798…8648 (210 digits)",
        lambda rows: ends(rows, [100, 200, 500]),
    ),
    Claim(
        "Table 3: f(1000), f(1500)",
        LONG,
        "7579…7676 (419 digits), 7367…9566 (628 digits)",
        lambda rows: ends(rows, [1000, 1500]),
        slow=True,
    ),
    numbers(
        "Table 3: roots, n = 1 to 10, 20, 50, 100, 200, 500",
        SHORT,
        "4, 3.464, 3.301, 3.223, 3.157, 3.110, 3.070, 3.039, 3.011, 2.987, 2.850, 2.726, 2.673, 2.645, 2.628",
        lambda rows: [rows[n]["root"] for n in [*SMALL, 100, 200, 500]],
    ),
    numbers(
        "Table 3 and Proposition 10: roots, n = 1000, 1500",
        LONG,
        "2.623, 2.62167",
        lambda rows: [rows[n]["root"] for n in (1000, 1500)],
        slow=True,
    ),
    numbers(
        "Table 3: ratios, n = 1 to 10, 20, 50, 100, 200, 500",
        SHORT,
        "4, 3, 3, 3, 2.907, 2.885, 2.843, 2.826, 2.795, 2.784, 2.688, 2.627, "
        "2.6184, 2.618034, 2.6180339887498949",
        lambda rows: [rows[n]["ratio"] for n in [*SMALL, 100, 200, 500]],
    ),
    Claim(
        "Table 3: ratio minus (3 + √5)/2, n = 1000, 1500", LONG, "about 1e-32, 1e-48", last_ratios, slow=True
    ),
    Claim(
        "Figure 9 (`--plot` draws it)",
        LONG,
        "roots fall towards (3 + √5)/2, and ratios merge with it",
        figure_9,
        slow=True,
    ),
    Claim("§3.5: (f(2n)/f(n))^(1/n)", SHORT, "tends very fast to (3 + √5)/2", doubling),
    numbers("§3.5: Guba's ratio at n = 9", SHORT, "2.7956043", lambda rows: [rows[9]["ratio"]]),
    numbers(
        "(7): the amplitude A",
        "dehn growth F 300 | dehn analyze - --rate '(3+sqrt(5))/2' --exponent 0 --guess none",
        "8.02374",
        lambda rows: [rows[0]["amplitude"]],
    ),
    numbers(
        "§3.5: the rate of the first correction",
        "dehn growth F 500 | dehn analyze - --multiply '1-3z+z^2' --guess none",
        "2.432",
        lambda rows: [rows[0]["rate"]],
        slow=True,
    ),
    Claim(
        "§4: further singularities",
        "dehn growth F 500 | dehn analyze - --guess none",
        "some sign of square roots",
        square_roots,
        slow=True,
        rough=True,
    ),
    Claim(
        "§4, footnote 5: recurrences in 1500 terms",
        "dehn growth F 1500 | dehn analyze - --guess recurrence --approximant-terms 0",
        "none, for 12 sizes from order 749 and degree 0 to order 4 and degree 298",
        recurrences,
        slow=True,
    ),
]
