mod report;
mod wishes;

use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use wtl::Loaded;
use wtl::dataset::{Checksum, Files, Format, Lines, Manifest};
use wtl_checks::counted;
use wtl_formats::limits;

use self::wishes::Wishes;
use crate::destination::{self, has_extension};
use crate::inputs::{self, Inputs};
use crate::options::BudgetOptions;
use crate::output::{self, Output};
use crate::status::Status;
use crate::{interrupt, progress};

/// A manifest spells out a file that is no UTF-8, in about 13 bytes for each.
const MANIFEST_BYTES: u64 = 16 * limits::FILE_BYTES as u64;

/// Write labelled words for training and testing a learner
///
/// The words are distinct, and exactly half are members. The others have the same lengths and look
/// like them. A summary on standard error says how well the best shallow rule tells them apart.
///
/// The status is 1 if the language has too few words, and 3 if too few were found.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl dataset rep --count 4000 --min-length 30 --max-length 120 --seed 3
  wtl dataset mine.wtl -o data --split 80/10/10 --max-length 40 --test-max-length 200
  wtl dataset --manifest data/manifest.json -o again")]
pub(crate) struct Dataset {
    /// An automaton, a definition or any other language
    #[arg(required_unless_present = "manifest")]
    language: Option<String>,
    #[command(flatten)]
    wishes: Wishes,
    /// The form of the rows [default: jsonl]
    #[arg(long)]
    format: Option<Form>,
    /// Write to this folder, with a manifest; or to one .jsonl or .csv file
    #[arg(short, long = "output", value_name = "DIR")]
    output: Option<PathBuf>,
    /// Make again the set that this manifest.json, or the one in this folder, describes
    #[arg(long, value_name = "FILE",
        conflicts_with_all = ["language", "Wishes", "max_steps", "max_memory"])]
    manifest: Option<PathBuf>,
    /// How many threads to use; the set does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    budget: BudgetOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// JSON Lines
    Jsonl,
    /// CSV that is safe to open in a spreadsheet
    Csv,
    /// main.tok and labels.txt, as in the FLaRe benchmark
    Flare,
}

impl Dataset {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let (language, mut manifest) = self.plan(inputs)?;
        manifest.format = self.format().unwrap_or(manifest.format);
        let files = self.files(&language, &manifest, inputs)?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build_global().context("cannot start the threads")?;
        make(&language, manifest, files, output)
    }

    fn plan(&self, inputs: &mut Inputs) -> Result<(Loaded, Manifest)> {
        let Some(path) = &self.manifest else {
            let argument = self.language.as_deref().unwrap_or_default();
            let (settings, language) =
                (self.wishes.settings(self.budget.budget())?, inputs.load(argument)?);
            let mut manifest = Manifest::new(argument, &inputs.loader, settings, Format::default());
            manifest.accept = inputs.accept;
            return Ok((language, manifest));
        };
        let path = if path.is_dir() { &path.join("manifest.json") } else { path };
        let mut file = Vec::new();
        let read = inputs.open(path)?.take(MANIFEST_BYTES).read_to_end(&mut file);
        read.with_context(|| format!("cannot read {}", path.display()))?;
        let manifest = Manifest::from_json(&file).with_context(|| inputs::shown(path))?;
        inputs.loader = manifest.loader();
        Ok((inputs.load(&manifest.language)?, manifest))
    }

    fn format(&self) -> Option<Format> {
        match self.format {
            Some(Form::Jsonl) => Some(Format::JsonLines),
            Some(Form::Csv) => Some(Format::Csv),
            Some(Form::Flare) => Some(Format::Flare),
            None => self.output.as_deref().and_then(format_of_file),
        }
    }

    /// `None` stands for standard output.
    fn files(
        &self,
        language: &Loaded,
        manifest: &Manifest,
        inputs: &Inputs,
    ) -> Result<Option<Files>> {
        let Manifest { format, settings, .. } = manifest;
        let path = self.output.as_deref().filter(|&path| path != "-");
        let files = if let Some(folder) = path.filter(|path| format_of_file(path).is_none()) {
            ensure!(!folder.is_file(), "{} is a file; give -o a folder", folder.display());
            if !folder.is_dir() {
                destination::check(folder, format.name(), inputs)?;
            }
            Files::in_folder(folder, *format, settings, language.spelling())
        } else {
            const FOLDER: &str = "several files; name a folder for them with -o DIR";
            ensure!(settings.split.is_none(), "a split makes {FOLDER}");
            ensure!(*format != Format::Flare, "FLaRe's format has {FOLDER}");
            let Some(path) = path else { return Ok(None) };
            destination::check(path, format.name(), inputs)?;
            return Ok(Files::single(path, *format, language.spelling()));
        };
        if let Some(input) = files.paths().iter().find(|path| inputs.has_read(path)) {
            bail!("{} is an input of this command; give -o another folder", input.display());
        }
        if let Some(file) = files.foreign() {
            bail!(
                "{} is not from a data set of wtl's; move it, or give -o another folder",
                file.display()
            );
        }
        Ok(Some(files))
    }
}

