//! `--shard` and `--out-dir`, for `euclid1d patterns`.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::{Failure, atomic, files, output, progress};
use crate::prove::midpoint_orders::MidpointOrders;
use crate::prove::shard::{Count, Record, Shard};

const SHORTEST_PAUSE: Duration = Duration::from_millis(100);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// Do only part K of N, where K is from 1 to N
    #[arg(long, value_name = "K/N")]
    pub shard: Option<Shard>,
    /// Keep progress and the result in this folder, to resume from and for `euclid1d merge`
    #[arg(long, value_name = "DIR")]
    pub out_dir: Option<PathBuf>,
}

impl Args {
    /// The tally of the chosen part of `job`. What the folder already holds is not done again.
    pub(super) fn run(&self, job: &MidpointOrders) -> Result<Count, Failure> {
        let fresh = Record::new(job.label(), self.shard.unwrap_or(Shard::WHOLE));
        let Some(folder) = &self.out_dir else {
            return Ok(work(job, fresh, None)?.tally);
        };
        atomic::create_folder(folder)?;
        // The result has a name of its own, so that a file by that name is always finished.
        let result = folder.join(fresh.file_stem() + ".json");
        let partial = result.with_extension("partial");
        let record = match [&result, &partial].into_iter().find(|path| path.exists()) {
            Some(path) => resume(path, &fresh)
                .map_err(|it| Failure::new(it.text + "; remove the file to redo its shard"))?,
            // Saved at once, so that a folder that cannot be written costs no work.
            None => save(&partial, &fresh).map(|()| fresh)?,
        };
        let saved = record.done == record.tasks() && result.exists();
        let record = work(job, record, Some(&partial))?;
        if !saved {
            save(&result, &record)?;
        }
        // One that stays behind does no harm: the result is read first, and `merge` passes it over.
        let _ = fs::remove_file(partial);
        Ok(record.tally)
    }
}

pub(super) fn read(path: &Path) -> Result<Record, Failure> {
    Record::from_json(&files::certificate_bytes(path)?).map_err(|why| Failure::at(path, why))
}

fn save(path: &Path, record: &Record<Count>) -> Result<(), Failure> {
    let text = record.to_json()?;
    atomic::write(path, |file| file.write_all(text.as_bytes()))
}

fn resume(path: &Path, fresh: &Record<Count>) -> Result<Record<Count>, Failure> {
    let record = read(path)?.part_of(&fresh.job, fresh.shard);
    let record = record.map_err(|why| Failure::at(path, why))?;
    if record.shard != fresh.shard {
        let why = format!("foreign: shard {} under the name of {}", record.shard, fresh.shard);
        return Err(Failure::at(path, why));
    }
    let (done, tasks) = (record.done, record.tasks());
    output::note(&format!("{}: resuming with {done} of {tasks} tasks done", path.display()));
    Ok(record)
}

fn work(
    job: &MidpointOrders,
    record: Record<Count>,
    partial: Option<&Path>,
) -> Result<Record<Count>, Failure> {
    let tasks = record.tasks();
    let bar = progress::bar(tasks as u64, "tasks").with_position(record.done as u64);
    bar.reset_eta();
    let started = Instant::now();
    let (mut saved, mut logged) = (started, started);
    let advanced = |record: &Record<Count>| {
        bar.set_position(record.done as u64);
        if bar.is_hidden() && logged.elapsed() >= LONGEST_PAUSE {
            output::note(&format!("{} of {tasks} tasks done", record.done));
            logged = Instant::now();
        }
        // A crash costs a tenth of the time spent, and a cluster's shared disk gets few writes.
        let pause = (started.elapsed() / 10).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
        if let Some(path) = partial.filter(|_| saved.elapsed() >= pause) {
            save(path, record).map_err(|it| it.text)?;
            saved = Instant::now();
        }
        Ok(())
    };
    record.finish(|task| job.run(task), advanced).map_err(Failure::new)
}
