//! Ballots given as a number for each alternative, and how to tell them from lists of alternatives.

use super::Table;
use super::ballot_box::BallotBox;
use super::error::{Fault, quoted};
use super::words::{LITERAL, is_blank, is_no_answer, number, place};
use crate::profile::Alternative;

/// The number in a cell, which may be a place such as `2nd choice`.
pub(super) fn value(cell: &str) -> Option<f64> {
    number(cell).or_else(|| place(cell).map(f64::from))
}

/// Adds the alternatives to the ballot being read, in the order of their cells' numbers.
/// Equal numbers tie, and a blank cell leaves its alternative unranked.
///
/// Unless `table` says what they are, the numbers must look like ranks: scores run the other way.
pub(super) fn cast<'a>(
    cells: impl Iterator<Item = (Alternative, &'a str)>,
    table: Option<Table>,
    m: usize,
    ballot_box: &mut BallotBox,
) -> Result<(), Fault> {
    let mut ranked = Vec::new();
    for (a, cell) in cells.filter(|(_, cell)| {
        !is_blank(cell.trim_end_matches(LITERAL)) && !ballot_box.is_no_rank(cell)
    }) {
        let fault = |cause: &str| {
            let name = quoted(&ballot_box.spellings()[a.index()].text);
            let fault =
                ballot_box.fault(format!("{} for {name} is not a rank{cause}", quoted(cell)));
            let is_missing = is_no_answer(cell) || (value(cell).is_none() && cell.contains(' '));
            if is_missing { fault.trying(["--no-rank", cell]) } else { fault }
        };
        let value = value(cell).ok_or_else(|| fault(": expected a number or an empty cell"))?;
        // Tied alternatives may share the mean of their ranks, which is a half at worst.
        let is_rank = (value == 0.0 || value >= 1.0) && (2.0 * value).fract() == 0.0;
        if table.is_none() && !(0.0..=m as f64).contains(&value) {
            return Err(fault(&format!(" among {m}")).either("--table", ["ranks", "scores"]));
        } else if table.is_none() && !is_rank {
            let which = if value < 1.0 { "numbers between 0 and 1" } else { "such fractions" };
            return Err(
                fault(&format!(": {which} cannot be ranks")).either("--table", ["scores", "ranks"])
            );
        }
        ranked.push((if table == Some(Table::Scores) { -value } else { value }, a));
    }
    let from_zero = || is_permutation(ranked.iter().map(|&(value, _)| Some(value)));
    if table.is_none() && ranked.iter().any(|&(value, _)| value == 0.0) && !from_zero() {
        let fault = ballot_box.fault("0 could be the best rank, the worst score or no rank");
        return Err(fault.either("--no-rank", [0]).either("--table", ["ranks", "scores"]));
    }
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    match ranked.first() {
        Some((0.0, _)) if table.is_none() => ballot_box.note_once(
            "0 was read as the best rank; if it means no rank, use --no-rank 0, and \
             if it is the worst score, use --table scores",
        ),
        Some(_) if table.is_none() => ballot_box.note_once(
            "the numbers were read as ranks, lowest best; if high numbers are best, use \
             --table scores",
        ),
        _ => {}
    }
    for (i, &(value, a)) in ranked.iter().enumerate() {
        ballot_box.rank(a, i > 0 && ranked[i - 1].0 == value)?;
    }
    Ok(())
}

/// Whether k values are 1 to k, or 0 to k - 1, in some order: both an order and a row of ranks.
pub(super) fn is_permutation(values: impl Iterator<Item = Option<f64>>) -> bool {
    let Some(mut values) = values.collect::<Option<Vec<_>>>() else { return false };
    values.sort_by(f64::total_cmp);
    let first = values.first().copied().filter(|&first| first == 0.0 || first == 1.0);
    first.is_some_and(|first| {
        (0_u32..).zip(&values).all(|(i, &value)| value == first + f64::from(i))
    })
}

/// Adds a ballot from the numbers of alternatives 1, 2 and so on.
pub(super) fn cast_unnamed(
    cells: &[&str],
    table: Table,
    ballot_box: &mut BallotBox,
) -> Result<(), Fault> {
    let all: Vec<_> =
        (1..=cells.len()).map(|a| ballot_box.numbered(a)).collect::<Result<_, _>>()?;
    cast(all.into_iter().zip(cells.iter().copied()), Some(table), cells.len(), ballot_box)
}

/// Says so if the ballots, read as orders, would make other ballots when read as ranks.
pub(super) fn note_if_possible(ballot_box: &mut BallotBox) {
    let values: Vec<_> =
        ballot_box.spellings().iter().map(|spelling| number(&spelling.text)).collect();
    if !is_permutation(values.iter().copied())
        || ballot_box
            .ballots()
            .any(|(_, ballot)| ballot.has_ties() || ballot.order().len() < values.len())
    {
        return;
    }
    let place = crate::profile::places(&ballot_box.sorted());
    let own_inverse = |order: &[Alternative]| {
        order.iter().enumerate().all(|(i, a)| place[order[place[a.index()]].index()] == i)
    };
    if !ballot_box.ballots().all(|(_, ballot)| own_inverse(ballot.order())) {
        ballot_box.notes.push(
            "the numbers were read as alternatives, best first (--table orders); \
             if they are the ranks of alternatives 1, 2, ..., use --table ranks"
                .into(),
        );
    }
}
