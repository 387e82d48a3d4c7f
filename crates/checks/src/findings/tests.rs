//! A check that is wrong on purpose must give a small finding that survives being saved.

use wtl_engine::{Runner, Verdict};

use crate::properties::{Case, Problem, Subject, require};
use crate::{Finding, Property, Tally};

fn finding_of(property: Property, check: fn(&Case, &mut Tally) -> Result<(), Problem>) -> Finding {
    *property
        .with_check(check)
        .check_seeded(200, 1, Tally::default())
        .expect_err("the check is wrong")
}

fn saved_and_read(finding: &Finding) -> Finding {
    let text = finding.to_file("my findings/x.wtl");
    assert!(text.contains("// reproduce: wtl replay 'my findings/x.wtl'\n"), "{text}");
    let again = Finding::from_file(text.as_bytes()).unwrap();
    assert_eq!(again.case.words.len(), finding.case.words.len());
    assert_eq!(again.replay(), None, "the real check holds on the case");
    again
}

#[test]
fn an_automaton_shrinks_to_the_rules_that_one_short_word_needs() {
    let finding = finding_of(Property::RUNNERS, |case, _| {
        let Subject::Automata(automata) = &case.subject else { unreachable!() };
        for word in case.words.iter().filter(|word| word.len() >= 2) {
            require!(Runner::new(&automata[0]).decide(word)? != Verdict::Accept, "accepted");
        }
        Ok(())
    });
    let Case { subject: Subject::Automata(automata), words } = &saved_and_read(&finding).case
    else {
        panic!()
    };
    assert_eq!((words.len(), words[0].len()), (1, 2));
    assert!(automata[0].rules().len() <= 4, "{finding}");
    assert_eq!(Runner::new(&automata[0]).decide(&words[0]).unwrap(), Verdict::Accept);
    assert_eq!(finding.replay().as_deref(), Some("accepted"));
    assert!(wtl_formats::wtl::read(finding.to_string()).is_ok(), "it is an ordinary .wtl file");
}

#[test]
fn a_panic_is_a_finding_and_bytes_are_kept_exactly() {
    let finding = finding_of(Property::READERS, |case, _| match &case.subject {
        Subject::Bytes(bytes) if bytes.contains(&b'\n') && bytes.contains(&0xff) => {
            panic!("two\nlines")
        }
        _ => Ok(()),
    });
    let again = saved_and_read(&finding);
    assert_eq!(again.problem, "panic: two\nlines");
    let Subject::Bytes(mut bytes) = again.case.subject else { panic!() };
    bytes.sort_unstable();
    assert_eq!(bytes, b"\n\xff");
}

#[test]
fn every_kind_of_case_is_saved_and_read() {
    for (property, extension) in
        [(Property::WITNESSES, ".wtl"), (Property::UNION, ".wtl"), (Property::INVALC, ".lba")]
    {
        let finding = finding_of(property, |case, _| {
            require!(case.words.iter().all(|word| word.len() < 3), "long");
            Ok(())
        });
        assert!(
            finding.file_name().starts_with(property.name())
                && finding.file_name().ends_with(extension)
        );
        let again = saved_and_read(&finding);
        assert_eq!(again.to_string(), finding.to_string());
    }
}

#[test]
fn other_files_and_later_formats_are_refused() {
    let refusal = |text: &str| Finding::from_file(text.as_bytes()).unwrap_err().to_string();
    assert!(refusal("start: q").contains("no saved finding"));
    assert!(refusal("// finding: 2").contains("format 2"));
    assert!(refusal("// finding: 1\n// check: nope").contains("`nope`"));
}

fn of_file(file: &[u8], check: fn(&Case, &mut Tally) -> Result<(), Problem>) -> Finding {
    *Property::READERS.with_check(check).check(file, &mut Tally::default()).unwrap_err()
}

#[test]
fn a_text_is_saved_as_it_is_and_any_file_reads_back_exactly() {
    let plain = "// word: x\n// text: all that follows\n{ aⁿ | n ≥ 1 }  \n\n";
    let others = ["", "no line end", "a\r\nb", "\u{feff}a", "e\u{301}", "\u{9b}", "\n\n"];
    for text in [plain].into_iter().chain(others) {
        let case = Case { subject: Subject::Bytes(text.into()), words: vec![vec![], vec![1, 0]] };
        let finding = Finding::new(Property::READERS, case, "wrong".into());
        let Case { subject: Subject::Bytes(bytes), words } = saved_and_read(&finding).case else {
            panic!()
        };
        assert_eq!((str::from_utf8(&bytes), words), (Ok(text), finding.case.words.clone()));
        assert!(text != plain || finding.to_string().ends_with(&format!("follows\n{plain}")));
    }
}

#[test]
fn a_file_does_not_shrink_into_another_fault() {
    let finding = of_file("one\n(é)\nthree\n".as_bytes(), |case, _| {
        let Subject::Bytes(bytes) = &case.subject else { unreachable!() };
        let text = str::from_utf8(bytes)?;
        require!(text.contains('(') && text.contains(')'), "error: a bracket is missing");
        require!(!text.contains('é'), "the answer is wrong");
        Ok(())
    });
    assert!(finding.to_string().ends_with("line end\n(é)\n"), "{finding}");
}
