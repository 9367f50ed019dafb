"""The examples in docstrings have `dehn` imported, and a scratch directory to write in."""

import pytest

import dehn


@pytest.fixture(autouse=True)
def _scratch(doctest_namespace, tmp_path, monkeypatch):
    doctest_namespace["dehn"] = dehn
    monkeypatch.chdir(tmp_path)
