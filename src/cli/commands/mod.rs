//! The commands of `euclid1d`.

mod accepted;
mod atomic;
mod audit;
mod batch;
mod census;
mod contains;
mod decide;
mod dimension;
mod explain;
mod export;
mod fit;
mod merge;
mod nearest;
mod obstructions;
mod overwrite;
mod pair;
mod patterns;
mod plot;
mod profiles;
mod progress;
mod prove;
mod shard;
mod show;
mod signals;
mod targets;

pub use targets::save;

use clap::{CommandFactory, Parser, Subcommand};

use super::{Failure, Outcome, Status, check, exit_code, files, identity, is_standard, output};

/// Decide whether rankings are one-dimensional Euclidean, and prove the answer
#[derive(Parser)]
#[command(
    name = "euclid1d",
    version,
    after_help = "\
Example:
  euclid1d decide election.soc -o proof.json

Exit status: 0 done, whichever the verdict; 1 a certificate rejected, a claim refuted or --expect
missed; 2 bad usage or a file that cannot be read or written; 3 undecided in the time given."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Decide(decide::Args),
    Fit(fit::Args),
    Nearest(nearest::Args),
    Dimension(dimension::Args),
    Check(check::Args),
    Show(show::Args),
    Prove(prove::Args),
    Census(census::Args),
    Obstructions(obstructions::Args),
    Explain(explain::Args),
    Plot(plot::Args),
    Export(export::Args),
    Contains(contains::Args),
    Audit(audit::Args),
    Patterns(patterns::Args),
    Merge(merge::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(euclid1d completions bash)")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

fn run(command: &Command) -> Outcome {
    signals::guard()?;
    match command {
        Command::Decide(args) => decide::run(args),
        Command::Fit(args) => fit::run(args),
        Command::Nearest(args) => nearest::run(args),
        Command::Dimension(args) => dimension::run(args),
        Command::Check(args) => check::run(args),
        Command::Show(args) => show::run(args),
        Command::Prove(args) => prove::run(args),
        Command::Census(args) => census::run(args),
        Command::Obstructions(args) => obstructions::run(args),
        Command::Explain(args) => explain::run(args),
        Command::Plot(args) => plot::run(args),
        Command::Export(args) => export::run(args),
        Command::Contains(args) => contains::run(args),
        Command::Audit(args) => audit::run(args),
        Command::Patterns(args) => patterns::run(args),
        Command::Merge(args) => merge::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "euclid1d", &mut script);
            output::line(&String::from_utf8_lossy(&script)).map(|()| Status::Done)
        }
    }
}

/// The whole of `euclid1d`.
pub fn main() -> ! {
    main_with(std::env::args_os().collect())
}

/// The same with these arguments, of which the first is the program's name.
pub fn main_with(arguments: Vec<std::ffi::OsString>) -> ! {
    let code = exit_code(run(&Cli::parse_from(arguments).command));
    // All output is flushed by now. A solver that ran out of time may still be winding down on its
    // thread, so the destructors of z3's globals must not run.
    signal_hook::low_level::exit(code.into())
}
