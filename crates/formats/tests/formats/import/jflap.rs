//! JFLAP's XML: its versions, its faults, and the machines that cannot be imported.

use wtl_formats::import::Acceptance;
use wtl_formats::{ImportOption, lba, wtl};

use super::{automaton, fa, jff, machine, read, read_any, read_with, tm};
use crate::common::{accepts, as_saved, clean, refused, warned, windows_1252};

fn sample() -> String {
    fa(2, &[(0, "é", 1), (1, "", 0)])
}

fn text_of(file: impl AsRef<[u8]>) -> String {
    wtl::write(&automaton(&clean(read(file))))
}

#[test]
fn version_4_has_no_wrapper_and_no_names() {
    let old = ["<automaton>", "</automaton>", " name=\"q0\"", " name=\"q1\""];
    assert_eq!(
        text_of(old.iter().fold(sample(), |file, it| file.replace(it, ""))),
        text_of(sample())
    );
}

#[test]
fn version_6_calls_plain_states_blocks() {
    let new = tm(2, "0 a X R 1");
    let old = new.replace("<state", "<block").replace("</state>", "<tag>Machine0</tag></block>");
    let old = old.replace("</automaton>", "<Machine0/></automaton>");
    let text_of = |file: &str| lba::write(&machine(&clean(read(file))));
    assert_eq!(text_of(&old), text_of(&new));
    assert_eq!(text_of(&old.replace("turing", "turingbb")), text_of(&new));
    let real = old.replace("<Machine0/>", "<Machine0><block id=\"0\"/></Machine0>");
    refused(read(real), &["4:1 this Turing machine uses the building block `Machine0`"]);
}

#[test]
fn any_way_of_saving_and_spelling_the_xml() {
    for (way, file) in as_saved(&sample()) {
        assert_eq!(text_of(file), text_of(sample()), "{way}");
    }
    for (from, to) in [
        ("<?xml", "\n <?xml"),
        ("><", ">&#13;\n\t<"),
        (">é<", ">\n  é\n<"),
        (">é<", "><![CDATA[é]]><"),
        (">é<", "><!-- note -->&#233;<"),
        ("<read></read>", "<read/>"),
        ("<read></read>", ""),
        ("<from>0", "<from> 0 "),
        ("<initial/>", "<initial>true</initial><final>false</final>"),
        ("<structure>", "<structure xmlns=\"urn:example\">"),
        ("</automaton>", "<note><text>a</text></note></automaton>"),
    ] {
        let file = sample().replacen("?><", "?> <", 1).replace(from, to);
        assert_eq!(text_of(&file), text_of(sample()), "{file}");
    }
}

#[test]
fn a_declared_code_page_is_obeyed() {
    let declared = |label| sample().replace("?>", &format!(" encoding=\"{label}\"?>"));
    assert_eq!(text_of(windows_1252(&declared("ISO-8859-1"))), text_of(sample()));
    assert_eq!(text_of(declared("ISO-8859-1")), text_of(sample()));
    assert!(accepts(&automaton(&clean(read(windows_1252(&declared("windows-1251"))))), "й"));
}

#[test]
fn other_machines_are_named() {
    for (kind, cause) in [
        ("pda", "a general pushdown automaton"),
        ("mealy", "a Mealy machine"),
        ("moore", "a Moore machine"),
        ("grammar", "a grammar"),
        ("re", "a regular expression"),
        ("lsystem", "an L-system"),
        ("regular pumping lemma", "of the type `regular pumping lemma`"),
    ] {
        refused(read(jff(kind, 1, &[], &[])), &[&format!("1:33 this is {cause}")]);
    }
    let tapes = |count| tm(1, "").replace("</type>", &format!("</type><tapes>{count}</tapes>"));
    refused(read(tapes(2)), &["…has 2 tapes"]);
    assert!(read(tapes(1)).is_ok());
    refused(read("<structure type=\"editor_panel\"/>"), &["1:1 this is JFLAP 8's format"]);
    refused(read("<structure/>"), &["1:1 the file does not say what kind"]);
    refused(read("<svg/>"), &["1:1 this XML is not a JFLAP file"]);
}

#[test]
fn faults_have_their_places() {
    for (from, to, messages) in [
        ("<initial/>", "", &["the machine has no initial state"][..]),
        ("<final/>", "<initial/>", &["2:43 this is a second initial state", "…no final state"]),
        (
            "id=\"1\"",
            "id=\"0\"",
            &["2:43 two states have the id `0`", "3:27 ", "4:13 ", "…no final"],
        ),
        ("<to>1", "<to>7", &["3:27 no state has the id `7`"]),
        ("<to>1</to>", "", &["3:1 this transition has no `<to>`"]),
        ("é</read>", "a</read><read>b</read>", &["3:51 this `<transition>` has a second `<read>`"]),
        ("é", "a&#9;", &["3:37 …control character"]),
        ("é</read>", "é</raed>", &["3:44 the XML is malformed: expected 'read' tag, not 'raed' |"]),
        ("</structure>", "", &["the XML ends too early"]),
    ] {
        refused(read(sample().replace(from, to)), messages);
    }
    warned(read(sample().replace("<final/>", "")), &["the machine has no final state"]);
    warned(
        read_with(sample(), |it| it.name = Some("a".into())),
        &["`--name` is for Ultimate files"],
    );
}

#[test]
fn messages_carry_their_option_and_name_no_flag() {
    let parsed = read_any(tm(2, "0 a a R 0; 0 # # S 1"), |options| {
        (options.name, options.accept) = (Some("a".into()), Some(Acceptance::EmptyStack));
    });
    let parsed = parsed.unwrap();
    let options = parsed.warnings.iter().map(|warning| warning.option.unwrap());
    assert!(options.eq([ImportOption::Blank, ImportOption::Name, ImportOption::Accept]));
    assert!(!parsed.warnings.to_string().contains("`--"));
    let note = &parsed.value.notes[0];
    assert_eq!(note.option(), Some(ImportOption::Alphabet));
    assert!(note.to_string().ends_with("set them with the option `alphabet`"));
}

#[test]
fn every_beginning_of_a_file_is_refused() {
    let file = sample();
    for (end, _) in file.trim_end().char_indices() {
        assert!(read(&file[..end]).unwrap_err().to_string().starts_with("error"));
    }
}

#[test]
fn hostile_xml_is_harmless() {
    let with = |extra: &str| sample().replace("</automaton>", &format!("{extra}</automaton>"));
    assert_eq!(
        text_of(with(&("<a>".repeat(100_000) + &"</a>".repeat(100_000)))),
        text_of(sample())
    );
    let entities = "?><!DOCTYPE structure [<!ENTITY a \"&b;&b;\"><!ENTITY b SYSTEM \"b.txt\">]>";
    refused(read(with("&a;").replace("?>", entities)), &["the XML has a DOCTYPE"]);
    let attributes: String = (0..101).map(|number| format!(" a{number}=''")).collect();
    refused(read(with(&format!("<a{attributes}/>"))), &["too many attributes in one XML tag"]);
    refused(read(with(&"<a xmlns='x'/>".repeat(101))), &["too many XML namespaces"]);
    refused(read(with(&"=".repeat(2_000_000))), &["too many XML tags and attributes"]);
}
