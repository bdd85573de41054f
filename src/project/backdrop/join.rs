//! Putting together a line that a file holds in pieces.

use std::collections::HashMap;

use super::{Map, Shape, Vertex};

/// Ends closer than this, in metres, meet.
const REACH: f64 = 0.002;

/// A shape's number, and whether this is its last vertex.
type End = (usize, bool);

impl Map {
    /// The open lines, those of one part and name joined wherever exactly two ends meet. Each comes
    /// with the numbers of its pieces, and runs the way of the first of them in the file.
    pub(crate) fn lines(&self, is_wanted: impl Fn(&Shape) -> bool) -> Vec<(Shape, Vec<usize>)> {
        let is_line =
            |&number: &usize| self.shapes[number].is_line() && is_wanted(&self.shapes[number]);
        let point = |(number, is_last): End| {
            let vertices = &self.shapes[number].vertices;
            vertices[if is_last { vertices.len() - 1 } else { 0 }].point
        };
        let cell = |end: End| {
            [point(end).e, point(end).n].map(|x| (x / REACH).floor().clamp(-1e15, 1e15) as i64)
        };
        let group = |number: usize| (self.shapes[number].part, self.shapes[number].name.as_str());
        let mut cells: HashMap<_, Vec<End>> = HashMap::new();
        for end in (0..self.shapes.len()).filter(is_line).flat_map(|n| [(n, false), (n, true)]) {
            cells.entry((group(end.0), cell(end))).or_default().push(end);
        }
        let partner = |end: End| {
            let [x, y] = cell(end);
            let around = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| [x, y]));
            let near = around.filter_map(|cell| cells.get(&(group(end.0), cell))).flatten();
            let mut others =
                near.filter(|&&other| other != end && point(other).distance(point(end)) <= REACH);
            others.next().copied().filter(|_| others.next().is_none())
        };
        let (mut is_used, mut lines) = (vec![false; self.shapes.len()], Vec::new());
        for seed in (0..self.shapes.len()).filter(is_line) {
            if std::mem::replace(&mut is_used[seed], true) {
                continue;
            }
            let (mut line, mut pieces) = (self.shapes[seed].clone(), vec![seed]);
            for mut end in [(seed, true), (seed, false)] {
                while let Some((next, is_last)) = partner(end).filter(|&(next, _)| !is_used[next]) {
                    let vertices = &self.shapes[next].vertices;
                    line.vertices.pop();
                    line.vertices.extend(if is_last {
                        reversed(vertices)
                    } else {
                        vertices.clone()
                    });
                    pieces.push(next);
                    (is_used[next], end) = (true, (next, !is_last));
                }
                line.vertices = reversed(&line.vertices);
            }
            lines.push((line, pieces));
        }
        lines
    }
}

fn reversed(vertices: &[Vertex]) -> Vec<Vertex> {
    let bulges = vertices.iter().rev().skip(1).map(|vertex| 0.0 - vertex.bulge).chain([0.0]);
    vertices.iter().rev().zip(bulges).map(|(vertex, bulge)| Vertex { bulge, ..*vertex }).collect()
}
