use super::awkward;
use crate::sandbox::{Sandbox, run};

fn equations(latex: &str) -> Vec<&str> {
    let rows = latex.lines().filter_map(|line| line.strip_suffix(r" \\"));
    rows.map(|row| row.trim_end_matches([',', '.'])).collect()
}

#[test]
fn example_1_has_the_numbers_and_notation_of_the_paper() {
    let ran = run("wtl show example-1 --latex");
    let equations = equations(ran.exits(0));
    assert_eq!(equations.len(), 11);
    assert_eq!(
        [0, 2, 7, 10].map(|index| equations[index]),
        [
            r"(1) & $\delta_D(q_{0}, b, {\bot})$ &=& $\{(q_{1}, {\bullet}), (p, B)\}$",
            r"(3) & $\delta_N(q_{1}, \texttt{\#}, {\bullet})$ &=& $\{q_{1}, p\}$",
            r"(8) & $\delta_R(r, a, B)$ &=& $\{r\}$",
            r"(11) & $\delta_N(r, {\vartriangleleft}, B)$ &=& $\texttt{accept}$",
        ]
    );
    assert!(ran.stdout.contains(r"$\tau(q_{0}) = \tau(q_{1}) = \tau(p) = \{a\}$"));
}

#[test]
fn each_equation_holds_where_rules_for_one_top_and_for_all_meet() {
    let sandbox = Sandbox::new();
    sandbox.write("a.wtl", "neutral: a \n stack: Z \n start: p \n p a * -> p \n p a Z -> accept");
    assert_eq!(
        equations(sandbox.run("wtl show a.wtl --latex").exits(0)),
        [
            r"(1) & $\delta_N(p, a, Z_{0})$ &=& $\{p\}$",
            r"&&& if $Z_{0} \neq Z$",
            r"(2) & $\delta_N(p, a, Z)$ &=& $\{\texttt{accept}, p\}$",
        ]
    );
}

#[test]
fn names_become_ascii_and_no_commands() {
    let sandbox = awkward();
    for command in ["show awkward.wtl --latex", "draw awkward.wtl --format tex"] {
        let ran = sandbox.run(&format!("wtl {command}"));
        assert!(ran.exits(0).is_ascii());
        assert_eq!(ran.stdout.matches(r"\end{document}").count(), 1);
        for name in [r"\texttt{\textcent{}}", r"\textit{\'{e}}", r"{\alpha}", "<U+4E2D>"] {
            assert!(ran.stdout.contains(name), "{name}");
        }
    }
}

#[test]
fn only_an_automaton_has_a_table() {
    run("wtl show lba:tiny --latex").says(2, "this is an LBA");
    run("wtl show rep --latex").says(2, "`rep` has no automaton");
    run("wtl show nsl --latex --json").says(2, "cannot be used with");
}
