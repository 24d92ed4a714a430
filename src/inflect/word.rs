//! A word of underspecified text. Its occurrences share all that follows from its spelling alone,
//! which is worked out when it is first asked for.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use prefetch_index::prefetch_index;

use super::analyse::{Classification, Situation};
use super::cases::CaseMemos;
use super::forms::{generate, unchanged_cells};
use super::listing::Listing;
use super::roles::PhraseRole;
use super::tables::InflectionTables;
use super::text::WordText;
use crate::cache::{Memo, Prefetchable};
use crate::markup::underspecified::{self, LemmaTag};
use crate::model::lexicon::{Cells, Number};
use crate::morphology::NounSetting;
use crate::text::case::Case as Letters;

/// Cheap to clone. It keeps answers of the lexicon, so it must be used with one model.
#[derive(Clone)]
pub(crate) struct LemmaWord {
    pub(super) shared: Arc<Prefetchable<WordType>>,
    pub(crate) tag: Option<LemmaTag>,
    pub(super) role: PhraseRole,
}

pub(super) struct WordType {
    text: WordText,
    case: Letters,
    listing: OnceLock<Listing>,
    /// The number of its first tag as a singular noun, and the cells that need no look at `forms`.
    unchanged: OnceLock<(u8, Cells)>,
    /// `None` for a form that is spelt like the word.
    forms: Memo<(u8, Cells, NounSetting), Option<WordText>>,
    pub(super) contractions: Memo<Cells, Option<WordText>>,
    pub(super) classifications: Memo<Situation, Classification>,
    pub(super) for_case: CaseMemos,
}

impl Deref for LemmaWord {
    type Target = WordText;

    #[inline]
    fn deref(&self) -> &WordText {
        &self.shared.text
    }
}

/// With no tag and no role yet.
impl From<WordText> for LemmaWord {
    fn from(text: WordText) -> LemmaWord {
        let case = Letters::of(&text.text[text.letters.clone()]);
        let (listing, unchanged, forms, contractions, classifications, for_case) =
            Default::default();
        let shared = WordType {
            text,
            case,
            listing,
            unchanged,
            forms,
            contractions,
            classifications,
            for_case,
        };
        LemmaWord {
            shared: Arc::new(Prefetchable::new(shared)),
            tag: None,
            role: PhraseRole::Other,
        }
    }
}

impl LemmaWord {
    /// A token's surface as a word with no tag and no role yet.
    pub(crate) fn new(text: &[u8]) -> LemmaWord {
        WordText::new(text).into()
    }

    /// Reads a token's surface. A tag that stands alone leaves no text.
    pub(super) fn read(surface: &[u8]) -> LemmaWord {
        let Some((tag, span)) = underspecified::read(surface) else {
            return LemmaWord::new(surface);
        };
        let word = LemmaWord::new(&[&surface[..span.start], &surface[span.end..]].concat());
        LemmaWord { tag: (tag != LemmaTag::Literal).then_some(tag), ..word }
    }

    /// Gives it the spelling of `other`. Its tag and role stay.
    pub(super) fn spell_as(&mut self, other: &LemmaWord) {
        self.shared = Arc::clone(&other.shared);
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        underspecified::write(&self.text, self.letters.end, self.tag, out);
    }

    pub(super) fn case(&self) -> Letters {
        self.shared.case
    }

    /// Whether punctuation that ends a phrase clings to it, as in text that is not tokenised.
    #[inline]
    pub(super) fn is_closed(&self) -> bool {
        matches!(self.text[self.letters.end..], [.., b',' | b'.' | b':' | b'!' | b'?'])
            && self.role != PhraseRole::Name
    }

    #[inline]
    pub(super) fn listing(&self, tables: &InflectionTables) -> &Listing {
        self.shared.listing.get_or_init(|| Listing::of(self, tables))
    }

    /// Prefetches what [`LemmaWord::form`] and features will read beyond the word itself.
    #[inline]
    pub(super) fn prefetch_forms(&self) {
        prefetch_index(self.folded.as_bytes(), 0);
        self.shared.forms.prefetch();
    }

    /// The form that fills `cells`, or the form without an ending if there are none.
    #[inline]
    pub(super) fn form(
        &self,
        cells: Cells,
        setting: NounSetting,
        tables: &InflectionTables,
    ) -> &WordText {
        use LemmaTag::{Adjective, Article, Determiner, Noun};
        let Some(tag @ (Noun(..) | Adjective(_) | Article { .. } | Determiner)) = self.tag else {
            return self;
        };
        if let Noun(_, Number::Singular) = tag {
            let make = || (tag.number(), unchanged_cells(self, tag, &tables.lexicon));
            let &(own, unchanged) = self.shared.unchanged.get_or_init(make);
            if own == tag.number() && !cells.is_empty() && cells.without(unchanged).is_empty() {
                return self;
            }
        }
        let make = || generate(self, tag, cells, setting, tables);
        self.shared.forms.get((tag.number(), cells, setting), make).as_ref().unwrap_or(self)
    }
}
