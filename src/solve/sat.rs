//! varisat, with LRAT proofs: on "the profile contains this pattern", and on any other formula.

use std::collections::BTreeMap;
use std::io::{self, Write};

use varisat::solver::SolverError;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};
use varisat_lrat::WriteLrat;

use super::part::Part;
use super::{Control, Stop};
use crate::certificate::formula::formula;
use crate::certificate::{Lemma, Occurrence, Pattern};
use crate::profile::Profile;

/// A proof past this size would not fit in a certificate.
const MAX_PROOF_BYTES: usize = 400 << 20;

/// An occurrence within the part, in the indices of the whole profile.
pub(crate) fn occurrence(
    part: &Part,
    pattern: &Pattern,
    control: &Control,
) -> Result<Option<Occurrence>, Stop> {
    let mut solver = Solver::new();
    if control.may_stop() {
        solver.write_proof(Timed::new(io::sink(), usize::MAX, control), ProofFormat::BinaryDrat);
    }
    if !solve(&mut solver, formula(&part.profile, pattern)?.clauses(), control)? {
        return Ok(None);
    }
    let model = solver.model().unwrap_or_default();
    let mut chosen: Vec<usize> =
        model.iter().filter(|it| it.is_positive()).map(|it| it.index()).collect();
    chosen.sort_unstable();
    // The first true variable of each block of images.
    let image =
        |start: usize| chosen.get(chosen.partition_point(|&it| it < start)).map(|it| it - start);
    let (m, n, k) = (part.profile.m(), part.profile.ballot_count(), pattern.alternatives);
    let alternatives = (0..k).map(|i| part.alternatives.get(image(i * m)?).copied());
    let voters = (0..pattern.voters.len()).map(|u| part.voters.get(image(k * m + u * n)?).copied());
    match (alternatives.collect(), voters.collect()) {
        (Some(alternatives), Some(voters)) => {
            Ok(Some(Occurrence { alternatives, pattern: pattern.clone(), voters }))
        }
        _ => Err(Stop::internal("varisat's model is not an occurrence")),
    }
}

/// A proof that the pattern does not occur, or `None` if it does.
pub(crate) fn absence(
    profile: &Profile,
    pattern: &Pattern,
    control: &Control,
) -> Result<Option<Vec<Lemma>>, Stop> {
    let formula = formula(profile, pattern)?;
    refutation(|| formula.clauses(), control)
}

/// A proof that no assignment satisfies the clauses, or `None` if one does.
pub(crate) fn refutation<C: Iterator<Item: AsRef<[i32]>>>(
    clauses: impl Fn() -> C,
    control: &Control,
) -> Result<Option<Vec<Lemma>>, Stop> {
    let mut text = Vec::new();
    let mut lrat = WriteLrat::new(Timed::new(&mut text, MAX_PROOF_BYTES, control), false);
    let mut solver = Solver::new();
    solver.add_proof_processor(&mut lrat);
    let solved = solve(&mut solver, clauses(), control);
    let closed = solver.close_proof().is_ok();
    drop(solver);
    let flushed = lrat.flush().is_ok();
    drop(lrat);
    if text.len() >= MAX_PROOF_BYTES {
        return Err(Stop::TooLarge("the proof is too large for a certificate".into()));
    }
    if solved? {
        return Ok(None);
    }
    control.check()?;
    let text = String::from_utf8(text).ok().filter(|_| closed && flushed);
    let proof = text.and_then(|text| trimmed(&text, clauses().count()));
    proof.map(Some).ok_or_else(|| Stop::internal("varisat's proof is incomplete"))
}

/// A formula that grows between calls, and is given up after a fixed effort.
pub(crate) struct Incremental<'a> {
    solver: Solver<'a>,
    control: &'a Control,
}

impl<'a> Incremental<'a> {
    /// The effort is the bytes of a log in varisat's own format, since DRAT admits no later clauses.
    pub fn new(effort: usize, control: &'a Control) -> Self {
        let mut solver = Solver::new();
        solver.write_proof(Timed::new(io::sink(), effort, control), ProofFormat::Varisat);
        Self { solver, control }
    }

    /// Adds the clauses, and gives the value of each variable by its number if there is a model.
    pub fn solve_with(&mut self, clauses: &[Vec<i32>]) -> Result<Option<Vec<bool>>, Stop> {
        solve(&mut self.solver, clauses.iter(), self.control)?;
        Ok(self.solver.model().map(|model| {
            let mut values = vec![false; model.iter().map(|it| it.index() + 2).max().unwrap_or(0)];
            model.iter().for_each(|it| values[it.index() + 1] = it.is_positive());
            values
        }))
    }
}

fn solve(
    solver: &mut Solver,
    clauses: impl Iterator<Item: AsRef<[i32]>>,
    control: &Control,
) -> Result<bool, Stop> {
    let mut literals = Vec::new();
    for (i, clause) in clauses.enumerate() {
        if i % 4096 == 0 {
            control.check()?;
        }
        literals.clear();
        literals.extend(clause.as_ref().iter().map(|&literal| Lit::from_dimacs(literal as isize)));
        solver.add_clause(&literals);
    }
    solver.solve().or_else(|error| {
        control.check()?;
        Err(match error {
            SolverError::ProofIoError { .. } => Stop::TooLarge("the proof is too large".into()),
            other => Stop::internal(other),
        })
    })
}

/// varisat has no timeout, but it stops when its proof cannot be written.
struct Timed<W> {
    to: W,
    /// Its effort is the bytes that may be written.
    control: Control,
}

impl<W> Timed<W> {
    fn new(to: W, room: usize, control: &Control) -> Self {
        Self { to, control: control.with_effort(room as u64, 0) }
    }
}

impl<W: Write> Write for Timed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.control.spend(0).map_err(io::Error::other)?;
        self.control.charge(bytes.len());
        self.to.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.to.flush()
    }
}

/// The lemmas of an LRAT text that the empty clause depends on, numbered on from the formula.
fn trimmed(text: &str, clause_count: usize) -> Option<Vec<Lemma>> {
    let mut lines = BTreeMap::new();
    for line in text.lines().filter(|line| !line.contains('d')) {
        let (id, rest) = line.split_once(' ')?;
        lines.insert(id.parse::<usize>().ok()?, rest);
    }
    let mut open = vec![*lines.iter().find(|(_, rest)| rest.starts_with("0 "))?.0];
    let mut needed = BTreeMap::new();
    while let Some(id) = open.pop() {
        // A lemma leaves `lines` when it is first needed, and the formula's clauses were never there.
        let Some(line) = lines.remove(&id) else { continue };
        let mut words = line.split_ascii_whitespace();
        let clause = words
            .by_ref()
            .take_while(|&it| it != "0")
            .map(|it| it.parse().ok())
            .collect::<Option<_>>()?;
        let hints: Vec<usize> =
            words.take_while(|&it| it != "0").map(|it| it.parse().ok()).collect::<Option<_>>()?;
        open.extend(&hints);
        needed.insert(id, Lemma { clause, hints });
    }
    let ids: Vec<usize> = needed.keys().copied().collect();
    for hint in needed.values_mut().flat_map(|lemma| &mut lemma.hints) {
        if let Ok(place) = ids.binary_search(hint) {
            *hint = clause_count + 1 + place;
        }
    }
    Some(needed.into_values().collect())
}
