//! Why a word is split as it is.
//!
//! The method's choice may be revised by the user's entries, by `--depth` and by the markup. A
//! report lists the method's `options`, then each [`Step`] that had a say. The cuts that it ends
//! with are read off the splitter's real output, so it cannot disagree with `fuge split`.

mod options;

use std::fmt::Write;
use std::ops::Range;

use super::line::Splitter;
use super::stretch::{Exemption, Stretch};
use super::token::TokenSplitter;
use super::word::Gap;
use crate::markup::marked::{DEFAULT_MARKER, Marked};
use crate::markup::parts::Parts;
use crate::markup::word_parts::{WordParts, fold_tree};
use crate::model::rules::Rules;
use crate::text::chars::chars;
use crate::text::passages::passages;
use crate::text::tokens::outside_tags;

/// Options can be exponentially many.
const MOST_OPTIONS: usize = 500;

/// The cuts of a token at one stage, and what decided on them.
struct Step {
    cuts: Vec<usize>,
    reason: String,
}

/// A report for people on each word of `line`, which ends with the line as it is split.
pub(crate) fn explain(splitter: &mut Splitter, line: &[u8], rules: &Rules) -> String {
    let marked = Marked::new(DEFAULT_MARKER, rules).ok();
    let marked = marked.map(|it| it.with_entries(splitter.tokens.speller.clone()));
    let (mut report, mut passages) = (String::new(), passages(line));
    while let Some(passage) = passages.next(|_, _| true) {
        let (text, mut sizes) = (&line[passage], Vec::new());
        splitter.write_passage(text, 0, &mut false, Some(&mut sizes), &mut Vec::new());
        let tokens = &mut splitter.tokens;
        tokens.tag(text);
        for (place, token) in outside_tags(text).enumerate() {
            tokens.seek(place);
            explain_token(tokens, token, sizes.get(place).copied(), marked.as_ref(), &mut report);
        }
    }
    let mut written = Vec::new();
    splitter.split_line(line, &mut written);
    report + "  split writes: " + &text(&written) + "\n"
}

fn text(bytes: &[u8]) -> String {
    chars(bytes).collect()
}

/// `size` is the number of parts that the markup has written, if it counts them.
fn explain_token(
    splitter: &mut TokenSplitter,
    token: &[u8],
    size: Option<usize>,
    markup: Option<&Marked>,
    report: &mut String,
) {
    let (mut tree, start) = (Vec::new(), report.len());
    splitter.tree(token, &mut tree);
    let cuts: Vec<_> = Parts(&tree).cuts().collect();
    let later = [
        Step { cuts: cuts.clone(), reason: "the other cuts lie deeper than --depth".to_owned() },
        markup_step(splitter.delimiter.surface(token), cuts, size, markup),
    ];
    splitter.for_each_stretch(token, |splitter, stretch| {
        explain_stretch(splitter, token, stretch, &later, report);
    });
    if report.len() == start {
        let reason = "it is no word, but a number, sign, address, placeholder or overlong token";
        let _ = writeln!(report, "{}\n  stays whole: {reason}", text(token));
    }
    let mut all = WordParts::default();
    all.push(token, 0, Parts(&tree));
    for parts in all.words().filter(|parts| parts.len() > 2) {
        let leaf = |at: usize| text(&token[parts[at].start..parts[at].end]);
        let tree = fold_tree(parts, all.compounds(), &leaf, &|it| format!("[{}]", it.join(" ")));
        let _ = writeln!(report, "  structure: {}", &tree[1..tree.len() - 1]);
    }
}

/// Those of `cuts` that the markup has kept, if it wrote `size` parts.
fn markup_step(
    surface: &[u8],
    cuts: Vec<usize>,
    size: Option<usize>,
    markup: Option<&Marked>,
) -> Step {
    let mut marked = Vec::new();
    if let Some(markup) = markup {
        markup.write(surface, surface.len(), &cuts, &mut marked);
    }
    let modifiers = marked.split(|&byte| byte == b' ').rev().skip(1);
    let mut lengths: Vec<_> = modifiers.map(|it| it.len() - DEFAULT_MARKER.len()).collect();
    lengths.reverse();
    let lossless = lengths.iter().scan(0, |end, length| {
        *end += length;
        Some(*end)
    });
    let dropped = match markup.and_then(|it| it.first_mended(surface, &cuts)) {
        Some((_, entry)) => format!("the markup drops a cut at which merging would follow {entry}"),
        None => "the markup drops a cut that merging would not undo exactly".to_owned(),
    };
    let (cuts, reason) = match size {
        Some(size) if size <= cuts.len() && size == lengths.len() + 1 => {
            (lossless.collect(), dropped.as_str())
        }
        Some(size) if size <= cuts.len() => (Vec::new(), "the markup writes this token whole"),
        _ => (cuts, ""),
    };
    Step { cuts, reason: reason.to_owned() }
}

