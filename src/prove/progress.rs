//! How a long run says where it is, without printing.

/// Is told the stage of a long run, how many of its pieces are done, and how many there are (0 if
/// that is not known).
pub(crate) type Progress<'a> = &'a (dyn Fn(&'static str, u64, u64) + Sync);
