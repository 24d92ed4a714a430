"""The `fuge` command, which runs inside the extension so that the wheel holds each model once."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command line, and returns its exit code."""
    # Python's own handler only sets a flag, which the command would never look at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # What a decoder wrapper runs to start fuge again. Moses may call it with a bare environment,
    # and from a folder that holds a file named like one of our modules.
    program = [sys.executable, "-c", RESTART, _native.__file__]
    return _native.main(program, sys.argv[1:])


RESTART = (
    "import os, sys; sys.path[0] = os.path.dirname(os.path.dirname(sys.argv.pop(1))); "
    "from fuge.__main__ import main; sys.exit(main())"
)

if __name__ == "__main__":
    sys.exit(main())
