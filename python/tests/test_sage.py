"""Against Sage itself. These run only where it is installed, as by `pip install passagemath-groups`."""

import importlib.util
import random
from fractions import Fraction

import pytest

import dehn

if importlib.util.find_spec("sage") is None:
    pytest.skip("Sage is not installed", allow_module_level=True)

if importlib.util.find_spec("passagemath_groups") is None:
    import sage.all  # noqa: F401
else:
    import passagemath_groups  # noqa: F401

from sage.groups.braid import BraidGroup
from sage.groups.free_group import FreeGroup
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.real_mpfr import create_RealNumber


def test_numbers_as_the_preparser_makes_them():
    group, one, three = dehn.Group("F"), Integer(1), Integer(3)
    assert group.growth(three, threads=one)[three] == 36
    assert group("x0") ** -three == group([-one] * 3)
    assert group.identity()(three / 8) == Fraction(3, 8)
    assert group.identity()(create_RealNumber("0.375")) == Fraction(3, 8)
    assert dehn.Group("B4+").unrank(three, Integer(16)).rank() == 16
    for beta in (one / 4, create_RealNumber("0.25"), [one / 4]):
        rows = dehn.Group("Z^2").metropolis(alpha=one, beta=beta, steps=create_RealNumber("1e6"), seed=one)
        assert rows[0].beta == 0.25


def test_braids_go_both_ways():
    theirs, rng = BraidGroup(4), random.Random(1)
    ours = dehn.Group(theirs)
    assert ours == dehn.Group("B4")
    assert ours(theirs.one()).is_trivial()
    for _ in range(10):
        u, v = (theirs(rng.choices([1, 2, 3, -1, -2, -3], k=5)) for _ in range(2))
        assert ours(u).tietze() == list(u.Tietze())
        assert theirs((ours(u) * ours(v)).tietze()) == u * v
    with pytest.raises(dehn.InputError, match="strands"):
        dehn.Group("B5")(theirs([1]))


def test_presented_groups():
    free = FreeGroup(["x", "y"])
    x, y = free.gens()
    theirs = free / [x**2, y**3, (x * y) ** 5]
    ours = dehn.Group(theirs)
    assert sum(ours.growth(12)) == theirs.order() == 60
    assert ours(theirs([1, 2])).order() == ours(x * y).order() == 5
    assert dehn.Group(free).growth(2) == [1, 4, 12]


def test_latex():
    assert str(latex(dehn.Group("F")("x1^2"))) == "x_{1}^{2}"
