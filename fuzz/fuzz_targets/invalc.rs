//! INVALC′ of an arbitrary LBA against the oracle.

#![no_main]

use wtl_checks::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wtl_fuzz::check(Property::INVALC, bytes));
