//! Runs a Moses decoder and merges all that it writes: translations, n-best lists and samples.
//!
//! A [`Wrapper`] reads its arguments as a [`DecoderCall`]. From that and the decoder's [`kind`], a
//! [`Planner`] works out which outputs there will be, and adds the switches that merging needs.
//! While the [`RunningDecoder`] translates, its stdout passes through a line [`filter`]; lists in
//! files and the file of [`alignments`] follow when it has ended.

mod alignments;
mod arguments;
mod chooser;
mod decoder;
mod feature;
mod filter;
mod growing;
pub(crate) mod kind;
mod plan;
mod scratch;
pub(crate) mod script;
mod source;

use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use self::alignments::BestLinks;
use self::arguments::DecoderCall;
use self::decoder::{ReadAhead, RunningDecoder};
use self::plan::{MergePlan, Planner, StdoutContent};
use self::scratch::ScratchFolder;
use crate::error::{Error, Result};
use crate::hypothesis::fields::sentence_id;
use crate::merge::MergeOptions;
use crate::model::Model;
use crate::stream::{
    Companions, Factory, Input, Output, Pipeline, SentenceKey, default_threads, factory, is_pipe,
    publish,
};

pub(crate) struct Wrapper {
    pub(crate) decoder: PathBuf,
    pub(crate) model: Model,
    pub(crate) options: MergeOptions,
    /// Whether the tuner is offered the count of ill-formed compounds as a dense feature.
    pub(crate) adds_feature: bool,
    /// For merging lists, which begins when the decoder has ended.
    pub(crate) threads: Option<usize>,
}

impl Wrapper {
    /// Runs the decoder once, and returns its status when everything is merged.
    pub(crate) fn run(&self, args: &[OsString]) -> Result<ExitStatus> {
        let mut call = DecoderCall::new(args);
        refuse_unmergeable(&call)?;
        let mut scratch = ScratchFolder::default();
        let (weight, in_config) = feature::take_weight(&mut call)?;
        // A pipe has been read to its end, so the decoder needs a copy of that too.
        if in_config || call.path("config").is_some_and(|path| is_pipe(&path)) {
            let copy = scratch.path("moses.ini")?;
            publish(Some(&copy), |out| {
                call.config.iter().try_for_each(|line| out.write_all(&[line, &b"\n"[..]].concat()))
            })?;
            call.set_path("config", &copy);
        }
        if ["show-weights", "version", "help"].iter().any(|name| call.values(name).is_some()) {
            return self.answer(&call, weight, scratch);
        }
        let given = call.args.len();
        let plan = Planner::new(self, &mut call, &mut scratch).plan(weight)?;
        let status = self.decode(&call, plan)?;
        let mut added = call.args.iter().skip(given).map(|arg| arg.to_string_lossy());
        // This is the status with which Moses rejects a switch.
        if status.code() == Some(1)
            && let Some(switch) =
                added.find(|arg| arg.starts_with('-') && arg.contains("alignment"))
        {
            log::warn!(
                "the wrapper added {switch}, which moses2 does not know; if {} is a script that \
                 runs moses2, name it `moses2`",
                self.decoder.display()
            );
        }
        Ok(status)
    }

    /// Passes on a call that decodes nothing.
    fn answer(
        &self,
        call: &DecoderCall,
        weight: f64,
        scratch: ScratchFolder,
    ) -> Result<ExitStatus> {
        let failed = |error| Error::io(self.decoder.display(), error);
        let mut command = Command::new(&self.decoder);
        command.args(&call.args);
        let adds_feature = self.adds_feature && call.values("show-weights").is_some();
        if !adds_feature && scratch.is_empty() {
            return Err(failed(command.exec()));
        }
        let answer =
            command.stdin(Stdio::inherit()).stderr(Stdio::inherit()).output().map_err(failed)?;
        publish(None, |out| {
            out.write_all(&answer.stdout)?;
            if adds_feature && answer.status.success() {
                writeln!(out, "{} {weight}", feature::LABEL)?;
            }
            Ok(())
        })?;
        Ok(answer.status)
    }

    fn decode(&self, call: &DecoderCall, plan: MergePlan) -> Result<ExitStatus> {
        let MergePlan { stdout, list_filter, lists, alignments, source, stdin_copy, has_ended } =
            plan;
        let list_filter = factory(move || list_filter.clone());
        let waits_for_files = matches!(&stdout, StdoutContent::Best(filter)
            if filter.chooser.is_some() || matches!(filter.links, BestLinks::InFile { .. }));
        let (filter, key) = match stdout {
            StdoutContent::Best(filter) => (factory(move || (*filter).clone()), None),
            StdoutContent::List(filter) => {
                (factory(move || (*filter).clone()), Some(sentence_id as SentenceKey))
            }
        };
        let source = source.as_deref();
        let output = Output::create(None)?;

        let (decoder, pipe) =
            RunningDecoder::start(&self.decoder, &call.args, stdin_copy, has_ended)?;
        let name = "the decoder's output";
        let input = match waits_for_files {
            true => Input::from_reader(name, ReadAhead::new(pipe)),
            false => Input::from_reader(name, pipe),
        };
        if let Err(error) = merge(input, source, key, filter, 1, output) {
            return decoder.abandon().ok_or(error);
        }
        let status = decoder.wait()?;
        if !status.success() {
            return Ok(status);
        }
        let threads = self.threads.unwrap_or_else(default_threads);
        for (written, wanted) in lists {
            let (input, output) = (Input::open(&[written], None)?, Output::create_plain(&wanted)?);
            merge(input, source, Some(sentence_id), list_filter.clone(), threads, output)?;
        }
        if let Some(alignments) = alignments {
            alignments.publish()?;
        }
        Ok(status)
    }
}

fn refuse_unmergeable(call: &DecoderCall) -> Result<()> {
    if call.is_on("output-search-graph-hypergraph") {
        return Err(Error::usage(
            "hypergraph MIRA (--hg-mira) cannot work with merging: it scores the search graph, where \
             a compound's parts lie on different edges; tune with --batch-mira or MERT",
        ));
    }
    if call.is_on("server") || call.is_on("daemon") {
        return Err(Error::usage(
            "a Moses server answers over the network, past this wrapper; run the decoder itself, \
             and pass its answers through `fuge merge`",
        ));
    }
    Ok(())
}

fn merge(
    input: Input,
    source: Option<&Path>,
    key: Option<SentenceKey>,
    filter: Factory,
    threads: usize,
    mut output: Output<'_>,
) -> Result<()> {
    let source = source.map(|source| Companions::open(&[source], key)).transpose()?;
    Pipeline::new(threads, filter)?.run(input, source, &mut output)?;
    output.finish()
}
