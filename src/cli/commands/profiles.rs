//! What the commands on many profiles share: finding them, writing certificates, and the order of lines.

use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;

use super::files::{self, Entry};
use super::overwrite::{self, Writer};
use super::targets::{self, Target};
use super::{Failure, Status, batch, output, progress, signals};
use crate::api::{Control, Expected, Question};
use crate::input::{axis, is_profile_file};
use crate::report::answer::About;
use crate::report::fields::Fields;
use crate::text::direction::unmarked;
use crate::{ErrorKind, ReadOptions, Reading};

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// Profiles, folders of them, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print one JSON object for each file
    #[arg(long)]
    json: bool,
    /// Print a table with one row for each file, safe to open in a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write the certificate of a single profile here
    #[arg(short, long, value_name = "CERT", conflicts_with = "out_dir")]
    #[arg(value_parser = overwrite::destination())]
    output: Option<PathBuf>,
    /// Write a certificate for each profile into this folder
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    #[command(flatten)]
    overwrite: overwrite::Args,
    #[command(flatten)]
    input: ReadOptions,
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|it| it.is_finite() && *it >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 10 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// What is asked about each profile.
pub(super) struct Task<'a> {
    pub question: Question,
    pub axis: Option<&'a axis::Words>,
    pub expect: Option<Expected>,
}

/// The work on one file.
struct Job<'a> {
    path: &'a Path,
    /// For standard error.
    notes: Vec<String>,
    writer: &'a Writer,
    /// Until the certificate is written.
    target: Option<&'a Target>,
}

/// What became of one file.
struct Done {
    status: Status,
    outcome: Option<bool>,
    text: String,
}

impl Args {
    /// Does the task on each profile, and after several files says how many had each outcome.
    pub fn run(&self, task: &Task) -> Result<Status, Failure> {
        let columns = &task.question.columns(task.axis.is_some())[..];
        let wanted = if self.csv { is_profile_beside_table } else { is_profile_file };
        let entries = files::expand(&self.files, wanted, "profile");
        let paths = || entries.iter().map(|entry| entry.path.as_path());
        files::read_once(&self.files)?;
        let writer = &self.overwrite.writer(paths());
        let targets = match (&self.output, &self.out_dir) {
            (Some(_), _) if entries.len() > 1 => {
                return Err(Failure::new("-o takes one profile; use --out-dir for several"));
            }
            (Some(file), _) => match Target::named(file, writer) {
                Ok(target) => vec![target],
                Err(failure) => {
                    self.begin(columns)?;
                    return self.fail(&entries[0].path, columns, failure);
                }
            },
            (_, Some(folder)) => targets::in_folder(folder, writer, paths().zip(paths()))?,
            (None, None) => Vec::new(),
        };
        self.begin(columns)?;
        let jobs = Vec::from_iter(entries.iter().enumerate());
        let one = |&(i, entry): &(usize, &Entry)| {
            if signals::is_interrupted() {
                return None;
            }
            let target = targets.get(i);
            let mut job = Job { path: &entry.path, notes: Vec::new(), writer, target };
            let done = self.read(entry).and_then(|reading| {
                job.notes.clone_from(&reading.notes);
                self.answer(task, columns, &mut job, &reading)
            });
            job.notes.extend(job.target.into_iter().flat_map(Target::stale));
            Some((entry.path.clone(), job.notes, done))
        };
        let (mut status, mut outcomes) = (Status::Done, Vec::new());
        let mut started = 0;
        batch::in_order(&jobs, "files", one, |result| {
            let Some((path, notes, done)) = result else { return Ok(()) };
            started += 1;
            notes.iter().for_each(|note| output::note(&format!("{}: {note}", path.display())));
            status = status.max(match done {
                Ok(done) => {
                    outcomes.push(done.outcome);
                    self.print(&done.text).map(|()| done.status)?
                }
                Err(failure) => self.fail(&path, columns, failure)?,
            });
            Ok(())
        })?;
        if started < jobs.len() {
            let (left, all) = (jobs.len() - started, jobs.len());
            output::note(&format!("interrupted: {left} of the {all} files were not searched"));
            status = status.max(Status::Undecided);
        }
        if started > 1 && !self.json && !self.csv {
            let [yes, no] = task.question.outcomes();
            let names = [(Some(true), yes), (Some(false), no), (None, "undecided".into())];
            let names = &names[..if task.question.keeps_its_best() { 2 } else { 3 }];
            let count = |wanted| outcomes.iter().filter(|&it| it == wanted).count();
            let counts =
                String::from_iter(names.iter().map(|(it, name)| format!("{} {name}, ", count(it))));
            let failed = started - outcomes.len();
            output::line(&format!("{started} files: {counts}{failed} failed"))?;
        }
        Ok(status)
    }

