//! Diagnostics that other crates make, and what reaches the terminal.

use wtl_formats::{Alphabet, Diagnostics, Fault, ImportOption, Severity, wtl};

use crate::common::brief;

#[test]
fn any_span_can_be_shown() {
    let text = "é\u{9b}\n\nab";
    for start in 0..12 {
        for end in 0..12 {
            let errors =
                Diagnostics::new(text, [(Severity::Error, Fault::at(&(start..end), "it"))]);
            assert!(errors.to_string().starts_with("error: it"));
        }
    }
    let faults = [7..8, 2..4].map(|span| (Severity::Warning, Fault::at(&span, "it").help("so")));
    assert_eq!(brief(&Diagnostics::new(text, faults)), ["1:2 it | so", "3:2 it | so"]);
}

#[test]
fn a_program_calls_an_option_by_its_flag() {
    let fault = Fault::in_file("no blank").help("add the option `blank '#'`");
    let errors = Diagnostics::new("", [(Severity::Error, fault.about(ImportOption::Blank))]);
    assert_eq!(errors.iter().next().unwrap().option, Some(ImportOption::Blank));
    let flagged = errors.with_flags(|option| format!("--{option}"));
    assert_eq!(brief(&flagged), ["no blank | add `--blank '#'`"]);
}

#[test]
fn no_control_character_reaches_the_terminal() {
    for control in ['\u{1b}', '\u{7f}', '\u{9b}', '\u{202e}', '\u{2066}', '\u{200f}'] {
        let file = format!("start: q\nq x{control} * -> q\nq y * -> q // {control}");
        let shown = wtl::read(file).unwrap_err().render(&format!("a{control}.wtl"), false);
        assert!(shown.contains("`y`") && !shown.contains(control), "{shown:?}");
        let error = Alphabet::new(&[format!("a{control}")]).read(&format!("{control}b"));
        assert!(!error.unwrap_err().to_string().contains(control));
    }
}
