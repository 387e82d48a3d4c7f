//! What the fuzz targets share: run a [`Property`], count what it compared, and save a finding.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, Once, PoisonError};
use std::{env, panic, process};

use wtl_checks::{Finding, Property, Tally};

struct Campaign {
    tally: Tally,
    /// libFuzzer exits without unwinding, so the counts are written after every case.
    counts: Option<File>,
}

static CAMPAIGN: LazyLock<Mutex<Campaign>> = LazyLock::new(|| {
    // libFuzzer's hook aborts at once, and a case that panics must live to be shrunk.
    static FIRST_PANIC: Once = Once::new();
    panic::set_hook(Box::new(|panic| FIRST_PANIC.call_once(|| eprintln!("{panic}"))));
    let counts = env::var_os("WTL_FUZZ_COUNTS").and_then(|path| File::create(path).ok());
    Mutex::new(Campaign { tally: Tally::default(), counts })
});

/// Checks the case that `bytes` describe. If it fails, saves it under `fuzz/findings` and aborts.
pub fn check(property: Property, bytes: &[u8]) {
    let Campaign { tally, counts } = &mut *CAMPAIGN.lock().unwrap_or_else(PoisonError::into_inner);
    let result = property.check(bytes, tally);
    if let Some(file) = counts {
        let line = format!("{} {}\n", tally.comparisons, tally.undecided);
        // A full disk must not pass for a finding.
        drop(file.rewind().and_then(|()| file.write_all(line.as_bytes())));
    }
    if let Err(finding) = result {
        match save(&finding) {
            Ok(path) => eprintln!("finding saved: {}", path.display()),
            Err(error) => eprintln!("this finding cannot be saved ({error}):\n{finding}"),
        }
        process::abort();
    }
}

/// Gives the path from the root of the checkout.
fn save(finding: &Finding) -> io::Result<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("findings");
    let shown = Path::new("fuzz/findings").join(finding.file_name());
    fs::create_dir_all(&folder)?;
    fs::write(folder.join(finding.file_name()), finding.to_file(&shown.to_string_lossy()))?;
    Ok(shown)
}
