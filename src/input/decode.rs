//! From bytes to text: gzip, character encodings and line ends.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use memchr::{memchr, memchr_iter};

use super::error::Fault;

/// The most bytes in an input, before and after unpacking.
pub(super) const MAX_BYTES: u64 = 512 << 20;

/// Files that people mistake for text, by their first bytes.
const NOT_TEXT: [(&[u8], &str); 8] = [
    (b"\x89PNG", "a picture: type the rankings into a text file"),
    (b"\xff\xd8\xff", "a picture: type the rankings into a text file"),
    (b"PK\x03\x04", "a zip archive or a workbook: unpack it, or save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Office document: save the sheet as CSV"),
    (b"%PDF-", "a PDF document: type the rankings into a text file"),
    (b"\xfd7zXZ\0", "packed with xz: unpack it first"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd: unpack it first"),
    (b"BZh91AY&SY", "packed with bzip2: unpack it first"),
];

pub(super) fn check_size(bytes: u64) -> io::Result<()> {
    if bytes > MAX_BYTES {
        return Err(io::Error::new(
            io::ErrorKind::FileTooLarge,
            format!("past the limit of {} MiB", MAX_BYTES >> 20),
        ));
    }
    Ok(())
}

/// Everything in `from`, which is expected to hold about `size` bytes.
pub(super) fn read_bounded(from: impl Read, size: u64) -> io::Result<Vec<u8>> {
    check_size(size)?;
    let mut bytes = Vec::with_capacity(size as usize);
    from.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub(super) fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Fault> {
    check_size(bytes.len() as u64).map_err(|error| Fault::whole(error.to_string()))?;
    if !bytes.starts_with(b"\x1f\x8b") {
        return Ok(Cow::Borrowed(bytes));
    }
    read_bounded(MultiGzDecoder::new(bytes), 0)
        .map(Cow::Owned)
        .map_err(|error| Fault::whole(format!("cannot unpack the gzip data: {error}")))
}

/// The text, with `\n` as its only line end.
pub(super) fn text<'a>(bytes: &'a [u8], notes: &mut Vec<String>) -> Result<Cow<'a, str>, Fault> {
    if let Some((_, what)) = NOT_TEXT.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Fault::whole(format!("the file is {what}")));
    }
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let (encoding, start) = marked.unwrap_or((UTF_8, 0));
    let decoded = encoding.decode_without_bom_handling_and_without_replacement(&bytes[start..]);
    let mut text = match decoded {
        Some(text) => text,
        None if marked.is_none() => {
            check_unmixed(bytes)?;
            notes.push("the file is not UTF-8, and was read as Windows-1252".into());
            WINDOWS_1252.decode_without_bom_handling(bytes).0
        }
        None => {
            return Err(Fault::whole(format!("the file is not valid {} text", encoding.name())));
        }
    };
    let is_control = |c: &char| c.is_ascii_control() && !c.is_ascii_whitespace() && *c != '\x1b';
    let head = || text.chars().take(1000);
    if memchr(0, text.as_bytes()).is_some()
        || 4 * head().filter(is_control).count() > head().count()
    {
        return Err(Fault::whole("the file is not text"));
    }
    if memchr(b'\r', text.as_bytes()).is_some() {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    // Joined files keep their byte-order marks, and text copied from a page has zero-width spaces.
    if !text.is_ascii() && text.contains(['\u{feff}', '\u{200b}']) {
        text = text.replace(['\u{feff}', '\u{200b}'], "").into();
    }
    Ok(text)
}

/// Refuses UTF-8 with a few stray bytes: read as Windows-1252, all its accents would be garbled.
fn check_unmixed(bytes: &[u8]) -> Result<(), Fault> {
    let accents =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    let strays = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty());
    match strays.clone().next() {
        Some(first) if accents.count() >= strays.count() => {
            let line = first.valid().matches('\n').count() + 1;
            Err(Fault::at(line, "the file is UTF-8, but a byte on this line is not"))
        }
        _ => Ok(()),
    }
}

/// The text without the fence of a Markdown code block around it. The lines keep their numbers.
pub(super) fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|text| text.trim_end().strip_suffix("```"));
    inside.and_then(|inside| Some(&inside[inside.find('\n')?..])).unwrap_or(text)
}

/// Digits, separators and line ends are ASCII, so UTF-16 has zeros in every other place.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |from| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let lopsided = even.max(odd) > 4 * even.min(odd) && even.max(odd) > head.len() / 32;
    lopsided.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// The lines that are not blank, trimmed, each with its number.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let ends = memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    let lines =
        ends.scan(0, |start, end| Some(text[std::mem::replace(start, end + 1)..end].trim()));
    (1..).zip(lines).filter(|(_, line)| !line.is_empty())
}

/// The number of one to four digits with which `bytes` start, if a comma follows it, and the bytes
/// after the comma. It takes eight bytes at once, since a loop would keep mispredicting its end.
#[inline]
pub(super) fn number_and_comma(bytes: &[u8]) -> Option<(usize, &[u8])> {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    // Digits become 0 to 9. Any other byte has a high half, or gets one when 6 is added.
    let values = u64::from_le_bytes(*bytes.first_chunk()?) ^ (u64::from(b'0') * EACH);
    let others = (values | values.wrapping_add(6 * EACH)) & (0xf0 * EACH);
    let length = others.trailing_zeros() as usize / 8;
    if !(1..=4).contains(&length) || bytes[length] != b',' {
        return None;
    }
    let digits = (values as u32) << (8 * (4 - length));
    // Ten times each digit, plus the next: bytes 0 and 2 then hold two digits each.
    let pairs = (digits.wrapping_mul(10).wrapping_add(digits >> 8)).to_le_bytes();
    Some((100 * usize::from(pairs[0]) + usize::from(pairs[2]), &bytes[length + 1..]))
}

#[cfg(test)]
mod tests {
    use super::number_and_comma;

    #[test]
    fn only_a_short_number_before_a_comma_is_read_at_once() {
        for number in 0..10_000 {
            let text = format!("{number},1,2,3,4");
            assert_eq!(number_and_comma(text.as_bytes()), Some((number, &b"1,2,3,4"[..])));
        }
        for byte in (0..=u8::MAX).filter(|it| !it.is_ascii_digit() && *it != b',') {
            assert_eq!(number_and_comma(&[b"1", &[byte][..], b",2,3,4,5"].concat()), None);
        }
        for text in ["10000,1,2", ",1,2,3,4,5", "123456789,", "1,2"] {
            assert_eq!(number_and_comma(text.as_bytes()), None);
        }
    }
}
