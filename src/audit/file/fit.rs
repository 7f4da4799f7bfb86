//! The key `fit`: a count of violated preferences, with or without the points that it is about.

use itertools::Itertools;
use toml::{Spanned, Value};

use super::profiles::resolve;
use super::{Fault, Reader, bound, fault, layout};
use crate::audit::statement::{Statement, Subject, Violations};
use crate::audit::values;
use crate::certificate::Number;
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::text::counted;

impl Reader<'_> {
    pub(super) fn fit(
        &self,
        mut subject: Subject,
        fit: &Spanned<layout::Fit>,
    ) -> Result<Statement, Fault> {
        let (at, fit) = (fit.span(), fit.get_ref());
        let wrong = |cause: String| fault(at.clone(), cause);
        let (bound, value) = bound([fit.equals, fit.at_least, fit.at_most], at.clone(), "a fit")?;
        let (m, n) = (subject.profile.m(), subject.profile.ballot_count());
        let mut every = |words: Vec<String>, key: &str| match resolve(&mut subject, &words)? {
            found if found.len() == m && found.iter().all_unique() => Ok(found),
            _ => Err(format!("`{key}` has to name each of the {} once", counted(m, "alternative"))),
        };
        let axis = fit
            .axis
            .as_ref()
            .map(|it| every(it.get_ref().iter().map(values::name).try_collect()?, "axis"));
        let axis = axis.transpose().map_err(wrong)?;
        let points: Option<Vec<_>> = match (&fit.alternatives, &fit.voters) {
            (None, None) => None,
            (Some(alternatives), Some(voters)) if voters.len() == n && axis.is_none() => {
                let found =
                    every(alternatives.keys().cloned().collect(), "alternatives").map_err(wrong)?;
                let sorted = found.into_iter().zip(alternatives.values()).sorted_by_key(|it| it.0);
                Some(sorted.map(|it| it.1).chain(voters).map(|it| self.point(it)).try_collect()?)
            }
            _ => {
                let needed = counted(n, "position");
                return Err(wrong(format!(
                    "printed points take no `axis`, and need both `alternatives` and `voters`, with {needed}, one for each different ballot"
                )));
            }
        };
        let printed = || points.iter().flatten().map(|it| it.len());
        let dimensions =
            fit.dimensions.as_ref().map(|it| *it.get_ref()).or(printed().next()).unwrap_or(1);
        if !(1..=if axis.is_some() { 1 } else { MAX_DIMENSIONS }).contains(&dimensions) {
            return Err(wrong(format!(
                "a fit has 1 to {MAX_DIMENSIONS} dimensions, and 1 with an `axis`"
            )));
        }
        if printed().any(|it| it != dimensions) {
            return Err(wrong(format!("every point needs {}", counted(dimensions, "coordinate"))));
        }
        Ok(Statement::Fit(subject, Violations { dimensions, axis, points, bound, value }))
    }

    /// A list is parsed again, since only then is it known how each of its floats is written.
    fn point(&self, point: &layout::Point) -> Result<Box<[Number]>, Fault> {
        #[derive(serde::Deserialize)]
        struct Listed {
            point: Vec<Spanned<Value>>,
        }
        let written = String::from_utf8_lossy(&self.bytes[point.span()]);
        let text = if point.get_ref().is_array() {
            format!("point = {written}")
        } else {
            format!("point = [{written}]")
        };
        let listed: Listed = toml::from_str(&text)
            .map_err(|_| fault(point.span(), "expected a number or a list of numbers"))?;
        let coordinates = listed
            .point
            .iter()
            .map(|it| values::position(it.get_ref(), &text[it.span()]).map(Number::from));
        coordinates.try_collect().map_err(|cause| fault(point.span(), cause))
    }
}
