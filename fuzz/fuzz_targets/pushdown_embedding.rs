//! An input-driven automaton against its embedding.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::PUSHDOWN_EMBEDDING, bytes));
