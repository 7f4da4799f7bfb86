//! The weights of parts: a small linear program, in which the parts that count a pair share it.

/// Entries below this are taken for zero.
const TINY: f64 = 1e-9;

/// Weights that make the sum of the values greatest while those of each row add up to at most 1, and the
/// price of each row. A column is its value and its rows, of which it has at least one.
///
/// This is the simplex method on a dense tableau, with each column that enters chosen by its steepness.
/// It may stop short of the optimum, but its weights always hold.
pub(super) fn pack(rows: usize, columns: &[(f64, &[usize])]) -> (Vec<f64>, Vec<f64>) {
    let n = columns.len();
    // Limits that differ a little keep the method from stalling.
    let row = |r: usize| [vec![0.0; n], vec![1.0 - 1e-6 * (r as f64 * 0.618).fract()]].concat();
    let mut tableau: Vec<Vec<f64>> = (0..rows).map(row).collect();
    for (c, column) in columns.iter().enumerate() {
        column.1.iter().for_each(|&r| tableau[r][c] = 1.0);
    }
    let scale = columns.iter().fold(1.0, |most, it| it.0.max(most));
    let mut costs: Vec<f64> = columns.iter().map(|it| -it.0 / scale).chain([0.0]).collect();
    // The variable of each column and of each row. Those from `n` on are the rows' slacks.
    let (mut free, mut basic) = (Vec::from_iter(0..n), Vec::from_iter(n..n + rows));
    let mut lengths = vec![1.0; n];
    for _ in 0..8 * n {
        let steepness = |&c: &usize| costs[c] * costs[c] / lengths[c];
        let entering = (0..n)
            .filter(|&c| costs[c] < -1e-7)
            .max_by(|a, b| steepness(a).total_cmp(&steepness(b)));
        let Some(c) = entering else { break };
        let ratio = |&r: &usize| tableau[r][n] / tableau[r][c];
        let leaving = (0..rows)
            .filter(|&r| tableau[r][c] > 1e-7)
            .min_by(|a, b| ratio(a).total_cmp(&ratio(b)));
        let Some(r) = leaving else { break };
        let mut pivot = std::mem::take(&mut tableau[r]);
        let entry = std::mem::replace(&mut pivot[c], 1.0);
        pivot.iter_mut().for_each(|it| *it /= entry);
        for row in tableau.iter_mut().filter(|it| !it.is_empty()).chain([&mut costs]) {
            let factor = std::mem::take(&mut row[c]);
            if factor.abs() > TINY {
                row.iter_mut().zip(&pivot).for_each(|(it, pivot)| *it -= factor * pivot);
            }
        }
        // Harris's estimate of each column's length.
        let length = std::mem::replace(&mut lengths[c], 1.0);
        lengths.iter_mut().zip(&pivot).for_each(|(own, it)| *own = (it * it * length).max(*own));
        tableau[r] = pivot;
        std::mem::swap(&mut free[c], &mut basic[r]);
    }
    let (mut weights, mut prices) = (vec![0.0; n], vec![0.0; rows]);
    basic
        .iter()
        .zip(&tableau)
        .filter(|it| *it.0 < n)
        .for_each(|(&c, row)| weights[c] = row[n].max(0.0));
    free.iter()
        .zip(&costs)
        .filter(|it| *it.0 >= n)
        .for_each(|(&r, cost)| prices[r - n] = cost.max(0.0) * scale);
    (weights, prices)
}
