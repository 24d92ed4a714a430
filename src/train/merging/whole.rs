//! Sentences as a person writes them: compounds whole, and now and then one with a space in it.

use super::dice::Dice;
use super::labelled::{Bond, LabelledWord};
use crate::text::case::Case;
use crate::text::chars::{Encoding, chars};

/// Of a hundred compounds of three parts or more, those that keep one joint open:
/// `Studiengang Konzept`.
const HALF_OPEN: usize = 25;

/// `words` of the markup `plain` with their compounds closed again. `None` if they have none.
pub(super) fn close_compounds<'a>(
    words: &[LabelledWord<'a>],
    dice: &mut Dice,
) -> Option<Vec<LabelledWord<'a>>> {
    let is_closed = |word: &LabelledWord<'_>| {
        word.bond == Bond::Joined
            && !word.linked.is_empty()
            && chars(word.linked).all(char::is_alphabetic)
    };
    words.iter().find(|word| is_closed(word))?;
    let mut closed = Vec::new();
    for parts in words.split_inclusive(|word| !is_closed(word)) {
        let is_open = parts.len() > 2 && dice.percent(HALF_OPEN);
        let (front, back) =
            parts.split_at(if is_open { 1 + dice.below(parts.len() - 1) } else { 0 });
        closed.extend([front, back].into_iter().filter_map(fuse));
    }
    Some(closed)
}

/// One word, with the case and the bond of the last part.
fn fuse<'a>(parts: &[LabelledWord<'a>]) -> Option<LabelledWord<'a>> {
    let (head, modifiers) = parts.split_last()?;
    if modifiers.is_empty() {
        return Some(head.clone());
    }
    let texts = modifiers.iter().map(|it| it.linked).chain([&*head.surface]);
    let (letters, mut surface) = (texts.flat_map(chars).flat_map(char::to_lowercase), Vec::new());
    Case::of(&head.surface).write(letters, Encoding::of(&head.surface), &mut surface);
    Some(LabelledWord { surface: surface.into(), ..head.clone() })
}
