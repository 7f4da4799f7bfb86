//! Has the linker set apart the code that `decide` on a PrefLib file does not run.
//!
//! Linux loads a program in blocks of 64 kB or more. In the compiler's order nearly every block has
//! some function that runs, and the whole program counts towards the memory of a small job.
//! The names are those of crates, modules and functions. One that is out of date only costs memory.

use std::{env, fs, io, path::Path};

/// A function with one of these names in its symbol is set apart...
const SELDOM_RUN: &str = "\
    calamine cfb clap_complete console csv indicatif num_rational quick_xml rsparse serde_spanned \
    toml toml_datetime toml_parser varisat varisat_checker winnow z3 zlib_rs zopfli \
    audit contains de definition nearest partial plane report search smt survey swaps table text \
    theorem two_voter workbook";
/// ...unless it also has one of these.
const ALWAYS_RUN: &str = "\
    clap_builder deadline known_obstruction profiles raw_vec sheet_as_csv TrustedRandomAccessNoCoerce";

fn section(title: &str, names: &str) -> String {
    let pattern = |name: &str| format!(".text.*{}{name}* ", name.len());
    format!(".text.{title} : {{ *({}) }}", String::from_iter(names.split(' ').map(pattern)))
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let is = |name: &str, value: &str| env::var(name).unwrap_or_default() == value;
    // Other flags than those of .cargo/config.toml may choose a linker that reads no scripts.
    if is("TARGET", "x86_64-unknown-linux-gnu")
        && is("CARGO_ENCODED_RUSTFLAGS", "-Csymbol-mangling-version=v0")
        && is("RUSTC_LINKER", "")
    {
        let (always, seldom) = (section("always", ALWAYS_RUN), section("seldom", SELDOM_RUN));
        let path = Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("layout.ld");
        fs::write(&path, format!("SECTIONS {{ {always} {seldom} }} INSERT AFTER .text;"))?;
        println!("cargo::rustc-link-arg-bin=euclid1d=-T{}", path.display());
    }
    Ok(())
}
