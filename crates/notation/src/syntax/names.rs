//! Which names use each other.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::tree::{Condition, Named, Operator, Piece, Shape};
use crate::diagnostic::{Read, Span, refuse};

/// Where a name is used.
#[derive(Clone, Copy, Default)]
struct Context {
    /// The operator above it that makes less of more.
    negation: Option<&'static str>,
    under_morphism: bool,
}

struct Use {
    name: usize,
    span: Span,
    context: Context,
}

/// Groups the names, and confirms that each group has a least solution. Gives the first name that
/// no other uses, or else the first.
pub(super) fn group(names: &mut [Named]) -> Read<usize> {
    let (mut graph, mut uses) = (DiGraph::<(), ()>::new(), Vec::new());
    let mut is_used = vec![false; names.len()];
    for named in names.iter() {
        graph.add_node(());
        let mut found = Vec::new();
        collect(Piece::Expr(&named.body), Context::default(), &mut found);
        uses.push(found);
    }
    for (user, used) in uses.iter().enumerate() {
        for &Use { name, .. } in used {
            graph.add_edge(NodeIndex::new(user), NodeIndex::new(name), ());
            is_used[name] |= name != user;
        }
    }
    for (group, members) in kosaraju_scc(&graph).into_iter().enumerate() {
        members.iter().for_each(|member| names[member.index()].group = group);
        let (mut is_recursive, mut iterates_morphism) = (false, false);
        for Use { name, span, context } in members.iter().flat_map(|member| &uses[member.index()]) {
            if names[*name].group != group {
                continue;
            }
            if let Some(negation) = context.negation {
                let message =
                    format!("`{}` is defined by itself under {negation}", names[*name].name);
                let help = "such a definition may have no least solution; negate only names that do not use this one";
                return refuse(span.clone(), message, help);
            }
            is_recursive = true;
            iterates_morphism |= context.under_morphism;
        }
        for member in members {
            let named = &mut names[member.index()];
            (named.is_recursive, named.iterates_morphism) = (is_recursive, iterates_morphism);
        }
    }
    Ok(is_used.iter().position(|used| !used).unwrap_or(0))
}

fn collect(piece: Piece<'_>, mut context: Context, uses: &mut Vec<Use>) {
    let mut children = piece.children();
    match piece {
        Piece::Expr(expr) => match expr.shape {
            Shape::Name(name) => uses.push(Use { name, span: expr.span.clone(), context }),
            Shape::Complement(_) => context.negation = Some("a complement"),
            Shape::Image(..) => context.under_morphism = true,
            Shape::Chain(Operator::Difference, _) => {
                collect(children.remove(0), context, uses);
                context.negation = Some("the right side of `∖`");
            }
            _ => {}
        },
        Piece::Condition(Condition::Not(_)) => context.negation = Some("`not`"),
        Piece::Condition(Condition::In { negated: true, .. }) => context.negation = Some("`∉`"),
        _ => {}
    }
    crate::stack::deeper(|| children.into_iter().for_each(|child| collect(child, context, uses)));
}
