"""scripts/spark_split.py, on a mock of PySpark, or with REAL_SPARK=1 on Spark in local mode."""

import bz2
import gzip
import lzma
import os
import sys
import zlib
from pathlib import Path
from unittest import mock

from support import FUGE, MOCKS, ROOT, TEXT, ClusterTest

if os.environ.get("REAL_SPARK"):
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    os.environ["PYSPARK_PYTHON"] = sys.executable
    os.environ["PYTHONPATH"] = str(ROOT / "scripts")
    os.environ["PYSPARK_SUBMIT_ARGS"] = (
        "--master local[1] --conf spark.ui.enabled=false --conf spark.driver.host=127.0.0.1 "
        "--conf spark.sql.shuffle.partitions=1 --conf spark.log.level=OFF pyspark-shell"
    )
else:
    sys.path.insert(0, str(MOCKS / "spark"))
sys.path.insert(0, str(ROOT / "scripts"))

import spark_split

BUILDER = spark_split.SparkSession.builder


def setUpModule():
    # Spark's JVM keeps the folder that it starts in, so that must outlive the tests.
    with BUILDER.appName("fuge").getOrCreate():
        pass


class Spark(ClusterTest):
    def setUp(self):
        super().setUp()
        self.fuge("train", "--language", "none", "--counts", "-", "-o", "m", text=b"Haus 9\nBoot 9")
        self.expected = self.fuge("split", "in", "--model", "m")

    def job(self, source, output, *args, settings=(), fuge=FUGE):
        """Runs the job, and returns why it failed, if it did."""
        spark = BUILDER.appName("fuge").getOrCreate()
        settings = {"spark.sql.files.maxPartitionBytes": "150", **dict(settings)}
        for name, value in settings.items():
            spark.conf.set(name, value)
        model = [] if {"--model", "--save-model"} & {*args[:1]} else ["--model", "m"]
        files = [os.path.abspath(source), os.path.abspath(output)]
        try:
            with mock.patch("sys.argv", ["job", "--fuge", fuge, *files, *model, *args]):
                return spark_split.main()
        except (SystemExit, Exception) as error:  # noqa: BLE001 - Spark wraps what tasks raise
            return str(error)
        finally:
            with BUILDER.appName("fuge").getOrCreate() as spark:
                for name in settings:
                    spark.conf.unset(name)
            self.assertEqual(list(Path().rglob("*.partial")), [])

    def output(self, source="in", output="out", *args, **named):
        self.assertIsNone(self.job(source, output, *args, **named))
        return Path(output).read_bytes()

    def assert_fails(self, reason, *args, **named):
        before = {file: file.read_bytes() for file in Path().iterdir() if file.is_file()}
        self.assertIn(reason, self.job(*args, **named) or "no failure")
        after = {file: file.read_bytes() for file in Path().iterdir() if file.is_file()}
        self.assertTrue(before == after, "a file has changed")

    def test_the_model_and_the_output_are_those_of_one_process(self):
        output = self.output("in", "out", "--save-model", "fuge", "--", "--markup", "plain")
        self.fuge("train", "--counts", "-", "-o", "whole", text=self.fuge("count", "in"))
        self.assertTrue(Path("whole").read_bytes() == Path("fuge").read_bytes())
        self.assertEqual(output, self.fuge("split", "in", "--model", "whole", "--markup", "plain"))

    def test_hadoops_output_compression_is_overridden(self):
        settings = {"mapreduce.output.fileoutputformat.compress": "true"}
        self.assertEqual(self.output(settings=settings), self.expected)

    def test_names_that_spark_would_skip_or_take_for_patterns(self):
        Path("a[1] b").mkdir()
        Path("c1.de").write_text("another text\n")
        for source, output in [
            ("_c.de", "out[1].de"),
            ("c[1].de", "_out,%20#.de"),
            ("a[1] b/.c%20.de", "a[1] b/{out}*"),
        ]:
            with self.subTest(source):
                Path(source).write_bytes(TEXT)
                self.assertEqual(self.output(source, output), self.expected)

    def test_packed_input_is_known_by_its_content(self):
        for name, data in [
            ("c.bz2", bz2.compress(TEXT + b"\n")),
            ("gzipped", gzip.compress(TEXT + b"\n")),
            ("c.deflate", zlib.compress(TEXT + b"\n")),
            ("plain.bz2", TEXT + b"\n"),
        ]:
            with self.subTest(name):
                Path(name).write_bytes(data)
                self.assertEqual(self.output(name), self.expected + b"\n")

    def test_an_output_may_be_gzip_a_link_or_the_input(self):
        self.assertEqual(gzip.decompress(self.output("in", "out.GZ")), self.expected)
        Path("link").symlink_to("in")
        self.output("in", "link")
        self.assertEqual(Path("in").read_bytes(), self.expected)

    def test_no_partition_is_taken_for_the_start_of_a_file(self):
        for text in b"Hausboot\n" + b"\xff\xfe Hausboot\n" * 20, b"", b"\n":
            with self.subTest(text[:9]):
                Path("in").write_bytes(text)
                self.assertEqual(self.output(), self.fuge("split", "in", "--model", "m"))

    def test_threads_and_files_in_the_options_reach_the_executors(self):
        Path("list#1").write_text("Hausboot\n")
        output = self.output("in", "out", "--", "--protect", "list#1", "--threads", "2")
        self.assertEqual(output, TEXT)
        self.assertNotEqual(self.expected, TEXT)

    def test_lost_lines_are_not_published(self):
        Path("out").write_text("old")
        self.assert_fails("12 lines went in and 4 came out", "in", "out", fuge=self.lossy_fuge())
        settings = {"mapreduce.input.linerecordreader.line.maxlength": "30"}
        self.assert_fails(f"of the {len(TEXT)} bytes", "in", "out", settings=settings)

    def test_an_error_names_the_line_of_the_whole_input(self):
        script = f"""n=$(grep -an bad) || exec '{FUGE}' "$@" </dev/null
            echo "fuge: error: stdin, line ${{n%:*}}: bad" >&2; exit 1"""
        Path("in").write_bytes(TEXT + b"\nbad\n")
        self.assert_fails("in, line 13: bad", "in", "out", fuge=self.write_program("f", script))

    def test_what_cannot_work_is_refused_before_training(self):
        Path("in.xz").write_bytes(lzma.compress(TEXT))
        Path("folder").mkdir()
        os.mkfifo("pipe")
        training = ["--save-model", "new"]
        for reason, *args in [
            ("refuses", "in", "out", *training, "--", "--markup", "plane"),
            ("leave -o", "in", "out", *training, "--", "-oin"),
            ("no further input", "in", "out", *training, "--", "in"),
            ("xz", "in.xz", "out", *training),
            ("not a file", "folder", "out", *training),
            ("not a plain file", "in", "folder", *training),
            ("not a plain file", "in", "pipe", *training),
            ("cannot pack", "in", "out.bz2", *training),
            ("the job needs", "in", "new", *training),
            ("the job needs", "in", "m"),
            ("would replace", "in", "out", "--save-model", "in"),
            ("cannot write", "in", "out", "--save-model", "missing/new"),
        ]:
            with self.subTest(args):
                self.assert_fails(reason, *args)
