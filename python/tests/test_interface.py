"""The stubs and the docstrings keep up with the code."""

import inspect
import subprocess
import sys

import dehn


def test_the_stub_describes_the_native_module(pytestconfig):
    line = [sys.executable, "-m", "mypy.stubtest", "dehn._native", "--mypy-config-file", "pyproject.toml"]
    checked = subprocess.run(line, cwd=pytestconfig.rootpath, capture_output=True, text=True, check=False)
    assert checked.returncode == 0, checked.stdout + checked.stderr


def test_everything_public_has_an_example():
    public = {name: getattr(dehn, name) for name in dehn.__all__}
    for name, owner in list(public.items()):
        for base in inspect.getmro(owner) if inspect.isclass(owner) else ():
            for attribute, member in vars(base).items():
                is_code = inspect.isfunction(member) or isinstance(member, property)
                if is_code and base.__module__.startswith("dehn") and not attribute.startswith("_"):
                    public[f"{name}.{attribute}"] = member
    assert "Group.growth" in public
    assert [name for name, value in public.items() if ">>>" not in (value.__doc__ or "")] == []
