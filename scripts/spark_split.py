"""Count, train and split on Spark, with the output of one fuge process, byte for byte.

    spark-submit scripts/spark_split.py --fuge /path/to/fuge corpus.de corpus.split.de \
        --save-model corpus.fuge -- --markup plain

INPUT and OUTPUT may lie on any file system that Hadoop knows. Options after `--` go to
`fuge split`. The binary, the model and the files that options name are shipped to the executors.
"""

import argparse
import contextlib
import itertools
import operator
import re
import shutil
import subprocess
import sys
import tempfile
import uuid
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import IO, Any, NamedTuple

from pyspark import RDD, SparkFiles, TaskContext
from pyspark.sql import SparkSession, functions

BOM = b"\xef\xbb\xbf"
BLOCK = 1 << 20
# First bytes, and the suffix by which Hadoop knows their codec.
PACKED = {rb"\x1f\x8b\x08": ".gz", rb"BZh.1AY&SY": ".bz2"}
UNREADABLE = rb"\xff\xfe|\xfe\xff|\xfd7zXZ\x00|PK\x03\x04"
# Spark passes over files with these names, even one that it is told to read.
HIDDEN = r"[_.].*|.*\._COPYING_"
FILE_OPTIONS = ("--protect", "--words", "--analyser")


class Failure(Exception):
    """What ends the job, with its cause."""


class HadoopFile:
    """A path on any of Hadoop's file systems, for the driver."""

    def __init__(self, spark: Any, *names: Any) -> None:
        self.spark, self.apache = spark, spark.sparkContext._jvm.org.apache
        configuration = spark.sparkContext._jsc.hadoopConfiguration()
        self.codecs = self.apache.hadoop.io.compress.CompressionCodecFactory(configuration)
        path = self.apache.hadoop.fs.Path(*names)
        self.system = path.getFileSystem(configuration)
        self.system.setWriteChecksum(False)
        self.path = self.system.makeQualified(path)

    def __str__(self) -> str:
        return str(self.path.toString())

    def local(self) -> Path | None:
        uri = self.path.toUri()
        return Path(uri.getPath()).resolve() if uri.getScheme() == "file" else None

    def is_file(self) -> bool:
        local = self.local()  # To Hadoop, a device or a pipe is a file too.
        return local.is_file() if local else bool(self.system.isFile(self.path))

    def size(self) -> int:
        return int(self.system.getFileStatus(self.path).getLen())

    def read(self, start: int, length: int) -> bytes:
        with contextlib.closing(self.system.open(self.path)) as stream:
            stream.seek(start)
            return bytes(stream.readNBytes(length))

    def lacks_last_lf(self) -> bool:
        return self.size() > 0 and self.read(self.size() - 1, 1) != b"\n"

    def codec(self, name: str) -> Any:
        return self.codecs.getCodec(self.apache.hadoop.fs.Path(f"/x{Path('x' + name).suffix}"))

    def copy(self, source: "HadoopFile", unpack: Any = None, pack: Any = None) -> None:
        reader, writer = source.system.open(source.path), self.system.create(self.path)
        reader = unpack.createInputStream(reader) if unpack else reader
        writer = pack.createOutputStream(writer) if pack else writer
        with contextlib.closing(reader), contextlib.closing(writer):
            self.apache.commons.io.IOUtils.copyLarge(reader, writer)

    def join(self, folder: "HadoopFile", cut: int) -> None:
        """Become the parts in `folder`, in order and less their last `cut` bytes."""
        named = {part.getPath().getName(): part for part in self.system.listStatus(folder.path)}
        names = sorted(name for name in named if name.startswith("part-"))
        parts = [named[name] for name in sorted(names, key=lambda name: int(name.split("-")[1]))]
        left = sum(part.getLen() for part in parts) - cut
        with contextlib.closing(self.system.create(self.path)) as output:
            for part in parts:
                length = min(part.getLen(), left)
                left -= length
                with contextlib.closing(self.system.open(part.getPath())) as stream:
                    self.apache.commons.io.IOUtils.copyLarge(stream, output, 0, length)

    def rename(self, target: "HadoopFile") -> None:
        if self.system.rename(self.path, target.path):
            return
        # HDFS does not rename over a file. The old one may be the input, so it is only set aside.
        old = self.apache.hadoop.fs.Path(f"{self}.old")
        if not self.system.rename(target.path, old):
            raise Failure(f"cannot write {target}")
        if not self.system.rename(self.path, target.path):
            self.system.rename(old, target.path)
            raise Failure(f"cannot replace {target}")


