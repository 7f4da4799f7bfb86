//! The answer to any question that is not asked of each file of a batch.

use crate::Certificate;
use crate::report::fields::Fields;

/// An answer in words and as fields, with the certificates that the checker has accepted for it.
pub struct Told {
    pub(crate) fields: Fields,
    /// What the command prints without `--json`.
    pub text: String,
    /// The main one comes first. There is none if the question is undecided.
    pub certificates: Vec<Certificate>,
}

impl Told {
    /// What `--json` prints.
    pub fn json(&self) -> String {
        self.fields.to_string()
    }
}
