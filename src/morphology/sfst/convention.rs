//! From a path's symbols to the parts of a word, by the tags of one family of grammars.

use super::transducer::{SfstTransition, Transducer};
use crate::error::{Error, Result};
use crate::model::lexicon::Class;
use crate::morphology::{AnalysedPart, Analysis, Category};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Convention {
    /// `Kind<NN>Zimmer<+NN>`: each morpheme is a lemma, followed by its class.
    Smor,
    /// `Kind<->er<#>zimmer<+NN>`, `ab<#>fahr<~>en<+V>`
    Zmorge,
    /// `Kind<~>er<#>zimmer<NN>`, `ab<|>fahr<~>en<V>`
    DwdsmorLemma,
    /// `Kind<COMP><concat><+>Zimmer<NN>`, `<DER><prev(ab)>fahr<~>en<V>`
    DwdsmorRoot,
}

/// What SMOR writes after a morpheme that can stand before a head.
const FREE: [&str; 12] =
    ["NN", "NPROP", "NE", "ADJ", "V", "ADV", "CARD", "ORD", "ABBR", "TRUNC", "VPART", "OTHER"];
const BOUND: [&str; 3] = ["PREF", "VPREF", "KSF"];
const BOUNDARIES: [&str; 3] = ["#", "+", "|"];
const PARTICIPLES: [&str; 3] = ["PPast", "PPres", "Part"];
const ZU_INFINITIVES: [&str; 2] = ["zu", "Cl"];
/// SMOR writes it on the surface side alone, where it looks like a linking element.
const PARTICIPLE_PREFIX: &str = "ge";
/// How many bytes the two sides may be out of step.
const SLACK: usize = 4;

/// A run of letters on the analysis side, with the tags that follow it.
#[derive(Debug, Default)]
struct Morpheme<'a> {
    start: usize,
    letters: String,
    tags: Vec<&'a str>,
}

impl Morpheme<'_> {
    fn has(&self, tags: &[&str]) -> bool {
        self.tags.iter().any(|tag| tags.contains(tag))
    }

    fn class(&self) -> Option<Class> {
        self.tags.iter().find_map(|tag| category(tag))?.class()
    }

    /// `ung<SUFF><+NN>` and `ung<NN><SUFF>` are suffixes; `leben<V><SUFF><+NN>` is a conversion.
    fn is_suffix(&self) -> bool {
        match self.tags[..] {
            ["SUFF", ..] => true,
            [_, "SUFF", next, ..] => !next.starts_with('+'),
            [_, "SUFF"] => true,
            _ => false,
        }
    }
}

impl Convention {
    pub(super) fn of(transducer: &Transducer) -> Result<Convention> {
        let has_classes = |tags: &[&str]| tags.iter().any(|tag| category(tag).is_some());
        let tags = transducer.tags(|arc| arc.analysis);
        if !has_classes(&tags) {
            return Err(Error::input(if has_classes(&transducer.tags(|arc| arc.surface)) {
                "its two sides are switched; compile it again without -s"
            } else {
                "it has no word class such as <+NN>; use a SMOR, Zmorge or DWDSmor transducer"
            }));
        }
        let has = |tag| tags.contains(&tag);
        let marks_heads = tags.iter().any(|tag| tag.starts_with('+') && category(tag).is_some());
        Ok(if has("+") {
            Convention::DwdsmorRoot
        } else if has("|") || has("=") || (has("#") && !marks_heads) {
            Convention::DwdsmorLemma
        } else if has("#") {
            Convention::Zmorge
        } else {
            Convention::Smor
        })
    }

