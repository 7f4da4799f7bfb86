//! An embedding as a number line in the terminal.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::certificate::Embedding;
use crate::profile::{Alternative, Profile, Voter};
use crate::report::names::{Names, visible};
use crate::report::scale::{Scale, spread};
use crate::report::spots::Spots;
use crate::results::{Part, Placement};

const COLUMNS: usize = 56;
const MAX_NAME: usize = 14;
/// Of more alternatives or voters than this, only the two outermost get a label.
const MAX_LABELLED: usize = 12;

/// Alternatives are `o`, named above the line. Voters are `^`, numbered below it.
pub(super) fn lines(profile: &Profile, embedding: &Embedding) -> Vec<String> {
    draw(profile, embedding, |a| a, |v| v)
}

/// The same for a part, with the numbers that its voters have in the whole profile.
pub(super) fn of_part(part: &Part, embedding: &Embedding) -> Vec<String> {
    draw(&part.profile, embedding, |a| part.alternatives[a.index()], |v| part.voters[v.index()])
}

/// The alternatives of a best fit on a line, and under it how many voters stand in each column.
pub(super) fn of_placement(it: &Placement) -> Vec<String> {
    const BARS: [char; 5] = [' ', '.', ':', '|', '#'];
    let (spots, names) = (Spots::of(it), Names::new(&it.profile, MAX_NAME, visible));
    let column = |at: f64| (at * (COLUMNS - 1) as f64).round() as usize;
    let named = |a: Alternative| (column(spots.alternatives[a.index()][0]), names.label(a));
    let above = it.axis().into_iter().flatten().map(named).collect_vec();
    let mut counts = [0; COLUMNS];
    spots.voters.iter().for_each(|it| counts[column(it.at[0])] += u128::from(it.count));
    let most = counts.iter().copied().fold(1, u128::max);
    let bars = String::from_iter(counts.map(|count| BARS[(4 * count).div_ceil(most) as usize]));
    let mut lines = labels(&above);
    lines.reverse();
    lines.extend([marks(&above, 'o', '-'), bars + "  voters"]);
    lines
}

fn marks(points: &[(usize, String)], mark: char, blank: char) -> String {
    let mut row = vec![blank; COLUMNS];
    points.iter().for_each(|(column, _)| row[*column] = mark);
    String::from_iter(row).trim_end().to_owned()
}

fn draw(
    profile: &Profile,
    embedding: &Embedding,
    alternative: impl Fn(Alternative) -> Alternative,
    voter: impl Fn(Voter) -> Voter,
) -> Vec<String> {
    let scale = Scale::of(embedding);
    let names = Names::new(profile, MAX_NAME, visible);
    let numbers = |same: &[Voter]| {
        let more = if same.len() > 3 { ",…" } else { "" };
        same.iter().take(3).map(|&v| format!("v{}", voter(v).0 + 1)).join(",") + more
    };
    let alternatives =
        scale.alternatives.iter().map(|&(a, at)| (at, names.label(alternative(a)))).collect_vec();
    let voters = scale.voters.iter().map(|(same, at)| (*at, numbers(same))).collect_vec();

    // Where there is room, points that would share a column move apart, and keep their order.
    let last = (COLUMNS - 1) as f64;
    let places = alternatives.iter().chain(&voters).map(|it| it.0);
    let places = places.sorted_by(f64::total_cmp).dedup().collect_vec();
    let size = if places.len() <= 2 * MAX_LABELLED { 1.0 } else { 0.0 };
    let wanted = places.iter().map(|at| (at * last, size)).collect_vec();
    let columns = spread(&wanted, -size / 2.0, last + size / 2.0);
    let column = |at: f64| (columns[places.partition_point(|&it| it < at)] + 0.499) as usize;
    let [above, below] = [alternatives, voters]
        .map(|points| points.into_iter().map(|(at, label)| (column(at), label)).collect_vec());

    let mut lines = labels(&above);
    lines.reverse();
    lines.push(marks(&above, 'o', '-') + if scale.is_linear { "" } else { "  (not to scale)" });
    lines.push(marks(&below, '^', ' '));
    lines.extend(labels(&below));
    lines
}

/// Rows of labels, the nearest to the line first. Each label starts in its point's column, and stands
/// on a stem that lifts it over the labels to its right that it would run into.
fn labels(points: &[(usize, String)]) -> Vec<String> {
    let step = if points.len() > MAX_LABELLED { points.len() - 1 } else { 1 };
    let points = points.iter().step_by(step).dedup_by(|a, b| a.0 == b.0).collect_vec();
    let mut heights = vec![0; points.len()];
    for (i, (column, label)) in points.iter().enumerate().rev() {
        let in_the_way = (i + 1..points.len()).filter(|&j| points[j].0 <= column + label.width());
        heights[i] = in_the_way.map(|j| heights[j] + 1).max().unwrap_or(0);
    }
    let mut rows = vec![String::new(); heights.iter().max().map_or(0, |it| it + 1)];
    for ((column, label), height) in points.into_iter().zip(heights) {
        for (level, row) in rows.iter_mut().enumerate().take(height + 1) {
            *row += &" ".repeat(column.saturating_sub(row.width()));
            *row += if level == height { label } else { "|" };
        }
    }
    rows
}
