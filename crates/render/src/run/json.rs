//! A trace as JSON. As for automata, ◁, ⊥ and `accept` are `null`.

use std::fmt::{self, Display, Formatter};

use serde_json::{Value, json};
use wtl_engine::{Letter, Read, Situation, StackSymbol, Top, Verdict};

use super::rows::{Detail, Excerpt, Frame};
use super::transcript::{End, Transcript};

/// What [`Transcript::json`] would give, for a word of `length` letters whose run was not found.
pub fn json_without_run(verdict: Verdict, negated: bool, length: usize) -> impl Display {
    fmt::from_fn(move |f| write(f, (verdict, negated, length), None))
}

impl Transcript<'_> {
    /// The run as a JSON object, with a line for each step. The steps are made as they are
    /// written, because a full trace may not fit in memory.
    pub fn json(&self, detail: Detail) -> impl Display {
        let answer = (self.verdict(), self.negated, self.word.len());
        fmt::from_fn(move |f| write(f, answer, Some((self, detail))))
    }

    fn end_as_json(&self) -> Option<Value> {
        Some(match self.end? {
            End::NoRule(situation) => {
                let [state, letter, top] = self.names_in(situation);
                json!({ "reason": "no rule", "state": state, "letter": letter, "top": top })
            }
            End::EndmarkerLoop { period } => {
                json!({ "reason": "endmarker loop", "period": period })
            }
            End::Loop { period, growth } => {
                json!({ "reason": "loop", "period": period, "growth": growth })
            }
        })
    }

    fn frame_as_json(&self, frame: &Frame<'_>) -> Value {
        let signature = self.machine.parts().signature();
        let letters = |part: &Excerpt<Letter>| {
            Value::from_iter(part.symbols.iter().map(|&letter| signature.name(letter)))
        };
        let cut = [
            ("behind", frame.behind.cut),
            ("through", frame.through.cut),
            ("ahead", frame.ahead.cut),
            ("stack", frame.stack.cut),
        ];
        let cut = cut.into_iter().filter_map(|(key, is_cut)| is_cut.then_some(key));
        let [state, letter, _] = self.names_in(frame.look.at);
        json!({
            "step": frame.step,
            "sweep": frame.sweep,
            "state": state,
            "behind": letters(&frame.behind),
            "through": letters(&frame.through),
            "letter": letter,
            "position": frame.look.at.position,
            "ahead": letters(&frame.ahead),
            "stack": self.symbol_names(&frame.stack.symbols),
            "height": frame.height,
            "rule": self.rule_as_json(frame),
            "cut": Value::from_iter(cut),
        })
    }

    fn rule_as_json(&self, frame: &Frame<'_>) -> Option<Value> {
        let ((number, _), (_, action)) = frame.rule.zip(frame.look.taken)?;
        let target = action.to.map(|state| self.machine.parts().state_name(state));
        let pushed = self.symbol_names(action.pushed);
        Some(if self.machine.is_input_driven() {
            json!({ "number": number, "target": target, "push": pushed.first() })
        } else {
            json!({
                "number": number,
                "target": target,
                "lambda": frame.look.is_lambda_move(),
                "pop": action.pops,
                "pushed": pushed,
            })
        })
    }

    fn symbol_names(&self, symbols: &[StackSymbol]) -> Vec<&str> {
        symbols.iter().map(|&symbol| self.machine.parts().stack_symbol_name(symbol)).collect()
    }

    fn names_in(&self, Situation { state, read, top, .. }: Situation) -> [Option<&str>; 3] {
        let parts = self.machine.parts();
        [
            Some(parts.state_name(state)),
            (read != Read::Endmarker).then(|| parts.read_name(read)),
            (top != Top::Bottom).then(|| parts.top_name(top)),
        ]
    }
}

fn write(
    f: &mut Formatter<'_>,
    (verdict, negated, length): (Verdict, bool, usize),
    shown: Option<(&Transcript<'_>, Detail)>,
) -> fmt::Result {
    let run = shown.map(|(run, _)| run);
    let shortened = shown.is_some_and(|(run, detail)| detail == Detail::Short && run.is_long());
    let summary = [
        ("verdict", json!(verdict.to_string())),
        ("negated", json!(negated)),
        ("length", json!(length)),
        ("letters_read", json!(run.map(Transcript::letters_read))),
        ("step_count", json!(run.map(Transcript::step_count))),
        ("sweep_count", json!(run.map(Transcript::sweeps))),
        ("stop", json!(run.and_then(Transcript::end_as_json))),
        ("shortened", json!(shortened)),
    ];
    writeln!(f, "{{")?;
    for (key, value) in summary {
        writeln!(f, "  \"{key}\": {value},")?;
    }
    write!(f, "  \"steps\": [")?;
    if let Some((run, detail)) = shown {
        for (index, frame) in run.frames(detail).enumerate() {
            let comma = if index == 0 { "" } else { "," };
            write!(f, "{comma}\n    {}", run.frame_as_json(&frame))?;
        }
    }
    writeln!(f, "\n  ]\n}}")
}
