"""The systems that are compared."""

from dataclasses import dataclass


@dataclass(frozen=True)
class System:
    name: str
    # Options of `fuge split` for the German side, and of `fuge merge` for the output.
    split: str | None = None
    merge: str | None = None

    @property
    def source(self) -> str:
        return self.name[:2]

    @property
    def target(self) -> str:
        return self.name[3:5]

    @property
    def kind(self) -> str:
        return self.name[6:]


SYSTEMS = {
    system.name: system
    for system in [
        System("de-en-none"),
        System("de-en-perl"),
        System("de-en-frequency", "--markup plain --method frequency"),
        System("de-en-trained-frequency", "--markup plain --method frequency --model model"),
        System("de-en-hybrid-minimal", "--markup plain --method hybrid-minimal"),
        System("de-en-combined", "--markup plain"),
        System("de-en-no-hyphens", "--markup plain --drop-hyphens"),
        System("de-en-lattice", "--markup plf"),
        System("en-de-none"),
        System("en-de-marked", "--markup marked", "--markup marked"),
        System("en-de-cautious", "--markup marked", "--markup marked --cautious"),
        System("en-de-plain", "--markup plain", "--markup plain"),
        System("en-de-no-source", "--markup underspecified", "--markup underspecified"),
        System("en-de-underspecified", "--markup underspecified", "--markup underspecified"),
    ]
}
SOURCE_FEATURES = "en-de-underspecified"
# These train on the same text as a system of the other direction, so they share its alignment.
MIRRORS = {"en-de-none": "de-en-none", "en-de-plain": "de-en-combined"}
# These differ from another system only in merging, so they share its text and tables.
TWINS = {"en-de-cautious": "en-de-marked", "en-de-no-source": SOURCE_FEATURES}
