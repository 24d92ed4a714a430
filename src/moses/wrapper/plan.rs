//! From the decoder's arguments to what must be merged, and what more it must be asked for.
//!
//! A [`Planner`] refuses what the decoder cannot do, adds switches to the call, and leaves a
//! [`MergePlan`]: the filters, and the files to be merged when the decoder has ended.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::Wrapper;
use super::alignments::{AlignmentFile, BestLinks};
use super::arguments::DecoderCall;
use super::chooser::Chooser;
use super::filter::{BestFilter, ListFilter, OutputMerger};
use super::growing::GrowingFile;
use super::kind::DecoderKind;
use super::scratch::ScratchFolder;
use super::source::{self, SourceSyntax};
use crate::error::{Error, Result};
use crate::hypothesis::fields::{Extra, Format};
use crate::merge::Merger;
use crate::stream::is_stdout;

const N_BEST: &str = "n-best-list";
const SAMPLES: &str = "lattice-samples";
const BEST_ALIGNMENT: &str = "print-alignment-info";
const LIST_ALIGNMENT: &str = "print-alignment-info-in-n-best";
const ALIGNMENT_FILE: &str = "alignment-output-file";
/// The list that a translation is chosen from if none is asked for: that of mert-moses.pl.
const CHOICES: [&str; 2] = ["100", "distinct"];

pub(super) struct MergePlan {
    pub(super) stdout: StdoutContent,
    pub(super) list_filter: ListFilter,
    /// Where the decoder writes each list, and where it is wanted.
    pub(super) lists: Vec<(PathBuf, PathBuf)>,
    pub(super) alignments: Option<AlignmentFile>,
    /// The decoder's input, if the merger needs it.
    pub(super) source: Option<PathBuf>,
    pub(super) stdin_copy: Option<File>,
    pub(super) has_ended: Arc<AtomicBool>,
}

/// A list on stdout takes the place of the best translations.
pub(super) enum StdoutContent {
    Best(Box<BestFilter>),
    List(Box<ListFilter>),
}

