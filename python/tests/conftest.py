"""The tests run against the installed wheel, and the command that it installs."""

import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture
def fuge_path():
    return Path(sys.executable).with_name("fuge")


@pytest.fixture
def command(fuge_path):
    def run(*arguments, text=""):
        done = subprocess.run(
            [fuge_path, *arguments], input=text.encode(), capture_output=True, check=True
        )
        return done.stdout.decode()

    return run
