//! A line on the terminal that shows that long work is still going on.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

const SILENCE: Duration = Duration::from_secs(2);
const INTERVAL: Duration = Duration::from_millis(250);

static EVALUATIONS: AtomicU64 = AtomicU64::new(0);

/// Hears from the solver how far it has come.
pub fn note(evaluations: u64) {
    EVALUATIONS.store(evaluations, Ordering::Relaxed);
}

/// Does some work. If that takes long and standard error is a terminal, a line there counts until it is done.
pub fn during<T>(work: impl FnOnce() -> T) -> T {
    if stderr().is_terminal() { shown_on(stderr(), SILENCE, work) } else { work() }
}

fn shown_on<T>(terminal: impl Write + Send, silence: Duration, work: impl FnOnce() -> T) -> T {
    let (working, is_done) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || count(terminal, silence, &is_done));
        let _until_done = working;
        work()
    })
}

/// Each line is written over the last, which needs no escape codes. With the terminal gone there is nobody to tell.
fn count(mut terminal: impl Write, silence: Duration, is_done: &Receiver<()>) {
    let (start, mut wait, mut width) = (Instant::now(), silence, 0);
    while is_done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        let evaluations = match EVALUATIONS.load(Ordering::Relaxed) {
            0 => String::new(),
            count => format!(", {count} evaluations"),
        };
        let line = format!("Working: {} s{evaluations}. Ctrl-C stops it.", start.elapsed().as_secs());
        (wait, width) = (INTERVAL, width.max(line.len()));
        let _ = write!(terminal, "\r{line:width$}");
    }
    if width > 0 {
        let _ = write!(terminal, "\r{:width$}\r", "");
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::Sender;

    use super::*;

    struct Terminal(Sender<u8>);

    impl Write for Terminal {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            bytes.iter().for_each(|&byte| self.0.send(byte).unwrap());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn long_work_is_counted_and_the_line_is_then_wiped() {
        let (terminal, screen) = channel();
        note(2048);
        let first = shown_on(Terminal(terminal), Duration::ZERO, || screen.recv().unwrap());
        let text = String::from_utf8([first].into_iter().chain(screen).collect()).unwrap();
        assert!(text.starts_with("\rWorking: ") && text.contains(", 2048 evaluations."), "{text}");
        assert_eq!(text.rsplit('\r').take(2).collect::<String>().trim(), "");
    }

    #[test]
    fn short_work_shows_nothing() {
        let (terminal, screen) = channel();
        assert_eq!(shown_on(Terminal(terminal), Duration::from_secs(3600), || 7), 7);
        assert_eq!(screen.iter().count(), 0);
    }
}
