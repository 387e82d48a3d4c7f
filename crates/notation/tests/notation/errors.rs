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
fn a_silent_misreading_gets_one_warning_with_its_mend() {
    let cases = [
        ("{ w ∈ {a,b}* | w = uu }", "u", "`u ∈ Σ*`"),
        ("{ w ∈ {a,b}* | w = xabx }", "x", "`x ∈ Σ*`"),
        ("{ xy | x ∈ {a,b}* }", "y", "`y ∈ Σ*`"),
        ("{ ww^r | w ∈ {a,b}* }", "w^r", "`w^R`"),
        ("{ w ∈ {a,b}* | w = w^T }", "w^T", "`w^R`"),
        ("{ ww^{rev} | w ∈ {a,b}* }", "w^{rev}", "`w^R`"),
        ("L = a*\n{ ww | w ∈ L^c }", "L^c", "`complement(L)`"),
        ("{ w ∈ {a,b}* | |w|a = |w|_b }", "|w|a", "`|w|_a`"),
        ("{ w ∈ {0,1}* | 2|w| 0 = 4 }", "|w| 0", "`|w|_0`"),
        ("{ w ∈ {a,b}* | w = reverse(w) }", "reverse", "`w^R`"),
        ("{ w rev(w) | w ∈ {a,b}* }", "rev", "`w^R`"),
        ("{ a^n | n >= 1 } or { b }", "or", "`∪`"),
        ("a* and (aa)*", "and", "`∩`"),
        ("not a*", "not", "`complement(X)`"),
        ("S -> (S) | SS | λ", "(S)", "`\"(\"`"),
        ("S -> (SS) | λ", "(SS) | λ", "`\"(\"`"),
        ("{ a^n | n != 2k }", "k", "for all"),
        ("{ a^n | not n = 2k, k >= 1 }", "k", "for all"),
        ("{ a^n | n mod k != 0, 1 < k < n }", "k", "for all"),
        ("{ w ∈ {a,b}* | w ≠ uu, u ∈ {a,b}* }", "u", "for all"),
        ("{ a^n b^n | m >= 1 }", "m", "no bearing"),
        ("{ a^n b^n | m, n >= 1 }", "m", "no bearing"),
        ("S -> aSb | e", "e", "`λ`"),
        ("S -> aSb | eps", "eps", "`λ`"),
    ];
    for (text, place, mend) in cases {
        let definition = read(text);
        let [warning] = definition.warnings() else {
            panic!("{text}: {:?}", definition.warnings())
        };
        assert_says(text, warning, place, &[mend]);
    }
}

#[test]
fn text_that_only_resembles_a_slip_gets_no_warning() {
    let texts = [
        "h1: a -> a', b -> b'\nh2: a -> a'', b -> b''\n\
         L1 = { w v h2(w^R) | w ∈ {a,b}^+, v ∈ {a',b'}^+ }\n\
         L2 = { w h1(w^R) v | w ∈ {a,b}^+, v ∈ {a'',b''}^+ }\nL1 ∪ L2",
        "{ a } ∪ { a prod(i = 1..k-1, $ #^i a^{2i+1}) $ ¢^k a^{2k+1} | k >= 1 }",
        "{ b^i # b^j ⧢ a^n | i, j >= 1, n = i or n = j }",
        "{ w c w \"x\" | w ∈ {a,b}* }",
        "{ w x w | w ∈ {x,y}* }",
        "{ x^n y^n | n >= 0 }",
        "{ w^r | w ∈ {a,b}*, r >= 2 }",
        "{ a^r b^s | s >= 1 }",
        "{ w ∈ {a,b}* | |w|n = 6 and |w| mod 2 = 0 }",
        "{ a^n | n = 2k, k = 3m, k != j, j = n - 3 }",
        "{ w ∈ {a,b}* | w = xy, x ≠ y, x, y ∈ Σ* }",
        "{ {a^m | m != n} b^n | n >= 0 }",
        "{ and, or, not }",
        "alphabet: a nd\nand a",
        "S -> a | b | c | d | e",
        "S -> eSf | e",
    ];
    for text in texts {
        assert_eq!(read(text).warnings(), [], "{text}");
    }
}

#[test]
fn another_books_habit_is_refused_with_its_mend() {
    check(&[
        ("{ a^n b^m | |n - m| <= 2 }", "|n - m|", &["`n - m <= 2, m - n <= 2`"]),
        ("h(a) = bb, h(b) = a\nh(a*)", "=", &["`h: a -> bb`"]),
        ("{ a^n | n => 1 }", ">", &["\"at least\" is `>=`"]),
        ("{ a^n | n =< 1 }", "<", &["\"at most\" is `<=`"]),
        ("S => aSb", ">", &["arrow is `->`"]),
        ("{ a^n | n = 1, 2, ... }", "...", &["`n >= 1`"]),
        ("{ a^n | ∃k: n = 2k }", "∃", &["drop the quantifier"]),
        ("{ w ∈ a* | ∃u ∈ a*: w = uu }", ":", &["drop the quantifier"]),
        ("<S> -> a<S>b", "<", &["drop the angle brackets"]),
        ("S -> () | SS", ")", &["`\"(\"`"]),
        ("alphabet: a b\na* and b*", "and", &["`∩`"]),
        ("alphabet: a b\n{ w ∈ Σ* | w = uu }", "u", &["`u ∈ Σ*`"]),
    ]);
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
