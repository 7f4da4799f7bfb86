//! Turning maps in floating point, for pictures and estimates. Points are listed coordinate by coordinate.

use itertools::Itertools;

type Matrix = Vec<Vec<f64>>;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The points with the mean of the first `count` at the origin.
pub(crate) fn centred(points: &[f64], count: usize, d: usize) -> Vec<f64> {
    let mean = |k: usize| points[k..count * d].iter().step_by(d).sum::<f64>() / count as f64;
    let centre = (0..d).map(mean).collect_vec();
    points.iter().zip(centre.iter().cycle()).map(|(x, centre)| x - centre).collect()
}

/// Entry (i, j) is the sum over the points of coordinate i of `a` times coordinate j of `b`.
fn products(a: &[f64], b: &[f64], d: usize) -> Matrix {
    let entry = |i: usize, j: usize| a.chunks(d).zip(b.chunks(d)).map(|(a, b)| a[i] * b[j]).sum();
    (0..d).map(|i| (0..d).map(|j| entry(i, j)).collect()).collect()
}

/// Hestenes's singular value decomposition: turns the rows until they are orthogonal, and turns the rows
/// of the identity with them. Both are given, the longest row first.
fn orthogonal(rows: Matrix) -> Vec<(Vec<f64>, Vec<f64>)> {
    const SWEEPS: usize = 12;
    let d = rows.len();
    let unit = |i: usize| (0..d).map(|j| f64::from(i == j)).collect_vec();
    let mut rows =
        rows.into_iter().enumerate().map(|(i, row)| [row, unit(i)].concat()).collect_vec();
    for (i, j) in (0..SWEEPS).flat_map(|_| (0..d).tuple_combinations()) {
        let (a, b) = (&rows[i][..d], &rows[j][..d]);
        let (sin, cos) = (0.5 * (2.0 * dot(a, b)).atan2(dot(a, a) - dot(b, b))).sin_cos();
        let (upper, lower) = rows.split_at_mut(j);
        for (a, b) in upper[i].iter_mut().zip(&mut lower[0]) {
            (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
        }
    }
    rows.sort_by(|a, b| dot(&b[..d], &b[..d]).total_cmp(&dot(&a[..d], &a[..d])));
    rows.into_iter().map(|row| (row[..d].to_vec(), row[d..].to_vec())).collect()
}

/// The points along the principal axes of the first `count`, the widest first. The first point has no
/// positive coordinate.
pub(crate) fn principal(points: &[f64], count: usize, d: usize) -> Vec<f64> {
    let points = centred(points, count, d);
    let first = &points[..count * d];
    let signed = |axis: Vec<f64>| {
        let sign = if dot(&axis, first) > 0.0 { -1.0 } else { 1.0 };
        axis.into_iter().map(|it| sign * it).collect_vec()
    };
    let axes =
        orthogonal(products(first, first, d)).into_iter().map(|it| signed(it.1)).collect_vec();
    points.chunks(d).flat_map(|point| axes.iter().map(|axis| dot(axis, point))).collect()
}

/// The points along the two widest of those axes, and the share of the variance that these have. Power
/// iteration finds them in any number of dimensions.
pub(crate) fn principal_plane(points: &[f64], count: usize, d: usize) -> (Vec<[f64; 2]>, f64) {
    const ROUNDS: usize = 100;
    let points = centred(points, count, d);
    let first = &points[..count * d];
    let mut axes = [vec![0.0; d], vec![0.0; d]];
    for i in 0..2 {
        // No map is so symmetric that this start lacks a part along the widest axis.
        let mut axis = (1..=d).map(|k| (k as f64).powf(-0.7 - i as f64)).collect_vec();
        for _ in 0..ROUNDS {
            let mut next = axis.iter().map(|it| it * 1e-9).collect_vec();
            for point in first.chunks(d) {
                let along = dot(point, &axis);
                next.iter_mut().zip(point).for_each(|(sum, x)| *sum += along * x);
            }
            let shared = dot(&next, &axes[0]);
            next.iter_mut().zip(&axes[0]).for_each(|(x, other)| *x -= shared * other);
            let length = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
            axis = next.into_iter().map(|x| x / length).collect();
        }
        let sign = if dot(&axis, first) > 0.0 { -1.0 } else { 1.0 };
        axes[i] = axis.into_iter().map(|x| sign * x).collect();
    }
    let seen = points.chunks(d).map(|point| axes.each_ref().map(|it| dot(it, point))).collect_vec();
    let shown = seen[..count].as_flattened();
    let variance = dot(shown, shown) / dot(first, first).max(f64::MIN_POSITIVE);
    (seen, variance)
}

/// The points moved, turned, mirrored and scaled to lie as near to the target as they can (Procrustes).
pub(crate) fn aligned(points: &[f64], target: &[f64], d: usize) -> Vec<f64> {
    let count = points.len() / d;
    let (from, to) = (centred(points, count, d), centred(target, count, d));
    let parts = orthogonal(products(&from, &to, d));
    let length = |row: &[f64]| dot(row, row).sqrt().max(f64::MIN_POSITIVE);
    let scale = parts.iter().map(|it| length(&it.0)).sum::<f64>()
        / dot(&from, &from).max(f64::MIN_POSITIVE);
    let turned = from.chunks(d).flat_map(|point| {
        let parts = &parts;
        (0..d).map(move |k| {
            parts.iter().map(|(row, axis)| dot(axis, point) * row[k] / length(row)).sum::<f64>()
        })
    });
    turned
        .zip(target.iter().zip(&to))
        .map(|(x, (target, centred))| scale * x + target - centred)
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_similar_figure_is_laid_on_its_original() {
        let target = [0.0, 0.0, 1.0, 4.0, 0.0, 2.0, 1.0, 3.0, 0.0, 7.0, 7.0, 5.0];
        let moved = target
            .chunks(3)
            .flat_map(|p| [3.0 * p[1] + 4.0 * p[0], 5.0 * p[2] + 9.0, 4.0 * p[1] - 3.0 * p[0]]);
        let aligned = super::aligned(&Vec::from_iter(moved), &target, 3);
        assert!(aligned.iter().zip(target).all(|(a, b)| (a - b).abs() < 1e-9), "{aligned:?}");
    }

    #[test]
    fn the_widest_direction_comes_first() {
        let turned = super::principal(&[0.0, 0.0, 3.0, 4.0, 6.0, 8.0], 3, 2);
        assert!(
            turned.iter().zip([-5.0, 0.0, 0.0, 0.0, 5.0, 0.0]).all(|(a, b)| (a - b).abs() < 1e-9),
            "{turned:?}"
        );
        let cross = [
            [0.0, 0.0, -3.0],
            [0.0, 0.0, 3.0],
            [2.0, 0.0, 0.0],
            [-2.0, 0.0, 0.0],
            [0.0, 1.0, 0.0],
            [0.0, -1.0, 0.0],
        ];
        let (seen, variance) = super::principal_plane(cross.as_flattened(), 6, 3);
        assert!(
            (variance - 13.0 / 14.0).abs() < 1e-9 && (seen[1][0] - 3.0).abs() < 1e-9,
            "{seen:?}"
        );
    }
}
