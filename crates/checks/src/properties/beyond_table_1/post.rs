//! The reduction from Post's problem, on arbitrary tiles.
//!
//! A case is a text: the tiles on one line, then a word on each line.

use arbitrary::Unstructured;
use itertools::Itertools;
use wtl_constructions::pcp::Instance;
use wtl_engine::{Automaton, Budget, Family, Letter, Mode, Runner};
use wtl_generators::cases;
use wtl_generators::pcp::{Flaw, Solutions};
use wtl_language::{Random, Word, edit, words};

use crate::properties::case::{Case, Subject, seeded, spelled_out};
use crate::properties::{Problem, Tally, require};

/// Brute force tries every sequence of up to this many tiles.
const FEW_TILES: usize = 4;

/// More tiles, which only a finding written by hand has, are left to the words of the case.
const MAX_TILES: usize = 5;

const BUDGET: Budget = Budget { steps: 100_000, memory: 64 << 20 };

pub(super) fn case(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Case> {
    let (max_length, random) = (*bytes.choose(&[30, 60, 150])?, &mut seeded(bytes)?);
    let mut lines = vec![tiles(bytes)?];
    if let Ok(instance) = lines[0].parse::<Instance>() {
        let (automaton, solutions) = (instance.automaton(), Solutions::new(instance));
        let mut words = cases::words(&automaton, 2, max_length, random);
        words.push(spelled_out(&automaton, bytes)?);
        if let Ok(Some(mut draw)) = solutions.draw_members(0..=max_length, BUDGET) {
            words.extend((0..4).filter_map(|_| draw(random).ok()?));
        }
        words.extend((0..4).filter_map(|_| solutions.test_word(max_length, random)));
        // In the gaps, the first sweep lets any number of copies pass.
        let mut repeated = words.last().cloned().unwrap_or_default();
        repeated = (repeated.into_iter())
            .flat_map(|letter| vec![letter; [0, 2, 1][random.below(12).min(2)]])
            .collect();
        words.push(repeated);
        let name = |&letter: &Letter| automaton.signature().name(letter);
        lines.extend(words.iter().map(|word| word.iter().map(name).join(" ")));
    }
    Ok(Case { subject: Subject::Bytes(lines.join("\n").into()), words: Vec::new() })
}

/// Few random instances have a solution, so most are made by cutting one word up in two ways.
fn tiles(bytes: &mut Unstructured<'_>) -> arbitrary::Result<String> {
    let letters = *bytes.choose(&[&['a', 'b'][..], &['a', 'b'], &['a'], &['t', '•', '_']])?;
    let word = |bytes: &mut Unstructured<'_>| -> arbitrary::Result<Vec<char>> {
        (0..bytes.int_in_range(1..=3)?).map(|_| bytes.choose(letters).copied()).collect()
    };
    let is_planted = bytes.ratio(2, 3)?;
    let upper: Vec<_> = (0..bytes.int_in_range(1..=4)?).map(|_| word(bytes)).try_collect()?;
    let (whole, mut cut, mut tiles) = (upper.concat(), 0, Vec::new());
    for (index, part) in upper.iter().enumerate() {
        let later = upper.len() - 1 - index;
        let end = match later {
            0 => whole.len(),
            _ => bytes.int_in_range(cut + 1..=whole.len() - later)?,
        };
        let lower = if is_planted { whole[cut..end].to_vec() } else { word(bytes)? };
        tiles.push(format!("{}/{}", String::from_iter(part), String::from_iter(lower)));
        cut = end;
    }
    let turn = bytes.choose_index(tiles.len())?;
    tiles.rotate_left(turn);
    Ok(tiles.join(","))
}

