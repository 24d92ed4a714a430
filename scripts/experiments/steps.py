"""The steps from a corpus to a translated test set."""

import shlex
from pathlib import Path

from .runner import Runner
from .systems import SYSTEMS, System

# Keep a token's word, and its tag.
WORDS = "sed -E 's/[|][^ ]*//g'"
TAGS = "sed -E 's/[^ ]*[|]//g'"


class Experiment(Runner):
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
        data = self.data()
        prepare, split, finish = "", "cat", ""
        if system.kind == "perl":
            split = "$SCRIPTS/generic/compound-splitter.perl -model counts"
            prepare = f"{split} -train -corpus {data}/train.de"
        elif system.split:
            split = f"$FUGE split {system.split}"
        if system.whole_from:
            prepare = f"""$FUGE count {data}/train.de |
                awk '$2 >= {system.whole_from} {{ print $1 }}' > frequent"""
            split += " --protect frequent"
        if system.has_tags and system.target == "en":
            finish = f"cp {self.tagged()}/train.en ."
            split += f" | {WORDS}"
        elif system.has_source_features:
            finish = f"cp {self.tagged()}/{{tune,test}}.en ."
        split_input = split
        if system.backs_off:
            finish, split_input = "$FUGE count train.de -o counts", f"{split} --vocabulary counts"
        inputs = "tune test" if system.source == "de" else ""
        return self.step(
            f"{system.name}/text",
            f"""cp {data}/{{train,tune,test}}.en .
            {prepare}
            ({split}) < {data}/train.de > train.de
            {finish}
            for set in {inputs}; do ({split_input}) < {data}/$set.de > $set.de; done""",
        )

    def alignment(self, system: System) -> Path:
        """train.de, train.en and the links of their words, source first."""
        if system.halves:
            whole, parts = (self.alignment(SYSTEMS[name]) for name in system.halves)
            return self.step(
                f"{system.name}/alignment",
                f"for f in train.de train.en links.gdfa; do cat {whole}/$f {parts}/$f > $f; done",
            )
        if system.aligned_as:
            other = SYSTEMS[system.aligned_as]
            turn = "cat" if other.source == system.source else "$ALIGNER/atools -c invert -i"
            align = f"{turn} {self.alignment(other)}/links.gdfa"
        else:
            align = f"""paste train.{system.source} train.{system.target} | {WORDS} |
                sed 's/\\t/ ||| /' > pairs
            $ALIGNER/fast_align -i pairs -d -o -v > forward
            $ALIGNER/fast_align -i pairs -d -o -v -r > reverse
            $ALIGNER/atools -i forward -j reverse -c grow-diag-final-and"""
        return self.step(
            f"{system.name}/alignment",
            f"cp {self.text(system)}/train.{{de,en}} .\n{align} > links.gdfa",
        )

    def sequence_model(self, name: str, text: Path, factor: str, order: int) -> Path:
        folder = self.step(
            name,
            f"""{factor} {text} | $BIN/lmplz -o {order} -S 1G -T . --discount_fallback > arpa
            $BIN/build_binary arpa lm
            rm arpa""",
        )
        return folder / "lm"

    def sequence_models(self, system: System) -> str:
        """The options of train-model.perl that name the models of words and of tags."""
        if system.target == "en":
            name, text = "english", (self.tagged() if system.has_tags else self.data()) / "train.en"
        else:
            name, text = system.name, self.text(system) / "train.de"
        options = f"-lm 0:4:{self.sequence_model(f'{name}/lm', text, WORDS, 4)}:8"
        if system.has_tags:
            # Stymne's is a 7-gram model, but Moses as it is usually built reads no more than 6.
            options += f" -lm 1:6:{self.sequence_model(f'{name}/tag-lm', text, TAGS, 6)}:8"
        return options

    def tables(self, system: System) -> Path:
        """filtered/moses.ini, with the phrases that the tuning and test inputs can use."""
        aligned, text = self.alignment(system), self.text(system)
        inputs = f"cat {text}/{{tune,test}}.{system.source}"
        factors = "-translation-factors 0-0,1 -reordering-factors 0-0" if system.has_tags else ""
        finish = ""
        if system.reads_lattices:
            # The filter reads plain text, so it gets the whole and the split sentences, and each
            # word of the lattices.
            halves = [self.text(SYSTEMS[name]) for name in system.halves]
            plain = " ".join(f"{half}/{{tune,test}}.de" for half in halves)
            inputs = (
                rf"""(cat {plain}; {inputs} | sed -E "s/',[^']*'/ /g; s/^[^']*'//; s/',.*//")"""
            )
            fragment = Path(__file__).resolve().parents[2] / "moses-config/lattice.ini"
            finish = f"cat {shlex.quote(str(fragment))} >> filtered/moses.ini"
        elif system.has_source_features:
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
                {factors} {self.sequence_models(system)}
            {inputs} > inputs
            $SCRIPTS/training/filter-model-given-input.pl filtered model/moses.ini inputs
            {finish}
            rm -r model""",
        )

    def merge_model(self, system: System) -> str:
        """The option that names the system's own model for merging, if it has one."""
        if not system.has_source_features:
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
        # moses2 reads no lattices, gives no alignments, and crashes on an unknown word's tag.
        is_simple = not (system.reads_lattices or system.has_source_features or system.has_tags)
        program = "$BIN/moses2" if self.args.moses2 and is_simple else "$BIN/moses"
        limit = self.args.pop_limit
        flags = f"-v 0 -threads {self.args.threads} -search-algorithm 1"
        flags += f" -cube-pruning-pop-limit {limit} -s {limit}"
        if system.merge is None:
            return f"ln -s {program} decoder", flags
        if system.has_tags:
            flags += " -output-factors 0 1"
        options = f"{system.merge} {self.merge_model(system)}"
        return f"$FUGE moses wrapper --decoder {program} -o decoder -- {options}", flags

    def tuning(self, system: System, seed: int) -> Path:
        decoder, flags = self.decoder(system)
        return self.step(
            f"{system.name}/tuning-{seed}",
            f"""{decoder}
            $SCRIPTS/training/mert-moses.pl {self.text(system)}/tune.{system.source} \\
                {self.data()}/tune.{system.target} $PWD/decoder \\
                {self.tables(system)}/filtered/moses.ini --mertdir $BIN --working-dir $PWD/mert \\
                --no-filter-phrase-table --batch-mira --batch-mira-args '-J 20 -r {seed}' \\
                --return-best-dev --maximum-iterations {self.args.iterations} \\
                --decoder-flags '{flags}' {"--inputtype 2" if system.reads_lattices else ""}""",
        )

    def translation(self, system: System, seed: int) -> Path:
        decoder, flags = self.decoder(system)
        return self.step(
            f"{system.name}/test-{seed}",
            f"""{decoder}
            ./decoder -f {self.tuning(system, seed)}/mert/moses.ini {flags} \\
                {"-inputtype 2" if system.reads_lattices else ""} \\
                < {self.text(system)}/test.{system.source} > tokens
            $SCRIPTS/recaser/detruecase.perl < tokens |
                $SCRIPTS/tokenizer/detokenizer.perl -q -l {system.target} > text""",
        )
