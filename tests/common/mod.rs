//! What the integration tests share: running the binaries, and editing certificates.

pub mod brute;
pub mod damage;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

/// What a binary did.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Asserts the exit status, showing the output if it differs.
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "\nstdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "{text:?} is not in stdout:\n{}", self.stdout);
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "{text:?} is not in stderr:\n{}", self.stderr);
        self
    }

    /// Each line of standard output, parsed.
    pub fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// Runs a program from the project's root, with `input` on standard input.
pub fn run(program: &str, args: &[&str], input: &str) -> Run {
    let mut child = Command::new(program)
        .args(args)
        .current_dir(root())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    // A program may stop without reading its input.
    let feeder = std::thread::spawn(move || stdin.write_all(input.as_bytes()).ok());
    let output = child.wait_with_output().unwrap();
    feeder.join().unwrap();
    Run {
        status: output.status.code().expect("killed by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

pub const EUCLID1D: &str = env!("CARGO_BIN_EXE_euclid1d");
pub const CHECKER: &str = env!("CARGO_BIN_EXE_euclid1d-check");

pub fn euclid1d(args: &[&str]) -> Run {
    run(EUCLID1D, args, "")
}

pub fn checker(args: &[&str]) -> Run {
    run(CHECKER, args, "")
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A folder of the corpus beside the checkout. Only ignored tests may ask for it.
pub fn corpus(folder: &str) -> PathBuf {
    let path = root().join("../shared/data").join(folder);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// A temporary folder, whose paths come as strings for command lines.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        let path = self.path(name);
        std::fs::create_dir_all(Path::new(&path).parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    /// The names in a sub-folder, hidden ones too, sorted.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

/// The `content` of a certificate file.
pub fn content_of(path: impl AsRef<Path>) -> Value {
    let bytes = std::fs::read(root().join(path)).unwrap();
    serde_json::from_slice::<Value>(&bytes).unwrap()["content"].take()
}

/// A certificate with this content and the right hash, so that only the logic can reject it.
/// `Value` keeps its keys sorted, so its text is the canonical form.
pub fn sealed(content: &Value) -> String {
    let sha256 = format!("{:x}", Sha256::digest(content.to_string()));
    let first = "single_peaked single_crossing euclidean euclidean_without_any_voter \
                 euclidean_without_any_alternative contains avoids";
    let is_new = |key: &String| first.split(' ').all(|it| it != key.trim_start_matches("not_"));
    let claims = content["decision"]["claims"].as_array().into_iter().flatten();
    let mut keys = claims.clone().filter_map(Value::as_object).flat_map(|claim| claim.keys());
    let is_newest = |claim: &Value| {
        let part = &claim["nearest"];
        let profile =
            || serde_json::from_value::<euclid1d::Profile>(content["decision"]["profile"].clone());
        let has_ties = part["fit"].get("single_peaked").is_some()
            && profile().is_ok_and(|it| !it.is_complete());
        let newest = "/best_fit /euclidean_in /not_euclidean_in /not_planar/alternatives \
                      /not_planar/points /nearest/axis /nearest/part";
        newest.split(' ').any(|it| claim.pointer(it).is_some()) || has_ties
    };
    let theorem = &content["theorem"];
    let is_large =
        theorem["alternatives"] == 8 && theorem["max_voters"].as_u64().is_none_or(|n| n > 3);
    let version = if claims.clone().any(is_newest) || is_large || theorem.get("gaps").is_some() {
        3
    } else if keys.any(is_new) || content.get("plane_theorem").is_some() {
        2
    } else {
        1
    };
    json!({"format": "euclid1d-certificate", "version": version, "sha256": sha256, "content": content})
        .to_string()
}

/// The checker's statement, or its reason for rejecting.
pub fn verdict(certificate: &str) -> Result<String, String> {
    let parsed =
        euclid1d::Certificate::from_json(certificate.as_bytes()).map_err(|it| it.to_string())?;
    euclid1d::check(&parsed).map(|it| it.to_string()).map_err(|it| it.to_string())
}

#[track_caller]
pub fn assert_rejected(content: &Value, reason: &str) {
    match verdict(&sealed(content)) {
        Ok(statement) => panic!("accepted as {statement:?}, not rejected with {reason:?}"),
        Err(given) => assert!(given.contains(reason), "rejected with {given:?}, not {reason:?}"),
    }
}