class Text:
    """A plain file in partitions, checked to be read whole and in order."""

    def __init__(self, file: HadoopFile) -> None:
        self.has_bom, self.lacks_last_lf = file.read(0, 3) == BOM, file.lacks_last_lf()
        # Spark takes every path for a pattern. Without `lineSep` it would also cut at CR.
        text = file.spark.read.text(re.sub(r"[][{}*?\\]", r"\\\g<0>", str(file)), lineSep="\n")
        self.rows = text.select(text.value.cast("binary"))
        ranges = text.groupBy(functions.spark_partition_id(), "_metadata.file_block_start")
        sizes = functions.count("value"), functions.sum(functions.octet_length("value"))
        ranges = sorted(ranges.agg(*sizes).collect())
        # Spark keeps the ranges of one file in order, but does not promise to.
        if ranges != sorted(ranges, key=operator.itemgetter(1)):
            raise Failure(f"Spark reads {file} out of order")
        self.length = 0
        self.lines_before: dict[int, int] = {}
        size = len(BOM) * self.has_bom - self.lacks_last_lf
        for partition, _, lines, octets in ranges:
            self.lines_before.setdefault(partition, self.length)
            self.length += lines
            size += lines + octets
        if size != file.size():
            raise Failure(
                f"Spark read {max(size, 0)} of the {file.size()} bytes of {file}; "
                "every executor must see the file, and no setting may skip lines"
            )

    def lines(self) -> "RDD[bytes]":
        """As bytes, since `textFile` would mend invalid UTF-8."""
        has_bom = self.has_bom

        def restore(partition: int, rows: Iterable[Any]) -> Iterator[bytes]:
            for number, (line,) in enumerate(rows):
                yield BOM + line if has_bom and partition == number == 0 else bytes(line)

        lines: RDD[bytes] = self.rows.rdd.mapPartitionsWithIndex(restore)
        return lines


class Piper(NamedTuple):
    """Runs fuge on a partition. `RDD.pipe` would decode the text, and ignore a failure."""

    input_name: str
    lines_before: dict[int, int]
    columns: int

    def lead(self, partition: int) -> list[bytes]:
        """A line without words, lest fuge take the middle of the file for a magic number."""
        return [b"\t" * (self.columns - 1)] if self.lines_before.get(partition) else []

    def run(self, args: list[str], partition: int, lines: Iterable[bytes]) -> Iterator[list[bytes]]:
        """Yield fuge's output for the lead and the lines, in blocks of lines."""
        lead = self.lead(partition)

        def feed(stdin: IO[bytes]) -> None:
            with contextlib.suppress(BrokenPipeError), stdin:
                stdin.writelines(line + b"\n" for line in itertools.chain(lead, lines))

        def locate(found: re.Match[str]) -> str:
            number = self.lines_before.get(partition, 0) + int(found[1]) - len(lead)
            return f"{self.input_name}, line {number}"

        pipe = subprocess.PIPE
        process = subprocess.Popen([SparkFiles.get("fuge"), *args], BLOCK, None, pipe, pipe, pipe)
        assert process.stdin and process.stdout and process.stderr
        with process.stderr, ThreadPoolExecutor(2) as pool, process.stdout:
            feeding, logged = pool.submit(feed, process.stdin), pool.submit(process.stderr.read)
            while block := process.stdout.readlines(BLOCK):
                yield block
            feeding.result()
            log = re.sub(r"stdin, line (\d+)", locate, logged.result().decode(errors="replace"))
        if process.wait():
            raise Failure(f"fuge {args[0]} ended with status {process.returncode}\n{log}")
        sys.stderr.write(log)


