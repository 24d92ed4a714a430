//! The form of a noun where its paradigm has several for one cell.
//!
//! A string's count says little, since most of it belongs to other cells: `Staat` is a rare plural
//! and a common singular. So the paradigm's shape decides, and counts only compare forms that are
//! rivals in all of their cells.

use crate::model::counts::Counts;
use crate::model::lexicon::{Case, Cells, Kind, Number, PiecedWord, Reading};

/// A plural with an ending is the usual one unless the bare form is this much more common.
const BARE_PER_PLURAL: u64 = 12;
/// The same for a genitive with an ending.
const BARE_PER_GENITIVE: u64 = 30;
/// A noun declines weakly if its form in -n is this much more common than its genitive in -s.
const WEAK_PER_STRONG: u64 = 12;

pub(crate) type ListedForm<'a> = (PiecedWord<'a>, Reading<'a>);

/// What stands before a noun.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct NounSetting {
    /// No article or adjective: `mit Präsident Obama`.
    pub(crate) is_bare: bool,
    /// A number: `drei Euro`.
    pub(crate) is_counted: bool,
}

/// The forms of one noun.
pub(crate) struct NounParadigm<'a> {
    /// Each with its folded spelling.
    forms: Vec<(String, ListedForm<'a>)>,
    /// The modifiers, if the noun is a compound's head.
    front: &'a str,
    counts: &'a Counts,
}

type SpeltForm<'a> = (String, ListedForm<'a>);

impl<'a> NounParadigm<'a> {
    pub(crate) fn new(
        forms: impl Iterator<Item = ListedForm<'a>>,
        front: &'a str,
        counts: &'a Counts,
    ) -> NounParadigm<'a> {
        let forms = forms.map(|form| (form.0.folded(), form)).collect();
        NounParadigm { forms, front, counts }
    }

    /// The usual form for `cells`, which hold one case and one number.
    pub(crate) fn form(&self, cells: Cells, setting: NounSetting) -> Option<ListedForm<'a>> {
        let chosen = if self.forms.iter().any(|form| form.1.1.kind == Some(Kind::Adjectival)) {
            None
        } else if cells.meets(Cells::number(Number::Plural)) {
            self.plural(cells, setting)
        } else {
            self.singular(cells, setting)
        };
        chosen.or_else(|| self.commonest(self.filling(cells))).map(|(_, form)| *form)
    }

    fn plural(&self, cells: Cells, setting: NounSetting) -> Option<&SpeltForm<'a>> {
        let nominative = Cells::number(Number::Plural) & Cells::case(Case::Nominative);
        let bare = self.filling(nominative).find(|form| is_lemma(form));
        let marked = self.commonest(self.filling(nominative).filter(|form| !is_lemma(form)));
        let usual = match (bare, marked) {
            (Some(bare), Some(marked)) => {
                let is_unit = setting.is_counted && marked.0.ends_with('s');
                let is_rare = self.count(marked).saturating_mul(BARE_PER_PLURAL) < self.count(bare);
                if is_unit || is_rare { bare } else { marked }
            }
            _ => bare.or(marked)?,
        };
        // The dative is built on that plural: `Tests`, not `Testen`.
        let spelt =
            |ending| self.filling(cells).find(|it| it.0.strip_prefix(&usual.0) == Some(ending));
        let is_dative = cells.meets(Cells::case(Case::Dative));
        is_dative.then(|| spelt("n")).flatten().or_else(|| spelt(""))
    }

    fn singular(&self, cells: Cells, setting: NounSetting) -> Option<&SpeltForm<'a>> {
        let in_case = |case| Cells::number(Number::Singular) & Cells::case(case);
        let (accusative, genitive) = (in_case(Case::Accusative), in_case(Case::Genitive));
        let plural = Cells::number(Number::Plural);
        let lemma = self.filling(in_case(Case::Nominative)).find(|form| is_lemma(form))?;
        let with_s =
            |stem: &str| self.filling(genitive).find(|it| it.0.strip_suffix('s') == Some(stem));
        let strong = self
            .commonest(self.filling(genitive).filter(|it| it.0.ends_with('s') && !is_lemma(it)));
        // `Herrn` before `Herren`, which is the plural too.
        let weak = (self.filling(accusative).filter(|it| it.0.ends_with('n') && !is_lemma(it)))
            .min_by_key(|it| it.1.1.cells.meets(plural))
            .filter(|weak| {
                let rival = with_s(&lemma.0).map_or(0, |strong| self.count(strong));
                !lemma.1.1.cells.meets(accusative)
                    || rival.saturating_mul(WEAK_PER_STRONG) <= self.count(weak)
            });
        if cells.meets(genitive) {
            let bare = self.filling(genitive).find(|form| is_lemma(form));
            let is_usual = |marked: &&SpeltForm<'a>, plain: Option<&SpeltForm<'a>>| {
                plain.is_none_or(|plain| {
                    self.count(marked).saturating_mul(BARE_PER_GENITIVE) >= self.count(plain)
                })
            };
            return match weak {
                // `des Namens`, `des Bauern`
                Some(weak) => {
                    let plain = Some(weak).filter(|weak| weak.1.1.cells.meets(genitive));
                    with_s(&weak.0).filter(|it| is_usual(it, plain)).or(plain)
                }
                None => strong.filter(|it| is_usual(it, bare)).or(bare),
            };
        }
        if cells.meets(in_case(Case::Nominative)) {
            return Some(lemma);
        }
        // `dem Herzen` has its genitive to vouch for it; `der Erden` and `dem Hause` are archaic.
        let mixed = self.filling(cells).find(|it| it.0.ends_with('n') && with_s(&it.0).is_some());
        let marked = weak.filter(|weak| weak.1.1.cells.meets(cells)).or(mixed);
        // Without an article the ending would be read as a plural's.
        match marked {
            Some(marked) if setting.is_bare && marked.1.1.cells.meets(plural) => Some(lemma),
            Some(marked) => Some(marked),
            None => self.filling(cells).find(|form| is_lemma(form)),
        }
    }

    /// The forms that fill one of `cells`. Rare ones count only where there is no other.
    fn filling(&self, cells: Cells) -> impl Iterator<Item = &SpeltForm<'a>> {
        let all = self.forms.iter().filter(move |(_, (_, reading))| reading.cells.meets(cells));
        let has_usual = all.clone().any(|(_, (_, reading))| !reading.rare);
        all.filter(move |(_, (_, reading))| !(has_usual && reading.rare))
    }

    fn count(&self, form: &SpeltForm<'_>) -> u64 {
        self.counts.get(&form.0)
    }

    /// By the count of the whole word, then of the head. A form that both numbers share has half.
    fn commonest<'b>(
        &self,
        forms: impl Iterator<Item = &'b SpeltForm<'a>>,
    ) -> Option<&'b SpeltForm<'a>> {
        forms.min_by_key(|form| {
            let numbers = Number::ALL.iter().filter(|&&it| form.1.1.cells.meets(Cells::number(it)));
            let share = numbers.count().max(1) as u64;
            let whole = self.counts.get(&[self.front, &form.0].concat());
            std::cmp::Reverse((whole.div_ceil(share), self.count(form).div_ceil(share)))
        })
    }
}

fn is_lemma(form: &SpeltForm<'_>) -> bool {
    form.1.1.is_lemma()
}
