//! Ctrl-C, and being told to end.
//!
//! What was written so far is flushed, and the process then dies of the signal, so that a shell's
//! loop ends too. A search with a [`Watch`] first gets a moment to say how far it came.

use std::ffi::c_int;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, OnceLock};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use wtl::Watch;

use crate::{output, progress};

const POLL: Duration = Duration::from_millis(20);

/// How long a search has to report, and how long a full pipe may hold up the last flush.
const TIME_TO_REPORT: Duration = Duration::from_secs(3);
const TIME_TO_FLUSH: Duration = Duration::from_millis(500);

/// The signal that has come, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static WATCH: OnceLock<Watch> = OnceLock::new();

pub(crate) fn listen() {
    for signal in [SIGINT, SIGTERM] {
        // Without the handler the signal still ends the process, only less tidily.
        drop(signal_hook::flag::register_usize(signal, Arc::clone(&SIGNAL), signal as usize));
    }
    thread::spawn(|| {
        while !has_come() {
            thread::sleep(POLL);
        }
        if let Some(watch) = WATCH.get() {
            watch.stop();
            thread::sleep(TIME_TO_REPORT);
        }
        thread::spawn(|| {
            progress::end();
            output::cut_short(die_if_signalled);
        });
        thread::sleep(TIME_TO_FLUSH);
        die_if_signalled();
    });
}

/// A watch that a signal stops. The command must then print what it knows, and return.
pub(crate) fn watch() -> Watch {
    WATCH.get_or_init(Watch::default).clone()
}

pub(crate) fn has_come() -> bool {
    SIGNAL.load(SeqCst) != 0
}

pub(crate) fn die_if_signalled() {
    if has_come() {
        drop(signal_hook::low_level::emulate_default_handler(SIGNAL.load(SeqCst) as c_int));
    }
}
