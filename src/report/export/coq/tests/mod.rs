//! Coq against the Rust checker. These tests go round `export`, which takes checked certificates
//! only, so that Coq sees damaged ones too.

mod line;
mod part;
mod plane;
mod plane_theorem;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{library, proofs};
use crate::certificate::Certificate;

fn compile(folder: &Path, name: &str, text: &str) -> Result<(), String> {
    fs::write(folder.join(name), text).unwrap();
    let run = Command::new("coqc").arg(name).current_dir(folder).output().expect("coqc");
    run.status.success().then_some(()).ok_or(String::from_utf8_lossy(&run.stderr).into())
}

/// A folder with the whole library, which is compiled once for all tests.
struct Coq(TempDir);

impl Coq {
    fn new() -> Self {
        static COMPILED: OnceLock<Vec<u8>> = OnceLock::new();
        let folder = tempfile::tempdir().unwrap();
        let compiled = COMPILED.get_or_init(|| {
            compile(folder.path(), "Library.v", &library::whole()).unwrap();
            fs::read(folder.path().join("Library.vo")).unwrap()
        });
        fs::write(folder.path().join("Library.vo"), compiled).unwrap();
        Self(folder)
    }

    /// Both checkers accept the content, or both refuse it, Coq because a run answers false.
    fn agrees(&self, content: &Value, valid: bool) {
        let certificate = Certificate { content: serde_json::from_value(content.clone()).unwrap() };
        assert_eq!(crate::check(&certificate).is_ok(), valid, "{content}");
        let text = format!("Require Import Library.\n{}", proofs(&certificate.content));
        match compile(self.0.path(), "Export.v", &text) {
            Ok(()) => assert!(valid, "Coq accepts {content}"),
            Err(why) => assert!(!valid && why.contains("\"true = true\""), "{content}\n{why}"),
        }
    }

    /// Accepts the content, and refuses it with any one of these values put in.
    fn tells_apart(&self, content: &Value, under: &str, damages: &[(&str, Value)]) {
        self.agrees(content, true);
        for (pointer, value) in damages {
            let mut damaged = content.clone();
            *damaged.pointer_mut(&format!("{under}{pointer}")).expect(pointer) = value.clone();
            self.agrees(&damaged, false);
        }
    }
}

fn decision(m: usize, ballots: Value, claims: Value) -> Value {
    let names: Vec<_> = (0..m).map(|a| a.to_string()).collect();
    let ballot = |ranking| json!({"count": "1", "ranking": ranking});
    let ballots: Vec<_> = ballots.as_array().unwrap().iter().map(ballot).collect();
    json!({"decision": {"claims": claims, "profile": {"alternatives": names, "ballots": ballots}}})
}
