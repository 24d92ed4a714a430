"""Runs shell scripts as steps, each kept once it is done."""

import argparse
import fcntl
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path


class Runner:
    def __init__(self, args: argparse.Namespace) -> None:
        self.args = args
        self.work: Path = args.work.resolve()
        self.environment = os.environ | {
            "BIN": f"{args.moses.resolve()}/bin",
            "SCRIPTS": f"{args.moses.resolve()}/scripts",
            "ALIGNER": str(args.aligner.resolve()),
            "FUGE": os.path.abspath(args.fuge),
            "OMP_NUM_THREADS": str(args.threads),
            "PERL_HASH_SEED": "0",
            "LC_ALL": "C",
        }

    def step(self, name: str, script: str) -> Path:
        """Runs a shell script in an empty folder, unless it has succeeded there before."""
        folder = self.work / name
        folder.parent.mkdir(parents=True, exist_ok=True)
        # Several runs may share one --work, and then wait for each other's steps.
        with open(f"{folder}.lock", "wb") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not (folder / "done").exists():
                print(name, file=sys.stderr, flush=True)
                self.run(script, folder)
        return folder

    def run(self, script: str, folder: Path) -> None:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        with open(folder / "log", "wb") as log:
            status = subprocess.call(
                ["bash", "-euxo", "pipefail", "-c", f"{script}\ntimes"],
                cwd=folder,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        if status != 0:
            sys.exit(f"a step failed with status {status}; see {folder}/log")
        (folder / "done").touch()

    def check_settings(self) -> None:
        """Steps made with other settings must not be mixed with new ones."""
        free = {"work", "systems", "threads", "fuge", "moses", "aligner"}
        settings = {key: str(value) for key, value in vars(self.args).items() if key not in free}
        saved = self.work / "settings.json"
        if saved.exists() and json.loads(saved.read_text()) != settings:
            sys.exit(f"{saved} holds other settings; repeat them, or choose another --work")
        self.work.mkdir(parents=True, exist_ok=True)
        saved.write_text(json.dumps(settings, indent=1))
