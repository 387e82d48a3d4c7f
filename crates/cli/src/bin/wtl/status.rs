//! The exit status.

use std::process::ExitCode;

use wtl_engine::Verdict;

/// How a command ends. Where there are several answers, the latest in this order wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Yes,
    No,
    Undecided,
    Error,
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        verdict.accepted().into()
    }
}

impl From<Option<bool>> for Status {
    fn from(answer: Option<bool>) -> Self {
        answer.map_or(Self::Undecided, |yes| if yes { Self::Yes } else { Self::No })
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(match status {
            Status::Yes => 0,
            Status::No => 1,
            Status::Error => 2,
            Status::Undecided => 3,
        })
    }
}
