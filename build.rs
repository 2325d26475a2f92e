//! Lists the pages of `docs/diagnostics`, so that `minipy explain` carries them, and tunes the linking.

use std::path::Path;
use std::{env, fs, io};

const PAGES: &str = "docs/diagnostics";

fn main() -> io::Result<()> {
    // At a fixed address the binary has nothing to relocate, which is a good part of a short run's time and memory.
    if env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu") && !is_static() {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    println!("cargo::rerun-if-changed={PAGES}");
    let mut rows = Vec::new();
    for entry in fs::read_dir(PAGES)? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        if let Some(code) = file.strip_suffix(".md") {
            rows.push(format!(r#"("{code}", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/{PAGES}/{file}")))"#));
        }
    }
    rows.sort();
    let folder = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("cargo did not set OUT_DIR"))?;
    fs::write(Path::new(&folder).join("pages.rs"), format!("&[{}]", rows.join(",\n")))
}

fn is_static() -> bool {
    env::var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|features| features.contains("crt-static"))
}