fn format_of_file(path: &Path) -> Option<Format> {
    let formats =
        [("jsonl", Format::JsonLines), ("ndjson", Format::JsonLines), ("csv", Format::Csv)];
    let named = formats.into_iter().find(|(extension, _)| has_extension(path, extension));
    named.filter(|_| !path.is_dir()).map(|(_, format)| format)
}

fn make(
    language: &Loaded,
    mut manifest: Manifest,
    mut files: Option<Files>,
    output: &mut Output,
) -> Result<Status> {
    let (settings, count) = (&manifest.settings, manifest.settings.count as f64);
    progress::doing("looking for words");
    let show = move |words: usize| {
        progress::show(move || (Some(words as f64 / count), counted(words as u64, "word")));
    };
    let mut dataset = match language.dataset(settings) {
        Ok(dataset) => dataset.with_progress(show),
        Err(error) => return report::failure(error, settings, 0),
    };
    let mut lines = Lines::new(manifest.format, language.spelling());
    let (mut header, mut checksum, mut written) =
        (manifest.format.header(), Checksum::default(), 0);
    // With a watch, Ctrl-C leaves a moment to remove the temporary files.
    interrupt::watch();
    while let Some(row) = dataset.next() {
        let row = match row {
            Ok(row) => row,
            Err(error) => {
                output.flush()?;
                return report::failure(error, settings, dataset.summary().undecided);
            }
        };
        match &mut files {
            Some(files) => files.write(&row)?,
            None => {
                output.text(std::mem::take(&mut header))?;
                output.text(&lines.of(&row)[0])?;
            }
        }
        checksum.add(&row);
        written += 1;
        if output.is_closed() {
            return Ok(Status::Yes);
        } else if interrupt::has_come() {
            let fate =
                if files.is_some() { "no file was written" } else { "the set is incomplete" };
            output::note(format_args!("stopped after {}; {fate}", counted(written, "word")));
            return Ok(Status::Undecided);
        }
    }
    progress::end();
    output.flush()?;
    report::summary(&dataset.summary(), settings);

    let expected = manifest.checksum.replace(checksum);
    let maker = std::mem::replace(&mut manifest.version, env!("CARGO_PKG_VERSION").to_owned());
    if let Some(mut files) = files {
        for path in files.strangers() {
            output::note(format_args!("{} is no part of this set", path.display()));
        }
        files.add_manifest(&manifest)?;
        files.finish()?;
    }
    if expected.is_some_and(|expected| expected != checksum) {
        output::note(format_args!(
            "these are other rows than the manifest's checksum stands for: it was edited, or wtl \
             {maker} drew differently"
        ));
        return Ok(Status::No);
    }
    Ok(Status::Yes)
}
