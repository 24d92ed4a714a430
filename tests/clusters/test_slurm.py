"""scripts/slurm-split, with a mock of Slurm's commands."""

import gzip
import json
import lzma
import os
import re
import subprocess
from pathlib import Path

from support import FUGE, MOCKS, ROOT, TEXT, ClusterTest


class Slurm(ClusterTest):
    def setUp(self):
        super().setUp()
        self.fuge("train", "--language", "none", "--counts", "-", "-o", "m", text=b"Haus 9\nBoot 9")
        self.small = ["-n", "3", "-m", "m"]

    def submit(self, *args, **variables):
        env = {**os.environ, "PATH": f"{MOCKS}/slurm:{os.environ['PATH']}", "FUGE": FUGE}
        env.pop("SBATCH_PARTITION", None)
        command = [ROOT / "scripts/slurm-split", *args]
        return subprocess.run(
            command, env=env | variables, capture_output=True, text=True, check=False
        )

    def queue(self):
        lines = Path("queue").read_text().splitlines() if Path("queue").exists() else []
        return [json.loads(line) for line in lines]

    def work_off(self, lost=None):
        """Runs the queue but for the `lost` task, and returns what the jobs logged."""
        failed, log = set(), ""
        for job in self.queue():
            if job["dependency"] in failed:
                failed.add(f"afterok:{job['id']}")
                continue
            pattern = re.sub("%.", lambda found: "%" * (found[0] == "%%"), job["output"])
            self.assertTrue(Path(pattern).parent.is_dir(), job["output"])
            for task in job["tasks"] or [""]:
                env = {**os.environ, "SLURM_ARRAY_TASK_ID": str(task)}
                command = ["false"] if (job["job_name"], task) == lost else job["command"]
                run = subprocess.run(command, env=env, capture_output=True, text=True, check=False)
                log += run.stderr
                if run.returncode:
                    failed.add(f"afterok:{job['id']}")
        Path("queue").unlink()
        return log

    def complete(self, *args, lost=None, **variables):
        """Submits and runs the jobs, and returns their names and arrays."""
        submitted = self.submit(*args, **variables)
        self.assertEqual(submitted.returncode, 0, submitted.stderr)
        jobs = [(job["job_name"], job["array"]) for job in self.queue()]
        self.log = self.work_off(lost)
        return [f"{name[5:]} {array or ''}".strip() for name, array in jobs]

    def assert_refused(self, reason, *args, **variables):
        before = set(os.listdir()) | {"queue"}
        submitted = self.submit(*args, **variables)
        self.assertNotEqual(submitted.returncode, 0)
        self.assertIn(reason, submitted.stderr)
        self.assertEqual((self.queue(), set(os.listdir()) | {"queue"}), ([], before))

    def test_the_model_and_the_output_are_those_of_one_process(self):
        stages = self.complete("-n", "3", "in", "out", "--markup", "plain")
        self.assertEqual(stages, ["count 0-2", "train", "split 0-2", "join"])
        self.fuge("train", "--counts", "-", "-o", "whole", text=self.fuge("count", "in"))
        self.assertTrue(Path("whole").read_bytes() == Path("out.work/model.fuge").read_bytes())
        expected = self.fuge("split", "in", "--model", "whole", "--markup", "plain")
        self.assertEqual(Path("out").read_bytes(), expected)

        # Other options need no new model, but another input must not replace it unasked.
        self.assertEqual(self.complete("-n", "2", "in", "out"), ["split 0-1", "join"])
        self.assertEqual(Path("out").read_bytes(), self.fuge("split", "in", "--model", "whole"))
        Path("in").write_bytes(b"anderer Text\n")
        self.assert_refused("trained on other input", "-n", "2", "in", "out")

    def test_only_missing_shards_are_submitted_again(self):
        args = ["-n", "5", "-m", "m", "in", "out"]
        self.complete(*args, lost=("fuge-split", 1))
        self.assertFalse(Path("out").exists())
        Path("out.work/split.3").unlink()
        Path("out.work/split.4").unlink()
        self.assertEqual(self.complete(*args), ["split 1,3-4", "join"])
        self.assertEqual(Path("out").read_bytes(), self.fuge("split", "in", "--model", "m"))

    def test_shards_are_made_again_when_a_file_in_the_options_changes(self):
        for protected, is_split in ("Anker", True), ("Hausboot", False):
            Path("list").write_text(protected)
            self.complete(*self.small, "in", "out", "--", "--protect=list")
            self.assertEqual(b"Haus@@ boot" in Path("out").read_bytes(), is_split)

    def test_wrong_options_are_refused_and_the_corrected_command_runs(self):
        for reason, *options in [
            ("--markup", "--marcup", "plain"),
            ("'plain'", "--markup", "plane"),
            ("--threads", "--threads", "0"),
            ("needs a value", "--threads"),
            ("not a plain file", "--protect", "missing"),
            ("not a plain file", "--protect", "/dev/null"),
            ("leave -o out", "-o", "other"),
            ("leave --model out", "--model=m"),
            ("leave --shard out", "--shard", "0/2"),
            ("no further input", "in"),
        ]:
            with self.subTest(options):
                self.assert_refused(reason, "in", "out", *options)
        self.assertEqual(self.complete(*self.small, "in", "out"), ["split 0-2", "join"])

    def test_files_that_cannot_work_are_refused(self):
        Path("in.gz").write_bytes(gzip.compress(TEXT))
        Path("in.xz").write_bytes(lzma.compress(TEXT))
        Path("utf16").write_bytes("Hausboot\n".encode("utf-16"))
        Path("empty").touch()
        Path("folder").mkdir()
        os.mkfifo("pipe")
        for reason, *args in [
            ("gzip", "in.gz", "out"),
            ("xzcat", "in.xz", "out"),
            ("UTF-16", "utf16", "out"),
            ("is empty", "empty", "out"),
            ("not a plain file", "folder", "out"),
            ("not a plain file", "in", "folder"),
            ("not a plain file", "in", "pipe"),
            ("only as .gz", "in", "out.xz"),
            ("backslash", "in", "a\\b"),
            ("that the jobs need", "-m", "m", "in", "m"),
            ("model", "-m", "in", "in", "out"),
            ("usage", "in", "--markup", "plain"),
        ]:
            with self.subTest(args):
                self.assert_refused(reason, *args)

    def test_what_the_cluster_would_refuse_is_refused(self):
        self.assert_refused("MaxArraySize of 1001", "-n", "1002", "in", "out")
        self.assert_refused(
            "max_array_tasks", "in", "out", SCHEDULER_PARAMETERS="max_array_tasks=9"
        )
        self.assert_refused("Invalid partition", "in", "out", SBATCH_PARTITION="mistyped")
        self.complete(*self.small, "in", "out", MAX_ARRAY_SIZE="3")

    def test_a_refused_stage_takes_the_earlier_ones_out_of_the_queue(self):
        submitted = self.submit("in", "out", MAX_SUBMIT_JOBS="2")
        self.assertIn("refused the stage split", submitted.stderr)
        self.assertEqual((submitted.returncode, self.queue()), (1, []))

    def test_a_second_run_waits_for_the_first(self):
        self.submit(*self.small, "in", "out")
        first = self.queue()
        submitted = self.submit(*self.small, "in", "out", "--markup", "plain")
        self.assertIn(f"scancel {first[0]['id']} {first[1]['id']}", submitted.stderr)
        self.assertEqual((submitted.returncode, self.queue()), (1, first))

    def test_threads_are_asked_of_slurm(self):
        self.submit(*self.small, "in", "out", "--threads", "2")
        self.assertEqual([job["cpus_per_task"] for job in self.queue()], ["2", None])
        self.work_off()
        self.assertEqual(Path("out").read_bytes(), self.fuge("split", "in", "--model", "m"))

    def test_an_output_may_be_packed_or_oddly_named(self):
        expected = self.fuge("split", "in", "--model", "m", "--marker", "-#")
        for name, unpack in ("out.GZ", gzip.decompress), ("100%j [1] 'a'.de", bytes):
            self.complete(*self.small, "in", name, "--marker", "-#")
            self.assertEqual(unpack(Path(name).read_bytes()), expected)

    def test_lost_lines_are_not_published(self):
        Path("out").write_text("old")
        self.complete(*self.small, "in", "out", FUGE=self.lossy_fuge())
        self.assertIn("11 lines went in and 3 came out", self.log)
        self.assertEqual(Path("out").read_text(), "old")

    def test_an_input_that_changed_in_the_queue_is_not_published(self):
        self.submit(*self.small, "in", "out")
        Path("in").write_bytes(TEXT + b" .")
        self.assertIn("changed while it was split", self.work_off())
        self.assertFalse(Path("out").exists())
