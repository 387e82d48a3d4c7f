//! Bad text: the place, the cause and the mend.

use wtl_notation::{Definition, Diagnostic, limits};

use crate::common::read;

fn assert_says(text: &str, diagnostic: &Diagnostic, place: &str, phrases: &[&str]) {
    let said =
        format!("{} / {}", diagnostic.message, diagnostic.help.as_deref().unwrap_or_default());
    assert_eq!(&text[diagnostic.span.clone()], place, "{text}: {said}");
    assert!(phrases.iter().all(|phrase| said.contains(phrase)), "{text}: {said}");
}

fn check(cases: &[(&str, &str, &[&str])]) {
    for (text, place, phrases) in cases {
        assert_says(text, &Definition::read(text).expect_err(text), place, phrases);
    }
}

#[test]
fn text_that_reads_two_ways_shows_both() {
    check(&[
        ("(a+b)*", "+", &["`a ∪ b`", "`a^+ b`"]),
        (r"\overline{a}", r"\overline{a}", &["`a'`", "`complement(a)`"]),
        ("{ a^2n | n >= 0 }", "n", &["`a^{2n}`", "`a^2 \"n\"`"]),
        ("{ a^2^n | n >= 0 }", "^n", &["(X^m)^n", "X^{m^n}"]),
        ("{ a^n | n + 1 mod 2 = 0 }", "n + 1 mod 2", &["(m + n) mod k", "m + (n mod k)"]),
        ("{ a^n | n = 1 mod 3 }", "n = 1 mod 3", &["≡", "(1 mod 3)"]),
        ("{ a^n | n1 = 2 }", "n1", &["`n_1`", "`1n`"]),
        ("{ a b a | a ∈ {a,b} }", "a", &["the variable or a letter"]),
        ("a* - aa", "-", &["∖", "\"-\""]),
        (r"a* \ aa", r"\ ", &["∖", "X Y"]),
        ("{a} U {b}", "U", &["∪", "\"U\""]),
        ("{ a^n | n >= 1 }.", ".", &["no mark", "\".\""]),
    ]);
}

#[test]
fn an_error_points_at_its_cause() {
    check(&[
        (r"\{ a \border b \}", r"\border", &["`\\border` is not known", "macro"]),
        (r"a \shufle b", r"\shufle", &["did you mean `\\shuffle`"]),
        ("{ w c^|w| | w ∈ a* }", "|", &["`a^{|w|}`"]),
        ("Σ^{<= 3}", "<=", &["at most three"]),
        ("a^n", "n", &["outside every builder"]),
        ("alphabet: a b\nabc", "c", &["not in the alphabet"]),
        ("{ w | |w|_a = 1 }", "w", &["not a word variable", "w ∈ Σ*"]),
        ("{ w | w ∈ a* or w ∈ b* }", "w", &["outside any `or`"]),
        ("{ w ∈ a* | w has two a }", "has", &["not part of the notation"]),
        ("{ a^w | w ∈ a* }", "w", &["`|w|`"]),
        ("{ w ∈ a* | w = a* }", "a*", &["is a language"]),
        ("{ a | b }", "b", &["{ X, Y }"]),
        ("{ a^n / n >= 1 }", ">=", &["after `|`"]),
        ("h(a) = b", "=", &["h: a -> b"]),
        ("{ a b … z }", "…", &["prod("]),
        ("{ prod(i = 1..k, a^{n_i}) | k >= 1 }", "n_i", &["one variable"]),
        ("{ (a }", "(", &["not closed"]),
        ("a)", ")", &["closes no bracket", "\")\""]),
        ("\"a", "\"a", &["not closed"]),
        ("L = a\nL = b", "L", &["defined twice"]),
        ("S -> a |", "", &["`λ`"]),
        ("// nothing", "", &["no language"]),
    ]);
}

#[test]
fn recursion_under_a_negation_is_refused() {
    check(&[
        ("S = a ∖ S", "S", &["right side of `∖`"]),
        ("S = \\overline{a T}\nT = S", "T", &["complement"]),
        ("S = { w ∈ a* | w ∉ S }", "S", &["`∉`"]),
        ("S = { w ∈ a* | not w ∈ S }", "S", &["`not`"]),
    ]);
}

#[test]
fn likely_slips_are_warned_of() {
    let cases: [(&str, &str, &[&str]); 7] = [
        ("S -> (S) | SS | λ", "(S)", &["only group", "need quotes"]),
        ("{ x_1 # x_2 | x_i ∈ a* }", "x_1", &["its own `∈`"]),
        ("S -> aA | b", "A", &["no line defines it"]),
        ("{ an bn | n >= 1 }", "n", &["a letter here", "^n"]),
        ("{ a^i b^j | 1 <= i, j <= 9 }", "j <= 9", &["two chains"]),
        ("{ ww | w ∈ Σ* }", "Σ", &["`Σ` is empty"]),
        ("a\nb", "a", &["not used"]),
    ];
    for (text, place, phrases) in cases {
        assert_says(text, read(text).warnings().first().expect(text), place, phrases);
    }
}

#[test]
fn past_a_limit_it_is_named() {
    let numbered = |count, item: fn(usize) -> String| (0..count).map(item).collect::<String>();
    let texts = [
        "a".repeat(limits::TEXT_BYTES + 1),
        "(".repeat(100_000),
        format!("a{}", "*".repeat(100_000)),
        format!("a{}", " ∖ a".repeat(10_000)),
        format!("{} a", "\\overline".repeat(10_000)),
        format!("{{ a | {} n = 1 }}", "not ".repeat(10_000)),
        format!("a^{{{}1}}", "-".repeat(10_000)),
        format!("a^{{2{}}}", "^2".repeat(10_000)),
        format!("a^{}", limits::NUMERAL + 1),
        numbered(limits::NAMES + 1, |at| format!("A{at} = a\n")),
        numbered(limits::LETTERS + 1, |at| format!("\"{at}\" ")),
        format!("{{ a | {} n = 1 }}", numbered(limits::PER_BUILDER, |at| format!("n > {at},"))),
        // Each name is seen through twice as many morphisms as the one before.
        format!(
            "g: a -> ab\nh: b -> ba\n{}A40 = a*",
            numbered(40, |at| format!("A{at} = g(A{0}) ∪ h(A{0})\n", at + 1))
        ),
    ];
    for text in texts {
        let error = Definition::read(&text).err().unwrap_or_else(|| panic!("{text:.60}"));
        assert!(error.message.contains("the limit is"), "{text:.60}: {error}");
    }
}
