"""The command that the wheel installs, and the manual's examples."""

import doctest
import signal
import subprocess
from pathlib import Path

import fuge

ROOT = Path(__file__).parents[2]


def test_exit_codes_are_the_commands(fuge_path, command):
    assert command("--version") == f"fuge {fuge.__version__}\n"
    for arguments, code in [(["split", "--markup", "x"], 2), (["split", "no/such/file"], 1)]:
        done = subprocess.run([fuge_path, *arguments], capture_output=True, check=False)
        assert (done.returncode, bool(done.stderr)) == (code, True)


def test_ctrl_c_ends_it_after_the_lines_that_it_has_read(fuge_path):
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [fuge_path, "split"], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0
    ) as child:
        child.stdin.write(b"Hausboot\n")
        assert child.stdout.readline() == b"Haus@@ boot\n"
        child.send_signal(signal.SIGINT)
        assert (child.wait(timeout=60), child.stderr.read()) == (130, b"")


def test_the_decoder_wrapper_runs_anywhere(command, tmp_path):
    decoder, wrapper = tmp_path / "moses", tmp_path / "wrapper"
    decoder.write_text("#!/bin/sh\nexec /bin/cat\n")
    decoder.chmod(0o755)
    command("moses", "wrapper", "--decoder", decoder, "-o", wrapper)
    (tmp_path / "fuge.py").write_text("raise SystemExit('the wrong fuge')")
    (tmp_path / "moses.ini").write_text("")
    done = subprocess.run(
        [wrapper, "-f", "moses.ini"],
        input=b"Haus@@ boot\n",
        capture_output=True,
        cwd=tmp_path,
        env={},
        check=True,
    )
    assert done.stdout == b"Hausboot\n"


def test_the_examples_show_real_output():
    page = (ROOT / "docs" / "python.md").read_text().replace("```", "")
    example = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    for result in [doctest.DocTestRunner().run(example), doctest.testmod(fuge)]:
        assert (result.failed, result.attempted > 0) == (0, True)