class SplitOptions:
    """The options after `--`, sorted by the command that needs them."""

    def __init__(self, words: list[str], trains: bool) -> None:
        parser = argparse.ArgumentParser("fuge split", add_help=False, allow_abbrev=False)
        for names in ["-o", "--output"], ["--model"], ["--shard"]:
            parser.add_argument(*names, dest="own")
        for name in FILE_OPTIONS:
            parser.add_argument(name, dest=name, action="append", default=[])
        for name in "--threads", "--column", "--language":
            parser.add_argument(name)
        found, self.split = parser.parse_known_args(words)
        if found.own is not None:
            raise Failure("leave -o, --model and --shard out of the options: the job sets them")
        self.files = [(name, Path(file)) for name in FILE_OPTIONS for file in vars(found)[name]]
        self.threads: str | None = found.threads
        self.column: str | None = found.column
        self.count = [f"--column={found.column}"] if found.column else []
        self.train = [f"--language={found.language}"] if found.language else []
        self.split += self.count + ([] if trains else self.train)

    def check(self, fuge: Path, model: Path | None) -> None:
        """Have fuge judge them, before any work is done."""
        command = [str(fuge), "split", *([f"--model={model}"] if model else self.train)]
        command += [f"--threads={self.threads or 1}", *self.split]
        command += [f"{name}={file}" for name, file in self.files]
        trial = subprocess.run(command, input=b"", stdout=subprocess.PIPE, check=False)
        if trial.returncode:
            raise Failure("fuge split refuses the model or the options")
        if trial.stdout:
            raise Failure("only options may follow `--`, and no further input")


def plain_text(source: HadoopFile, work: HadoopFile) -> HadoopFile:
    """The input, or an unpacked copy if Spark would misjudge it: Spark goes by the name alone."""
    head, name = source.read(0, 10), source.path.getName()
    if re.match(UNREADABLE, head):
        raise Failure(f"{source} is UTF-16, xz or zip; convert it to plain UTF-8 text")
    suffix = next((suffix for magic, suffix in PACKED.items() if re.match(magic, head)), None)
    if not (suffix or source.codec(name) or re.fullmatch(HIDDEN, name)):
        return source
    # Only the name tells of Hadoop's other codecs.
    unpack = source.codec(suffix or ("" if Path(name).suffix in PACKED.values() else name))
    copy = HadoopFile(source.spark, work.path, "input")
    copy.copy(source, unpack=unpack)
    return copy


def train(text: Text, piper: Piper, options: SplitOptions, fuge: Path, model: Path) -> None:
    def count(partition: int, lines: Iterable[bytes]) -> Iterator[tuple[bytes, int]]:
        for block in piper.run(["count", "--threads=1", *options.count], partition, lines):
            for word, number in (line.split(b"\t") for line in block):
                yield word, int(number)

    counts = text.lines().mapPartitionsWithIndex(count).reduceByKey(operator.add)
    with tempfile.NamedTemporaryFile() as file:
        file.writelines(b"%b\t%d\n" % entry for entry in counts.toLocalIterator())
        file.flush()
        command = [str(fuge), "train", *options.train, "--counts", file.name, "-o", str(model)]
        if subprocess.run(command, check=False).returncode:
            raise Failure("fuge train failed")


def split(text: Text, piper: Piper, options: SplitOptions) -> "RDD[tuple[bytes]]":
    """Rows of many lines each, without their last LF. Nothing is shuffled, so the order holds."""

    def run(partition: int, lines: Iterable[bytes]) -> Iterator[tuple[bytes]]:
        task = TaskContext.get()
        args = ["split", f"--threads={options.threads or (task.cpus() if task else 1)}"]
        args += [f"--model={SparkFiles.get('model')}", *options.split]
        for index, (name, _) in enumerate(options.files):
            args.append(f"{name}={SparkFiles.get(f'file{index}')}")
        for index, block in enumerate(piper.run(args, partition, lines)):
            if kept := block if index else block[len(piper.lead(partition)) :]:
                yield (b"".join(kept)[:-1],)

    return text.lines().mapPartitionsWithIndex(run)