pub(super) fn check(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Subject::Bytes(bytes) = &case.subject else {
        return Err("this check is about a text with tiles".into());
    };
    let text = String::from_utf8_lossy(bytes);
    let mut lines = text.lines();
    // Shrinking makes texts that are no instance, on which nothing can fail.
    let Ok(instance) = lines.next().unwrap_or_default().parse::<Instance>() else { return Ok(()) };
    require!(instance.to_string().parse() == Ok(instance.clone()), "the tiles do not read back");
    let (automaton, variant) = (instance.automaton(), instance.regularity_automaton());
    let solutions = Solutions::new(instance);
    let (oracle, signature) = (solutions.oracle(), automaton.signature());
    require!(signature.names() == oracle.alphabet(), "the oracle has another alphabet");
    [&automaton, &variant].into_iter().try_for_each(has_the_family_claimed)?;

    let read = |line: &str| line.split(' ').filter_map(|name| signature.letter(name)).collect();
    let mut words: Vec<Word> = lines.map(read).collect();
    tally.observe(&automaton, &words)?;
    if solutions.instance().tiles().len() <= MAX_TILES {
        words.extend(generators_agree_with_brute_force(&solutions)?);
    }
    let (mut runner, mut variant_runner) = (Runner::new(&automaton), Runner::new(&variant));
    let (d, random) = (signature.letters().end, &mut Random::new(0));
    for word in words {
        let expected = oracle.contains(&word).into();
        tally.compare("the automaton", runner.decide(&word)?, "the oracle", expected)?;
        let mut pairs = [d, d + 1].repeat(random.below(4));
        random.shuffle(&mut pairs);
        let mut word = random.interleave(&word, &pairs);
        match random.below(6) {
            0 => edit(&mut word, usize::from(d) + 2, random),
            1 => word.insert(random.below(word.len() + 1), d + random.below(2) as Letter),
            _ => {}
        }
        let expected = oracle.contains_with_pairs(&word).into();
        tally.compare("the variant", variant_runner.decide(&word)?, "the oracle", expected)?;
    }
    Ok(())
}

fn has_the_family_claimed(automaton: &Automaton) -> Result<(), Problem> {
    let claimed = Family { mode: Mode::NonReturning, deterministic: true };
    require!(automaton.family() == claimed, "the reduction gives an {}", automaton.family());
    require!(automaton.stack_symbols().len() == 1, "the reduction has several stack symbols");
    Ok(())
}

/// Gives the words of the shorter sequences, the solutions among the others, and flawed words.
fn generators_agree_with_brute_force(solutions: &Solutions) -> Result<Vec<Word>, Problem> {
    let (instance, budget) = (solutions.instance(), Budget::default());
    let (tiles, mut members, mut tests) = (instance.tiles(), Vec::new(), Vec::new());
    // A sequence of more tiles has a longer word than this.
    let shortest_tile = (0..tiles.len()).map(|tile| instance.spell(&[tile]).len()).min();
    let bound = (FEW_TILES + 1) * shortest_tile.unwrap_or(1) - 1;
    for sequence in words::all(tiles.len(), 0..=FEW_TILES) {
        let sequence = sequence.into_iter().map(usize::from).collect_vec();
        let track = |side: usize| sequence.iter().flat_map(move |&tile| &tiles[tile][side]);
        let (word, solves) =
            (instance.spell(&sequence), track(0).eq(track(1)) && !sequence.is_empty());
        require!(
            solutions.oracle().contains(&word) == solves,
            "the oracle is wrong on {sequence:?}"
        );
        members.extend((solves && word.len() <= bound).then(|| word.clone()));
        tests.extend((solves || sequence.len() < FEW_TILES - 1).then_some(word));
    }
    members.sort_by_key(|word| (word.len(), word.clone()));
    let listed: Vec<Word> = solutions.list(0..=bound, budget).try_collect()?;
    require!(listed == members, "{} words are listed, not {}", listed.len(), members.len());

    let random = &mut Random::new(0);
    for length in members.iter().map(Vec::len).dedup().take(3).chain([bound, bound - 1]) {
        let count = members.iter().filter(|word| word.len() == length).count();
        require!(solutions.count(length, budget)? == count.into(), "length {length} is miscounted");
        let draw = solutions.draw_members(length..=length, budget)?;
        let is_right = match draw.map(|mut draw| draw(random)).transpose()?.flatten() {
            Some(word) => word.len() == length && members.contains(&word),
            None => count == 0,
        };
        require!(is_right, "drawing goes wrong at length {length}");
    }
    for flaw in Flaw::ALL.chunks(1).filter(|_| !members.is_empty()) {
        tests.extend(solutions.draw_flawed(flaw, 0..=bound, BUDGET)(random)?);
    }
    Ok(tests)
}
