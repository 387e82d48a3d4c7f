//! What each rule of the notation means, shown by short members.

use wtl_language::{Budget, Language, NoAnswer};
use wtl_notation::Definition;

use crate::common::{members, read, verdict};

/// Also after printing, and by the naive evaluator.
fn check(cases: &[(&str, usize, &str)]) {
    for &(text, max_length, expected) in cases {
        let definition = read(text);
        for printed in [text.to_owned(), definition.to_string(), definition.latex()] {
            assert_eq!(members(&read(&printed), max_length), expected, "{printed}");
        }
        let listed: Result<Vec<_>, _> =
            definition.members(0..=max_length, Budget::default()).collect();
        assert_eq!(definition.naive_members(max_length, 9), listed.ok(), "{text}");
    }
}

#[test]
fn operators_bind_in_their_order() {
    check(&[
        ("ab^2", 4, "abb"),
        ("a b ⧢ c", 3, "abc acb cab"),
        ("a ⧢ b ∩ ba", 2, "ba"),
        ("a ∪ b ∩ c", 1, "a"),
        ("a ∪ b ∖ a ∪ c", 1, "b c"),
        ("(a | b) · c+", 2, "ac bc"),
        ("(ab)^R {} ∪ ∅* ∪ (ab)^R", 2, "λ ba"),
        ("a^12 ∪ b^{1-2} ∪ b^(1 mod 0)", 3, ""),
        ("prod(i = 2..1, a) prod(j = 1..2, a^j b)^R", 5, "baaba"),
        ("{ a^n | not n = 1 and n < 3 or n = 4, n > 0 }", 6, "aa aaaa"),
        ("{ a^n | (0 - n) mod 3 = 2 }", 5, "a aaaa"),
    ]);
}

#[test]
fn a_variable_belongs_to_the_outermost_builder_that_uses_it() {
    check(&[
        ("{ (b^m #)^k | m, k >= 1 }", 5, "b# bb# bbb# b#b# bbbb#"),
        ("{ b^m # | m >= 1 }^+", 5, "b# bb# bbb# b#b# bbbb# bb#b# b#bb#"),
        ("{ { a^n | n >= 1 } b^n | n <= 2 }", 5, "ab aabb"),
        ("{ { a^n | n <= 1 } { b^n | n <= 1 } | k = 0 }", 2, "λ a b ab"),
        ("{ ww | w ∈ {a,b} } w", 3, "aaw bbw"),
    ]);
}

#[test]
fn the_language_is_the_last_line_or_the_first_unused_name() {
    check(&[
        ("A = a\nB = A b\nC = c", 2, "ab"),
        ("A = a ∪ B\nB = b ∪ A A", 2, "a b aa ab ba bb"),
        ("A = a\nB = b\nB A // the language", 2, "ba"),
        ("S -> a\r\nS -> b S\r  | c\n", 2, "a c ba bc"),
        ("L = {\n  a,\n  b\n}", 1, "a b"),
        ("S -> S", 3, ""),
    ]);
}

#[test]
fn text_splits_by_longest_match() {
    check(&[
        ("a'a''a", 3, "a'a''a"),
        ("A = a\nAB = c\nABA B", 3, "caB"),
        ("alphabet: ab a b\nab ∩ Σ", 1, "ab"),
        (r#""PUSH" "+" "\"" [0]"#, 3, ""),
        ("{ w \"w\" | w ∈ {a} }", 2, "aw"),
        ("h: a -> λ, b -> ba\nh(abc)", 3, "bac"),
    ]);
}

#[test]
fn latex_is_the_same_notation() {
    check(&[
        (r"$$\left\{ a^{n}\#\$ \;\middle|\; n \le 1 \land \neg n \ne 1 \right\}$$", 3, "a#$"),
        (
            r"\overline{\Sigma^* a} \setminus \{\varepsilon\} \cap \emptyset \cup \lambda \cdot b",
            1,
            "λ b",
        ),
        (
            r"L_{\textsl{x}} = \{ w_{1} w_1^{\mathrm{R}} \mid w_1 \in \{0,1\}, w_1 \not\in 0 \}.",
            2,
            "11",
        ),
        (
            r"\{ a^n \mid n \in \mathbb{N}, n \bmod 2 = 1 \text{ or } n \equiv 0 \pmod{4} \}",
            4,
            "λ a aaa aaaa",
        ),
    ]);
}

#[test]
fn an_automatons_letters_are_known_and_join_the_alphabet() {
    let letters = ["PUSH", "t1", "w", "n"].map(String::from);
    let read = |text| Definition::read_with_letters(text, &letters).unwrap();
    assert_eq!(read("PUSHt1 x").alphabet(), ["PUSH", "t1", "w", "n", "x"]);
    assert_eq!(members(&read("Σ ∖ t1"), 1), "PUSH w n");
    assert_eq!(members(&read("{ ww n^n | w ∈ t1, n = 1 }"), 3), "t1t1n");
    assert_eq!(read("alphabet: a\nΣ").alphabet(), ["a"]);
}

#[test]
fn an_unbounded_variable_is_named_and_never_gives_a_wrong_verdict() {
    let (text, complement) = ("{ a^n | n = k^2 - m^2 }", "complement({ a^n | n = k^2 - m^2 })");
    assert!(verdict(text, "aaaaa").unwrap());
    assert!(!verdict(complement, "aaaaa").unwrap());
    for text in [text, complement] {
        let why = verdict(text, "aaaaaa").unwrap_err();
        assert!(
            matches!(&why, NoAnswer::Incomplete(why) if why.contains("`k`") || why.contains("`m`")),
            "{why}"
        );
        let listed: Vec<_> = read(text).members(0..=9, Budget::default()).collect();
        assert!(listed.last().unwrap().is_err(), "the list must stop at aa");
    }
    let prefixes = "{ u | uv ∈ { a^n b^n | n >= 0 }, u, v ∈ {a,b}* }";
    assert!(verdict(prefixes, "aaab").unwrap());
    assert!(verdict(prefixes, "abb").unwrap_err().to_string().contains("`v`"));
}

#[test]
fn a_variable_that_does_not_matter_needs_no_bound() {
    assert!(!verdict("{ (b^m #)^k a^n b^n | m >= 1, k, n >= 0 }", "abb").unwrap());
    assert!(!verdict("{ (w #)* a^n b^n | w ∈ Σ*, n >= 0 }", "abb").unwrap());
    assert!(verdict("{ (a*)^n b^m | n = m + 1000000 }", "ab").unwrap());
}

#[test]
fn a_spent_budget_and_a_foreign_letter_are_no_verdicts() {
    let (definition, budget) =
        (read("S -> aSbS | bSaS | λ"), Budget { steps: 500, memory: 1 << 20 });
    assert!(matches!(
        definition.contains(&[0, 1].repeat(200), budget),
        Err(NoAnswer::Exhausted(_))
    ));
    assert!(matches!(definition.count(200, budget), Err(NoAnswer::Exhausted(_))));
    assert!(matches!(definition.contains(&[2], budget), Err(NoAnswer::Failed(_))));
}

#[test]
fn it_prints_how_it_was_read() {
    let definition = read("L={b^n(#b^n)^k⧢a^n:n>=1,k in N}");
    assert_eq!(
        definition.to_string(),
        "alphabet: a b #\nL = { b^n (# b^n)^k ⧢ a^n | n ≥ 1, k ≥ 0 }\n"
    );
    let latex = read(r#""%\\input" "$}""#).latex();
    assert!(latex.contains(r"&\texttt{\%\textbackslash{}input} \texttt{\$\}}"), "{latex}");
}