/// `later` are the steps that revise the token as a whole.
fn explain_stretch(
    splitter: &mut TokenSplitter,
    token: &[u8],
    stretch: &Stretch,
    later: &[Step],
    report: &mut String,
) {
    let span = splitter.word.written(stretch);
    let show = |cuts: &[usize]| with_bars(token, span.clone(), cuts);
    let paths = splitter.paths(stretch, MOST_OPTIONS);
    let mut rows: Vec<_> =
        paths.iter().map(|it| options::row(splitter, token, stretch, it)).collect();
    let reason = match stretch.exemption {
        None => options::reason(splitter, stretch, &paths),
        Some(Exemption::HyphenatedName) => "a name with hyphens stays whole".to_owned(),
        Some(Exemption::Class) => {
            let class = splitter.word.category.map(|it| it.to_string()).unwrap_or_default();
            format!("its tag is of the class `{class}`, which is not split (--classes)")
        }
    };
    let mut steps = vec![Step { cuts: rows[0].cuts.clone(), reason }];

    let (mut edges, mut packed) = (paths[0].edges.clone(), Vec::new());
    let entries = splitter.finish(token, stretch, &mut edges, true, &mut packed);
    let corrected = options::Row::unscored(splitter, stretch, &edges, Parts(&packed));
    if let (Some(corrector), false) = (&splitter.corrector, entries.is_empty()) {
        let names: Vec<_> = entries.iter().map(|&entry| corrector.name(entry)).collect();
        let reason = format!("by {}", names.join(" and "));
        steps.push(Step { cuts: corrected.cuts.clone(), reason });
    }
    let mut hyphen = hyphen_reason(splitter, stretch);
    for Step { cuts, reason } in later {
        if show(cuts) != show(&steps[steps.len() - 1].cuts) {
            steps.push(Step { cuts: cuts.clone(), reason: reason.clone() });
        }
    }
    if let Some(step) = later.iter().find(|it| stretch.continues && !it.cuts.contains(&span.end)) {
        hyphen = Some(format!("is no cut: {}", step.reason));
    }

    let Some((last, earlier)) = steps.split_last() else { return };
    if show(&last.cuts) == show(&corrected.cuts) && !entries.is_empty() {
        rows.insert(0, corrected);
    } else if !earlier.is_empty() {
        rows.insert(0, options::Row { cuts: last.cuts.clone(), ..Default::default() });
    }
    let _ = writeln!(report, "{}", show(&[]));
    options::write(&rows, show, report);
    if paths.len() == MOST_OPTIONS {
        let _ = writeln!(report, "  (only the best {MOST_OPTIONS} options are listed)");
    }
    *report += &splitter.words.support.describe(splitter.word.query(stretch).text);
    for Step { cuts, reason } in earlier.iter().filter(|it| show(&it.cuts) != show(&last.cuts)) {
        let _ = writeln!(report, "  {} is overruled, though chosen so far: {reason}", show(cuts));
    }
    let _ = writeln!(report, "  {} wins: {}", show(&last.cuts), last.reason);
    if let Some(hyphen) = hyphen {
        let _ = writeln!(report, "  the hyphen after it {hyphen}");
    }
}

/// Whether and why the word is cut after the hyphen that follows a stretch, if one does.
fn hyphen_reason(splitter: &TokenSplitter, stretch: &Stretch) -> Option<String> {
    let after = stretch.span.end + 1;
    let corrector = splitter.corrector.as_ref();
    let entry = corrector.and_then(|it| Some(it.name(it.entry_across(after)?)));
    Some(match (splitter.word.gaps.get(after)?, entry) {
        (Gap::Forced, Some(entry)) => format!("is a cut: by {entry}"),
        _ if stretch.continues => "is a cut".to_owned(),
        _ => "is no cut: a single letter is no part, nor is a number that follows".to_owned(),
    })
}

/// The text at `span` of `token`, with a bar at each of `cuts` inside it.
fn with_bars(token: &[u8], span: Range<usize>, cuts: &[usize]) -> String {
    let inside = cuts.iter().copied().filter(|&cut| span.start < cut && cut < span.end);
    let parts = inside
        .chain([span.end])
        .scan(span.start, |start, end| Some(text(&token[std::mem::replace(start, end)..end])));
    parts.collect::<Vec<_>>().join("|")
}
