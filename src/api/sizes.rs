//! The questions about all profiles of one size.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use itertools::Itertools;

use super::{Failure, Told};
use crate::check::Statement;
use crate::profile::Alternative;
use crate::prove::{Census, ProfileCounts, Proved, certify_minimal, name, plane};
use crate::report::csv::Cell;
use crate::report::fields::Fields;
use crate::solve::threads::each;
use crate::solve::{Control, Progress, Stop};
use crate::text::counted;

/// The profiles that a question is about.
#[derive(Clone, Copy, clap::Args)]
pub struct Size {
    /// The number of alternatives: at most 8, and for a census of 8 at most 3 voters
    #[arg(long, short = 'm', value_name = "M")]
    pub alternatives: usize,
    /// Only profiles with at most this many different rankings [default: any number]
    #[arg(long, value_name = "N")]
    pub max_voters: Option<usize>,
}

/// `3>2>1 | 1>2>3`, with the alternatives numbered from 1.
fn spelled(rankings: &[Vec<Alternative>]) -> String {
    numbered(rankings).iter().map(|ranking| ranking.iter().join(">")).join(" | ")
}

fn numbered(rankings: &[Vec<Alternative>]) -> Vec<Vec<u32>> {
    rankings.iter().map(|it| it.iter().map(|a| a.0 + 1).collect()).collect()
}

impl Size {
    /// `prove`, on the line or in the plane.
    pub fn prove(self, dimensions: usize, control: &Control) -> Result<Told, Failure> {
        let Self { alternatives, max_voters } = self;
        let (mut lines, mut obstructions) = (Vec::new(), Vec::new());
        let (statement, certificate) = match dimensions {
            1 => {
                let proved = Proved::new(alternatives, max_voters, control)?;
                if let Some(smallest) = proved.theorem.obstructions.first() {
                    certify_minimal(smallest)?;
                    lines.push(format!("false: {}", Statement::Theorem(&proved.theorem, 0)));
                    lines.push(format!(
                        "counterexample: {} is single-peaked and single-crossing, but not Euclidean",
                        spelled(&smallest.rankings)
                    ));
                }
                obstructions
                    .extend(proved.theorem.obstructions.iter().map(|it| numbered(&it.rankings)));
                (proved.statement, proved.certificate)
            }
            2 => {
                let certificate = plane::prove(alternatives, max_voters, control)?;
                let statement = crate::check(&certificate)?.to_string();
                (statement, certificate)
            }
            _ => return Err(Stop::Unfit("a theorem is about 1 or 2 dimensions").into()),
        };
        lines.push(format!("proved: {statement}"));
        let fields = Fields::default()
            .with("alternatives", alternatives)
            .with("max_voters", max_voters)
            .with("dimensions", dimensions)
            .with("statement", statement)
            .with("obstructions", obstructions);
        Ok(Told { fields, text: lines.join("\n"), certificates: vec![certificate] })
    }

    /// `obstructions`: each with its name, and a sentence that counts them.
    pub fn obstructions(self, control: &Control) -> Result<(Vec<(String, Told)>, String), Failure> {
        let Self { alternatives: m, max_voters } = self;
        let proved = Proved::new(m, max_voters, control)?;
        let listed = proved.theorem.obstructions.iter();
        let (listed, done) =
            (listed.filter(|it| it.rankings[0].len() == m).collect_vec(), AtomicU64::new(0));
        let certify = |i: usize| {
            control.check()?;
            let (rankings, certificate) = (&listed[i].rankings, certify_minimal(listed[i])?);
            let (name, done) = (name(rankings, i + 1), done.fetch_add(1, Relaxed) + 1);
            control.report(Progress::Stage("obstructions certified", done, listed.len() as u64));
            let fields = Fields::default()
                .with("name", &name)
                .with("alternatives", m)
                .with("voters", rankings.len())
                .with("rankings", numbered(rankings))
                .with_cell("name", Cell::own(Some(&name)))
                .with_cell("rankings", Cell::own(Some(spelled(rankings))))
                .with("sha256", certificate.sha256());
            let text = format!("{name}  {}", spelled(rankings));
            Ok((name, Told { fields, text, certificates: vec![certificate] }))
        };
        let all = each(listed.len(), certify).into_iter().collect::<Result<_, Stop>>()?;

        let mut summary = format!(
            "{} with {}",
            counted(listed.len(), "minimal obstruction"),
            counted(m, "alternative")
        );
        if let Some(n) = max_voters {
            summary += &format!(" and at most {}", counted(n, "voter"));
        }
        let sizes = listed.iter().map(|it| it.rankings.len()).dedup_with_count();
        let sizes = sizes.map(|(count, n)| format!("{count} with {n} voters")).join(", ");
        Ok((all, if listed.is_empty() { summary } else { format!("{summary}: {sizes}") }))
    }

    /// `census`.
    pub fn census(self, control: &Control) -> Result<Told, Failure> {
        Ok(self.told(&Census::new(self.alternatives, self.max_voters, control)?))
    }

    pub(crate) fn told(self, Census { rows, certificate, .. }: &Census) -> Told {
        let line = |voters: &str, structured: &str, non_euclidean: &str| {
            format!("\n{voters:>6}  {structured:>14}  {non_euclidean:>14}")
        };
        let mut text = format!(
            "Single-peaked and single-crossing profiles with {} that contain {}",
            counted(self.alternatives, "alternative"),
            (1..=self.alternatives).join(">")
        );
        text += &line("voters", "profiles", "not Euclidean");
        for ProfileCounts { voters, structured, non_euclidean } in rows {
            text += &line(&voters.to_string(), &structured.to_string(), &non_euclidean.to_string());
        }
        let total =
            |column: fn(&ProfileCounts) -> u64| rows.iter().map(column).sum::<u64>().to_string();
        text += &line("total", &total(|row| row.structured), &total(|row| row.non_euclidean));
        let fields = Fields::default().with("alternatives", self.alternatives).with("rows", rows);
        Told { fields, text, certificates: vec![certificate.clone()] }
    }
}
