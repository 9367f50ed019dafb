"""What the Python layer costs, in CPU time. Run it with a release build: `pip install .` makes one."""

import statistics
import subprocess
import sys
import time
import timeit

import dehn

ROUNDS = 41
# The best of many short batches is little moved by other work on the machine.
BATCHES = 100
PRODUCTS = 10_000

# The command line runs the same compiled code with no Python in between.
FROM_RUST = 'dehn._native.main(["dehn", "growth", "F", "500", "--threads", "1", "--format", "bfile"])'
FROM_PYTHON = 'dehn.Group("F").growth(500, threads=1)'

SHORT_WORDS = {
    "F": ("x1^2*x2", "x0*x1^-1*x3"),
    "B5": ("[1,-2,3]", "[4,2,-1]"),
    "H3": ("abc", "bca"),
    "BS(2,3)": ("abA", "b^2*a"),
    "Z^2": ("ab", "aB"),
    "<a,b | a^2, b^3, (ab)^5>": ("ab", "aB"),
}


def seconds_in_new_process(statement: str) -> float:
    script = (
        f"import dehn, sys, time; start = time.process_time(); {statement}; "
        "print(time.process_time() - start, file=sys.stderr)"
    )
    child = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    return float(child.stderr)


def share_of_calling_thread() -> float:
    """The job has a thread of its own, so what the caller spends is what the bindings add."""
    own, total = time.thread_time(), time.process_time()
    for _ in range(5):
        dehn.Group("F").growth(500, threads=1)
    return (time.thread_time() - own) / (time.process_time() - total)


def seconds_of_product(group: str, left: str, right: str) -> float:
    factors = {"u": dehn.Group(group)(left), "v": dehn.Group(group)(right)}
    timer = timeit.Timer("u * v", timer=time.process_time, globals=factors)
    return min(timer.repeat(BATCHES, PRODUCTS)) / PRODUCTS


def main() -> None:
    rounds = [(seconds_in_new_process(FROM_RUST), seconds_in_new_process(FROM_PYTHON)) for _ in range(ROUNDS)]
    rust, python = map(statistics.median, zip(*rounds, strict=True))
    # Neighbouring runs meet the same load, so their ratio is steadier than either time.
    extra = statistics.median(python / rust for rust, python in rounds) - 1
    print(f"growth(500) of F: {rust:.3f} s from Rust, {python:.3f} s from Python, {extra:+.1%}")
    print(f"of a call from Python, the calling thread takes {share_of_calling_thread():.1%}")
    for group, words in SHORT_WORDS.items():
        print(f"a product in {group}: {1e6 * seconds_of_product(group, *words):.2f} µs")


if __name__ == "__main__":
    main()
