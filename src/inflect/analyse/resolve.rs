//! The reading of a phrase on which its words agree, and their lemmas.

use super::{Analyser, EndCandidate, LemmaSentence};
use crate::inflect::agreement::{column, of_determiner};
use crate::inflect::phrases::Phrase;
use crate::inflect::roles::PhraseRole;
use crate::inflect::text::WordText;
use crate::inflect::word::LemmaWord;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Case, Cells, Declension, Gender, Number};
use crate::morphology::NounSetting;
use crate::text::bits::set_bits;

/// One way to read a phrase.
#[derive(Clone, Copy)]
pub(super) struct Choice<'a> {
    /// With the cells that it fills in such a phrase.
    head: Option<(&'a EndCandidate, Cells)>,
    case: Case,
    gender: Option<Gender>,
    number: Number,
    cells: Cells,
}

impl<'a> Analyser<'a> {
    /// Settles the features of a phrase and turns its words into lemmas.
    pub(super) fn resolve(&mut self, phrase: &Phrase) {
        let is_revised = !self.tables.is_first_edition();
        let LemmaSentence { words, cells, origins, .. } = &self.result;
        let determiner = phrase.determiner(words);
        let shared = self.shared_cells(phrase);
        let agrees = phrase.members.iter().any(|&at| !cells[at].is_empty());
        let governed = phrase.preposition.map_or(Cells::ALL, |at| cells[at]);
        let noun = phrase.head.filter(|&at| {
            matches!(words[at].role, PhraseRole::Noun | PhraseRole::Name)
                && !words[at].letters.is_empty()
        });
        // Without a noun, only the forms show gender and number: `die letzte`, `der andere`.
        let stranded = match is_revised {
            true => noun.is_none(),
            false => phrase.head.is_none() && determiner == phrase.members.last().copied(),
        };
        let contraction = phrase
            .preposition
            .filter(|&at| is_revised && origins.get(at + 1) == Some(&origins[at]));

        let agreement = |this: &Self| {
            [shared & governed, shared].into_iter().find_map(|it| this.choose(phrase, it))
        };
        let mut choice = agreement(self);
        if let Some(at) = noun.filter(|_| choice.is_none() && contraction.is_some()) {
            // `im Jahre`: the contraction is surer than the lexicon.
            self.candidates[at] = &[];
            self.result.words[at].role = PhraseRole::Name;
            choice = agreement(self);
        }
        // Words that do not agree were taken for a phrase by mistake, or are misspelt.
        let mut agreed = choice.is_some() && !stranded;
        let choice = choice
            .or_else(|| self.choose(phrase, governed))
            .or_else(|| self.choose(phrase, Cells::ALL));
        if let Some(at) = contraction.filter(|&at| !agreed || !self.would_contract(at, governed)) {
            self.kept_contractions.push(at);
            agreed = false;
        }
        // `das so genannte Verbot`: a weak ending answers to a determiner that the phrase lacks.
        let strong = Cells::declension(Declension::Strong);
        if is_revised && determiner.is_none() && choice.is_some_and(|it| !it.cells.meets(strong)) {
            agreed = false;
        }
        for &at in &phrase.members {
            match choice.filter(|_| agreed) {
                Some(choice) if Some(at) == determiner => {
                    self.lemmatise(at, choice.cells.in_either_declension());
                }
                Some(choice) => self.lemmatise(at, choice.cells),
                None => self.keep_form(at),
            }
        }
        let Some(mut choice) = choice else { return };
        if let Some(at) = phrase.preposition {
            // Before a nominative it is a conjunction: `bis man kommt`.
            let governs = choice.case != Case::Nominative;
            self.result.words[at].tag = governs.then_some(LemmaTag::Preposition(choice.case));
            self.candidates[at] = &[];
            // `in dem Haus` points at a house, as `im Haus` does not.
            if is_revised
                && contraction.is_none()
                && self.result.words.get(at + 1).and_then(|it| it.tag)
                    == Some(LemmaTag::Article { definite: true })
                && self.would_contract(at, choice.cells)
            {
                self.result.words[at + 1].tag = Some(LemmaTag::Determiner);
            }
        }
        if let Some(at) = phrase.head {
            if !agreed || determiner.is_none() {
                choice.cells = choice.cells.in_either_declension() & strong;
            }
            let is_bare = phrase.members.iter().all(|&at| self.result.words[at].tag.is_none())
                || (contraction.is_some() && !agreed);
            let is_free = is_bare && phrase.preposition.is_none();
            // `des Kreml`: where the lexicon contradicts the article, the noun's reading is a guess.
            let is_guess = agrees && !agreed && contraction.is_none();
            let setting = NounSetting { is_bare, is_counted: phrase.has_numeral };
            let form = is_revised.then(|| self.result.words[at].clone());
            self.settle_head(at, choice, agrees && agreed);
            if let Some(form) = form {
                self.keep_unless_restored(at, form, choice, setting, is_free, is_guess);
            }
        }
    }

