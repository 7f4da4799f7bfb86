//! Reading a certificate from its envelope.

use serde::Deserialize;

use super::{Certificate, Content, lists, objects};

pub(crate) const FORMAT: &str = "euclid1d-certificate";
const VERSIONS: [u64; 3] = [1, 2, 3];
pub(crate) const MAX_CERTIFICATE_BYTES: usize = 512 << 20;

/// Why some bytes are not a certificate.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct FormatError(pub(crate) Flaw);

#[derive(Debug, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("the file is past the limit of 512 MiB")]
    TooLarge,
    #[error("{0}")]
    LongList(String),
    #[error("not a well-formed certificate: {0}")]
    Malformed(String),
    #[error("the format is not {FORMAT:?}")]
    OtherFormat,
    #[error("format version {0} is unknown to this checker")]
    UnknownVersion(u64),
    #[error("the content does not match its SHA-256")]
    WrongHash,
}

objects! {
    struct Envelope {
        format: String,
        version: u64,
        sha256: String,
        content: Content,
    }
}

/// All that can be read of a later version, which is then named as the cause and not its keys.
#[derive(Deserialize)]
struct Versioned {
    version: u64,
}

/// What has happened to a file that does not parse.
fn cause(bytes: &[u8], error: &serde_json::Error) -> String {
    match bytes.trim_ascii_start() {
        [] => "the file is empty".into(),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => "the file has been saved again as UTF-16".into(),
        [b'{', ..] if error.is_eof() => format!("the file is cut short, on line {}", error.line()),
        [b'{', ..] => error.to_string(),
        _ => format!("the file is of another kind ({error})"),
    }
}

impl Certificate {
    /// Parses a certificate and confirms its hash. This does not check its claims.
    pub fn from_json(bytes: &[u8]) -> Result<Self, FormatError> {
        Self::parse(bytes).map_err(FormatError)
    }

    fn parse(bytes: &[u8]) -> Result<Self, Flaw> {
        if bytes.len() > MAX_CERTIFICATE_BYTES {
            return Err(Flaw::TooLarge);
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let envelope: Envelope =
            serde_json::from_slice(bytes).map_err(|error| match serde_json::from_slice(bytes) {
                Ok(Versioned { version }) if !VERSIONS.contains(&version) => {
                    Flaw::UnknownVersion(version)
                }
                _ if error.to_string().starts_with(lists::TOO_LONG) => {
                    Flaw::LongList(error.to_string())
                }
                _ => Flaw::Malformed(cause(bytes, &error)),
            })?;
        let certificate = Self { content: envelope.content };
        if envelope.format != FORMAT {
            Err(Flaw::OtherFormat)
        } else if !VERSIONS.contains(&envelope.version) {
            Err(Flaw::UnknownVersion(envelope.version))
        } else if envelope.version != certificate.version() {
            let needed = certificate.version();
            Err(Flaw::Malformed(format!("its claims make version {needed}, and no other")))
        } else if certificate.sha256() != envelope.sha256 {
            Err(Flaw::WrongHash)
        } else {
            Ok(certificate)
        }
    }
}