pub(super) struct Planner<'a> {
    wrapper: &'a Wrapper,
    call: &'a mut DecoderCall,
    scratch: &'a mut ScratchFolder,
    kind: DecoderKind,
    has_ended: Arc<AtomicBool>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(
        wrapper: &'a Wrapper,
        call: &'a mut DecoderCall,
        scratch: &'a mut ScratchFolder,
    ) -> Planner<'a> {
        let kind = DecoderKind::of(&wrapper.decoder, call);
        Planner { wrapper, call, scratch, kind, has_ended: Arc::default() }
    }

    /// Changes the call only where merging needs more than the caller asked for. `weight` is that
    /// of the feature for ill-formed compounds.
    pub(super) fn plan(mut self, weight: f64) -> Result<MergePlan> {
        let mut list_merger = self.merger(Format::NBest)?;
        let list_on_stdout = self.is_on_stdout(N_BEST) || self.is_on_stdout(SAMPLES);
        if list_on_stdout && self.kind == DecoderKind::Moses2 {
            return Err(Error::usage("moses2 cannot write its n-best list to stdout; name a file"));
        }
        let (mut source, mut stdin_copy) = (None, None);
        if list_merger.merger.uses_source() {
            self.kind.check_aligns(list_on_stdout)?;
            let (path, copy) = source::find(self.call, self.kind, self.scratch)?;
            (source, stdin_copy) = (Some(path), copy);
        }
        let lists = self.lists()?;
        let alignments = self.alignment_file(list_on_stdout)?;
        let needs_links = source.is_some() || alignments.is_some();
        let links = if list_on_stdout { BestLinks::Nowhere } else { self.links(needs_links)? };
        let own_traces = matches!(links, BestLinks::InFile { by_phrase: true, .. })
            && self.call.values("report-segmentation-enriched").is_none()
            && self.call.values("report-segmentation").is_none()
            && self.call.switch_on("report-segmentation");
        list_merger.own_traces = own_traces.then_some(1);

        let chooses = weight != 0.0 && !list_on_stdout && self.can_choose();
        let lists_need_links = source.is_some()
            || (list_on_stdout && needs_links)
            || (chooses && !matches!(links, BestLinks::Nowhere));
        let has_segmentation =
            self.kind.is_phrase_based() && self.call.is_on("include-segmentation-in-n-best");
        let list_filter = ListFilter {
            merger: list_merger,
            alignment_field: 4 + usize::from(has_segmentation),
            own_alignment: lists_need_links && self.call.switch_on(LIST_ALIGNMENT),
            alignments: None,
            next_sentence: 0,
            adds_feature: self.wrapper.adds_feature,
            labelled: self.call.values("labeled-n-best-list").is_none()
                || self.call.is_on("labeled-n-best-list"),
        };
        let stdout = if list_on_stdout {
            let alignments = alignments.clone();
            StdoutContent::List(Box::new(ListFilter { alignments, ..list_filter.clone() }))
        } else {
            let chooser = chooses.then(|| self.chooser(weight)).transpose()?;
            let own_traces = own_traces.then_some(0);
            StdoutContent::Best(Box::new(BestFilter {
                merger: OutputMerger { own_traces, ..self.merger(Format::OneBest)? },
                extras: self.kind.extras(self.call, Format::OneBest),
                links,
                alignments: alignments.clone(),
                chooser: chooser.map(|chooser| (chooser, list_filter.clone())),
                sentence: 0,
            }))
        };
        let has_ended = self.has_ended;
        Ok(MergePlan { stdout, list_filter, lists, alignments, source, stdin_copy, has_ended })
    }

    fn merger(&self, format: Format) -> Result<OutputMerger> {
        let mut options = self.wrapper.options.clone().format(format);
        options.layout.extras = Some(self.kind.extras(self.call, format));
        if let Some(delimiter) = self.call.first("factor-delimiter") {
            // To Moses, `none` means that words have no factors.
            let delimiter =
                if delimiter == "none" { "\0".into() } else { delimiter.to_string_lossy() };
            options.layout.factor_delimiter.get_or_insert(delimiter.into_owned());
        }
        let merger = Merger::new(&self.wrapper.model, &options)?;
        Ok(OutputMerger { merger, syntax: SourceSyntax::of(self.call), own_traces: None })
    }

    fn is_on_stdout(&self, list: &str) -> bool {
        self.call.list(list).is_some_and(|path| is_stdout(&path))
    }

    /// For each list that goes to a file, where the decoder writes it and where it is wanted.
    fn lists(&mut self) -> Result<Vec<(PathBuf, PathBuf)>> {
        let mut lists = Vec::new();
        for name in [N_BEST, SAMPLES] {
            match self.call.list(name).filter(|wanted| !is_stdout(wanted)) {
                Some(wanted) if is_replaceable(&wanted) => lists.push((wanted.clone(), wanted)),
                Some(wanted) => lists.push((self.divert(name)?, wanted)),
                None => {}
            }
        }
        lists.dedup();
        Ok(lists)
    }

    /// Has the decoder write the file of the switch `name` into the scratch folder.
    fn divert(&mut self, name: &str) -> Result<PathBuf> {
        let path = self.scratch.path(name)?;
        self.call.set_path(name, &path);
        Ok(path)
    }

    /// The alignment file that the caller asked for, if the decoder fills it.
    fn alignment_file(&mut self, list_on_stdout: bool) -> Result<Option<AlignmentFile>> {
        let wanted = self.call.path(ALIGNMENT_FILE).filter(|path| path != Path::new("/dev/null"));
        let Some(wanted) = wanted.filter(|_| self.kind.writes_alignment_file()) else {
            return Ok(None);
        };
        let obstacle = if self.kind == DecoderKind::LatticeMbr {
            Some("under lattice MBR it belongs to another translation; leave it out, or use -mbr")
        } else if is_stdout(&wanted) {
            Some("on stdout it mingles with the translations; name a file")
        } else if self.is_on_stdout(SAMPLES) {
            Some("samples on stdout hide the translations that it belongs to; send them to a file")
        } else {
            None
        };
        if let Some(obstacle) = obstacle {
            return Err(Error::usage(format!(
                "-{ALIGNMENT_FILE} cannot be renumbered: {obstacle}"
            )));
        }
        // A file that is read as it grows must not be one left from an earlier run.
        let stays =
            is_replaceable(&wanted) && (list_on_stdout || self.kind == DecoderKind::Phrases);
        let written = if stays { wanted.clone() } else { self.divert(ALIGNMENT_FILE)? };
        let (path, file) = self.scratch.create("renumbered")?;
        Ok(Some(AlignmentFile { written, wanted, renumbered: (path, Arc::new(file)) }))
    }

    /// Where the best translations' alignments will be. They are asked for if they are `needed`.
    fn links(&mut self, needed: bool) -> Result<BestLinks> {
        Ok(match self.kind {
            DecoderKind::Phrases if needed || self.call.is_on(BEST_ALIGNMENT) => {
                BestLinks::InLine { is_own: self.call.switch_on(BEST_ALIGNMENT) }
            }
            DecoderKind::Mbr | DecoderKind::Chart if needed => BestLinks::InFile {
                file: GrowingFile::new(self.divert(ALIGNMENT_FILE)?, &self.has_ended),
                by_phrase: self.kind == DecoderKind::Mbr,
            },
            _ => BestLinks::Nowhere,
        })
    }

    /// An n-best entry can stand in for neither a choice by MBR nor a line with its input path.
    fn can_choose(&self) -> bool {
        let has_path = self.kind.extras(self.call, Format::OneBest).contains(&Extra::Path);
        if self.kind.is_mbr() || has_path {
            log::warn!(
                "the weight for ill-formed compounds has no effect with MBR or -recover-input-path"
            );
            return false;
        }
        true
    }

    /// Asks for the files that a chooser reads, unless the caller has.
    fn chooser(&mut self, weight: f64) -> Result<Chooser> {
        let list = match self.call.list(N_BEST) {
            Some(list) => list,
            None => {
                let list = self.scratch.path("choices")?;
                self.call.set(N_BEST, &[list.as_ref(), CHOICES[0].as_ref(), CHOICES[1].as_ref()]);
                list
            }
        };
        let alignments = match self.call.path(ALIGNMENT_FILE) {
            _ if !self.kind.writes_alignment_file() => None,
            Some(path) if is_replaceable(&path) => Some(path),
            _ => Some(self.divert(ALIGNMENT_FILE)?),
        };
        let growing = |path| GrowingFile::new(path, &self.has_ended);
        Ok(Chooser::new(weight, growing(list), alignments.map(growing)))
    }
}

/// A pipe or a device cannot be merged in place.
fn is_replaceable(path: &Path) -> bool {
    (path.is_file() || !path.exists())
        && !path.starts_with("/dev/fd")
        && path != Path::new("/dev/stderr")
        && !is_stdout(path)
}
