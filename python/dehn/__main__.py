"""The `dehn` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command line in `sys.argv`, and return its exit status."""
    # The command handles Ctrl-C itself. Python's handler would add a traceback afterwards.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["dehn", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
