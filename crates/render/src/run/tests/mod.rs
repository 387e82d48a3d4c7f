mod pushdown;

use arbitrary::Unstructured;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;
use wtl_engine::{Automaton, Letter, Mode, Read, Runner, Top};
use wtl_generators::Random;
use wtl_generators::cases::{self, Settings};

use super::{Detail, Excerpt, Row, Run, Transcript};
use crate::Format;

/// Calls `check` on the runs of arbitrary automata, and requires that many of them get somewhere.
fn for_arbitrary_runs(max_length: usize, check: impl Fn(&Automaton, &[Letter], &Run<'_>)) {
    let mut long_runs = 0;
    for seed in 0..80 {
        let mut random = Random::new(seed);
        let bytes = (0..600).map(|_| random.below(256) as u8).collect_vec();
        let automaton = cases::automaton(&Settings::default(), &mut Unstructured::new(&bytes));
        let automaton = automaton.unwrap();
        for word in cases::words(&automaton, 4, max_length, &mut random) {
            let run = Run::find(&mut Runner::new(&automaton), &word).unwrap();
            long_runs += usize::from(run.sweeps() > 1 && run.letters_read() > 3);
            check(&automaton, &word, &run);
        }
    }
    assert!(long_runs > 15, "only {long_runs} runs have several sweeps and letters");
}

fn letter(row: &Row) -> Vec<Letter> {
    if let Read::Letter(letter) = row.situation.read { vec![letter] } else { vec![] }
}

#[test]
fn each_row_follows_from_the_last_as_in_the_paper() {
    for_arbitrary_runs(12, |automaton, word, run| {
        let (mut u, mut w, mut sweep) = (vec![], word.to_vec(), 1);
        let rows = run.rows(Detail::Full).collect_vec();
        for row in &rows {
            let (x, y) = (&row.through.symbols[..], &row.ahead.symbols[..]);
            let is_translucent = |&a: &Letter| automaton.is_translucent(row.situation.state, a);
            assert_eq!((&row.behind.symbols, [x, &letter(row), y].concat()), (&u, w));
            assert!(x.iter().all(is_translucent) && !letter(row).iter().any(is_translucent));
            assert_eq!((row.sweep, row.height), (sweep, row.stack.symbols.len()));
            let top = row.stack.symbols.first().map_or(Top::Bottom, |&top| Top::Symbol(top));
            assert_eq!(top, row.situation.top);
            if automaton.mode() == Mode::Returning || letter(row).is_empty() {
                (w, u, sweep) = ([&u, x, y].concat(), vec![], sweep + 1);
            } else {
                (u, w) = ([&u, x].concat(), y.to_vec());
            }
        }
        assert_eq!(rows.last().unwrap().sweep, run.sweeps());
        assert_eq!(rows.iter().filter(|row| row.rule.is_some()).count(), run.steps().len());
    });
}

#[test]
fn a_short_row_is_the_full_one_cut_at_the_far_ends() {
    fn is_part<T: PartialEq>(short: &Excerpt<T>, full: &Excerpt<T>, from_the_left: bool) -> bool {
        let keeps = if from_the_left { <[T]>::starts_with } else { <[T]>::ends_with };
        keeps(&full.symbols, &short.symbols) && short.cut == (short.symbols != full.symbols)
    }
    for_arbitrary_runs(90, |_, _, run| {
        let [short, full] = [Detail::Short, Detail::Full].map(|it| run.rows(it).collect_vec());
        assert_eq!(short.len(), full.len().min(60));
        assert_eq!(run.is_long(), short != full);
        for row in &short {
            let whole = &full[row.step - 1];
            assert!(is_part(&row.behind, &whole.behind, false));
            assert!(is_part(&row.through, &whole.through, true));
            assert!(is_part(&row.ahead, &whole.ahead, true));
            assert!(is_part(&row.stack, &whole.stack, true));
        }
    });
}

#[test]
fn a_fitted_trace_fits_and_says_what_it_lacks() {
    for_arbitrary_runs(24, |_, _, run| {
        let (run, long) = (Transcript::from(run.clone().negated(true)), run.is_long());
        let roomy = run.trace_within(10_000, false);
        assert_eq!(
            (roomy.text, roomy.shortened),
            (run.trace(Detail::Short, false).to_string(), long)
        );
        for width in [25, 60] {
            let fitted = run.trace_within(width, false);
            assert!(fitted.text.lines().all(|line| line.width() <= width), "{}", fitted.text);
            assert_eq!(fitted.text.matches('▸').count(), run.frames(Detail::Short).count());
            assert_eq!(fitted.shortened, fitted.text.contains('…'), "{}", fitted.text);
        }
    });
}

#[test]
fn the_picture_has_the_letters_and_heights_of_the_trace() {
    for_arbitrary_runs(12, |_, word, run| {
        let (rows, sweeps) =
            (run.rows(Detail::Full).collect_vec(), Transcript::from(run.clone()).sweep_rows());
        assert_eq!(sweeps.len(), run.sweeps());
        for (number, sweep) in (1..).zip(&sweeps) {
            let painted = |names: &[&str]| {
                let cells = word.iter().zip(&sweep.cells);
                cells
                    .filter(|(_, paint)| names.contains(&paint.name))
                    .map(|(&a, _)| a)
                    .collect_vec()
            };
            let own = rows.iter().filter(|row| row.sweep == number).collect_vec();
            let through = own.iter().flat_map(|row| row.through.symbols.clone()).collect_vec();
            let read = own.iter().filter(|row| row.rule.is_some()).flat_map(|row| letter(row));
            assert_eq!(painted(&["through"]), through);
            assert_eq!(painted(&["read", "read-push", "read-pop"]), read.collect_vec());
            assert_eq!(painted(&["unseen"]), own.last().unwrap().ahead.symbols);
            if let Some(next) = rows.iter().find(|row| row.sweep == number + 1) {
                assert_eq!(sweep.height, next.height);
            }
            assert!(own[1..].iter().all(|row| row.height <= sweep.peak));
        }
    });
}

#[test]
fn nothing_in_the_picture_overlaps() {
    for_arbitrary_runs(8, |_, _, run| {
        for sheet in
            [Format::Svg, Format::Tikz].map(|format| Transcript::from(run.clone()).sheet(format))
        {
            let boxes = sheet.items.iter().map(|item| sheet.bounds(item)).collect_vec();
            for (index, a) in boxes.iter().enumerate() {
                assert!(boxes[..index].iter().all(|b| a.intersect(*b).area() < 1e-6), "{sheet:?}");
            }
        }
    });
}
