//! Puts the nodes on a grid, so that arrows are short and few of them cross.
//!
//! Simulated annealing with a fixed seed moves one node at a time. A grid, unlike layers, lets a
//! long chain of states wind across a page.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::graph::Graph;

/// A column and a row, counted from the top left.
pub(super) type Cell = (i32, i32);

const MOVES_FOR_A_NODE: usize = 1_200;
const FIRST_TEMPERATURE: f64 = 40.0;
const LAST_TEMPERATURE: f64 = 1.0;

// What is disliked, on a scale on which a link between neighbours costs 10.
const CROSSING: i32 = 60;
const NODE_IN_THE_WAY: i32 = 40;
const UPWARDS: i32 = 3;
const LEFTWARDS: i32 = 2;
const START_OFF_THE_LEFT: i32 = 12;

/// A cell for each node, within `columns` columns. Each seed gives its own arrangement.
pub(super) fn arrange(graph: &Graph, columns: usize, seed: u64) -> Vec<Cell> {
    let count = graph.nodes.len();
    let size = (columns as i32, (2 * count).div_ceil(columns) as i32 + 1);
    let cells = (0..count as i32).map(|node| (node % size.0, node / size.0)).collect();
    let links = graph.arrows.iter().map(|arrow| (arrow.from, arrow.to)).filter(|(a, b)| a != b);
    let links = links.unique_by(|&(a, b)| (a.min(b), a.max(b))).collect();
    let mut grid = Grid { cells, links, start: graph.start };

    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let moves = MOVES_FOR_A_NODE * count;
    for done in 0..moves {
        let cooled = done as f64 / moves as f64;
        let temperature = FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(cooled);
        let node = random.random_range(0..count as u32) as usize;
        let old = grid.cells[node];
        let mut near = |at: i32, end: i32| random.random_range((at - 2).max(0)..(at + 3).min(end));
        let new = (near(old.0, size.0), near(old.1, size.1));
        let other = grid.cells.iter().position(|&cell| cell == new).unwrap_or(node);
        let before = grid.cost_around([node, other]);
        (grid.cells[other], grid.cells[node]) = (old, new);
        let rise = f64::from(grid.cost_around([node, other]) - before);
        if rise > 0.0 && random.random::<f64>() >= (-rise / temperature).exp() {
            (grid.cells[other], grid.cells[node]) = (new, old);
        }
    }
    without_empty_lines(&grid.cells)
}

struct Grid {
    cells: Vec<Cell>,
    /// The pairs of nodes with an arrow either way.
    links: Vec<(usize, usize)>,
    start: usize,
}

impl Grid {
    /// The part of the cost that depends on where these nodes are.
    fn cost_around(&self, nodes: [usize; 2]) -> i32 {
        let moves = |(a, b): (usize, usize)| {
            a == nodes[0] || a == nodes[1] || b == nodes[0] || b == nodes[1]
        };
        let mut cost = START_OFF_THE_LEFT * self.cells[self.start].0;
        for (index, &link) in self.links.iter().enumerate() {
            let (a, b) = (self.cells[link.0], self.cells[link.1]);
            let (across, down) = (b.0 - a.0, b.1 - a.1);
            let in_the_way = |&cell: &Cell| NODE_IN_THE_WAY * i32::from(is_near(cell, a, b));
            let is_long = across.abs() > 1 || down.abs() > 1;
            if !moves(link) {
                if is_long {
                    let moved = &nodes[..1 + usize::from(nodes[0] != nodes[1])];
                    cost += moved.iter().map(|&node| in_the_way(&self.cells[node])).sum::<i32>();
                }
                continue;
            }
            let squared = across * across + down * down;
            cost += (10 * squared).min(14 * (across.abs() + down.abs()));
            cost += UPWARDS * i32::from(down < 0) + LEFTWARDS * i32::from(across < 0);
            if is_long {
                cost += self.cells.iter().map(in_the_way).sum::<i32>();
            }
            for (other, &(c, d)) in self.links.iter().enumerate() {
                // Two links that both move are counted once.
                if cross(a, b, self.cells[c], self.cells[d]) && (other < index || !moves((c, d))) {
                    cost += CROSSING;
                }
            }
        }
        cost
    }
}

/// Twice the signed area of a triangle.
fn area(a: Cell, b: Cell, c: Cell) -> i32 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

fn cross(a: Cell, b: Cell, c: Cell, d: Cell) -> bool {
    area(a, b, c) * area(a, b, d) < 0 && area(c, d, a) * area(c, d, b) < 0
}

/// Whether the line from `a` to `b` passes `cell` at less than a third of the grid's pitch.
fn is_near(cell: Cell, a: Cell, b: Cell) -> bool {
    let dot = |p: Cell, q: Cell| (p.0 - a.0) * (q.0 - a.0) + (p.1 - a.1) * (q.1 - a.1);
    (1..dot(b, b)).contains(&dot(cell, b)) && 9 * area(a, b, cell).pow(2) < dot(b, b)
}

fn without_empty_lines(cells: &[Cell]) -> Vec<Cell> {
    let rank = |of: fn(&Cell) -> i32, cell| {
        cells.iter().map(of).filter(|&line| line < of(cell)).unique().count() as i32
    };
    cells.iter().map(|cell| (rank(|cell| cell.0, cell), rank(|cell| cell.1, cell))).collect()
}
