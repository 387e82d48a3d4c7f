use itertools::Itertools;
use kurbo::Rect;
use wtl_witnesses::Witness;

use super::{PANEL_HEIGHT, TRUNK, arrange, svg, tikz};
use crate::Format;
use crate::diagram::geometry::{INITIAL_DISTANCE, LABEL_PADDING};
use crate::diagram::graph::{Graph, LongSets};
use crate::diagram::tests::{automaton, boxes_as_typeset, complete, lba_witnesses, machine};
use crate::label::{self, Line, Piece};

fn graphs() -> impl Iterator<Item = Graph> {
    let [letter, state] = ["m", "w"].map(|it| it.repeat(90));
    let long_names = automaton(&format!(
        "push: a {letter}\nstack: {letter}\nstart: q\ntranslucent {state}: {letter}
        q {letter} * -> q {letter}\nq a ⊥ -> {state} {letter} | accept"
    ));
    let automata = lba_witnesses().map(|witness| witness.automaton().clone());
    automata.chain([complete(30), long_names]).map(|it| Graph::of(&machine(&it), LongSets::Named))
}

/// `boxes` are the state, and then each label and its copy.
fn assert_nothing_is_hidden(boxes: &[Rect]) {
    for (a, b) in boxes.iter().array_combinations().map(|[a, b]| (*a, *b)) {
        assert!(!a.overlaps(b), "{a:?} and {b:?}");
    }
    for (label, copy) in boxes[1..].iter().tuples() {
        let y = copy.center().y;
        let trunk = Rect::new(TRUNK, boxes[0].y1 + 0.1, TRUNK, y);
        let branch = Rect::new(TRUNK, y, copy.x0 - 0.1, y);
        assert!(!boxes.iter().any(|it| it.overlaps(trunk) || it.overlaps(branch)), "{boxes:?}");
        assert!((label.y1..label.y1 + LABEL_PADDING + 0.5).contains(&y), "a label off its arrow");
    }
}

#[test]
fn nothing_is_hidden_and_every_panel_fits_a_column() {
    for graph in graphs() {
        for format in [Format::Svg, Format::Tikz] {
            for panel in arrange(&graph, format) {
                assert_nothing_is_hidden(&panel.texts().map(|text| text.rect).collect_vec());
                assert!(panel.size().height <= PANEL_HEIGHT);
                for text in panel.texts() {
                    let spare = text.rect.size() - label::size(&text.lines, format);
                    assert!(spare.min_side() > -1e-6, "text sticks out");
                }
            }
        }
    }
}

#[test]
fn panels_stand_apart() {
    for graph in graphs() {
        let panels = arrange(&graph, Format::Svg);
        let places = svg::corners(&panels).into_iter().zip_eq(&panels).map(|(corner, panel)| {
            Rect::from_origin_size(corner, panel.size()).inflate(INITIAL_DISTANCE / 2.0, 1.0)
        });
        assert!(places.collect_vec().iter().array_combinations().all(|[a, b]| !a.overlaps(*b)));
    }
}

#[test]
fn every_state_and_every_rule_is_in_a_panel() {
    fn pieces(lines: &[Line]) -> impl Iterator<Item = &Piece> {
        lines.iter().flat_map(|line| &line.0).filter(|&piece| *piece != Piece::Indent)
    }
    for graph in graphs() {
        let panels = arrange(&graph, Format::Svg);
        let of = |node| panels.iter().filter(move |panel| panel.node == node);
        assert!(of(None).flat_map(|panel| pieces(&panel.head.lines)).eq(pieces(&graph.key)));
        assert_eq!(panels.iter().filter(|panel| panel.is_start(&graph)).count(), 1);
        for node in graph.states() {
            let first = of(Some(node)).filter(|panel| !panel.continues).exactly_one().unwrap();
            assert!(pieces(&first.head.lines).eq(pieces(&graph.nodes[node].lines)));
        }
        for arrow in &graph.arrows {
            let branches = of(Some(arrow.from)).flat_map(|panel| &panel.branches);
            let labels = branches.filter(|branch| branch.to == arrow.to).map(|it| &it.label.lines);
            assert!(labels.flat_map(|lines| pieces(lines)).eq(pieces(&arrow.lines)));
        }
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn tex_hides_nothing_in_a_panel() {
    let graph =
        Graph::of(&machine(Witness::named("invalc:tiny").unwrap().automaton()), LongSets::Named);
    let name_labels = |picture: &str| {
        let parts = picture.split("node[rules]").enumerate();
        let named = parts.map(|(index, part)| match index {
            0 => part.to_owned(),
            _ => format!("node[rules, name=label{index}]{part}"),
        });
        named.collect::<String>()
    };
    let file: String =
        tikz::write(&graph).unwrap().split_inclusive("[panel]").map(name_labels).collect();
    let page_check = r"\ifdim\pdfpagewidth<\textwidth \errmessage{the page cuts a column}\fi";
    let file = file.replace(r"\endgroup", &format!(r"{page_check}\endgroup"));
    let names = |picture: &str| {
        let branches = 1..=picture.matches("edge[branch]").count();
        let branches =
            branches.flat_map(|number| [format!("label{number}"), format!("to{number}")]);
        picture.contains("(from)").then(|| "from".to_owned()).into_iter().chain(branches).collect()
    };
    let mut typeset = boxes_as_typeset(&file, names).into_iter();
    for panel in arrange(&graph, Format::Tikz).iter().filter(|panel| panel.node.is_some()) {
        let mut boxes = typeset.by_ref().take(panel.texts().count()).collect_vec();
        boxes.iter_mut().skip(1).step_by(2).for_each(|label| *label = label.inset(-LABEL_PADDING));
        assert_nothing_is_hidden(&boxes);
        for (real, planned) in boxes.into_iter().zip_eq(panel.texts()) {
            assert!(planned.rect.inset(2.0).contains_rect(real), "{real:?} for {planned:?}");
        }
    }
    assert_eq!(typeset.count(), 0);
}
