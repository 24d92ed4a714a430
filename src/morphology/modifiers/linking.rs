//! The forms that a lemma takes as a modifier, by rules on its class, gender and ending.

use crate::model::Model;
use crate::model::lexicon::{Case, Class, Gender, Kind, Lexicon, Number};
use crate::morphology::lexemes::Lexeme;

/// Stands for the lemma's nominative plural.
const PLURAL: &str = "PL";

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
    replacements: Vec<String>,
}

pub(super) struct Linking {
    rules: Vec<Rule>,
    /// Each replacement with its ending, once.
    reversals: Vec<(String, String)>,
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
        let (mut rules, mut reversals) = (Vec::new(), Vec::new());
        for (name, group) in lists {
            for item in model.rules().list(&format!("stems.{name}")) {
                let (ending, replacements) = item.split_once(':').unwrap_or((item, item));
                let replacements: Vec<_> = replacements.split(',').map(str::to_owned).collect();
                reversals.extend(replacements.iter().map(|new| (new.clone(), ending.to_owned())));
                rules.push(Rule { group, ending: ending.to_owned(), replacements });
            }
        }
        reversals.retain(|(replacement, ending)| replacement != ending);
        reversals.sort();
        reversals.dedup();
        Linking { rules, reversals }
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
            if replacement == PLURAL {
                let plurals = lexicon.forms(lemma).filter(|(_, reading)| {
                    reading.class == Class::Noun
                        && reading.cells.has(Case::Nominative, Number::Plural)
                });
                stems.extend(plurals.map(|(form, _)| form.to_string()));
            } else {
                stems.push([&lemma[..lemma.len() - rule.ending.len()], replacement].concat());
            }
        }
        stems
    }

    /// Every string of which some rule would make `stem`, whether it is a word or not.
    pub(super) fn sources(&self, stem: &str, lexicon: &Lexicon) -> Vec<String> {
        let mut sources = vec![stem.to_owned()];
        let plurals = lexicon.readings(stem).filter(|reading| reading.class == Class::Noun);
        let reversed = self.reversals.iter().filter_map(|(replacement, ending)| {
            Some([stem.strip_suffix(replacement.as_str())?, ending].concat())
        });
        for source in plurals.map(|reading| reading.lemma(stem).to_string()).chain(reversed) {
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
