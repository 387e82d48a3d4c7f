//! A pushdown automaton's listed, counted and drawn words.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::PUSHDOWN_MEMBERS, bytes));
