//! A definition's verdicts, lists and draws against the naive evaluator.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::DEFINITIONS, bytes));
