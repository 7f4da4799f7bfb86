//! The answer of `dimension`.

use super::summary::Summary;
use super::{About, Answer};
use crate::certificate::Certificate;
use crate::report::fields::Fields;
use crate::report::json::{Spellings, flattened};
use crate::report::space::{bounds, name};
use crate::results::{Dimension, Unfinished};

pub(crate) const COLUMNS: &str =
    "alternatives voters at_least at_most optimal method unfinished certificate";

impl Answer for Dimension {
    fn certificate(&self) -> Option<&Certificate> {
        Some(self.certificate())
    }

    fn outcome(&self) -> Option<bool> {
        Some(self.is_optimal())
    }

    fn lines(&self, about: &About) -> Vec<String> {
        let mut summary = Summary::new(about.reading);
        let advice = match self.unfinished() {
            Some(Unfinished::Timeout) => " (the time ran out; --timeout gives more)",
            Some(Unfinished::Interrupted) => " (the search was interrupted)",
            Some(Unfinished::TooLarge) => " (the searches have nothing left to try)",
            None => "",
        };
        summary.row("dimension", &format!("{}{advice}", bounds(self.at_least(), self.at_most())));
        if let Some(witness) = self.witness() {
            summary.no_map(self.at_least() - 1, &witness);
        } else if let Some(witness) = self.line_witness() {
            summary.verdict(&name(1), "no", "these already fit on no line:");
            summary.points(&witness.voters, &witness.alternatives);
            summary.trace(witness.voters);
        }
        summary.map(&self.map);
        [summary.lines, vec![about.accepted()]].concat()
    }

    fn fields(&self, about: &About) -> Vec<Fields> {
        let spellings = Spellings(&about.reading.spellings);
        let in_space = self.witness().map(|it| (it.method.name(), spellings.space_witness(&it)));
        let on_line = || self.line_witness().map(|it| ("axes", spellings.witness(&it)));
        let (method, witness) = in_space.or_else(on_line).unzip();
        let fields = Fields::default()
            .with("at_least", self.at_least())
            .with("at_most", self.at_most())
            .with("optimal", self.is_optimal())
            .with("positions", spellings.placed(flattened(self.positions())))
            .with("voter_positions", flattened(self.voter_positions()))
            .with("method", method)
            .with("witness", witness)
            .with("unfinished", self.unfinished().map(Unfinished::name))
            .with("certificate", about.certificate());
        vec![fields]
    }
}
