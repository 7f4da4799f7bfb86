//! Ctrl-C and its kin. They end the process between two writes, and never in the middle of one.

use std::io;
use std::sync::{OnceLock, RwLock};

use crate::api::Control;

/// Held for reading while a temporary file exists. A signal waits for it, so none is left behind.
pub(super) static WRITING: RwLock<()> = RwLock::new(());

/// Once this exists, the first Ctrl-C only cancels it.
static INTERRUPTIBLE: OnceLock<Control> = OnceLock::new();

/// A control that the first Ctrl-C cancels, which from now on does not end the process.
pub(super) fn interruptible() -> &'static Control {
    INTERRUPTIBLE.get_or_init(|| Control::default().cancellable())
}

pub(super) fn is_interrupted() -> bool {
    INTERRUPTIBLE.get().is_some_and(|it| it.check().is_err())
}

/// Lets a search take a Ctrl-C, and says whether one did.
fn interrupts_search() -> bool {
    INTERRUPTIBLE.get().filter(|_| !is_interrupted()).inspect(|it| it.cancel()).is_some()
}

#[cfg(unix)]
pub(super) fn guard() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    // Once SIGXFSZ is caught, a file size limit is a failed write like any other.
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    // Under `nohup` a hang-up is ignored, and catching it would undo that.
    if io::IsTerminal::is_terminal(&io::stdout()) {
        signals.add_signal(SIGHUP)?;
    }
    std::thread::Builder::new().spawn(move || {
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            if signal == SIGINT && interrupts_search() {
                continue;
            }
            let _no_more_writes = WRITING.write();
            if signal_hook::low_level::emulate_default_handler(signal).is_err() {
                signal_hook::low_level::exit(128 + signal);
            }
        }
    })?;
    Ok(())
}

#[cfg(windows)]
pub(super) fn guard() -> io::Result<()> {
    /// `STATUS_CONTROL_C_EXIT`, with which Ctrl-C ends any other program.
    const INTERRUPTED: u32 = 0xC000_013A;
    let handler = || {
        if !interrupts_search() {
            let _no_more_writes = WRITING.write();
            signal_hook::low_level::exit(INTERRUPTED.cast_signed());
        }
    };
    ctrlc::set_handler(handler).map_err(io::Error::other)
}
