"""Reading and writing text. Expressions are ignored: each call answers as the script needs."""

import glob
import os
import re
import zlib
from types import SimpleNamespace
from unittest.mock import Mock

from . import RDD, SHIPPED
from .hadoop import CODECS, Path, apache

functions = Mock()
SETTINGS = {}


class DataFrame:
    value = Mock()

    def __init__(self, rdd):
        self.rdd, self.write = rdd, self

    def select(self, *_):
        return self

    groupBy = agg = option = select

    def collect(self):
        """The number, the start, the rows and the bytes of each partition."""
        numbered = enumerate(self.rdd.partitions)
        return [(n, n, len(rows), sum(len(row) for (row,) in rows)) for n, rows in numbered if rows]

    def text(self, folder, lineSep, compression=None):
        packs = not compression and SETTINGS.get("mapreduce.output.fileoutputformat.compress")
        folder = Path(folder).file
        folder.mkdir()
        (folder / "_SUCCESS").touch()
        for number, rows in enumerate(self.rdd.partitions):
            data = b"".join(row + lineSep.encode() for (row,) in rows)
            (folder / f"part-{number:05}-c000").write_bytes(zlib.compress(data) if packs else data)


def read_text(pattern, lineSep):
    """Takes the name for a pattern, passes over hidden files, and unpacks by the suffix."""
    pattern = re.sub(r"\\(.)", lambda found: glob.escape(found[1]), pattern.removeprefix("file:"))
    (file,) = (Path(name).file for name in glob.glob(pattern))
    data = b"" if file.name.startswith(("_", ".")) else file.read_bytes()
    data = CODECS[file.suffix].decompress(data) if file.suffix in CODECS else data
    size = int(SETTINGS["spark.sql.files.maxPartitionBytes"])
    longest = int(SETTINGS.get("mapreduce.input.linerecordreader.line.maxlength", 1 << 31))
    partitions = [[] for _ in range(0, len(data), size)]
    for line in re.finditer(rb"[^\n]*\n|[^\n]+", data):
        row = line[0].removesuffix(lineSep.encode())
        if len(row) < longest:
            row = row if line.start() else row.removeprefix(b"\xef\xbb\xbf")
            partitions[line.start() // size].append((row,))
    return DataFrame(RDD(partitions))


def add_file(name):
    SHIPPED[os.path.basename(name)] = name


class SparkSession:
    conf = SimpleNamespace(set=SETTINGS.__setitem__, unset=SETTINGS.pop)
    read = SimpleNamespace(text=read_text)
    sparkContext = Mock(_jvm=Mock(org=Mock(apache=apache)), addFile=add_file)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        SHIPPED.clear()

    def createDataFrame(self, rdd, _):
        return DataFrame(rdd)


SparkSession.builder = Mock()
SparkSession.builder.appName().getOrCreate = SparkSession
