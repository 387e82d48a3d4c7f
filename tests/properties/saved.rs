//! The saved cases in `tests/regressions`. Those there now were written as examples of each form
//! that a finding's file can take, and say so. None is a fault that the checks found.

use std::fs;

use wtl_checks::Finding;

use crate::files_in;

#[test]
fn saved_cases_open_and_hold() {
    let mut replayed = 0;
    for path in files_in("regressions") {
        let case = Finding::from_file(&fs::read(&path).unwrap());
        let case = case.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        assert_eq!(case.replay(), None, "{}", path.display());
        replayed += 1;
    }
    assert!(replayed > 0);
}
