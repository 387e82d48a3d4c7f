//! A new kind of language is one `impl`, and everything in the library then works on it.

use itertools::Itertools;
use wtl::decide::{Options, Question, decide};
use wtl::{Answer, Budget, Lack, Language, Letter, Loaded, NoAnswer, Plan, Sampling, Wanted};

/// Words over a, b, c in which the number of each letter is the same.
struct Balanced(Vec<String>);

impl Language for Balanced {
    fn alphabet(&self) -> &[String] {
        &self.0
    }

    fn contains(&self, word: &[Letter], budget: Budget) -> Answer<bool> {
        budget.allows(word.len() as u64, 0)?;
        Ok((0..3).map(|letter| word.iter().filter(|&&it| it == letter).count()).all_equal())
    }
}

fn toy() -> Loaded {
    Loaded::new("balanced", Balanced(["a", "b", "c"].map(String::from).into()))
}

fn words(sampling: &Sampling, count: usize) -> Vec<String> {
    let toy = toy();
    toy.sample(sampling).take(count).map(|word| toy.write(&word.unwrap())).collect()
}

#[test]
fn it_runs_within_a_budget() {
    assert!(toy().accepts("cab").unwrap() && !toy().accepts("ab").unwrap());
    let short = Budget { steps: 2, ..Budget::default() };
    assert!(matches!(toy().contains(&[0, 1, 2], short), Err(NoAnswer::Exhausted(_))));
}

#[test]
fn it_is_listed_and_counted() {
    let all = words(&Sampling::new(Wanted::All, 0..=4), usize::MAX);
    assert_eq!(all.join(" "), "λ abc acb bac bca cab cba");
    assert_eq!(toy().count(6, Budget::default()).unwrap(), 90_u8.into());
    assert!(toy().count(60, Budget::default()).unwrap_err().is_undecided());
    let too_many = toy().sample(&Sampling::new(Wanted::All, 60..=60)).collect_vec();
    assert!(matches!(too_many[..], [Err(Lack::NoAnswer(NoAnswer::TooManyWords { .. }))]));
}

#[test]
fn its_members_and_near_misses_are_drawn() {
    let witness = wtl::load("equal-abc").unwrap();
    for (wanted, is_member) in [(Wanted::Members, true), (Wanted::NearMisses, false)] {
        let drawn = words(&Sampling::new(wanted, 20..=30), 20);
        assert_eq!(drawn.iter().unique().count(), 20);
        for word in drawn {
            assert!((20..=30).contains(&word.len()), "{word}");
            assert_eq!(witness.accepts(&word).unwrap(), is_member, "{word}");
        }
    }
    let none = toy().sample(&Sampling::new(Wanted::Members, 4..=5)).collect_vec();
    assert!(matches!(none[..], [Err(Lack::NoWord([Some(3), Some(6)]))]), "{none:?}");
}

#[test]
fn distinct_words_end_with_their_number() {
    let mut sampling = Sampling::new(Wanted::Members, 3..=6);
    sampling.distinct = true;
    let (words, lacks): (Vec<_>, Vec<_>) = toy().sample(&sampling).partition_result();
    assert_eq!((words.len(), words.iter().unique().count()), (96, 96));
    assert!(matches!(lacks[..], [Lack::OnlySoMany(96)]));
}

#[test]
fn it_is_compared_on_either_side() {
    let mut plan = Plan::default();
    plan.max_length = Some(7);
    let found =
        |left: &Loaded, right: &Loaded| wtl::compare(left, right, &plan).unwrap().counterexample();
    let [same, fewer] = ["equal-abc", "anbncn"].map(|name| wtl::load(name).unwrap());
    assert_eq!(found(&toy(), &same), None);
    assert_eq!(found(&toy(), &fewer), Some(("acb".into(), true)));
    assert_eq!(found(&fewer, &toy()), Some(("acb".into(), false)));
}

#[test]
fn a_bounded_search_shows_that_it_is_not_universal() {
    let decision = decide(Question::Universal, &toy(), &Options::default()).unwrap();
    assert_eq!(decision.answer(), Some(false));
    assert_eq!(decision.witnesses().collect_vec(), [&[0]]);
}