    fn answer(
        &self,
        task: &Task,
        columns: &[&str],
        job: &mut Job,
        reading: &Reading,
    ) -> Result<Done, Failure> {
        let path = job.path;
        let axis = task.axis.map(|it| it.resolve(reading, &mut job.notes)).transpose();
        let axis =
            axis.map_err(|cause| Failure::at(path, cause).of_kind(ErrorKind::NotApplicable))?;
        let question = task.question.clone().with_axis(axis);
        let control =
            if question.keeps_its_best() { progress::ticking(path) } else { Control::default() };
        let found =
            question.ask(reading.profile.clone(), &control).map_err(|it| it.in_file(path))?;
        drop(control);
        let mut written = None;
        if let Some((target, certificate)) = job.target.zip(found.certificate()) {
            written = Some(target.write(job.writer, certificate, &mut job.notes)?);
            job.target = None;
        }
        let about = About { path, reading, written: written.as_deref() };
        let (outcome, [yes, no]) = (found.outcome(), question.outcomes());
        let status = match outcome.zip(task.expect) {
            Some((is, expected)) if is != (expected == Expected::Euclidean) => {
                job.notes.push(format!(
                    "--expect is missed: the profile is {}",
                    if is { yes } else { no }
                ));
                Status::Refuted
            }
            _ if found.certificate().is_none() => Status::Undecided,
            _ => Status::Done,
        };
        let text = if self.json || self.csv {
            job.notes.extend(found.remarks.iter().map(|it| unmarked(it)));
            about.fields(&*found.answer).iter().map(|it| self.line(it, columns)).join("\n")
        } else {
            about.text(&*found.answer)
        };
        Ok(Done { status, outcome, text })
    }

    fn line(&self, fields: &Fields, columns: &[&str]) -> String {
        if self.csv { fields.row(columns) } else { fields.to_string() }
    }

    fn read(&self, Entry { path, problem }: &Entry) -> Result<Reading, Failure> {
        match problem {
            Some(problem) => Err(Failure::at(path, problem).of_kind(ErrorKind::Io)),
            None => files::read_profile(path, &self.input),
        }
    }

    fn begin(&self, columns: &[&str]) -> Result<(), Failure> {
        if self.csv { self.print(&columns.join(",")) } else { Ok(()) }
    }

    fn print(&self, text: &str) -> Result<(), Failure> {
        output::result_or_remark(text, self.output.as_deref())
    }

    /// Reports a file that has no result.
    fn fail(&self, path: &Path, columns: &[&str], failure: Failure) -> Result<Status, Failure> {
        if failure.is_closed_pipe {
            return Err(failure);
        }
        let status = output::error(&failure);
        if self.json || self.csv {
            self.print(&self.line(&failure.fields(path), columns))?;
        }
        Ok(status)
    }
}

/// The shell creates the file for our table before the search, so an empty one is no profile.
fn is_profile_beside_table(path: &Path) -> bool {
    let is_table = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("csv"));
    is_profile_file(path) && !(is_table && path.metadata().is_ok_and(|it| it.len() == 0))
}