def check_files(source: HadoopFile, output: HadoopFile, job: argparse.Namespace) -> None:
    if not source.is_file():
        raise Failure(f"{source} is not a file")
    if output.system.exists(output.path) and not output.is_file():
        raise Failure(f"{output} exists and is not a plain file; name the file to write")
    if re.search(r"\.(bz2|xz|zst|zip)$", str(output), re.IGNORECASE):
        raise Failure(f"cannot pack {output}; name a plain file or a .gz")
    inputs = [job.fuge, job.model, *(file.resolve() for _, file in job.options.files)]
    if output.local() and output.local() in [*inputs, job.save_model]:
        raise Failure(f"{output} is also a file that the job needs; write to another")
    if job.save_model and job.save_model in [*inputs, source.local()]:
        raise Failure(f"--save-model would replace {job.save_model}, which the job reads")
    if job.save_model and (job.save_model.is_dir() or not job.save_model.parent.is_dir()):
        raise Failure(f"--save-model cannot write {job.save_model}; name a file on the driver")


def run_job(spark: Any, job: argparse.Namespace, shipped: Path) -> None:
    def ship(file: Path, name: str) -> None:
        # Spark keeps all files in one folder, reads their names as URIs, and unpacks some.
        spark.sparkContext.addFile(str(shutil.copy(file, shipped / name)))

    source, output = HadoopFile(spark, job.input), HadoopFile(spark, job.output)
    if local := output.local():  # Like `fuge split -o`, write through a link.
        output = HadoopFile(spark, f"file:{local}")
    check_files(source, output, job)
    work = HadoopFile(spark, output.path.getParent(), f"fuge-{uuid.uuid4().hex}.partial")
    if not work.system.mkdirs(work.path):
        raise Failure(f"cannot write beside {output}")
    try:
        text = Text(plain_text(source, work))
        piper = Piper(job.input, text.lines_before, int(job.options.column or 1))
        ship(job.fuge, "fuge")
        for index, (_, file) in enumerate(job.options.files):
            ship(file, f"file{index}")
        if job.save_model:
            train(text, piper, job.options, job.fuge, job.save_model)
        ship(job.model or job.save_model, "model")
        blocks = spark.createDataFrame(split(text, piper, job.options), "value binary")
        parts, joined = (HadoopFile(spark, work.path, name) for name in ["parts", "joined"])
        # Spark's committer keeps one attempt of each task, so a lost executor leaves no trace.
        # The options override the cluster's: one plain file for each partition.
        writer = blocks.select(blocks.value.cast("string")).write.option("maxRecordsPerFile", 0)
        writer.text(str(parts), compression="none", lineSep="\n")
        joined.join(parts, cut=int(text.lacks_last_lf))
        publish(joined, output, text)
    finally:
        work.system.delete(work.path, True)


def publish(joined: HadoopFile, output: HadoopFile, text: Text) -> None:
    written = Text(joined)
    # An unterminated last line may come out empty, so line feeds are what is compared.
    if written.length - written.lacks_last_lf != text.length - text.lacks_last_lf:
        raise Failure(
            f"{text.length} lines went in and {written.length} came out, so {output} is not "
            "written; the driver and every executor must see its folder"
        )
    if str(output).lower().endswith(".gz"):
        plain, joined = joined, HadoopFile(joined.spark, f"{joined}.gz")
        joined.copy(plain, pack=joined.codec(".gz"))
    joined.rename(output)


def parse_arguments(words: list[str]) -> argparse.Namespace:
    def file(name: str) -> Path:
        return Path(name).resolve()

    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("input", help="one text file: plain, gzip or bzip2")
    parser.add_argument("output", help="one file, plain or .gz, which appears only when complete")
    parser.add_argument("--fuge", type=file, default=shutil.which("fuge"), help="the binary")
    models = parser.add_mutually_exclusive_group(required=True)
    models.add_argument("--save-model", type=file, help="train on INPUT, and write the model here")
    models.add_argument("--model", type=file, help="use this model, and train none")
    end = words.index("--") if "--" in words else len(words)
    job = parser.parse_args(words[:end])
    if not job.fuge or not shutil.which(job.fuge):
        parser.error("cannot find fuge; put it on the PATH, or name it with --fuge")
    job.options = SplitOptions(words[end + 1 :], trains=bool(job.save_model))
    job.options.check(job.fuge, job.model)
    return job


def main() -> None:
    try:
        job = parse_arguments(sys.argv[1:])
        builder = SparkSession.builder.appName("fuge")
        with tempfile.TemporaryDirectory() as shipped, builder.getOrCreate() as spark:
            run_job(spark, job, Path(shipped))
    except Failure as failure:
        sys.exit(f"spark_split: {failure}")


if __name__ == "__main__":
    main()
