//! JFLAP's grammars, against the words that they derive.

use std::collections::BTreeSet;

use itertools::Itertools;
use wtl::{Budget, Loaded, Loader};
use wtl_language::{Random, words};

use crate::sandbox::Sandbox;

fn file(productions: &[(char, String)]) -> String {
    let mut productions = productions.iter().map(|(left, right)| {
        let right = right.chars().map(|symbol| format!("&#{};", u32::from(symbol))).join("");
        format!("<production><left>{left}</left><right>{right}</right></production>")
    });
    format!("<structure><type>grammar</type>{}</structure>", productions.join("\n"))
}

fn members(productions: &[(char, String)], max_length: usize) -> BTreeSet<String> {
    let grammar: Loaded =
        Loader::new().with_file("g.jff", file(productions)).load("g.jff").unwrap();
    let all = words::all(grammar.alphabet().len(), 0..=max_length);
    let members = all.filter(|word| grammar.contains(word, Budget::default()).unwrap());
    members
        .map(|word| word.iter().map(|&it| &grammar.alphabet()[usize::from(it)]).join(""))
        .collect()
}

/// Applies the productions to the words found so far, until no short word is new.
fn derived(productions: &[(char, String)], max_length: usize) -> BTreeSet<String> {
    let mut found = BTreeSet::<(char, String)>::new();
    loop {
        let words_of = |symbol: char| match symbol.is_uppercase() {
            true => found.iter().filter(|it| it.0 == symbol).map(|it| it.1.clone()).collect(),
            false => vec![symbol.to_string()],
        };
        let longer = |starts: Vec<String>, symbol| {
            let words =
                starts.iter().cartesian_product(words_of(symbol)).map(|(u, v)| u.clone() + &v);
            words.filter(|word| word.chars().count() <= max_length).unique().collect()
        };
        let next = productions.iter().flat_map(|(left, right)| {
            right.chars().fold(vec![String::new()], longer).into_iter().map(|word| (*left, word))
        });
        let next: BTreeSet<_> = next.collect();
        if next == found {
            return words_of(productions[0].0).into_iter().collect();
        }
        found = next;
    }
}

#[test]
fn random_grammars_keep_their_languages() {
    let mut count = 0;
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let symbols = ['S', 'R', 'Σ', 'a', 'n', 'a', 'n', '('];
        let productions = (0..6).map(|_| {
            let right = (0..random.below(4)).map(|_| symbols[random.below(8)]).collect();
            (symbols[random.below(3)], right)
        });
        let productions = productions.collect_vec();
        let expected = derived(&productions, 4);
        assert_eq!(members(&productions, 4), expected, "{productions:?}");
        count += expected.len();
    }
    assert!(count > 300, "{count}");
}

#[test]
fn no_character_is_taken_for_a_sign_or_a_keyword() {
    let signs = (' '..='~').chain("λε∅∪∩⧢·→′²ⁿ∈¢é\u{a0}\u{200b}".chars());
    let mut productions = vec![('N', "L".to_owned())];
    for sign in signs.filter(|sign| !sign.is_uppercase()) {
        productions.truncate(1);
        productions.extend([('L', format!("{sign}a{sign}")), ('L', format!("{sign}{sign}"))]);
        assert_eq!(members(&productions, 3), derived(&productions, 3), "{sign:?}");
    }
    for capital in 'A'..='Z' {
        let productions = [(capital, format!("or{capital}")), (capital, "in".to_owned())];
        assert_eq!(members(&productions, 4), derived(&productions, 4), "{capital}");
    }
}

#[test]
fn a_grammar_is_stored_as_a_definition() {
    let sandbox = Sandbox::new();
    sandbox.write("g.jff", file(&[('S', "(S)S".into()), ('S', String::new())]));
    let ran = sandbox.run("wtl import g.jff -o g.lang && wtl count g.lang --length 6");
    assert_eq!((ran.exits(0), &*ran.stderr), ("5\n", ""));
    assert_eq!(sandbox.run("wtl import g.jff | wtl count - --length 6").exits(0), "5\n");
    sandbox.run("wtl import g.jff -o g.wtl").says(2, "the result is a definition; write -o g.lang");
    let json = sandbox.run("wtl import g.jff --json").json(0);
    assert_eq!(json["alphabet"], serde_json::json!(["(", ")"]));
    assert!(sandbox.read("g.lang").ends_with(json["definition"].as_str().unwrap()));
}
