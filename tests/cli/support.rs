use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) const MINIPY: &str = env!("CARGO_BIN_EXE_minipy");

#[derive(Debug)]
pub(crate) struct Finished {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// A scratch folder to write files in and run the binary from.
pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn minipy(&self, arguments: &[&str]) -> Finished {
        finish(Command::new(MINIPY).args(arguments).current_dir(self.path()), "")
    }
}

impl Finished {
    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }
}

/// Runs the binary from the project's root, with `input` on its standard input.
pub(crate) fn minipy<S: AsRef<OsStr>>(arguments: &[S], input: &str) -> Finished {
    finish(Command::new(MINIPY).args(arguments).current_dir(root()), input)
}

pub(crate) fn finish(command: &mut Command, input: &str) -> Finished {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may end without reading all of it.
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Finished { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files with this extension below a folder of the project, in order. There must be some.
pub(crate) fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = ignore::WalkBuilder::new(root().join(folder)).sort_by_file_name(Ord::cmp).build();
    let paths = entries.map(|entry| entry.unwrap().into_path());
    let found: Vec<_> = paths.filter(|path| path.extension() == Some(OsStr::new(extension))).collect();
    assert!(!found.is_empty(), "no .{extension} file in {folder}");
    found
}
