//! What a token shows without a model: its punctuation, its letters and their case.

use bstr::ByteSlice;

use crate::text::case::Case;
use crate::text::chars::chars;
use crate::text::fold::fold;
use crate::text::tokens::LONGEST_TOKEN;

const ESCAPES: [(&str, &str); 9] = [
    ("&quot;", "\""),
    ("&apos;", "'"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&#91;", "["),
    ("&#93;", "]"),
    ("&#124;", "|"),
    ("@-@", "-"),
    ("&amp;", "&"),
];

/// A token's surface, taken apart as a tokeniser would.
pub(crate) struct Shape {
    /// The mark that is attached before the word, and the weightiest of those after it.
    pub(crate) before: Option<u8>,
    pub(crate) after: Option<u8>,
    /// Folded, with `0` for each run of digits and one spelling for each kind of mark.
    pub(crate) word: String,
    /// The letter case of the piece after the last hyphen.
    pub(crate) case: Case,
}

impl Shape {
    /// `keeps_stop` tells whether a folded word with its full stop is an abbreviation.
    pub(crate) fn of(surface: &[u8], keeps_stop: impl Fn(&str) -> bool) -> Shape {
        let surface = &surface[..surface.len().min(LONGEST_TOKEN)];
        if !surface.is_empty() && chars(surface).all(char::is_alphabetic) {
            return Shape {
                before: None,
                after: None,
                word: fold(surface),
                case: Case::of(surface),
            };
        }
        let mut text = surface.to_vec();
        if text.find_byteset(b"&@").is_some() {
            text = ESCAPES.iter().fold(text, |text, (escape, mark)| text.replace(escape, mark));
        }
        let mut text: String = chars(&text).filter(|&c| c != '\u{FEFF}').map(plain).collect();
        if text.contains("00") {
            let mut last = ' ';
            text.retain(|next| std::mem::replace(&mut last, next) != '0' || next != '0');
        }
        if !text.contains(char::is_alphanumeric) {
            return Shape { before: None, after: None, word: text, case: Case::Lower };
        }
        let rest = text.trim_start_matches(['"', '(']);
        let mut word = rest.trim_end_matches(['"', ')', ',', ';', ':', '!', '?', '.']);
        if let Some(stopped) = rest.get(..word.len() + 1).filter(|it| it.ends_with('.')) {
            let is_short = word.ends_with('0') || word.contains('.') || word.chars().count() == 1;
            if is_short || keeps_stop(&fold(stopped)) {
                word = stopped;
            }
        }
        let marks = &rest.as_bytes()[word.len()..];
        let last_piece = word.trim_end_matches('-').rsplit('-').next().unwrap_or(word);
        Shape {
            before: text.bytes().next().filter(|_| rest.len() < text.len()),
            after: marks.iter().rfind(|mark| !b"\")".contains(mark)).or(marks.last()).copied(),
            word: fold(word),
            case: Case::of(last_piece.as_bytes()),
        }
    }

    /// A bit each for a letter, a digit, a hyphen inside, a hyphen at the end and a full stop.
    pub(crate) fn outline(word: &str) -> u32 {
        let signs = [
            word.contains(char::is_alphabetic),
            word.contains('0'),
            word.trim_end_matches('-').contains('-'),
            word.ends_with('-'),
            word.ends_with('.'),
        ];
        signs.iter().fold(0, |bits, &sign| bits << 1 | u32::from(sign))
    }
}

fn plain(letter: char) -> char {
    match letter {
        '0'..='9' => '0',
        '„' | '“' | '”' | '«' | '»' | '‚' | '‘' | '’' | '‹' | '›' | '`' | '\'' => {
            '"'
        }
        '–' | '—' | '‐' | '‑' => '-',
        '[' => '(',
        ']' => ')',
        _ => letter,
    }
}

/// Whether the capitals of a sentence say anything: not if it has none, or nothing else.
pub(crate) fn is_cased(mut cases: impl Iterator<Item = Case>) -> bool {
    cases.any(|case| matches!(case, Case::Title | Case::Mixed))
}
