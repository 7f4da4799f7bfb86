//! Progress on standard error, drawn only when a terminal is watching.

use std::path::Path;
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

use super::signals;
use crate::solve::{Control, Progress};
use crate::text::shown as for_terminal;

/// A ticker first shows after this long, so that quick work does not flicker, and then as often.
const TICK: Duration = Duration::from_millis(200);

/// A batch's bar shares the terminal with a ticker for each file that is being worked on.
static LINES: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// A line that clears itself when dropped.
fn line(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template);
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    LINES.add(ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear))
}

/// A bar for `total` pieces of work.
pub(super) fn bar(total: u64, what: &'static str) -> ProgressBar {
    let bar = line("{wide_bar} {human_pos}/{human_len} {msg}, {eta} left").with_message(what);
    bar.set_length(total);
    bar
}

/// A control that shows the bounds of a search on this file, and that Ctrl-C ends.
pub(super) fn ticking(path: &Path) -> Control {
    let (file, shown) = (path.display().to_string(), Mutex::new((None, Instant::now())));
    signals::interruptible().heard_by(move |_, news| {
        if let Ok(mut shown) = shown.try_lock()
            && shown.1.elapsed() >= TICK
        {
            let Some(news) = news.in_words() else { return };
            let news = format!("{news} (Ctrl-C stops here): {file}");
            shown
                .0
                .get_or_insert_with(|| line("{elapsed:>3} {wide_msg}"))
                .set_message(for_terminal(&news));
            shown.1 = Instant::now();
        }
    })
}

/// Runs `work`, and shows the stage that it is in.
pub(super) fn in_stages<T>(work: impl FnOnce(&Control) -> T) -> T {
    let bar = bar(0, "");
    let counting = bar.style();
    let waiting = ProgressStyle::with_template("{spinner} {msg}, {elapsed} so far");
    let waiting = waiting.unwrap_or_else(|_| ProgressStyle::default_spinner());
    bar.set_style(waiting.clone());
    bar.enable_steady_tick(TICK);
    work(&Control::default().heard_by(move |_, news| {
        let Progress::Stage(stage, done, total) = news else { return };
        if bar.message() != stage {
            bar.set_style(if total == 0 { waiting.clone() } else { counting.clone() });
            bar.set_message(stage);
            bar.set_length(total);
            bar.reset_eta();
        }
        bar.set_position(done);
    }))
}
