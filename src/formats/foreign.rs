//! Files that people bring by mistake, and what to tell them.

use super::Fault;

pub(super) const PASSWORD: &str = "this file is protected by a password; save it without one";
/// Old Office files start so, and so do new ones that have a password.
const OFFICE: &[u8] = b"\xD0\xCF\x11\xE0";
const WEB_PAGE: &str = "this is a web page, not an instance; download the raw file";
const PICTURE: &str = "this is a picture, not an instance";
const OTHER_PACKING: &str = "this file is packed in a way other than gzip or zip; unpack it first";

/// How such files start, in any letter case.
const SIGNATURES: [(&[u8], &str); 18] = [
    (b"<!doctype html", WEB_PAGE),
    (b"<html", WEB_PAGE),
    (b"<head>", WEB_PAGE),
    (b"<body", WEB_PAGE),
    (b"<!--", WEB_PAGE),
    (b"<?xml", "this is an XML document, not an instance"),
    (b"{\\rtf", "this is rich text; save it as plain text"),
    (b"%PDF-", "this is a PDF document, not an instance"),
    (OFFICE, "this is an old Office file; save it as xlsx or CSV"),
    (b"version https://git-lfs", "this is a Git LFS pointer, not the file that it stands for"),
    (b"\x89PNG", PICTURE),
    (b"\xFF\xD8\xFF", PICTURE),
    (b"GIF89a", PICTURE),
    (b"BZh9", OTHER_PACKING),
    (b"\xFD7zXZ", OTHER_PACKING),
    (b"7z\xBC\xAF", OTHER_PACKING),
    (b"Rar!", OTHER_PACKING),
    (b"\x28\xB5\x2F\xFD", OTHER_PACKING),
];

pub(super) fn refuse(bytes: &[u8]) -> Result<(), Fault> {
    if bytes.get(257..262) == Some(b"ustar") {
        return Err(Fault::whole("this is a tar archive; unpack it, and choose one file"));
    }
    let mark: Vec<_> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    if bytes.starts_with(OFFICE) && bytes.windows(mark.len()).any(|window| window == mark) {
        return Err(Fault::whole(PASSWORD));
    }
    let start = bytes.trim_ascii_start();
    let starts_with =
        |mark: &[u8]| start.get(..mark.len()).is_some_and(|at| at.eq_ignore_ascii_case(mark));
    match SIGNATURES.iter().find(|(mark, _)| starts_with(mark)) {
        Some((_, message)) => Err(Fault::whole(*message)),
        None => Ok(()),
    }
}
