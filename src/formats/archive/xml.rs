//! As much of XML as a workbook needs: elements with their attributes, and text.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::damaged;
use crate::formats::Fault;

/// Names come without their prefix.
pub(super) enum Piece<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

pub(super) fn walk(
    xml: &[u8],
    visit: &mut dyn FnMut(Piece) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut reader = Reader::from_str(str::from_utf8(xml).map_err(damaged)?);
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => visit(Piece::Open(tag.local_name().into_inner(), &tag))?,
            Event::End(tag) => visit(Piece::Close(tag.local_name().into_inner()))?,
            Event::Text(text) => visit(Piece::Text(&text))?,
            Event::CData(text) => visit(Piece::Text(&text))?,
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                Some(letter) => visit(Piece::Text(letter.encode_utf8(&mut [0; 4])))?,
                None => visit(Piece::Text(resolve_xml_entity(&name).ok_or_else(|| damaged(()))?))?,
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// The attribute's value, or nothing.
pub(super) fn attribute(tag: &BytesStart, name: &str) -> String {
    let mut all = tag.attributes();
    let found = all
        .with_checks(false)
        .map_while(Result::ok)
        .find(|at| at.key.local_name().into_inner() == name);
    found
        .and_then(|at| Some(at.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned()))
        .unwrap_or_default()
}
