//! The forms that a lemma takes as a modifier, by rules on its class, gender and ending.

use crate::model::Model;
use crate::model::lexicon::{Case, Cells, Class, Gender, Kind, Lexicon, Number, Reading, VerbForm};
use crate::morphology::lexemes::Lexeme;

/// What a rule makes of a lemma. A name in capitals stands for forms that the lexicon lists.
#[derive(Clone)]
enum Replacement {
    /// These letters take the place of the rule's ending.
    Letters(String),
    /// `PL`, a noun's nominative plural.
    Plural,
    /// `GEN.SG` and the like.
    Declined(Cells),
    /// `IMPERATIVE` and the like.
    Conjugated(VerbForm),
}

impl Replacement {
    fn parse(text: &str) -> Replacement {
        let name = text.to_ascii_lowercase();
        let listed = match text {
            "PL" => Some(Replacement::Plural),
            _ if name == text => None,
            _ => (VerbForm::named(&name).map(Replacement::Conjugated))
                .or_else(|| Cells::named(&name).map(Replacement::Declined)),
        };
        listed.unwrap_or_else(|| Replacement::Letters(text.to_owned()))
    }

    /// Whether it names this form of a lemma of `class`.
    fn names(&self, form: &Reading<'_>, class: Class) -> bool {
        match *self {
            Replacement::Letters(_) => false,
            Replacement::Plural => {
                form.class == Class::Noun && form.cells.has(Case::Nominative, Number::Plural)
            }
            Replacement::Declined(cells) => form.class == class && form.cells.meets(cells),
            Replacement::Conjugated(verb) => form.verb == Some(verb),
        }
    }
}

/// Which lemmas a list of rules is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Gendered(Gender),
    Class(Class),
    Infinitive,
    Adjectival,
    Other,
}

struct Rule {
    group: Group,
    ending: String,
    /// What takes the ending's place, the likeliest first.
    replacements: Vec<Replacement>,
}

pub(super) struct Linking {
    rules: Vec<Rule>,
    /// Each replacement with its ending, once.
    reversals: Vec<(String, String)>,
    /// The classes besides nouns whose rules name forms of the lexicon.
    inflected: Vec<Class>,
}

impl Linking {
    pub(super) fn new(model: &Model) -> Linking {
        let classes = [Class::Noun, Class::Name, Class::Adjective, Class::Verb];
        let lists = (classes.map(|class| (class.name().to_owned(), Group::Class(class))))
            .into_iter()
            .chain(Gender::ALL.iter().map(|&g| (format!("noun.{}", g.name()), Group::Gendered(g))))
            .chain([
                ("infinitive".to_owned(), Group::Infinitive),
                ("adjectival".to_owned(), Group::Adjectival),
                ("other".to_owned(), Group::Other),
            ]);
        let (mut rules, mut reversals, mut inflected) = (Vec::new(), Vec::new(), Vec::new());
        for (name, group) in lists {
            for item in model.rules().list(&format!("stems.{name}")) {
                let (ending, replacements) = item.split_once(':').unwrap_or((item, item));
                let replacements: Vec<_> =
                    replacements.split(',').map(Replacement::parse).collect();
                for replacement in &replacements {
                    match (replacement, group) {
                        (Replacement::Letters(new), _) => {
                            reversals.push((new.clone(), ending.to_owned()));
                        }
                        (_, Group::Class(class)) => inflected.push(class),
                        _ => {}
                    }
                }
                rules.push(Rule { group, ending: ending.to_owned(), replacements });
            }
        }
        reversals.retain(|(replacement, ending)| replacement != ending);
        reversals.sort();
        reversals.dedup();
        Linking { rules, reversals, inflected }
    }

    /// The stems that the rules give a lemma, the likeliest first.
    pub(super) fn stems(&self, entry: &Lexeme, lexicon: &Lexicon) -> Vec<String> {
        let lemma = entry.lemma.as_str();
        let group = match entry.class {
            Class::Noun if entry.kind == Some(Kind::Adjectival) => Group::Adjectival,
            Class::Noun if is_infinitive(entry, lexicon) => Group::Infinitive,
            Class::Noun | Class::Name | Class::Adjective | Class::Verb => Group::Class(entry.class),
            _ => Group::Other,
        };
        let gendered = entry.gender.filter(|_| group == Group::Class(Class::Noun));
        let rule = (self.rules.iter())
            .filter(|rule| rule.group == group || Some(rule.group) == gendered.map(Group::Gendered))
            .filter(|rule| lemma.ends_with(&rule.ending))
            .max_by_key(|rule| (rule.ending.len(), rule.group != group));
        let Some(rule) = rule else { return vec![lemma.to_owned()] };
        let mut stems = Vec::new();
        for replacement in &rule.replacements {
            if let Replacement::Letters(letters) = replacement {
                stems.push([&lemma[..lemma.len() - rule.ending.len()], letters].concat());
            } else {
                let forms =
                    lexicon.forms(lemma).filter(|(_, it)| replacement.names(it, entry.class));
                stems.extend(forms.map(|(form, _)| form.folded()));
            }
        }
        stems
    }

    /// Every string of which some rule would make `stem`, whether it is a word or not.
    pub(super) fn sources(&self, stem: &str, lexicon: &Lexicon) -> Vec<String> {
        let mut sources = vec![stem.to_owned()];
        let forms = (lexicon.readings(stem))
            .filter(|it| it.class == Class::Noun || self.inflected.contains(&it.class));
        let reversed = self.reversals.iter().filter_map(|(replacement, ending)| {
            Some([stem.strip_suffix(replacement.as_str())?, ending].concat())
        });
        for source in forms.map(|reading| reading.lemma(stem).folded()).chain(reversed) {
            if !sources.contains(&source) {
                sources.push(source);
            }
        }
        sources
    }
}

fn is_infinitive(noun: &Lexeme, lexicon: &Lexicon) -> bool {
    noun.gender == Some(Gender::Neuter)
        && lexicon.readings(&noun.lemma).any(|verb| verb.class == Class::Verb && verb.is_lemma())
}
