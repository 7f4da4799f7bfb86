//! What all queries to z3 share: a context, the deadline, and exact numbers out of a model.

use std::cell::Cell;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use z3::ast::{Bool, Real};
use z3::{Config, Params, SatResult, Solver};

use super::{Control, Stop};

/// A solver for linear arithmetic.
pub(super) struct Query<'a> {
    solver: &'a Solver,
    control: &'a Control,
    /// Whether z3 has to watch the time itself. Telling it costs more than a small query does.
    is_long: bool,
}

fn new_solver(logic: &str) -> Result<Solver, Stop> {
    let solver = Solver::new_for_logic(logic).ok_or_else(|| Stop::internal("z3 lacks a logic"))?;
    let mut params = Params::new();
    // Otherwise z3 takes Ctrl-C for itself, and the batch goes on.
    params.set_bool("ctrl_c", false);
    solver.set_params(&params);
    Ok(solver)
}

/// Runs `ask` in a context of its own, so that its answer does not depend on earlier queries.
pub(super) fn query<T: Send + Sync>(
    control: &Control,
    ask: impl FnOnce(&Query) -> Result<T, Stop> + Send + Sync,
) -> Result<T, Stop> {
    control.check()?;
    z3::with_z3_config(&Config::new(), || {
        ask(&Query { solver: &new_solver("QF_LRA")?, control, is_long: true })
    })
}

/// Runs `ask` on this thread's own solver for integers, which is started once. Its models and cores
/// depend on earlier queries, so only its yes and no may shape an answer.
pub(super) fn small_query<T>(
    control: &Control,
    ask: impl FnOnce(&Query) -> Result<T, Stop>,
) -> Result<T, Stop> {
    thread_local!(static STARTED: Cell<Option<Solver>> = const { Cell::new(None) });
    let solver = STARTED.take().map_or_else(|| new_solver("QF_LIA"), Ok)?;
    solver.push();
    let answer = ask(&Query { solver: &solver, control, is_long: false });
    solver.pop(1);
    STARTED.set(Some(solver));
    answer
}

pub(super) fn reals(prefix: &str, count: usize) -> Vec<Real> {
    (0..count).map(|i| Real::new_const(format!("{prefix}{i}"))).collect()
}

pub(super) fn constant(value: u8) -> Real {
    Real::from_rational_str(&value.to_string(), "1").expect("digits are a numeral")
}

impl Query<'_> {
    pub fn assert(&self, fact: &Bool) {
        self.solver.assert(fact);
    }

    /// Asserts a fact that holds only while the returned switch is assumed.
    pub fn assert_switched(&self, index: usize, fact: &Bool) -> Bool {
        let switch = Bool::new_const(format!("s{index}"));
        self.solver.assert(switch.implies(fact));
        switch
    }

    pub fn is_satisfiable(&self, switches: &[Bool]) -> Result<bool, Stop> {
        self.control.check()?;
        if let Some(left) = self.control.remaining().filter(|_| self.is_long) {
            let mut params = Params::new();
            params.set_u32("timeout", u32::try_from(left.as_millis() + 2).unwrap_or(u32::MAX));
            self.solver.set_params(&params);
        }
        match self.solver.check_assumptions(switches) {
            SatResult::Sat => Ok(true),
            SatResult::Unsat => Ok(false),
            SatResult::Unknown => {
                self.control.check()?;
                let reason = self.solver.get_reason_unknown().unwrap_or_default();
                Err(Stop::TooLarge(format!("z3 gave up: {reason}")))
            }
        }
    }

    /// The indices of switches that cannot all be on, in ascending order. They need not be minimal.
    pub fn core(&self) -> Vec<usize> {
        let core = self.solver.get_unsat_core();
        let mut indices: Vec<usize> =
            core.iter().filter_map(|it| it.to_string().get(1..)?.parse().ok()).collect();
        indices.sort_unstable();
        indices
    }

    /// The model's values, times their common denominator.
    pub fn integers(&self, variables: &[Real]) -> Result<Vec<BigInt>, Stop> {
        let model = self.solver.get_model();
        let value = |variable: &Real| rational(&model.as_ref()?.eval(variable, true)?.to_string());
        let values: Option<Vec<BigRational>> = variables.iter().map(value).collect();
        let values = values.ok_or_else(|| Stop::internal("z3's model is not rational"))?;
        let common = values.iter().fold(BigInt::from(1), |common, it| common.lcm(it.denom()));
        Ok(values.iter().map(|it| it.numer() * (&common / it.denom())).collect())
    }
}

/// Reads a numeral such as `(- (/ 7.0 2.0))`. The crate's own conversion stops at 64 bits.
fn rational(text: &str) -> Option<BigRational> {
    let words =
        text.split(|c: char| c.is_whitespace() || "()/-".contains(c)).filter(|it| !it.is_empty());
    let mut numbers =
        words.map(|word| word.strip_suffix(".0").unwrap_or(word).parse::<BigInt>().ok());
    let size = BigRational::new(numbers.next()??, numbers.next().unwrap_or(Some(1.into()))?);
    Some(if text.contains('-') { -size } else { size })
}
