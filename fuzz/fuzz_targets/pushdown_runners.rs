//! The runner of pushdown automata against their reference semantics.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::PUSHDOWN_RUNNERS, bytes));
