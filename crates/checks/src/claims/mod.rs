//! The paper's statements, each with what was tried and the outcome.
//!
//! Every check here is bounded. One that finds nothing is evidence, and no proof.

mod definition;
mod errata;
mod general;
mod stated;
mod witness;

use std::fmt;

use wtl_witnesses::Witness;

use crate::compare::Side;
use crate::properties::Problem;
use crate::prose::grouped;

/// What came of checking a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// Nothing that was tried contradicts it.
    Agrees,
    /// The paper is wrong here, in just the way that is known.
    Erratum,
    /// No test can show it.
    NotTestable,
    /// A budget ran out on some of what was tried, and the rest agrees.
    Undecided,
    /// Something contradicts it.
    Fails,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Agrees => "agrees",
            Self::Erratum => "erratum",
            Self::NotTestable => "not testable",
            Self::Undecided => "undecided",
            Self::Fails => "FAILS",
        })
    }
}

type Check = Box<dyn Fn() -> Result<(Outcome, String), Problem> + Send + Sync>;

/// A statement of the paper, and how to check it.
pub struct Claim {
    place: String,
    statement: String,
    witness: Option<String>,
    check: Check,
}

impl Claim {
    /// Every claim, in the paper's order.
    pub fn all() -> Vec<Self> {
        let names = Witness::names().filter(|name| !name.starts_with("valc:"));
        let of_witnesses =
            names.chain([Witness::PCP_EXAMPLE.into()]).map(|name| match Witness::named(&name) {
                Ok(witness) => Self::about(witness),
                Err(error) => {
                    let error = error.to_string();
                    Self {
                        witness: Some(name.clone()),
                        ..Self::new("", format!("{name} loads"), move || Err(error.as_str().into()))
                    }
                }
            });
        let mut claims: Vec<_> = of_witnesses.chain(general::claims()).collect();
        claims.sort_by_key(Self::order_in_paper);
        claims
    }

    /// The claim that a witness's automaton accepts its language and is in its family.
    pub fn about(witness: Witness) -> Self {
        let (name, family) = (witness.name().to_owned(), witness.family());
        let statement = match (witness.really_accepts(), witness.is_negated()) {
            (Some(_), _) => format!("{name}: the printed table accepts the language claimed"),
            (None, true) => format!("{name} is decided by negating a {family}"),
            (None, false) => format!("{name} is accepted by a {family}"),
        };
        let statement = statement.replace("a N", "an N").replace("a nr", "an nr");
        let claim = Self::new(witness.place(), statement, move || {
            let (outcome, tried) = match witness.really_accepts() {
                Some(really) => errata::check(&witness, really),
                None => witness::check(&witness),
            }?;
            Ok(match definition::check(&witness)? {
                None => (outcome, tried),
                Some((more, 0)) => (outcome, format!("{tried}; {more}")),
                Some((more, undecided)) => {
                    (Outcome::Undecided, format!("{tried}; {more}, but for {undecided} undecided"))
                }
            })
        });
        Self { witness: Some(name), ..claim }
    }

    /// The claim that the automaton in the file `name` accepts the language that the file states.
    /// `sides` makes the two, in this order.
    pub fn as_stated(name: &str, sides: impl Fn() -> [Side; 2] + Send + Sync + 'static) -> Self {
        Self::new(name, format!("{name} accepts its language"), move || stated::check(sides()))
    }

    /// Where it is in the paper.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// What it says.
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// The witness that it is about, if it is about one.
    pub fn witness(&self) -> Option<&str> {
        self.witness.as_deref()
    }

    /// Checks it, and tells what was tried or what went wrong.
    pub fn check(&self) -> (Outcome, String) {
        (self.check)().unwrap_or_else(|Problem(problem)| (Outcome::Fails, problem))
    }

    fn new(
        place: &str,
        statement: impl Into<String>,
        check: impl Fn() -> Result<(Outcome, String), Problem> + Send + Sync + 'static,
    ) -> Self {
        Self {
            place: place.into(),
            statement: statement.into(),
            witness: None,
            check: Box::new(check),
        }
    }

    /// The paper numbers its examples and results with one counter. Two remarks have no number,
    /// and what goes beyond Table 1 comes last.
    fn order_in_paper(&self) -> (u32, bool) {
        match self.place.as_str() {
            general::SECTION_2 => (2, true),
            general::SECTION_5 => (11, true),
            general::TABLE_1 => (u32::MAX, false),
            place => (
                place.split([' ', ',']).nth(1).and_then(|number| number.parse().ok()).unwrap_or(0),
                false,
            ),
        }
    }
}
