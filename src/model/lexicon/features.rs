//! The grammatical categories of a reading, with the names that a lexicon file gives them.

/// An enum whose variants have a name in text and a number, their position, in the model.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$note:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum $name { $($(#[$note])* $variant,)* }

        impl $name {
            pub(crate) const ALL: &[$name] = &[$($name::$variant,)*];

            pub(crate) fn name(self) -> &'static str {
                match self { $($name::$variant => $text,)* }
            }

            pub(crate) fn named(name: &str) -> Option<$name> {
                $name::ALL.iter().copied().find(|value| value.name() == name)
            }
        }
    };
}

named! {
    /// The word class.
    Class {
        Noun = "noun",
        Name = "name",
        Adjective = "adjective",
        Verb = "verb",
        Adverb = "adverb",
        Numeral = "numeral",
        Article = "article",
        Pronoun = "pronoun",
        Preposition = "preposition",
        /// A preposition fused with the definite article. Its lemma is the preposition, and its
        /// cells are the article's.
        Contraction = "contraction",
        Conjunction = "conjunction",
        Particle = "particle",
        Interjection = "interjection",
    }
}

named! {
    /// A subdivision of a word class.
    Kind {
        Given = "given",
        Family = "family",
        Place = "place",
        Definite = "definite",
        /// An article or a pronoun.
        Indefinite = "indefinite",
        Personal = "personal",
        Reflexive = "reflexive",
        Possessive = "possessive",
        Demonstrative = "demonstrative",
        Relative = "relative",
        /// A pronoun or an adverb.
        Interrogative = "interrogative",
        /// An adverb such as `damit`.
        Pronominal = "pronominal",
        Coordinating = "coordinating",
        Subordinating = "subordinating",
        /// A conjunction before `zu` and an infinitive, or that `zu` itself.
        Infinitival = "infinitival",
        Comparing = "comparing",
        Postposition = "postposition",
        /// The particle of a separable verb.
        Separable = "separable",
        Negation = "negation",
        Answer = "answer",
        Auxiliary = "auxiliary",
        Modal = "modal",
        /// An adjective such as `dritte`.
        Ordinal = "ordinal",
        /// An adjective that is a present or past participle.
        Participial = "participial",
        /// A noun that declines like an adjective: `ein Beamter`, `der Beamte`.
        Adjectival = "adjectival",
    }
}

named! {
    Gender {
        Masculine = "masc",
        Feminine = "fem",
        Neuter = "neut",
    }
}

named! {
    Number {
        Singular = "sg",
        Plural = "pl",
    }
}

named! {
    Case {
        Nominative = "nom",
        Accusative = "acc",
        Dative = "dat",
        Genitive = "gen",
    }
}

named! {
    /// The mixed declension is strong after a bare `ein` and weak after its other forms.
    Declension {
        Strong = "st",
        Weak = "wk",
    }
}

named! {
    Degree {
        Positive = "positive",
        Comparative = "comparative",
        Superlative = "superlative",
    }
}

named! {
    VerbForm {
        Finite = "finite",
        Infinitive = "infinitive",
        ZuInfinitive = "zu-infinitive",
        /// The past participle. The present participle is an adjective.
        Participle = "participle",
        Imperative = "imperative",
    }
}

/// The cells of a declension table that a form fills: four cases, by the three genders of the
/// singular and the plural, by strong and weak.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cells(pub(super) u32);

impl Cells {
    pub(crate) const NONE: Cells = Cells(0);
    pub(crate) const ALL: Cells = Cells(u32::MAX);

    pub(crate) const fn case(case: Case) -> Cells {
        Cells(0x1111_1111 << case as u32)
    }

    pub(crate) const fn number(number: Number) -> Cells {
        match number {
            Number::Singular => Cells(0x0FFF_0FFF),
            Number::Plural => Cells(0xF000_F000),
        }
    }

    /// The singular of one gender. The plural is the same for all.
    pub(crate) const fn singular(gender: Gender) -> Cells {
        Cells(0x000F_000F << (4 * gender as u32))
    }

    pub(crate) const fn declension(declension: Declension) -> Cells {
        Cells(0xFFFF << (16 * declension as u32))
    }

    /// A bit for each case that either declension has: four for each gender, then the plural's.
    pub(crate) fn columns_and_cases(self) -> u16 {
        self.in_either_declension().0 as u16
    }

    pub(crate) fn in_either_declension(self) -> Cells {
        Cells(self.0 | self.0.rotate_left(16))
    }

    pub(crate) fn without(self, other: Cells) -> Cells {
        Cells(self.0 & !other.0)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(crate) fn meets(self, other: Cells) -> bool {
        !(self & other).is_empty()
    }

    pub(crate) fn has(self, case: Case, number: Number) -> bool {
        self.meets(Cells::case(case) & Cells::number(number))
    }

    /// Reads conditions joined by dots, all of which hold: `dat`, `gen.pl`, `nom.m.st`.
    pub(crate) fn named(name: &str) -> Option<Cells> {
        name.split('.').try_fold(Cells::ALL, |cells, condition| {
            let column = ["m", "f", "n"].iter().position(|&letter| letter == condition);
            (column.map(|column| Cells::singular(Gender::ALL[column])))
                .or_else(|| Case::named(condition).map(Cells::case))
                .or_else(|| Number::named(condition).map(Cells::number))
                .or_else(|| Declension::named(condition).map(Cells::declension))
                .map(|met| cells & met)
        })
    }
}

impl std::ops::BitAnd for Cells {
    type Output = Cells;

    fn bitand(self, other: Cells) -> Cells {
        Cells(self.0 & other.0)
    }
}

impl std::ops::BitOr for Cells {
    type Output = Cells;

    fn bitor(self, other: Cells) -> Cells {
        Cells(self.0 | other.0)
    }
}
