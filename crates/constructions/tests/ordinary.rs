//! Automata without translucent letters, made for their traps. Arbitrary ones are in `wtl-checks`.

use itertools::Itertools;
use wtl_constructions::Error;
use wtl_constructions::ordinary::{self, Difference};
use wtl_engine::{Automaton, Budget, Exhausted, Mode, Runner};
use wtl_language::{Random, words};

const BUDGET: Budget = Budget { steps: 20_000_000, memory: 1 << 30 };

/// Reads a `.wtl` file whose lines may end in `;`.
fn automaton(text: &str) -> Automaton {
    wtl_formats::wtl::read(text.replace(';', "\n")).unwrap().value
}

fn spelled(parts: &[&Automaton], difference: Option<Difference>) -> Option<String> {
    let signature = ordinary::joint_signature(&parts.iter().copied().cloned().collect_vec());
    let (signature, word) = (signature.unwrap(), difference?.evidence.word.unwrap());
    Some(word.iter().map(|&letter| signature.name(letter)).collect())
}

fn outside(left: &Automaton, right: &Automaton) -> Option<String> {
    spelled(&[left, right], ordinary::included(left, right, BUDGET).unwrap())
}

fn rejected(automaton: &Automaton) -> Option<String> {
    spelled(&[automaton], ordinary::universal(automaton, BUDGET).unwrap())
}

fn members(automaton: &Automaton, longest: usize) -> String {
    let (signature, mut runner) = (automaton.signature(), Runner::new(automaton));
    words::all(signature.names().len(), 0..=longest)
        .filter(|word| runner.decide(word).unwrap().accepted().unwrap())
        .map(|word| word.iter().map(|&letter| signature.name(letter)).join(""))
        .join(" ")
}

/// The words whose `n`-th letter from the end is `a`, for which 2ⁿ sets of states can be reached.
fn from_the_end(n: usize, last_rules: &str) -> Automaton {
    let chain = (1..n).map(|i| format!("q{i} a * -> q{0}; q{i} b * -> q{0}", i + 1)).join(";");
    automaton(&format!(
        "neutral: a b; start: p; p a * -> p | q1; p b * -> p; {chain}; q{n} ◁ * -> accept; {last_rules}"
    ))
}

#[test]
fn moves_on_the_endmarker_see_the_top_and_may_loop() {
    let rules = "push: a; stack: X Y; start: p; p a ⊥ -> p X; p a X -> p Y; p a Y -> p Y
                 p ◁ * -> q; q ◁ * -> p; q ◁ ⊥ -> accept; q ◁ X -> r; r ◁ * -> accept";
    assert_eq!(rejected(&automaton(rules)).unwrap(), "aa");
    assert_eq!(rejected(&automaton(&format!("{rules}; p ◁ Y -> r"))), None);
}

#[test]
fn a_state_entered_on_the_endmarker_reads_no_letter() {
    let late = automaton("mode: non-returning; neutral: a; start: p; p ◁ * -> q; q a * -> accept");
    assert_eq!(outside(&late, &automaton("neutral: a; start: p")), None);
}

#[test]
fn an_early_accept_covers_its_own_letters_only() {
    let early = automaton("push: a; pop: b; start: p; p a ⊥ -> accept");
    let wider = automaton("neutral: c; pop: b; push: a; start: p; p a ⊥ -> accept");
    assert_eq!(outside(&early, &wider), None);
    assert_eq!(outside(&wider, &early).unwrap(), "ac");
    let both = ordinary::intersection(&wider, std::slice::from_ref(&early), BUDGET).unwrap();
    assert_eq!(members(&both, 2), "a ab aa");
    let other = automaton("neutral: c; start: p; p c ⊥ -> accept");
    let either = ordinary::union(&[early, other], BUDGET).unwrap();
    assert_eq!(members(&either, 2), "a c aa ab cc");
}

#[test]
fn each_run_gets_its_own_stack_symbol_back() {
    let guessing = automaton(
        "mode: non-returning; push: a; pop: b c; stack: X Y; start: s; s a ⊥ -> p X | q Y
         p b X -> f; p c Y -> f; q c X -> f; f b ⊥ -> f; f ◁ ⊥ -> accept",
    );
    let deterministic = ordinary::deterministic(&guessing, BUDGET).unwrap();
    assert_eq!(deterministic.family().to_string(), "nrDIDPDAwtl");
    assert_eq!(members(&deterministic, 3), "ab abb");
    let complement = ordinary::complement(&guessing, BUDGET).unwrap();
    assert_eq!(members(&complement, 2), " a b c aa ac ba bb bc ca cb cc");
    assert_eq!(ordinary::returning(&guessing).unwrap().mode(), Mode::Returning);
}

#[test]
fn names_that_would_coincide_are_kept_apart() {
    let source = automaton(
        "neutral: a b; start: s; s a * -> p | q; s b * -> p+q; p a * -> accept; q a * -> accept
         p+q b * -> accept",
    );
    let deterministic = ordinary::deterministic(&source, BUDGET).unwrap();
    let names = deterministic.states().map(|state| deterministic.state_name(state)).join(" ");
    assert_eq!((names.as_str(), members(&deterministic, 2).as_str()), ("s p+q p+q.2", "aa bb"));
}

