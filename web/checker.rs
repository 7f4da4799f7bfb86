//! The checker for the page. Bytes go in and out through numbered buffers, so no pointer is followed here.

use std::cell::RefCell;

use euclid1d::api::page;

thread_local! {
    /// The certificate, the data file, that file's name, its input flags, and the answer.
    static BUFFERS: RefCell<[Vec<u8>; 5]> = RefCell::default();
}

/// Gives a buffer this length, and says where the script may write or read it.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(number: usize, length: usize) -> *mut u8 {
    BUFFERS.with_borrow_mut(|buffers| {
        buffers[number].resize(length, 0);
        buffers[number].as_mut_ptr()
    })
}

/// Checks the certificate, against the data file if that has a name. Gives the length of the answer.
#[unsafe(no_mangle)]
pub extern "C" fn examine() -> usize {
    BUFFERS.with_borrow_mut(|[certificate, data, name, flags, answer]| {
        let (name, flags) = (String::from_utf8_lossy(name), String::from_utf8_lossy(flags));
        let flags: Vec<_> = flags.lines().map(String::from).collect();
        let data = (!name.is_empty()).then_some((&*name, &data[..], &flags[..]));
        *answer = page(certificate, data).into_bytes();
        answer.len()
    })
}