    /// The tag before a linking element, where modifiers are written as stems and not as lemmas.
    pub(super) fn linking_mark(self) -> Option<&'static str> {
        match self {
            Convention::Zmorge => Some("-"),
            Convention::DwdsmorLemma => Some("~"),
            Convention::Smor | Convention::DwdsmorRoot => None,
        }
    }

    /// The analysis of a path. Zmorge does not mark particles, so
    /// `is_particle` has to tell them.
    pub(super) fn read(
        self,
        transducer: &Transducer,
        path: &[SfstTransition],
        is_particle: impl Fn(&str) -> bool,
    ) -> Analysis {
        let (surface, mut morphemes) = self.morphemes(transducer, path);
        let tags = morphemes.last().map_or(&[][..], |head| &head.tags);
        let is_participle = tags.iter().any(|tag| PARTICIPLES.contains(tag));
        let category = match tags.iter().rev().find_map(|tag| category(tag)) {
            Some(Category::Verb) if is_participle => Category::Participle,
            category => category.unwrap_or(Category::Other),
        };
        let separates =
            category == Category::Verb && !tags.iter().any(|tag| ZU_INFINITIVES.contains(tag));
        if self == Convention::Smor {
            align(&mut morphemes, &surface, is_participle);
        }

        let mut parts: Vec<AnalysedPart> = Vec::new();
        let mut first = 0;
        for (index, morpheme) in morphemes.iter().enumerate() {
            let (start, next) = (morphemes[first].start, morphemes.get(index + 1));
            let particle = next.is_some()
                && (morpheme.has(&["VPART", "|"])
                    || (self == Convention::Zmorge
                        && (matches!(category, Category::Verb | Category::Participle)
                            || (first == index && is_particle(&morpheme.letters)))));
            let ends = next.is_none_or(|next| {
                (start + 1..surface.len()).contains(&next.start)
                    && surface.is_char_boundary(next.start)
                    && self.divides(morpheme, next)
                    && (separates || !particle)
            });
            if ends {
                let lemma = self.lemma(&morphemes[first..=index], &surface, next.is_some());
                let class = match next {
                    None => category.class(),
                    Some(_) if particle => Some(Class::Particle),
                    Some(_) if self == Convention::Smor => morpheme.class(),
                    Some(_) => None,
                };
                parts.push(AnalysedPart { start, lemma, class });
                first = index + 1;
            }
        }
        Analysis { parts, category }
    }

    fn morphemes<'a>(
        self,
        transducer: &'a Transducer,
        path: &[SfstTransition],
    ) -> (String, Vec<Morpheme<'a>>) {
        let surface: String =
            path.iter().map(|arc| transducer.symbol(arc.surface).letters.as_str()).collect();
        let mut morphemes = Vec::new();
        let mut current = Morpheme::default();
        // Where the next morpheme starts, if a tag has said so.
        let mut boundary = None;
        let mut at = 0;
        for arc in path {
            let symbol = transducer.symbol(arc.analysis);
            let before = at;
            at += transducer.symbol(arc.surface).letters.len();
            let mut begin = |current: &mut Morpheme<'a>, start: usize| {
                if !current.letters.is_empty() {
                    morphemes.push(std::mem::replace(
                        current,
                        Morpheme { start, ..Morpheme::default() },
                    ));
                }
                current.tags.clear();
            };
            let Some(tag) = symbol.tag() else {
                if !symbol.letters.is_empty() && !current.tags.is_empty() {
                    begin(&mut current, boundary.take().unwrap_or(before));
                }
                current.letters.push_str(&symbol.letters);
                continue;
            };
            // DWDSmor's roots name an affix in a tag: <prev(ab)>, <pref(un)>, <suff(er)>.
            match tag.strip_suffix(')').and_then(|tag| tag.split_once('(')) {
                Some(("suff", affix)) => {
                    begin(&mut current, before);
                    current.letters.push_str(affix);
                    current.tags.push("SUFF");
                }
                Some((kind @ ("prev" | "pref"), affix)) if !affix.is_empty() => {
                    let start = boundary.unwrap_or(before);
                    begin(&mut current, start);
                    // The tag spells ü as ue, which has as many bytes.
                    let end = start + affix.len();
                    current.letters.push_str(surface.get(start..end).unwrap_or(affix));
                    current.tags.push(if kind == "prev" { "|" } else { "PREF" });
                    boundary = Some(end);
                }
                _ => {
                    current.tags.push(tag);
                    if self != Convention::Smor && BOUNDARIES.contains(&tag) {
                        boundary = Some(at);
                    }
                }
            }
        }
        morphemes.push(current);
        (surface, morphemes)
    }

    /// Whether two neighbours belong to different words.
    fn divides(self, left: &Morpheme, right: &Morpheme) -> bool {
        match self {
            Convention::Smor => left.has(&FREE) && !left.has(&BOUND) && !right.is_suffix(),
            _ => left.has(&BOUNDARIES) || left.has(&["TRUNC"]),
        }
    }

    fn lemma(self, mut morphemes: &[Morpheme], surface: &str, is_modifier: bool) -> String {
        if let [rest @ .., hyphen] = morphemes
            && hyphen.letters == "-"
        {
            morphemes = rest;
        }
        if let [.., stem, _] = morphemes
            && is_modifier
            && self.linking_mark().is_some_and(|mark| stem.has(&[mark]))
        {
            morphemes = &morphemes[..morphemes.len() - 1];
        }
        // Before a suffix only the surface has the stem: `arbeiten<V>ung` is `arbeitung`.
        let suffix = morphemes.iter().rposition(Morpheme::is_suffix).unwrap_or(0);
        let stem = morphemes.first().and_then(|m| surface.get(m.start..morphemes[suffix].start));
        let mut lemma = stem.unwrap_or_default().to_owned();
        lemma.extend(morphemes[suffix..].iter().map(|morpheme| morpheme.letters.as_str()));
        lemma.retain(|letter| !matches!(letter, '{' | '}'));
        lemma.truncate(lemma.trim_end_matches('-').len());
        lemma
    }
}

/// SMOR marks no boundaries, and a grammar may pair its two sides loosely. This moves each
/// morpheme's start to where the surface has its first letters.
fn align(morphemes: &mut [Morpheme], surface: &str, is_participle: bool) {
    for morpheme in morphemes.iter_mut().skip(1) {
        let begins = |at: usize, letters: usize| {
            let wanted = morpheme.letters.chars().take(letters);
            surface.get(at..).is_some_and(|rest| rest.chars().take(letters).eq(wanted))
        };
        let start = morpheme.start;
        if !begins(start, 3) {
            let mut near = (1..=SLACK).flat_map(|by| [start + by, start.saturating_sub(by)]);
            morpheme.start = near.find(|&at| begins(at, 3)).unwrap_or(start);
        }
    }
    if let [.., before, head] = morphemes
        && is_participle
        && let Some(left) = surface.get(before.start..head.start)
        && let Some(stem) = left.strip_suffix(PARTICIPLE_PREFIX)
        && !before.letters.starts_with(left)
    {
        head.start = before.start + stem.len();
    }
}

fn category(tag: &str) -> Option<Category> {
    match tag.strip_prefix('+') {
        None if !["NN", "NPROP", "NE", "ADJ", "V"].contains(&tag) => None,
        Some("") => None,
        marked => Some(match marked.unwrap_or(tag) {
            "NN" => Category::Noun,
            "NPROP" | "NE" => Category::Name,
            "ADJ" => Category::Adjective,
            "V" => Category::Verb,
            _ => Category::Other,
        }),
    }
}
