//! gzip, zip, xlsx and ods.

use std::io::Write;

use coverlab::formats::{MAX_UNPACKED_BYTES, ReadError};

use crate::support::{assert_refused, content, example, fixture, gzip, read, read_with};

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for &(path, bytes) in files {
        let (mut entry, config) = archive.new_file(path).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(bytes).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

/// Two sheets, from the XML of their rows.
fn workbook(first: &str, second: &str) -> Vec<u8> {
    let link = |n| format!(r#"<Relationship Id="r{n}" Type="t/worksheet" Target="s{n}.xml"/>"#);
    let sheet = |rows| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let sheets = r#"<w><sheet name="One" r:id="r1"/><sheet name="Two" r:id="r2"/></w>"#;
    let strings = "<sst><si><r><t>A &amp; </t></r><r><t>B</t></r><rPh><t>no</t></rPh></si></sst>";
    zip(&[
        ("xl/workbook.xml", sheets.as_bytes()),
        ("xl/_rels/workbook.xml.rels", format!("<R>{}{}</R>", link(1), link(2)).as_bytes()),
        ("xl/sharedStrings.xml", strings.as_bytes()),
        ("xl/s1.xml", sheet(first).as_bytes()),
        ("xl/s2.xml", sheet(second).as_bytes()),
    ])
}

/// Rows part at `/` and cells at `,`.
fn cells(text: &str) -> String {
    let cell = |cell: &str| match cell.parse::<f64>() {
        Ok(_) => format!("<c><v>{cell}</v></c>"),
        _ if cell.starts_with("<c") => cell.into(),
        _ => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    text.split(" / ")
        .map(|row| format!("<row>{}</row>", row.split(',').map(cell).collect::<String>()))
        .collect()
}

#[test]
fn a_saved_workbook_reads_with_its_names() {
    for bytes in [fixture("example.xlsx"), gzip(fixture("example.xlsx")), fixture("example.ods")] {
        let reading = read(bytes).unwrap();
        assert_eq!(content(&reading.instance), content(&example()));
        assert_eq!(reading.instance.column_names().unwrap()[..3], ["<b>one</b>", "=1+1", "Café 3"]);
        assert_eq!(reading.warnings, [""; 0]);
    }
}

#[test]
fn cells_of_every_type_are_understood() {
    let sheet = cells(
        r#",<c t="s"><v>0</v></c>,C / cost,1.125,<c><f>1+1</f><v>2</v></c> / p,<c t="b"><v>1</v></c>,0"#,
    );
    let instance = read(workbook(&sheet, "")).unwrap().instance;
    assert_eq!(content(&instance), (vec![1.125, 2.0], vec![vec![1]]));
    assert_eq!(instance.column_names().unwrap(), ["A & B", "C"]);
    assert_refused(
        workbook(&cells(",A,B / p,1,<c><f>A1</f></c> / q,1,0"), ""),
        "line 2: found \"=A1\"",
    );
}

fn open_document(tables: &str) -> Vec<u8> {
    let hidden = r#"<style name="h"><table-properties display="false"/></style>"#;
    let content = format!("<d>{hidden}<spreadsheet>{tables}</spreadsheet></d>");
    zip(&[("mimetype", b""), ("content.xml", content.as_bytes())])
}

#[test]
fn an_open_document_has_repeats_comments_and_hidden_sheets() {
    let tables = r#"<table style-name="h"><table-row><table-cell value="1"/></table-row></table><table>
        <table-row><table-cell/><table-cell><annotation><p>no</p></annotation><p>A<s/>a</p></table-cell><table-cell><p>B</p></table-cell></table-row>
        <table-row><table-cell><p>cost</p></table-cell><table-cell value="1.125" number-columns-repeated="2"><p>1,13 €</p></table-cell></table-row>
        <table-row number-rows-repeated="2"><table-cell><p>p</p></table-cell><covered-table-cell/><table-cell boolean-value="true"><p>IGAZ</p></table-cell></table-row>
        <table-row number-rows-repeated="1048572"><table-cell number-columns-repeated="16384"/></table-row></table>"#;
    let instance = read(open_document(tables)).unwrap().instance;
    assert_eq!(content(&instance), (vec![1.125; 2], vec![vec![2]; 2]));
    assert_eq!(instance.column_names().unwrap(), ["A a", "B"]);
}

#[test]
fn a_sheet_may_hold_a_format_of_numbers() {
    let reading = read(workbook("", &cells("2,3 / 4,1,2 / 2,1,2 / 2,1,3"))).unwrap();
    assert_eq!(reading.instance.costs(), [4.0, 1.0, 2.0]);
}

#[test]
fn two_sheets_with_instances_are_a_choice() {
    let bytes = workbook(&cells(",A / p,1"), &cells(",A,B / p,1,1"));
    let Err(ReadError::Ambiguous(choices)) = read(&bytes) else { panic!() };
    assert_eq!(choices[1].label, "sheet \"Two\", 1 × 2");
    assert_eq!(read_with(&bytes, choices[1].options).unwrap().instance.columns(), 2);
    let with_notes = read(workbook(&cells("Read me"), &cells(",A,B / cost,2,3 / p,1,1"))).unwrap();
    assert!(with_notes.warnings[0].contains("not sheet \"One\""));
}

#[test]
fn packed_files_are_unpacked() {
    let text = fixture("inputs/rail.txt");
    let in_two_parts = [gzip(&text[..30]), gzip(&text[30..])].concat();
    for bytes in [gzip(gzip(&text)), in_two_parts, zip(&[("a.txt", &text), ("__MACOSX/a", b"")])] {
        assert_eq!(read(bytes).unwrap().instance, example());
    }
    assert_refused(zip(&[("a", &text), ("b", &text)]), "this archive holds 2 files");
}

#[test]
fn a_damaged_archive_is_called_so() {
    for bytes in [gzip(fixture("inputs/rail.txt")), fixture("example.xlsx")] {
        (4..bytes.len())
            .step_by(7)
            .for_each(|kept| assert_refused(&bytes[..kept], "damaged or cut short"));
    }
}

#[test]
fn bombs_are_refused() {
    const GIST: &str = "unpacked bytes is past the size limit";
    let megabytes = MAX_UNPACKED_BYTES as usize / 1_000_000 + 1;
    assert_refused(gzip(vec![b' '; 1_000_000]).repeat(megabytes), GIST);

    let mut claims_too_much = zip(&[("a", b"1")]);
    let directory = claims_too_much.windows(4).position(|at| at == b"PK\x01\x02").unwrap();
    claims_too_much[directory + 27] = 0x7F;
    assert_refused(claims_too_much, GIST);

    let cell =
        format!(r#"<table-cell number-columns-repeated="9000">{}</table-cell>"#, "w".repeat(9000));
    assert_refused(
        open_document(&format!(
            r#"<table><table-row number-rows-repeated="9000">{cell}</table-row></table>"#
        )),
        GIST,
    );

    let far_corner = r#"<row><c r="XFD1"><v>1</v></c></row>"#.to_owned();
    assert_refused(
        workbook(&(far_corner + &"<row><c><v>1</v></c></row>".repeat(20_000)), ""),
        GIST,
    );
}

#[test]
fn other_kinds_of_file_are_named() {
    assert_refused(gzip("\u{feff} <HTML><body>"), "this is a web page");
    assert_refused(b"%PDF-1.7", "this is a PDF");
    assert_refused(b"\xD0\xCF\x11\xE0\xA1\xB1", "save it as xlsx or CSV");
    assert_refused(zip(&[("mimetype", b""), ("content.xml", b"")]), "not a spreadsheet");
    assert_refused(b"\x7FELF\x02\x01\x01\0\0\0\0\0", "this is a binary file");
    assert_refused(" \r\n\t", "the file is empty");
    assert_refused("# nothing yet\n", "empty but for comments");
}
