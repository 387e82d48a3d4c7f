//! Panels in TikZ. Each is a picture in a paragraph of its own, so that TeX breaks the pages and
//! never holds more than one of them in its memory.

use itertools::Itertools;
use kurbo::Size;

use super::{CORNER_RADIUS, PANEL_GAP, Panel, TRUNK, Text, arrange};
use crate::diagram::geometry::{CAPTION_GAP, INITIAL_DISTANCE, LABEL_PADDING};
use crate::diagram::graph::{Graph, Kind};
use crate::diagram::tikz::{LIBRARIES, common_options, style, text};
use crate::{DrawError, Format, limits, tex};

/// The height of a column, unless a panel is higher.
const COLUMN_HEIGHT: f64 = 760.0;
const MARGIN: f64 = 20.0;

pub(in crate::diagram) fn write(graph: &Graph) -> Result<String, DrawError> {
    let panels = arrange(graph, Format::Tikz);
    let lines = panels.iter().flat_map(Panel::texts).map(|text| text.lines.len()).sum();
    limits::check("lines of text", lines, limits::TIKZ_LINES)?;
    let largest = panels.iter().map(Panel::size).fold(Size::ZERO, Size::max);
    let column = (largest + Size::new(INITIAL_DISTANCE + 2.0, PANEL_GAP)).ceil();
    let page = Size::new(2.0 * column.width + MARGIN, column.height.max(COLUMN_HEIGHT));
    limits::check_size(page)?;

    let options = options().iter().map(|option| format!("    {option},\n")).join("");
    let pictures = panels.iter().map(|panel| picture(graph, panel)).join("");
    let caption = format!(
        "\\noindent{{\\small {}}}\\par\\nobreak\\vspace{{{CAPTION_GAP}pt}}\n",
        tex::line(&graph.caption)
    );
    let body = format!(
        "\\par\\begingroup\n\\tikzset{{panel/.style={{\n{options}  }}}}\n{caption}{pictures}\\endgroup"
    );
    Ok(tex::file(&[tex::TIKZ, LIBRARIES], [&two_columns(page), "", ""], &body))
}

fn options() -> Vec<String> {
    // A style within a style has its parameters doubled.
    let mut options = common_options().iter().map(|it| it.replace('#', "##")).collect_vec();
    options.extend([
        format!("trim left=-{INITIAL_DISTANCE}pt"),
        format!(
            "every state/.style={{rectangle, rounded corners={CORNER_RADIUS}pt, inner sep=0pt, align=center, anchor=west}}"
        ),
        "copy/.style={dash pattern=on 2pt off 1.5pt}".to_owned(),
        format!("rules/.style={{above right, align=left, inner sep={LABEL_PADDING}pt}}"),
        format!(
            r"branch/.style={{to path={{([xshift={TRUNK}pt]\tikztostart.south west) |- (\tikztotarget) \tikztonodes}}}}"
        ),
    ]);
    options
}

/// Pages with just the room for `text`, for when the file is compiled alone.
fn two_columns(Size { width, height }: Size) -> String {
    let (paper_width, paper_height) = (width + 2.0 * MARGIN, height + 2.0 * MARGIN);
    format!(
        r"
  \pagestyle{{empty}}
  \paperwidth={paper_width}pt \paperheight={paper_height}pt \pdfpagewidth=\paperwidth \pdfpageheight=\paperheight
  \textwidth={width}pt \textheight={height}pt
  \hoffset=-1in \voffset=-1in \oddsidemargin={MARGIN}pt \topmargin={MARGIN}pt \headheight=0pt \headsep=0pt
  \columnsep={MARGIN}pt \twocolumn"
    )
}

fn picture(graph: &Graph, panel: &Panel) -> String {
    let mut body = match panel.node {
        None => {
            format!("  \\node[right, align=left, inner sep=0pt] {{{}}};\n", text(&panel.head.lines))
        }
        Some(node) => {
            let initial = if panel.is_start(graph) { ", initial" } else { "" };
            state(&format!("{initial}{}", style(graph.nodes[node].kind)), "from", &panel.head)
        }
    };
    for (number, branch) in (1..).zip(&panel.branches) {
        let kind = graph.nodes[branch.to].kind;
        let options = if kind == Kind::Accept { style(kind) } else { ", copy" };
        body += &state(options, &format!("to{number}"), &branch.copy);
        let label = text(&branch.label.lines);
        body +=
            &format!("  \\path[->] (from) edge[branch] node[rules] {{{label}}} (to{number});\n");
    }
    format!(
        "\\noindent\\begin{{tikzpicture}}[panel]\n{body}\\end{{tikzpicture}}\\par\\vspace{{{PANEL_GAP}pt}}\n"
    )
}

fn state(options: &str, id: &str, Text { rect, lines }: &Text) -> String {
    let (width, height, x, y) = (rect.width(), rect.height(), rect.x0, -rect.center().y);
    let text = text(lines);
    format!(
        "  \\node[state{options}, size={{{width}}}{{{height}}}] ({id}) at ({x}, {y}) {{{text}}};\n"
    )
}
