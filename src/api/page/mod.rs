//! What the page asks, and all that it shows. Every text here is ready to be shown as it is.

mod files;
mod proofs;

use serde::Deserialize;

use super::{Control, Failure};
use crate::report::fields::Fields;
use crate::text::shown;

/// One job of the page. Its files come beside it, as bytes.
#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "snake_case")]
enum Request {
    /// What kind of file this is, and if it has rankings, how they are read.
    Open { data: files::Data },
    /// Check a certificate, perhaps against its data.
    Check { data: Option<files::Data> },
    /// Search, and give the answer with its certificate.
    Ask { data: files::Data, question: proofs::Asked, seconds: f64 },
}

/// The answer to a request in JSON, as JSON. `tell` gets the news of a search.
pub fn page(request: &str, certificate: &[u8], data: &[u8], tell: fn(&str)) -> String {
    let control =
        Control::default().heard_by(move |_, news| news.in_words().iter().for_each(|it| tell(it)));
    let answer =
        serde_json::from_str(request).map_err(Failure::from).and_then(|request| match request {
            Request::Open { data: named } => Ok(named.open(data)),
            Request::Check { data: named } => {
                let reading = named.as_ref().map(|it| it.read(data)).transpose()?;
                Ok(proofs::check(
                    certificate,
                    named.as_ref().map(files::Data::path).zip(reading.as_ref()),
                ))
            }
            Request::Ask { data: named, question, seconds } => {
                proofs::ask(question, seconds, (named.path(), &named.read(data)?), &control)
            }
        });
    answer.unwrap_or_else(|it| Fields::default().with("error", shown(&it.to_string()))).to_string()
}
