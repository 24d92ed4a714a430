"""A scratch folder for each test, and what one fuge process makes of a text."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

MOCKS = Path(__file__).resolve().parent / "mocks"
ROOT = MOCKS.parents[2]
FUGE = str(Path(os.environ.get("FUGE", ROOT / "target/debug/fuge")).resolve())

# A BOM, CRLF, a lone CR, invalid UTF-8 and no last LF are what line readers get wrong.
TEXT = (
    b"\xef\xbb\xbfder Aktionsplan\r\n\nK\xfcchent\xfcr\rHausboot\n"
    + b"ein Haus , ein Boot und der Gartenzaun\n" * 8
    + b"der Aktionsplan"
)


class ClusterTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        Path("in").write_bytes(TEXT)

    def fuge(self, *args, text=b""):
        return subprocess.run([FUGE, *args], input=text, capture_output=True, check=True).stdout

    def write_program(self, name, script):
        Path(name).write_text(f"#!/bin/sh\n{script}\n")
        Path(name).chmod(0o755)
        return str(Path(name).resolve())

    def lossy_fuge(self):
        """A fuge that succeeds, but loses the lines with a boat."""
        return self.write_program(
            "lossy",
            f"""case $1 in split) ;; *) exec '{FUGE}' "$@";; esac
            for arg; do [ "$last" != -o ] || out=$arg; last=$arg; done
            if [ "$out" ]; then '{FUGE}' "$@" && sed -i /Boot/d "$out"
            else '{FUGE}' "$@" | sed /Boot/d; fi""",
        )
