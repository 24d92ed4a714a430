"""No line is dropped, reordered or held back."""

import itertools
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import fuge
import pytest

LINES = [f"{number} zum Aktionsplan" for number in range(100_000)]
SPLIT = [f"{number} zum Aktions@@ plan" for number in range(100_000)]


@pytest.mark.parametrize("threads", [None, 1, 5])
def test_many_lines_keep_their_order(threads):
    assert list(fuge.Splitter(threads=threads).split_lines(LINES)) == SPLIT
    assert list(fuge.Merger(threads=threads).merge_lines(SPLIT)) == LINES


def test_lines_are_read_only_as_they_are_needed():
    numbers = itertools.count()
    answers = fuge.Splitter().split_lines(f"Hausboot {number}" for number in numbers)
    assert next(numbers) == 0
    assert next(answers) == "Haus@@ boot 1"
    assert next(numbers) == 2


@pytest.mark.parametrize(
    "text",
    [
        "",
        "\n",
        "a\nHausboot\n\n",
        "Haus\0boot\r",
        "Hausboot\u2028\x85\x0b",
        "Haustür\ud800",
        "\udcc3\udca4 Hausboot",
        "Haust\udcfcr",
        b"Haust\xfcr\n",
    ],
)
def test_any_string_comes_back(text):
    splitter, merger = fuge.Splitter(), fuge.Merger()
    assert merger.merge(splitter.split(text)) == text
    assert list(merger.merge_lines(splitter.split_lines([text] * 50))) == [text] * 50
    for markup in ["plain", "underspecified", "factored", "plf", "json"]:
        assert len(list(fuge.Splitter(markup=markup).split_lines([text] * 3))) == 3


@pytest.mark.parametrize("threads", [1, 3])
def test_an_error_comes_after_the_lines_before_it(threads):
    good = ["0 ||| Haus@@ boot ||| f= 0 ||| 0"] * 30_000
    answers = []
    with pytest.raises(ValueError, match=r"^line 30001: "):
        answers.extend(
            fuge.Merger(format="nbest", threads=threads).merge_lines([*good, "x", *good])
        )
    assert answers == ["0 ||| Hausboot ||| f= 0 ||| 0"] * 30_000

    def failing():
        yield from LINES
        raise KeyError

    answers = []
    with pytest.raises(KeyError):
        answers.extend(fuge.Splitter(threads=threads).split_lines(failing()))
    assert answers == SPLIT


def python(code):
    pipe = subprocess.PIPE
    return subprocess.Popen(
        [sys.executable, "-u", "-c", code], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0
    )


def test_lines_on_an_open_pipe_are_answered_at_once():
    with python(
        "import fuge, sys; sys.stdout.writelines(fuge.Splitter().split_lines(sys.stdin))"
    ) as child:
        for burst in [1, 1, 40, 3, 1]:
            child.stdin.write(b"Hausboot\n" * burst)
            assert [child.stdout.readline() for _ in range(burst)] == [b"Haus@@ boot\n"] * burst


def test_ctrl_c_stops_an_endless_run():
    code = """import collections, fuge, itertools, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
answers = fuge.Splitter().split_lines(itertools.repeat('Hausboot'))
print(next(answers))
collections.deque(answers, 0)"""
    with python(code) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in child.communicate(timeout=60)[1]


def test_threads_share_one_splitter():
    splitter = fuge.Splitter()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(splitter.split, LINES[:2000])) == SPLIT[:2000]
        assert list(pool.map(lambda _: list(splitter.split_lines(LINES)), range(4))) == [SPLIT] * 4


@pytest.mark.filterwarnings("ignore:.*multi-threaded")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_processes_are_sent_a_splitter(start):
    splitter = fuge.Splitter()
    running = splitter.split_lines(LINES)
    assert list(itertools.islice(running, 30_000)) == SPLIT[:30_000]
    with multiprocessing.get_context(start).Pool(2) as pool:
        assert pool.map(splitter.split, LINES[:100]) == SPLIT[:100]
    assert list(running) == SPLIT[30_000:]


def test_a_pickle_holds_its_files(command, tmp_path):
    model, words = tmp_path / "model", tmp_path / "words"
    command("train", "--no-index", "-o", model)
    words.write_text("Hausboot\tHausboot\n")
    pickled = pickle.dumps(fuge.Splitter(markup="plain", model=model, words=words))
    os.remove(model)
    os.remove(words)
    assert pickle.loads(pickled).split("Hausboot Haustür") == "Hausboot Haus Tür"
    assert pickle.loads(pickle.dumps(fuge.Merger(marker="#"))).merge("Haus# tür") == "Haustür"
