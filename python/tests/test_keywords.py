"""Keywords are the command's flags, and give its output."""

import inspect
import json
import re

import fuge
import pytest

TEXT = (
    "\ufeffzum EU-Aktionsplan\r\n\nDie Straßenbahnlinie <b>Küchentür</b> Handschuh\n"
    "Haustür\tHausboot 😀 Haus@@\nim Kinderwagen"
)
# These choose the streams, which in Python are the arguments and results of the methods.
STREAMS = {"help", "output", "shard", "source", "alignment"}


def flags_of(keywords):
    for keyword, value in keywords.items():
        flag = "--" + keyword.replace("_", "-")
        shown = ",".join(value) if isinstance(value, list) else value
        yield flag if value is True else f"{flag}={'false' if value is False else shown}"


@pytest.mark.parametrize(("name", "kind"), [("split", fuge.Splitter), ("merge", fuge.Merger)])
def test_every_flag_is_a_keyword(command, name, kind):
    flags = re.findall(r"^ {2,6}(?:-\w, )?--([a-z-]+)", command(name, "-h"), re.MULTILINE)
    keywords = {flag.replace("-", "_") for flag in flags} - STREAMS
    assert keywords == set(inspect.signature(kind).parameters)


@pytest.mark.parametrize(
    "keywords",
    [
        {},
        {"marker": "--"},
        {"markup": "plain", "drop_hyphens": True},
        {"markup": "underspecified", "unsplit": True},
        {"markup": "factored", "split_contractions": True, "rich_tags": True},
        {"markup": "plf"},
        {"markup": "json", "threads": 1},
        {"depth": 1, "split_lexicalised": True},
        {"method": "frequency", "linking": [], "min_size": 4, "mean": "arithmetic"},
        {"method": "pos", "content_words": False, "classes": ["noun", "verb"]},
        {"language": "nl"},
    ],
)
def test_splitting_gives_the_commands_output(command, keywords):
    splitter = fuge.Splitter(**keywords)
    expected = command("split", *flags_of(keywords), text=TEXT)
    assert splitter.split(TEXT) == expected
    assert "\n".join(splitter.split_lines(TEXT.split("\n"))) == expected
    assert "".join(splitter.split_lines(re.split("(?<=\n)", TEXT))) == expected


@pytest.mark.parametrize("markup", ["marked", "plain", "underspecified", "factored"])
def test_merging_gives_the_commands_output(command, markup):
    split = fuge.Splitter(markup=markup).split(TEXT)
    merger, expected = fuge.Merger(markup=markup), command("merge", "--markup", markup, text=split)
    assert merger.merge(split) == expected
    assert "\n".join(merger.merge_lines(split.split("\n"))) == expected


def test_all_languages_are_built_in():
    assert fuge.Splitter(language="nl").split("waterfles") == "water@@ fles"
    assert fuge.Splitter(language="fi").split("talvirengas") == "talvi@@ rengas"


def test_parts_count_characters():
    word = "😀\udc80Küchentür|Hausboot"
    parts = fuge.Splitter().word(word)
    assert parts[:2] == [("Küchen", "Küche", "n", 2, 8), ("tür", "Tür", "", 8, 11)]
    assert [word[part.start : part.end] for part in parts[2:]] == ["Haus", "boot"]


def test_inner_compounds_are_offered():
    compounds = fuge.Splitter().compounds("Straßenbahnlinie")
    assert [(it.lemma, it.start, it.end) for it in compounds] == [("Straßenbahn", 0, 11)]


def test_an_empty_string_is_a_line():
    assert json.loads(fuge.Splitter(markup="json").split("")) == {"words": []}


def test_errors_are_the_usual_ones(tmp_path):
    with pytest.raises(FileNotFoundError) as missing:
        fuge.Splitter(model=tmp_path / "none")
    assert missing.value.filename == str(tmp_path / "none")
    (tmp_path / "text").write_text("no model")
    with pytest.raises(ValueError, match="text: not a fuge model"):
        fuge.Merger(model=tmp_path / "text")
    for keywords in [
        {"markup": "plian"},
        {"drop_hyphens": True},
        {"min_size": -1},
        {"model": "\0"},
    ]:
        with pytest.raises(ValueError):
            fuge.Splitter(**keywords)
    for keywords in [{"mark_up": "plain"}, {"drop_hyphens": "no"}, {"depth": "1"}, {"model": 3}]:
        with pytest.raises(TypeError):
            fuge.Splitter(**keywords)
    with pytest.raises(TypeError):
        fuge.Splitter().split(None)
    with pytest.raises(TypeError):
        fuge.Splitter().split_lines("one string")


def test_source_lines_go_with_their_sentences(command, tmp_path):
    files = {"de": "der Aktionsplan gilt\n", "en": "the action plan holds\n"}
    files["links"] = "0-0 1-1 2-2 3-3\n"
    for name, line in files.items():
        (tmp_path / name).write_text(line * 200)
    model = tmp_path / "model"
    de, en, links = (tmp_path / name for name in files)
    command(
        "train",
        "--corpus",
        de,
        "--keep-counts",
        "--parallel",
        en,
        "--alignment",
        links,
        "-o",
        model,
    )
    merger = fuge.Merger(markup="plain", model=model)
    split = "der Aktion Plan gilt\n"
    assert merger.merge(split, source=files["en"], alignment=files["links"]) == files["de"]
    with en.open() as source, links.open() as alignment:
        merged = merger.merge_lines([split] * 200, source=source, alignment=alignment)
        assert list(merged) == [files["de"]] * 200
    with pytest.raises(ValueError, match="source"):
        merger.merge(split)
    with pytest.raises(ValueError, match="shorter"):
        list(merger.merge_lines([split] * 2, source=[files["en"]], alignment=[files["links"]] * 2))

    lister = fuge.Merger(markup="plain", model=model, format="nbest")
    line = "1 ||| der Aktion Plan gilt ||| f= 0 ||| 0 ||| 0-0 1-1 2-2 3-3"
    merged = list(lister.merge_lines([line] * 2, source=["no", files["en"]]))
    assert [it.split(" ||| ")[1] for it in merged] == ["der Aktionsplan gilt"] * 2
