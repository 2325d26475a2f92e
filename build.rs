//! Lists the pages of `docs/diagnostics`, so that `minipy explain` carries them.

use std::path::Path;
use std::{env, fs, io};

const PAGES: &str = "docs/diagnostics";

fn main() -> io::Result<()> {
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
