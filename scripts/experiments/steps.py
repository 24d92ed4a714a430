"""The steps from a corpus to a translated test set, each kept once it is done."""

import argparse
import fcntl
import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from .systems import MIRRORS, SOURCE_FEATURES, SYSTEMS, TWINS, System


class Experiment:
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

    def gather(self, suffix: str) -> str:
        """Commands that write the three sets as they are, cut to size."""
        args = self.args
        sets = [
            ("train", args.train, args.train_lines),
            ("tune", [args.tune], args.tune_lines),
            ("test", [args.test], args.test_lines),
        ]
        commands = []
        for name, prefixes, lines in sets:
            files = shlex.join(f"{prefix.resolve()}.{suffix}" for prefix in prefixes)
            # Evenly spaced lines, so that a subset has every document in it.
            commands.append(
                f"awk -v want={lines} -v all=$(cat {files} | wc -l) "
                f"'!want || int(NR * want / all) > int((NR - 1) * want / all)' "
                f"{files} > raw.{name}.{suffix}"
            )
        return "\n".join(commands)

    def data(self) -> Path:
        return self.step(
            "data",
            f"""{self.gather("de")}
            {self.gather("en")}
            for l in de en; do
                $SCRIPTS/recaser/train-truecaser.perl --model case.$l --corpus raw.train.$l
                for set in train tune test; do
                    $SCRIPTS/recaser/truecase.perl --model case.$l < raw.$set.$l > $set.$l
                done
                $SCRIPTS/tokenizer/detokenizer.perl -q -l $l < raw.test.$l > reference.$l
            done
            for l in de en; do mv train.$l all.$l; done
            $SCRIPTS/training/clean-corpus-n.perl all de en train 1 60 kept""",
        )

    def tagged(self) -> Path:
        """The truecased English, with the tags as a factor."""
        data = self.data()
        return self.step(
            "tagged",
            f"""{self.gather("tagged.en")}
            for set in train tune test; do
                $SCRIPTS/recaser/truecase.perl --model {data}/case.en \\
                    < raw.$set.tagged.en > $set.en
            done
            mv train.en all.en
            awk 'NR == FNR {{ kept[$1]; next }} FNR in kept' {data}/kept all.en > train.en""",
        )

    def text(self, system: System) -> Path:
        """What the system is trained on, and the decoder's inputs. References stay unsplit."""
        if system.name in TWINS:
            return self.text(SYSTEMS[TWINS[system.name]])
        data = self.data()
        sets = "train tune test" if system.source == "de" else "train"
        prepare, split = "", "cat"
        if system.kind == "perl":
            split = "$SCRIPTS/generic/compound-splitter.perl -model counts"
            prepare = f"{split} -train -corpus {data}/train.de"
        elif system.split:
            split = f"$FUGE split {system.split}"
        if system.kind == "trained-frequency":
            prepare = f"$FUGE count {data}/train.de | $FUGE train --counts - -o model"
        elif system.name == SOURCE_FEATURES:
            prepare = f"cp {self.tagged()}/{{tune,test}}.en ."
        return self.step(
            f"{system.name}/text",
            f"""cp {data}/{{train,tune,test}}.en .
            {prepare}
            for set in {sets}; do {split} < {data}/$set.de > $set.de; done""",
        )

    def alignment(self, system: System) -> Path:
        """train.de, train.en and their links, source first."""
        if system.kind == "lattice":
            # Both whole words and parts need translations.
            halves = [self.alignment(SYSTEMS[f"de-en-{kind}"]) for kind in ("none", "combined")]
            return self.step(
                f"{system.name}/alignment",
                f"""for f in train.de train.en links.gdfa; do
                    cat {halves[0]}/$f {halves[1]}/$f > $f
                done""",
            )
        if system.name in MIRRORS:
            mirror = self.alignment(SYSTEMS[MIRRORS[system.name]])
            return self.step(
                f"{system.name}/alignment",
                f"""cp {mirror}/train.{{de,en}} .
                $ALIGNER/atools -i {mirror}/links.gdfa -c invert > links.gdfa""",
            )
        return self.step(
            f"{system.name}/alignment",
            f"""cp {self.text(system)}/train.{{de,en}} .
            paste train.{system.source} train.{system.target} | sed 's/\\t/ ||| /' > pairs
            $ALIGNER/fast_align -i pairs -d -o -v > forward
            $ALIGNER/fast_align -i pairs -d -o -v -r > reverse
            $ALIGNER/atools -i forward -j reverse -c grow-diag-final-and > links.gdfa""",
        )

    def language_model(self, system: System) -> Path:
        into_english = system.target == "en"
        text = self.data() if into_english else self.text(system)
        return self.step(
            "english-lm" if into_english else f"{system.name}/lm",
            f"""$BIN/lmplz -o 4 -S 1G -T . --discount_fallback < {text}/train.{system.target} > arpa
            $BIN/build_binary arpa lm
            rm arpa""",
        )

    def tables(self, system: System) -> Path:
        """filtered/moses.ini, with the phrases that the tuning and test inputs can use."""
        if system.name in TWINS:
            return self.tables(SYSTEMS[TWINS[system.name]])
        aligned, text = self.alignment(system), self.text(system)
        inputs = f"cat {text}/{{tune,test}}.{system.source}"
        finish = ""
        if system.kind == "lattice":
            # The filter reads plain text, so it gets the whole and the split sentences, and each
            # word of the lattices.
            halves = [self.text(SYSTEMS[f"de-en-{kind}"]) for kind in ("none", "combined")]
            plain = " ".join(f"{half}/{{tune,test}}.de" for half in halves)
            inputs = (
                rf"""(cat {plain}; {inputs} | sed -E "s/',[^']*'/ /g; s/^[^']*'//; s/',.*//")"""
            )
            fragment = Path(__file__).resolve().parents[2] / "moses-config/lattice.ini"
            finish = f"cat {shlex.quote(str(fragment))} >> filtered/moses.ini"
        elif system.name == SOURCE_FEATURES:
            inputs = f"cat {self.data()}/{{tune,test}}.en"
            finish = r"sed -i '/^\[input-factors\]/{n;s/$/\n1/}' filtered/moses.ini"
        return self.step(
            f"{system.name}/tables",
            f"""mkdir model
            $SCRIPTS/training/train-model.perl -first-step 4 -root-dir . -cores 1 \\
                -corpus {aligned}/train -f {system.source} -e {system.target} \\
                -alignment-file {aligned}/links -alignment gdfa -external-bin-dir $ALIGNER \\
                -max-phrase-length {self.args.phrase_length} -sort-buffer-size 1G \\
                -reordering msd-bidirectional-fe -score-options --GoodTuring \\
                -lm 0:4:{self.language_model(system)}/lm:8
            {inputs} > inputs
            $SCRIPTS/training/filter-model-given-input.pl filtered model/moses.ini inputs
            {finish}
            rm -r model""",
        )

    def merge_model(self, system: System) -> str:
        """The option that names the system's own model for merging, if it has one."""
        if system.name != SOURCE_FEATURES:
            return ""
        folder = self.step(
            f"{system.name}/merging",
            f"""$FUGE train --keep-counts --corpus {self.data()}/train.de -o model \\
                {system.split} --threads {self.args.threads} \\
                --parallel {self.tagged()}/train.en \\
                --alignment {self.alignment(system)}/links.gdfa""",
        )
        return f"--model {folder}/model"

    def decoder(self, system: System) -> tuple[str, str]:
        """Commands that write ./decoder, and its flags."""
        limit = self.args.pop_limit
        flags = f"-v 0 -threads {self.args.threads} -search-algorithm 1"
        flags += f" -cube-pruning-pop-limit {limit} -s {limit}"
        if system.merge is None:
            return "ln -s $BIN/moses decoder", flags
        options = f"{system.merge} {self.merge_model(system)}"
        return f"$FUGE moses wrapper --decoder $BIN/moses -o decoder -- {options}", flags

    def tuning(self, system: System) -> Path:
        decoder, flags = self.decoder(system)
        return self.step(
            f"{system.name}/tuning",
            f"""{decoder}
            $SCRIPTS/training/mert-moses.pl {self.text(system)}/tune.{system.source} \\
                {self.data()}/tune.{system.target} $PWD/decoder \\
                {self.tables(system)}/filtered/moses.ini --mertdir $BIN --working-dir $PWD/mert \\
                --no-filter-phrase-table --batch-mira --batch-mira-args '-J 20' \\
                --predictable-seeds --return-best-dev \\
                --maximum-iterations {self.args.iterations} --decoder-flags '{flags}' \\
                {"--inputtype 2" if system.kind == "lattice" else ""}""",
        )

    def translation(self, system: System) -> Path:
        decoder, flags = self.decoder(system)
        return self.step(
            f"{system.name}/test",
            f"""{decoder}
            ./decoder -f {self.tuning(system)}/mert/moses.ini {flags} \\
                {"-inputtype 2" if system.kind == "lattice" else ""} \\
                < {self.text(system)}/test.{system.source} > tokens
            $SCRIPTS/recaser/detruecase.perl < tokens |
                $SCRIPTS/tokenizer/detokenizer.perl -q -l {system.target} > text""",
        )