    /// The cells that the forms of all members of a phrase allow.
    #[inline]
    pub(super) fn shared_cells(&self, phrase: &Phrase) -> Cells {
        let LemmaSentence { words, cells, .. } = &self.result;
        let determiner = phrase.determiner(words);
        let own = |at| if Some(at) == determiner { of_determiner(cells[at]) } else { cells[at] };
        let declined = phrase.members.iter().copied().filter(|&at| !cells[at].is_empty());
        declined.fold(Cells::ALL, |shared, at| shared & own(at))
    }

    /// Whether inflection would fuse the preposition at `at` with a definite article in `cells`.
    fn would_contract(&self, at: usize, cells: Cells) -> bool {
        let words = &self.result.words;
        let next = words.get(at + 2).filter(|next| next.role == PhraseRole::Noun);
        self.tables.contract(&words[at], cells, next.map_or("", |next| &next.folded)).is_some()
    }

    /// Puts a noun's `form` back unless its lemma would give that form again.
    fn keep_unless_restored(
        &mut self,
        at: usize,
        mut form: LemmaWord,
        choice: Choice<'a>,
        setting: NounSetting,
        is_free: bool,
        is_guess: bool,
    ) {
        let word = &mut self.result.words[at];
        let Some(tag @ LemmaTag::Noun(gender, number)) = word.tag else { return };
        let restores = |lemma: &LemmaWord| {
            let again = lemma.form(choice.cells, setting, self.tables);
            // `Vertrags` and `Vertrages` are the same word.
            let stem = |word: &'_ WordText| {
                word.folded.strip_suffix('s').map(|it| it.trim_end_matches('e').len())
            };
            again.text == form.text
                || (choice.case == Case::Genitive
                    && again.folded != form.folded
                    && stem(again).is_some_and(|it| Some(it) == stem(&form)))
        };
        let is_singular = number == Number::Singular;
        if is_singular && choice.case == Case::Nominative && word.text == form.text {
            return;
        }
        // A genitive without any article is a name: `Reuters`, `Morales`.
        let is_name = is_free && is_singular && choice.case == Case::Genitive;
        if !is_name && !is_guess && restores(word) {
            return;
        }
        // A second plural is a word of its own: `Worte` beside `Wörter`.
        let as_it_is = LemmaWord { tag: Some(tag), ..form.clone() };
        let is_own_lemma =
            !is_singular && !is_guess && choice.case != Case::Dative && restores(&as_it_is);
        form.tag = Some(if is_own_lemma { tag } else { LemmaTag::Name(gender, number) });
        *word = form;
        if is_name {
            self.result.cells[at] = Cells::NONE;
        }
    }

    /// The likeliest reading of a phrase among `cells`.
    pub(super) fn choose(&self, phrase: &Phrase, cells: Cells) -> Option<Choice<'a>> {
        let words = &self.result.words;
        let head = phrase.head.map(|at| &words[at]);
        let listed = phrase.head.map_or(&[][..], |at| self.candidates[at]);
        let cells = match head.map(|head| head.role) {
            Some(PhraseRole::Pronoun(own) | PhraseRole::Indefinite(own)) => cells & own,
            _ => cells,
        };
        let determined = phrase.determiner(words).is_some();
        let before = phrase.start.checked_sub(1).map(|before| words[before].role);
        let after_noun = matches!(before, Some(PhraseRole::Noun | PhraseRole::Name));
        // `eine Reihe guter Trainer`, `einer der Käufer`, `zwei der Spieler`
        let is_revised = !self.tables.is_first_edition();
        let is_attribute = is_revised
            && ((after_noun && !phrase.members.is_empty())
                || (determined
                    && matches!(before, Some(PhraseRole::Indefinite(own)) if own.meets(Cells::case(Case::Accusative) | Cells::case(Case::Dative))))
                || (determined && words[phrase.start].role == PhraseRole::Numeral));
        let first_case = match phrase.preposition {
            Some(at) => self.tables.usual_case(&words[at].folded, self.result.cells[at]),
            None if is_attribute || (after_noun && determined) => Case::Genitive,
            None => Case::Nominative,
        };
        let is_bare = is_revised && phrase.members.is_empty();
        let heads = listed.iter().map(|it| (it, if is_bare { it.bare_cells } else { it.cells }));
        let strong = Cells::declension(Declension::Strong);
        // `als Vorsitzender` is one man, and only `die Zahl Jugendlicher` a genitive plural.
        let subject = cells & Cells::case(Case::Nominative) & Cells::singular(Gender::Masculine);
        let is_title = |head: &EndCandidate| {
            is_revised
                && head.is_adjectival
                && before != Some(PhraseRole::Noun)
                && heads.clone().any(|(_, own)| own.meets(subject & strong))
        };
        let best = |head: Option<(&'a EndCandidate, Cells)>| {
            let inflected = head.is_some_and(|(it, _)| !it.is_lemma && !is_title(it));
            // `für Menschen`, `20 Meter`
            let plural = !determined && (inflected || phrase.has_numeral);
            // `jungen Menschen` and `der 718 Teilnehmer` are plurals, whatever case that takes.
            let is_plural = plural || phrase.has_numeral;
            // The most weighty doubt comes first.
            let doubts = |choice: &Choice<'_>| {
                u8::from(head.is_some_and(|(it, _)| it.is_converted)) << 6
                    | u8::from(!determined & !choice.cells.meets(strong)) << 5
                    | u8::from(is_revised & is_plural & (choice.number == Number::Singular)) << 4
                    | u8::from(choice.case != first_case) << 3
                    | (choice.case as u8) << 1
                    | u8::from((choice.number == Number::Plural) != plural)
            };
            choices(head, cells).map(|it| (doubts(&it), it)).min_by_key(|it| it.0)
        };
        // The lexicon is not trusted over the text for a name, or for a head that was guessed.
        let trusted = head.zip(listed.first()).is_some_and(|(word, first)| {
            word.role == PhraseRole::Noun && [word.folded.len(), word.head].contains(&first.length)
        });
        let listed = heads.clone().filter_map(|head| best(Some(head))).min_by_key(|it| it.0);
        listed.or_else(|| if trusted { None } else { best(None) }).map(|it| it.1)
    }

    fn settle_head(&mut self, at: usize, choice: Choice<'a>, has_evidence: bool) {
        let word = &mut self.result.words[at];
        self.candidates[at] = &[];
        let own = choice.head.map(|(head, _)| head);
        let singular = choice.number == Number::Singular;
        let gender = own.and_then(|own| own.gender).or(choice.gender.filter(|_| singular));
        match (word.role, choice.head) {
            (PhraseRole::Noun, Some((head, cells))) => {
                word.tag = Some(LemmaTag::Noun(gender, choice.number));
                self.result.cells[at] = cells;
                to_lemma(word, head);
            }
            (PhraseRole::Noun | PhraseRole::Name, _) => {
                let listed = own.is_some_and(|own| own.gender.is_some() || !singular);
                let tagged = (listed || has_evidence) && !word.letters.is_empty();
                word.tag = tagged.then_some(LemmaTag::Name(gender, choice.number));
                self.result.cells[at] = Cells::NONE;
            }
            _ => {}
        }
    }

    /// Takes a reading of an article, determiner or adjective that fits `cells`.
    pub(super) fn lemmatise(&mut self, at: usize, cells: Cells) {
        let candidates = std::mem::take(&mut self.candidates[at]);
        let fits = |one: &&EndCandidate| one.cells.meets(cells) || one.cells.is_empty();
        // `weitere` is listed as a form of `weit` and of `weiter`; the lexicon's first serves.
        let Some(chosen) = candidates.iter().find(fits) else { return };
        let word = &mut self.result.words[at];
        let is_checked = !self.tables.is_first_edition() && word.role != PhraseRole::Article;
        let form = is_checked.then(|| word.clone());
        match word.role {
            PhraseRole::Adjective => word.tag = chosen.degree.map(LemmaTag::Adjective),
            PhraseRole::Article | PhraseRole::Determiner => {}
            _ => return,
        }
        to_lemma(word, chosen);
        let Some(form) = form else { return };
        let again = word.form(cells & chosen.cells, NounSetting::default(), self.tables);
        if again.text != form.text {
            let is_declined = !chosen.cells.is_empty();
            *word = LemmaWord { tag: is_declined.then_some(LemmaTag::Attribute), ..form };
        }
    }

    /// Leaves a member as the text has it. The article of a contraction has no form to keep.
    fn keep_form(&mut self, at: usize) {
        if !std::mem::take(&mut self.candidates[at]).is_empty() {
            let word = &mut self.result.words[at];
            word.tag = (word.role == PhraseRole::Adjective).then_some(LemmaTag::Attribute);
            self.result.cells[at] = Cells::NONE;
        }
    }
}

/// Each case and column that a head, or a phrase without a known one, can have among `cells`.
#[inline]
fn choices(head: Option<(&EndCandidate, Cells)>, cells: Cells) -> impl Iterator<Item = Choice<'_>> {
    let cells = head.map_or(cells, |(_, own)| cells & own);
    set_bits(cells.columns_and_cases().into()).map(move |place| {
        let (gender, case) = (Gender::ALL.get(place / 4).copied(), Case::ALL[place % 4]);
        let number = if gender.is_some() { Number::Singular } else { Number::Plural };
        let cells = cells & column(gender, number) & Cells::case(case);
        Choice { head, case, gender, number, cells }
    })
}

fn to_lemma(word: &mut LemmaWord, candidate: &EndCandidate) {
    if let Some(lemma) = &candidate.lemma {
        word.spell_as(lemma);
    }
}
