//! The words of a rejection. Numbers are indices into the certificate, from 0.

use crate::certificate::Claim;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Reason {
    #[error("there is no claim")]
    NoClaim,
    #[error("{0} is past the limit")]
    PastLimit(&'static str),
    #[error("{0} {1} is out of range")]
    OutOfRange(&'static str, usize),
    #[error("{0} {1} is listed twice")]
    Repeated(&'static str, usize),
    #[error("expected {1} {0}, found {2}")]
    WrongLength(&'static str, usize, usize),

    #[error("alternatives {0} and {1} are at the same point")]
    SamePoint(u32, u32),
    #[error("voter {0} prefers alternative {1} to {2}, but is not nearer to it")]
    NotNearer(u32, u32, u32),
    #[error("a ballot has several voters, so deleting one voter deletes no ballot")]
    RepeatedBallot,

    #[error("the property is defined only for complete rankings without ties")]
    NotRankings,
    #[error("voter {0} ranks alternative {1} below one on its left and one on its right")]
    Valley(u32, u32),
    #[error("the preference between alternatives {1} and {2} changes back at voter {0}")]
    CrossesTwice(u32, u32, u32),
    #[error("the sub-profile is {0}")]
    SubProfileIs(&'static str),
    #[error("the violators are not just the voters with a valley on the axis, in ascending order")]
    OtherViolators,
    #[error("alternative {0} is not left of {1}, as the axis has it")]
    OffAxis(u32, u32),

    #[error("a split needs two alternatives whose order is still open")]
    NotOpen,
    #[error("a mirror step is sound only under no assumption")]
    MirrorUnderAssumption,
    #[error("the leaf is empty")]
    EmptyLeaf,
    #[error("a weight is not a positive integer")]
    Weight,
    #[error("x{0} < x{1} is not assumed here")]
    NotAssumed(u32, u32),
    #[error("neither order of alternatives {0} and {1} is assumed here")]
    Unordered(u32, u32),
    #[error("voter {0} does not prefer alternative {1} to {2}")]
    NotPreferred(u32, u32, u32),
    #[error("the terms do not cancel: {0}{1} is left over")]
    LeftOver(char, u32),
    #[error("the proof is already complete")]
    AfterTheEnd,
    #[error("the proof ends with a branch still open")]
    OpenBranch,

    #[error("a pattern needs an alternative and a voter")]
    EmptyPattern,
    #[error("the hints do not lead to a conflict by unit propagation")]
    NoConflict,
    #[error("the proof does not end with the empty clause")]
    NoEmptyClause,

    #[error("nothing is kept")]
    NothingKept,
    #[error("two alternatives that have to differ may coincide")]
    MayCoincide,
    #[error("a leaf against single-peakedness names several voters")]
    SeveralVoters,
    #[error("a weight of {0} may stay in this case, which is more than the bound")]
    TooHeavy(u64),
    #[error("the blocks give the bound {0}, and not the one that is claimed")]
    OtherBound(u64),

    #[error("the points violate {0} preferences, and not the number that is claimed")]
    OtherCount(u64),
    #[error("the points violate {2} preferences of {0} {1}, and not the number that is claimed")]
    OtherCountOf(&'static str, usize, u64),
    #[error("the parts give the bound {0}, and not the one that is claimed")]
    OtherLowerBound(u128),
    #[error("an axis or a part says nothing about this claim")]
    NotALine,
    #[error("the parts that count alternatives {0} and {1} weigh more than 1 together")]
    CountedTwice(u32, u32),
    #[error("the axis {0:?} has no cases, and single-peaked rankings give it only {1}")]
    OpenAxis(Vec<u8>, u64),
    #[error("a split needs two different ascending pairs of places")]
    NotTwoMidpoints,
    #[error("the rankings that are left give only {0}, which is less than the bound")]
    TooFew(u64),
    #[error("voter {0} has a valley on the axis")]
    HasValley(usize),

    #[error("this kind of claim is not for dimension {0}")]
    Dimensions(usize),
    #[error("point {0} has no known side between alternatives {1} and {2}")]
    NoSide(u8, u32, u32),
    #[error("the pair does not split the points in a new way")]
    NoNewSplit,
    #[error("voter {0} is equally far from two alternatives")]
    Indifferent(usize),
    #[error("no map shows the rankings with the numbers 0, {0} and {1}, under any renaming")]
    NoMap(usize, usize),

    #[error("a theorem needs an alternative and a voter")]
    EmptyTheorem,
    #[error("the rankings are not a profile: {0}")]
    NotAProfile(crate::profile::ProfileError),
    #[error(
        "the profile {0} is not covered: no embedding shows it, and it contains no obstruction"
    )]
    Uncovered(String),
    #[error("one axis is not enough for the profiles whose last voter ranks {0}")]
    NoCommonAxis(String),
}

impl Claim {
    /// What a rejection calls it.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::SinglePeaked(_) => "single-peaked",
            Self::NotSinglePeaked(_) => "not single-peaked",
            Self::SingleCrossing(_) => "single-crossing",
            Self::NotSingleCrossing(_) => "not single-crossing",
            Self::Euclidean(_) => "Euclidean",
            Self::NotEuclidean(_) => "not Euclidean",
            Self::EuclideanWithoutAnyVoter(_) => "Euclidean without any one voter",
            Self::EuclideanWithoutAnyAlternative(_) => "Euclidean without any one alternative",
            Self::OnAxis(_) => "on a given axis",
            Self::Contains(_) => "contains the pattern",
            Self::Avoids(_) | Self::Precludes(_) => "does not contain the pattern",
            Self::Nearest(_) => "bounds on the largest part",
            Self::BestFit(_) => "bounds on the best fit",
            Self::Planar(_) => "Euclidean in the plane",
            Self::NotPlanar(_) => "not Euclidean in the plane",
            Self::EuclideanIn(_) => "Euclidean beyond the plane",
            Self::NotEuclideanIn(_) => "not Euclidean beyond the plane",
        }
    }
}
