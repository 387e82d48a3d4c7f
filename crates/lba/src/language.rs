//! The inputs that an LBA accepts, behind the trait.

use std::cell::RefCell;
use std::rc::Rc;

use wtl_language::words::in_order;
use wtl_language::{
    Answer, Budget, Exhausted, Language, Lengths, Letter, Members, Meter, NoAnswer, Word,
};

use crate::{Configuration, Error, Fate, Lba, Symbol};

/// The inputs that an LBA accepts. A step of the budget is one move.
#[derive(Clone, Debug)]
pub struct AcceptedInputs {
    lba: Lba,
    alphabet: Vec<String>,
}

/// What a machine makes of the start of an input.
#[derive(Clone)]
enum Progress {
    /// Its head has moved on to the first letter that is not yet known.
    Waiting(Configuration),
    /// It accepts, whatever follows.
    Accepted,
}

impl AcceptedInputs {
    /// The language of `lba`, over its input letters.
    pub fn new(lba: &Lba) -> Self {
        let names = lba.input_letters().iter().map(|&letter| lba.symbol_name(letter).to_owned());
        Self { lba: lba.clone(), alphabet: names.collect() }
    }

    /// `word` as tape symbols.
    ///
    /// # Errors
    /// If it is not over the alphabet.
    pub fn input(&self, word: &[Letter]) -> Result<Vec<Symbol>, Error> {
        let symbol = |&letter| self.lba.input_letters().get(usize::from(letter)).copied();
        word.iter().map(symbol).collect::<Option<_>>().ok_or(Error::ForeignPart)
    }

    /// A letter is chosen only when the head first reaches it, so all inputs that the machine
    /// rejects for the same prefix cost one run together.
    fn of_length(&self, length: usize, budget: Budget) -> Members<'_> {
        if length == 0 {
            let empty = self.contains(&[], budget).map(|accepted| accepted.then(Word::new));
            return Box::new(empty.transpose().into_iter());
        }
        let meter = Rc::new(RefCell::new(Meter::new(budget)));
        let (spent, left) = (Rc::clone(&meter), Rc::clone(&meter));
        let tape = vec![Symbol::LEFT_MARKER];
        let start = Progress::Waiting(Configuration { state: self.lba.start(), head: 1, tape });
        let size = self.alphabet.len() as Letter;
        let words = in_order(size, length, start, move |progress, prefix, letter| {
            self.extended(progress, letter, prefix.len() + 1 == length, &mut spent.borrow_mut())
        });
        let words = words.inspect(move |_| *meter.borrow_mut() = Meter::new(budget));
        let end = std::iter::once_with(move || left.borrow().check().err());
        Box::new(words.map(Ok).chain(end.flatten().map(|exhausted| Err(exhausted.into()))))
    }

    /// Once the budget is spent nothing is extended, which ends the list.
    fn extended(
        &self,
        progress: Progress,
        letter: Letter,
        is_last: bool,
        meter: &mut Meter,
    ) -> Option<Progress> {
        meter.spend(1).ok()?;
        let Progress::Waiting(mut configuration) = progress else { return Some(progress) };
        configuration.tape.push(self.lba.input_letters()[usize::from(letter)]);
        configuration.tape.extend(is_last.then_some(Symbol::RIGHT_MARKER));
        meter.spend(configuration.tape.len() / 8).ok()?;
        match self.lba.run_from(&mut configuration, meter) {
            None => Some(Progress::Waiting(configuration)),
            Some(Fate::Accepts { .. }) => Some(Progress::Accepted),
            Some(_) => None,
        }
    }
}

impl Language for AcceptedInputs {
    fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    fn contains(&self, word: &[Letter], budget: Budget) -> Answer<bool> {
        let fate = self.input(word).and_then(|input| self.lba.run(&input, budget.steps));
        match fate.map_err(NoAnswer::failed)? {
            Fate::Accepts { .. } => Ok(true),
            Fate::Rejects | Fate::Loops => Ok(false),
            Fate::Undecided => Err(Exhausted::Steps(budget.steps).into()),
        }
    }

    fn list(&self, lengths: Lengths, budget: Budget) -> Option<Members<'_>> {
        let members = lengths.flat_map(move |length| self.of_length(length, budget));
        Some(wtl_language::until_first_error(members))
    }
}
