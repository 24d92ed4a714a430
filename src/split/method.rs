//! The names of the methods and means. `preset` says what each method is.

use crate::names::named_enum;

named_enum! {
    /// How to decide where a word is cut.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum SplitMethod: "splitting method" {
        /// Lexicon, frequencies and word shape in one scored model
        #[default]
        Combined = "combined",
        /// Known words with the highest geometric mean of counts (Koehn and Knight)
        Frequency = "frequency",
        /// As many known words as possible (Koehn and Knight)
        Eager = "eager",
        /// `frequency` with more linking letters, deletions and a stop list (Fritzinger and Fraser)
        Extended = "extended",
        /// Nouns and adjectives into content words, by the arithmetic mean (Stymne and others)
        Pos = "pos",
        /// Nouns into lemmas, with a noun as the head (Weller and Heid, as in Cap)
        PosLemma = "pos-lemma",
        /// A morphology's parts and their recombinations, by counts (Fritzinger and Fraser)
        Hybrid = "hybrid",
        /// `hybrid` on the analyses with the fewest parts
        HybridMinimal = "hybrid-minimal",
        /// What the English side of a parallel corpus supported, else `frequency` (Koehn and Knight)
        Parallel = "parallel",
        /// What cognates and a dictionary supported in a parallel corpus (Brown)
        Cognate = "cognate",
    }
}

named_enum! {
    /// The mean of counts that ranks a word's options.
    #[non_exhaustive]
    pub enum Mean: "mean" {
        /// As Koehn and Knight rank
        Geometric = "geometric",
        /// As Stymne and others rank
        Arithmetic = "arithmetic",
    }
}
