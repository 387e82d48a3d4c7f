//! A trace as JSON. As for automata, ◁, ⊥ and `accept` are `null`.

use anyhow::Result;
use serde_json::{Value, json};
use wtl_engine::{Automaton, Letter, Read, Situation, Stop, Target, Top, Verdict};
use wtl_render::{Detail, Excerpt, Row, Run};

use super::Search;
use crate::output::Output;

/// Writes the rows one by one, because a full trace may not fit in memory.
pub(super) fn write(
    search: &Search,
    verdict: Verdict,
    run: Option<&Run<'_>>,
    detail: Detail,
    output: &mut Output,
) -> Result<()> {
    let summary = [
        ("verdict", json!(verdict.to_string())),
        ("negated", json!(search.is_negated())),
        ("length", json!(search.word.len())),
        ("letters_read", json!(run.map(Run::letters_read))),
        ("step_count", json!(run.map(|run| run.steps().len()))),
        ("sweep_count", json!(run.map(Run::sweeps))),
        ("stop", json!(run.and_then(stop))),
        ("shortened", json!(detail == Detail::Short && run.is_some_and(Run::is_long))),
    ];
    output.line("{")?;
    for (key, value) in summary {
        output.line(format_args!("  \"{key}\": {value},"))?;
    }
    output.text("  \"steps\": [")?;
    if let Some(run) = run {
        for (index, row) in run.rows(detail).enumerate() {
            let comma = if index == 0 { "" } else { "," };
            output.text(format_args!("{comma}\n    {}", step(run.automaton(), &row)))?;
            if output.is_closed() {
                break;
            }
        }
    }
    output.line("\n  ]\n}")
}

fn stop(run: &Run<'_>) -> Option<Value> {
    Some(match run.stop()? {
        Stop::NoRule(situation) => {
            let [state, letter, top] = names(run.automaton(), situation);
            json!({ "reason": "no rule", "state": state, "letter": letter, "top": top })
        }
        Stop::EndmarkerLoop { period } => json!({ "reason": "endmarker loop", "period": period }),
    })
}

fn step(automaton: &Automaton, row: &Row) -> Value {
    let letters = |part: &Excerpt<Letter>| {
        Value::from_iter(part.symbols.iter().map(|&letter| automaton.signature().name(letter)))
    };
    let stack = row.stack.symbols.iter().map(|&symbol| automaton.stack_symbol_name(symbol));
    let cut = [
        ("behind", row.behind.cut),
        ("through", row.through.cut),
        ("ahead", row.ahead.cut),
        ("stack", row.stack.cut),
    ];
    let rule = row.rule.map(|(number, target)| {
        let push = match target {
            Target::Push(_, symbol) => Some(automaton.stack_symbol_name(symbol)),
            _ => None,
        };
        let target = target.state().map(|state| automaton.state_name(state));
        json!({ "number": number, "target": target, "push": push })
    });
    let [state, letter, _] = names(automaton, row.situation);
    json!({
        "step": row.step,
        "sweep": row.sweep,
        "state": state,
        "behind": letters(&row.behind),
        "through": letters(&row.through),
        "letter": letter,
        "position": row.situation.position,
        "ahead": letters(&row.ahead),
        "stack": Value::from_iter(stack),
        "height": row.height,
        "rule": rule,
        "cut": Value::from_iter(cut.into_iter().filter(|&(_, is_cut)| is_cut).map(|(key, _)| key)),
    })
}

fn names(
    automaton: &Automaton,
    Situation { state, read, top, .. }: Situation,
) -> [Option<&str>; 3] {
    [
        Some(automaton.state_name(state)),
        (read != Read::Endmarker).then(|| automaton.read_name(read)),
        (top != Top::Bottom).then(|| automaton.top_name(top)),
    ]
}
