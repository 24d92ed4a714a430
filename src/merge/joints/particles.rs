//! Particles that a decoder wrote apart from their verb: `auf geben`.

use super::readings::Governs;
use super::sentence::SentenceWords;
use crate::model::lexicon::Class;

/// Whether a particle at `at` and the verb after it are one word (Cap, section 12.2). This
/// rule stands in for the weights that only the feature set `grammar` has.
#[inline]
pub(super) fn is_particle_verb(words: &mut SentenceWords, at: usize) -> bool {
    if !words.may_rejoin(at) {
        return false;
    }
    let pair = words.pair(at, at + 1);
    let (particle, verb, next) = (words.get(at), words.get(at + 1), words.get(at + 2));
    let ends_clause = verb.is_closed || next.outline == 0 || next.is_verb;
    let is_common = !pair.merged.is_dwarfed(verb.last.roles.simplex, 1);
    // Without capitals, `auf fragen` may well be a preposition and a noun.
    let nouns = 1 << Class::Noun as u32 | 1 << Class::Name as u32;
    let may_be_noun = !words.is_cased && verb.last.broad & nouns != 0;
    let may_be_attribute = matches!(verb.governs, Governs::Attribute(_)) && !ends_clause;
    let is_sure = match particle.is_free {
        true => {
            ends_clause
                && !may_be_noun
                && pair.bigram_bin == 0
                && !pair.merged.is_dwarfed(verb.last.roles.simplex, 2)
        }
        false => !may_be_attribute && (!may_be_noun || (ends_clause && is_common)),
    };
    is_sure && is_listed_verb(words, at)
}

/// Whether the lexicon has the word at `at` and the next as one verb.
pub(super) fn is_listed_verb(words: &SentenceWords, at: usize) -> bool {
    let word = [&*words.get(at).last.folded, &words.get(at + 1).last.folded].concat();
    words.lexicon().readings(&word).any(|it| it.class == Class::Verb)
}
