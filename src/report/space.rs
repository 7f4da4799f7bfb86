//! The words for dimensions that the verdict line, the summary, the proof and the picture share.

/// `on a line`, `in the plane` or `in 3 dimensions`.
pub(crate) fn place(dimensions: usize) -> String {
    match dimensions {
        1 => "on a line".into(),
        2 => "in the plane".into(),
        _ => format!("in {dimensions} dimensions"),
    }
}

/// The property of having a map: `Euclidean`, `planar` or `3-Euclidean`.
pub(crate) fn name(dimensions: usize) -> String {
    match dimensions {
        1 => "Euclidean".into(),
        2 => "planar".into(),
        _ => format!("{dimensions}-Euclidean"),
    }
}

/// `exactly 3`, or `at least 2 and at most 4`.
pub(super) fn bounds(at_least: usize, at_most: usize) -> String {
    if at_least == at_most {
        format!("exactly {at_least}")
    } else {
        format!("at least {at_least} and at most {at_most}")
    }
}

/// What a map and a refutation say together.
pub(super) fn smallest((at_least, at_most): (usize, Option<usize>)) -> Option<String> {
    let at_most = at_most.filter(|_| at_least > 1)?;
    Some(format!("The smallest dimension is {}.", bounds(at_least, at_most)))
}

/// `four points in all seven ways`.
pub(super) fn split_every_way(dimensions: usize) -> String {
    match dimensions {
        2 => "four points in all seven ways".into(),
        _ => format!("{} points in all {} ways", dimensions + 2, (2u64 << dimensions) - 1),
    }
}

/// `lines`, which is what bisectors are in the plane.
pub(super) fn bisectors(dimensions: usize) -> &'static str {
    match dimensions {
        2 => "lines",
        3 => "planes",
        _ => "hyperplanes",
    }
}

/// `four` in the plane: the number of points that always have an affine dependence.
pub(super) fn size(dimensions: usize) -> String {
    if dimensions == 2 { "four".into() } else { (dimensions + 2).to_string() }
}
