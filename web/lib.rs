//! euclid1d for the page. Bytes go in and out through numbered buffers, so no pointer is followed here.

use std::cell::RefCell;

use euclid1d::api::page;

thread_local! {
    /// The request, the certificate, the data file, and the answer.
    static BUFFERS: RefCell<[Vec<u8>; 4]> = RefCell::default();
}

/// What the worker's script lends. Elsewhere this crate is only linted.
#[cfg(target_family = "wasm")]
mod host {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn milliseconds() -> f64;
        safe fn news(text: *const u8, length: usize);
    }

    pub fn lend() -> fn(&str) {
        euclid1d::api::lend_clock(|| std::time::Duration::from_secs_f64(milliseconds() / 1000.0));
        let tell: fn(&str) = |text| news(text.as_ptr(), text.len());
        std::panic::set_hook(Box::new(move |fault| tell(&fault.to_string())));
        tell
    }
}

#[cfg(not(target_family = "wasm"))]
mod host {
    pub fn lend() -> fn(&str) {
        |_| {}
    }
}

/// Gives a buffer this length, and says where the script may write or read it.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(number: usize, length: usize) -> *mut u8 {
    BUFFERS.with_borrow_mut(|buffers| {
        buffers[number].resize(length, 0);
        buffers[number].as_mut_ptr()
    })
}

/// Answers the request, and gives the length of the answer.
#[unsafe(no_mangle)]
pub extern "C" fn work() -> usize {
    BUFFERS.with_borrow_mut(|[request, certificate, data, answer]| {
        *answer =
            page(&String::from_utf8_lossy(request), certificate, data, host::lend()).into_bytes();
        answer.len()
    })
}