#[test]
fn dyck_automata_that_differ_at_depth_200_are_told_apart() {
    let dyck = |deepest: usize, extra| {
        let symbols = (1..=deepest).map(|depth| format!("R{depth} S{depth}")).join(" ");
        let at_depth = |depth: usize| {
            let next = deepest.min(depth + 1);
            let pushes =
                |top| format!("q ( {top}{depth} -> q R{next}; q [ {top}{depth} -> q S{next}");
            format!("{}; {}; q ) R{depth} -> q; q ] S{depth} -> q", pushes('R'), pushes('S'))
        };
        automaton(&format!(
            "push: ( [; pop: ) ]; stack: {symbols}; start: q; q ( ⊥ -> q R1; q [ ⊥ -> q S1
             q ◁ ⊥ -> accept; {}; {extra}",
            (1..=deepest).map(at_depth).join(";")
        ))
    };
    let (plain, counting, wrong) = (dyck(1, ""), dyck(201, ""), dyck(201, "q ] R200 -> q"));
    assert_eq!(ordinary::equivalent(&plain, &counting, BUDGET), Ok(None));
    let difference = ordinary::equivalent(&plain, &wrong, BUDGET).unwrap().unwrap();
    assert!(difference.is_first && !difference.left_accepts);
    let expected = format!("{}]{}", "(".repeat(200), ")".repeat(199));
    assert_eq!(spelled(&[&plain], Some(difference)).unwrap(), expected);
}

#[test]
fn a_witness_that_is_too_long_to_build_has_its_exact_length() {
    // Level i is `a`, level i − 1, `b`, twice over.
    let level = |i: usize| {
        let j = i - 1;
        format!(
            "s{i} a * -> s{j} X{i}; e{j} b X{i} -> m{i}; m{i} a * -> s{j} Y{i}; e{j} b Y{i} -> e{i}"
        )
    };
    let doubling = automaton(&format!(
        "push: a; pop: b; neutral: c; stack: {}; start: s80; s0 c * -> e0; e80 ◁ ⊥ -> accept; {}",
        (1..=80).map(|i| format!("X{i} Y{i}")).join(" "),
        (1..=80).map(level).join(";"),
    ));
    let difference = ordinary::included(&doubling, &automaton("start: p"), BUDGET);
    let evidence = difference.unwrap().unwrap().evidence;
    assert_eq!((evidence.length, evidence.word), (((5_u128 << 80) - 4).into(), None));
}

#[test]
fn antichains_answer_where_determinising_cannot() {
    let few = Budget { steps: 200_000, ..BUDGET };
    let (strict, lax) = (from_the_end(40, ""), from_the_end(40, "p ◁ * -> accept"));
    assert_eq!(ordinary::deterministic(&strict, few).err(), Some(Exhausted::Steps(200_000).into()));
    assert_eq!(ordinary::universal(&lax, few), Ok(None));
    let longer = ordinary::equivalent(&strict, &from_the_end(41, ""), few).unwrap();
    assert_eq!(longer.map(|difference| difference.evidence.length), Some(40_u8.into()));
}

#[test]
fn a_renamed_copy_of_a_dense_automaton_needs_no_search() {
    let dense = |q: char, symbols: [char; 3]| {
        let random = &mut Random::new(1);
        let mut rules = Vec::new();
        for (state, top) in (0..30).cartesian_product([0, 1, 2, 0, 1, 2]) {
            let ([next, after], pushed) = ([30; 2].map(|it| random.below(it)), random.below(3));
            rules.push(format!("{q}{state} a * -> {q}{next} {}", symbols[pushed]));
            rules.push(format!("{q}{state} b {} -> {q}{after}", symbols[top]));
        }
        let rules = rules.into_iter().sorted().join(";");
        let stack = symbols.iter().sorted().join(" ");
        automaton(&format!(
            "push: a; pop: b; stack: {stack}; start: {q}0; {q}7 ◁ ⊥ -> accept; {rules}"
        ))
    };
    let (left, right) = (dense('p', ['A', 'B', 'C']), dense('q', ['Z', 'X', 'Y']));
    assert_eq!(
        ordinary::equivalent(&left, &right, Budget { steps: 1_000_000, ..BUDGET }),
        Ok(None)
    );
}

#[test]
fn a_spent_budget_is_never_a_wrong_answer() {
    let (left, right) = (from_the_end(4, "q4 b * -> q4"), from_the_end(4, ""));
    let expected = ordinary::included(&left, &right, BUDGET).unwrap().unwrap().evidence.length;
    let budgets = (0..600).flat_map(|it| {
        [Budget { steps: 8 * it, ..BUDGET }, Budget { memory: 64 * it as usize, ..BUDGET }]
    });
    let is_decided = |budget| match ordinary::included(&left, &right, budget) {
        Err(Error::Exhausted(_)) => false,
        answer => {
            assert_eq!(answer.unwrap().unwrap().evidence.length, expected);
            true
        }
    };
    assert_eq!(budgets.map(is_decided).unique().collect_vec(), [false, true]);
}

#[test]
fn the_memory_charged_is_close_to_what_is_allocated() {
    let source = from_the_end(10, "");
    let subsets = ordinary::deterministic(&source, BUDGET).unwrap();
    let within = |memory| ordinary::equivalent(&source, &subsets, Budget { memory, ..BUDGET });
    let allocated = allocation_counter::measure(|| _ = within(usize::MAX)).bytes_max as usize;
    assert!(within(allocated * 2).is_ok() && within(allocated / 3).is_err(), "{allocated}");
}

#[test]
fn translucent_letters_and_clashing_signatures_are_refused_by_name() {
    let plain = automaton("push: a; start: p");
    let message = |other| ordinary::included(&plain, &automaton(other), BUDGET).unwrap_err();
    let translucent = message("push: a; start: q; translucent q: a").to_string();
    assert!(translucent.contains("`q` looks through `a`"), "{translucent}");
    let clash = message("pop: a; start: p").to_string();
    assert!(clash.contains("`a` is a push letter in one automaton and a pop letter"), "{clash}");
}
