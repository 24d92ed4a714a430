"""The systems that are compared."""

from dataclasses import dataclass


@dataclass(frozen=True)
class System:
    name: str
    # Options of `fuge split` for the German side, and of `fuge merge` for the output.
    split: str | None = None
    merge: str | None = None
    # The count in the training text from which a word stays whole.
    whole_from: int = 0
    # Whether the rare forms of the input give way to those that training has.
    backs_off: bool = False
    # Whether the target side has a tag factor, with a sequence model over it.
    has_tags: bool = False
    has_source_features: bool = False
    # A system with the same words in its training text, whose alignment serves.
    aligned_as: str = ""
    # Two systems whose training texts are joined, so that words and parts both have translations.
    halves: tuple[str, ...] = ()

    @property
    def source(self) -> str:
        return self.name[:2]

    @property
    def target(self) -> str:
        return self.name[3:5]

    @property
    def kind(self) -> str:
        return self.name[6:]

    @property
    def reads_lattices(self) -> bool:
        return "plf" in (self.split or "").split()


PLAIN = "--markup plain"
LEMMAS = "--markup underspecified"
FACTORED = "--markup factored"
STYMNE = f"{FACTORED} --split-contractions"

SYSTEMS = {
    system.name: system
    for system in [
        System("de-en-none"),
        System("de-en-perl"),
        System("de-en-plain", PLAIN),
        System("de-en-frequency", f"{PLAIN} --method frequency"),
        System("de-en-no-hyphens", f"{PLAIN} --drop-hyphens"),
        System(
            "de-en-vocabulary",
            f"{PLAIN} --drop-hyphens",
            backs_off=True,
            aligned_as="de-en-no-hyphens",
        ),
        System(
            "de-en-lattice",
            "--markup plf --drop-hyphens",
            halves=("de-en-none", "de-en-no-hyphens"),
        ),
        System("de-en-tags", has_tags=True, aligned_as="de-en-none"),
        System("de-en-factored", STYMNE, has_tags=True),
        System("en-de-none", aligned_as="de-en-none"),
        System("en-de-marked", "--markup marked", "--markup marked --cautious"),
        System("en-de-plain", PLAIN, PLAIN, aligned_as="de-en-plain"),
        System("en-de-plain-rare", PLAIN, PLAIN, whole_from=5),
        System("en-de-agree", PLAIN, f"{PLAIN} --agree", aligned_as="de-en-plain"),
        System("en-de-control", f"{LEMMAS} --unsplit", f"{LEMMAS} --no-merging"),
        System("en-de-underspecified", LEMMAS, LEMMAS),
        System("en-de-underspecified-rare", LEMMAS, LEMMAS, whole_from=5),
        System(
            "en-de-source",
            LEMMAS,
            LEMMAS,
            has_source_features=True,
            aligned_as="en-de-underspecified",
        ),
        System("en-de-tags", f"{FACTORED} --unsplit", has_tags=True, aligned_as="de-en-none"),
        System(
            "en-de-factored",
            f"{STYMNE} --rich-tags",
            FACTORED,
            has_tags=True,
            aligned_as="de-en-factored",
        ),
    ]
}
