//! Runs shell commands in an empty folder, with the `wtl` under test first on the path.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use itertools::Itertools;
use tempfile::TempDir;

pub(crate) struct Sandbox(TempDir);

#[derive(Debug)]
pub(crate) struct Ran {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn run(&self, command: &str) -> Ran {
        let binaries = Path::new(env!("CARGO_BIN_EXE_wtl")).parent().unwrap().to_owned();
        let path = env::var_os("PATH").unwrap_or_default();
        let output = Command::new("sh")
            .args(["-c", command])
            .current_dir(self.0.path())
            .env(
                "PATH",
                env::join_paths([binaries].into_iter().chain(env::split_paths(&path))).unwrap(),
            )
            .env_remove("CLICOLOR_FORCE")
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: output.status.code().unwrap_or(-1), stdout, stderr }
    }
}

/// Runs a command that needs no files.
pub(crate) fn run(command: &str) -> Ran {
    Sandbox::new().run(command)
}

impl Ran {
    /// Requires this status, and gives standard output.
    #[track_caller]
    pub(crate) fn exits(&self, status: i32) -> &str {
        assert_eq!(self.status, status, "{self:#?}");
        &self.stdout
    }

    /// Requires this status and this text somewhere on standard error.
    #[track_caller]
    pub(crate) fn says(&self, status: i32, text: &str) {
        assert!(
            self.status == status && self.stderr.contains(text),
            "wanted {status} and {text:?}: {self:#?}"
        );
    }

    /// Requires this status, and gives standard output as JSON.
    #[track_caller]
    pub(crate) fn json(&self, status: i32) -> serde_json::Value {
        serde_json::from_str(self.exits(status)).unwrap()
    }
}

/// The root of the checkout.
pub(crate) fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Every word over `letters` up to `max_length`, with `between` between its letters.
pub(crate) fn all_words(letters: &str, max_length: usize, between: &str) -> Vec<String> {
    let letters = Vec::from_iter(letters.chars().map(String::from));
    let spell = |word: Vec<u16>| word.iter().map(|&it| &letters[usize::from(it)]).join(between);
    wtl_language::words::all(letters.len(), 0..=max_length).map(spell).collect()
}
