"""Count, train and split on Spark, with the output of one fuge process, byte for byte.

    spark-submit scripts/spark_split.py --fuge /path/to/fuge corpus.de corpus.split.de \
        --save-model corpus.fuge -- --markup plain

INPUT and OUTPUT may lie on any file system that Hadoop knows. The binary and the model are
shipped to the executors. Options after `--` go to `fuge split`.
"""

import argparse
import contextlib
import operator
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import IO, Any

from pyspark import RDD, SparkFiles, TaskContext
from pyspark.sql import SparkSession, functions

BOM = b"\xef\xbb\xbf"
NOT_PLAIN = (b"\x1f\x8b\x08", b"\xff\xfe", b"\xfe\xff")
BLOCK = 1 << 20


def pipe(command: list[str], lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    """Yield the command's output in blocks of lines.

    `RDD.pipe` will not do: it decodes the text, and by default ignores a failure.
    """

    def feed(stdin: IO[bytes]) -> None:
        with contextlib.suppress(BrokenPipeError), stdin:
            stdin.writelines(line + b"\n" for line in lines)

    process = subprocess.Popen(command, BLOCK, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert process.stdin and process.stdout
    with ThreadPoolExecutor(1) as pool, process.stdout:
        feeding = pool.submit(feed, process.stdin)
        while block := process.stdout.readlines(BLOCK):
            yield block
        feeding.result()
    if process.wait():
        raise subprocess.CalledProcessError(process.returncode, command)


class HadoopFile:
    """A path on any of Hadoop's file systems, for the driver."""

    def __init__(self, spark: SparkSession, name: str) -> None:
        context: Any = spark.sparkContext
        self.apache = context._jvm.org.apache
        self.path = self.apache.hadoop.fs.Path(name)
        self.system = self.path.getFileSystem(context._jsc.hadoopConfiguration())
        self.system.setWriteChecksum(False)

    def is_file(self) -> bool:
        return bool(self.system.isFile(self.path))

    def size(self) -> int:
        return int(self.system.getFileStatus(self.path).getLen())

    def read(self, start: int, length: int) -> bytes:
        with contextlib.closing(self.system.open(self.path)) as stream:
            stream.seek(start)
            return bytes(stream.readNBytes(length))

    def join(self, folder: "HadoopFile", cut: int) -> None:
        """Become the parts in `folder`, in order and less their last `cut` bytes, by rename."""
        parts = self.system.globStatus(self.apache.hadoop.fs.Path(folder.path, "part-*"))
        parts = sorted(parts, key=lambda part: int(part.getPath().getName().split("-")[1]))
        left = sum(part.getLen() for part in parts) - cut
        joined = self.apache.hadoop.fs.Path(folder.path, "joined")
        with contextlib.closing(self.system.create(joined)) as output:
            for part in parts:
                length = min(part.getLen(), left)
                left -= length
                with contextlib.closing(self.system.open(part.getPath())) as stream:
                    self.apache.commons.io.IOUtils.copyLarge(stream, output, 0, length)
        # HDFS does not rename over a file.
        if not self.system.rename(joined, self.path) and not (
            self.system.delete(self.path, False) and self.system.rename(joined, self.path)
        ):
            sys.exit(f"cannot rename {joined} to {self.path}")
        self.system.delete(folder.path, True)


def read_lines(spark: SparkSession, name: str, has_bom: bool) -> "RDD[bytes]":
    """The file's lines as bytes, in order. `textFile` would cut at CR and mend invalid UTF-8."""
    text = spark.read.text(name, lineSep="\n")
    # Spark keeps the ranges of one file in order, but does not promise to.
    ranges = text.select(functions.spark_partition_id(), "_metadata.file_block_start").distinct()
    starts = [start for _, start in sorted(ranges.collect())]
    if starts != sorted(starts):
        sys.exit(f"Spark reads {name} out of order")

    def restore(partition: int, rows: Iterable[Any]) -> Iterator[bytes]:
        for number, (line,) in enumerate(rows):
            yield BOM + line if has_bom and partition == number == 0 else bytes(line)

    return text.select(text.value.cast("binary")).rdd.mapPartitionsWithIndex(restore)


def train(lines: "RDD[bytes]", fuge: Path, model: Path) -> None:
    def count(partition: Iterable[bytes]) -> Iterator[tuple[bytes, int]]:
        for block in pipe([SparkFiles.get(fuge.name), "count"], partition):
            for word, number in (line.split(b"\t") for line in block):
                yield word, int(number)

    counts = lines.mapPartitions(count).reduceByKey(operator.add)
    with tempfile.NamedTemporaryFile() as file:
        file.writelines(b"%b\t%d\n" % entry for entry in counts.toLocalIterator())
        file.flush()
        subprocess.run([fuge, "train", "--counts", file.name, "-o", model], check=True)


def split(lines: "RDD[bytes]", fuge: Path, model: Path, options: list[str]) -> "RDD[tuple[bytes]]":
    """Rows of many lines each, without their last LF. Nothing is shuffled, so the order holds."""

    def run(partition: Iterable[bytes]) -> Iterator[tuple[bytes]]:
        task = TaskContext.get()
        command = [SparkFiles.get(fuge.name), "split", "--model", SparkFiles.get(model.name)]
        command += ["--threads", str(task.cpus() if task else 1), *options]
        return ((b"".join(block)[:-1],) for block in pipe(command, partition))

    return lines.mapPartitions(run)


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("input", help="one plain text file")
    parser.add_argument("output", help="one file, which appears only when complete")
    parser.add_argument("--fuge", type=Path, default=shutil.which("fuge"), help="the binary")
    models = parser.add_mutually_exclusive_group(required=True)
    models.add_argument("--save-model", type=Path, help="train on INPUT, and write the model here")
    models.add_argument("--model", type=Path, help="use this model, and train none")
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    arguments = parser.parse_args(sys.argv[1:end])
    if not arguments.fuge:
        parser.error("fuge is not on the PATH; name it with --fuge")
    return arguments, sys.argv[end + 1 :]


def main() -> None:
    arguments, options = parse_arguments()
    fuge, model = arguments.fuge.resolve(), (arguments.model or arguments.save_model).resolve()
    spark = SparkSession.builder.appName("fuge").getOrCreate()
    source = HadoopFile(spark, arguments.input)
    if not source.is_file() or source.read(0, 3).startswith(NOT_PLAIN):
        sys.exit(f"{arguments.input}: not a plain file; gzip and UTF-16 cannot be partitioned")
    lacks_last_lf = source.size() > 0 and source.read(source.size() - 1, 1) != b"\n"
    lines = read_lines(spark, arguments.input, source.read(0, 3) == BOM)

    spark.sparkContext.addFile(str(fuge))
    if arguments.save_model:
        train(lines, fuge, model)
    spark.sparkContext.addFile(str(model))
    blocks = spark.createDataFrame(split(lines, fuge, model, options), "value binary")
    # Spark's committer keeps one attempt of each task, so a lost executor leaves no trace.
    parts = f"{arguments.output}.parts"
    blocks.select(blocks.value.cast("string")).write.mode("overwrite").text(parts, lineSep="\n")
    HadoopFile(spark, arguments.output).join(HadoopFile(spark, parts), cut=int(lacks_last_lf))
    spark.stop()


if __name__ == "__main__":
    main()
