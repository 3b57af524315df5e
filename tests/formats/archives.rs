//! gzip, zip, xlsx and ods.

use std::io::Write;

use coverlab::formats::{MAX_UNPACKED_BYTES, ReadError};

use crate::support::{assert_refused, content, example, fixture, gzip, in_words, read, read_with};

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
    workbook_with("", first, second)
}

/// Its styles 1 to 4 are a date, a time, a date with a time, and a number with a unit.
fn workbook_with(settings: &str, first: &str, second: &str) -> Vec<u8> {
    let styles = r#"<s><numFmt numFmtId="164" formatCode="[$-409]d/m/yy\ h:mm"/>
        <numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/><cellXfs><xf/><xf numFmtId="14"/>
        <xf numFmtId="20"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></s>"#;
    let link = |n| format!(r#"<Relationship Id="r{n}" Type="t/worksheet" Target="s{n}.xml"/>"#);
    let sheet = |rows| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let sheets =
        format!(r#"<w>{settings}<sheet name="One" r:id="r1"/><sheet name="Two" r:id="r2"/></w>"#);
    let strings = "<sst><si><r><t>A &amp; </t></r><r><t>B</t></r><rPh><t>no</t></rPh></si></sst>";
    zip(&[
        ("xl/workbook.xml", sheets.as_bytes()),
        ("xl/_rels/workbook.xml.rels", format!("<R>{}{}</R>", link(1), link(2)).as_bytes()),
        ("xl/sharedStrings.xml", strings.as_bytes()),
        ("xl/styles.xml", styles.as_bytes()),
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
fn dates_and_times_are_names() {
    let cell = |style, days| format!(r#"<c s="{style}"><v>{days}</v></c>"#);
    let names = [cell(1, 45351.0), cell(2, 0.34375), cell(3, 36526.5), cell(2, 1.0)].join(",");
    let sheet = cells(&format!(",{names} / cost,{},2,3,4 / p,1,1,1,1", cell(4, 7.5)));
    let instance = read(workbook(&sheet, "")).unwrap().instance;
    assert_eq!(
        instance.column_names().unwrap(),
        ["2024-02-29", "08:15", "2000-01-01 12:00", "24:00"]
    );
    assert_eq!(instance.costs()[0], 7.5);
    let instance =
        read(workbook_with(r#"<workbookPr date1904="1"/>"#, &sheet, "")).unwrap().instance;
    assert_eq!(instance.column_names().unwrap()[0], "2028-03-01");
}

#[test]
fn a_formula_that_was_never_calculated_is_not_read_as_zero() {
    let book = |sheet: &str| {
        let sheet = sheet
            .replace("unset", "<c><f>2*5</f><v>0</v></c>")
            .replace("known", "<c><f>1+2</f><v>3</v></c>");
        workbook_with(r#"<calcPr fullCalcOnLoad="1"/>"#, &cells(&sheet), "")
    };
    for sheet in [
        ",A,B / cost,unset,unset / p,1,1",
        ",A,B / p,unset,unset / q,1,1",
        ",unset,B / p,1,1 / q,0,1",
    ] {
        assert_refused(book(sheet), "\"=2*5\"");
        assert_refused(book(sheet), "never calculated");
    }
    let in_sums =
        read(book(",A,B,Sum / cost,2,3,unset / p,1,1,unset / Total,unset,unset,unset")).unwrap();
    assert_eq!(in_words(&in_sums.instance), "A 2: p / B 3: p");
    let beside_a_value = read(book(",A,B / cost,unset,known / p,1,1")).unwrap();
    assert!(beside_a_value.warnings[0].contains("\"=2*5\" on line 2 is saved as 0"));
    let calculated = workbook(&cells(",A,B / cost,<c><f>1-1</f><v>0</v></c>,3 / p,1,1"), "");
    assert_eq!(read(calculated).unwrap().instance.costs(), [0.0, 3.0]);
}

#[test]
fn a_merged_mark_or_cost_holds_for_all_its_cells_and_a_title_does_not() {
    let merges = ["A1:D1", "B3:C3", "B4:C5"].map(|cells| format!(r#"<mergeCell ref="{cells}"/>"#));
    let sheet = cells("Plan / ,A,B,C / cost,3,,2 / am,x / pm,,,x") + &merges.concat();
    assert_eq!(
        in_words(&read(workbook(&sheet, "")).unwrap().instance),
        "A 3: am pm / B 3: am pm / C 2: pm"
    );
}

#[test]
fn an_open_document_has_merges_times_and_formulas_too() {
    let document = |cost: &str| {
        open_document(&format!(
            r#"<table><table-row><table-cell/><table-cell time-value="PT08H30M00S"/><table-cell date-value="2024-03-01"><p>01.03</p></table-cell></table-row>
            <table-row><table-cell><p>cost</p></table-cell>{cost}<table-cell value="2"/></table-row>
            <table-row><table-cell><p>am</p></table-cell><table-cell number-rows-spanned="2"><p>x</p></table-cell></table-row>
            <table-row><table-cell><p>pm</p></table-cell><covered-table-cell/><table-cell><p>x</p></table-cell></table-row></table>"#
        ))
    };
    let calculated = document(r#"<table-cell formula="of:=1-1" value="0"><p>0</p></table-cell>"#);
    assert_eq!(in_words(&read(calculated).unwrap().instance), "08:30 0: am pm / 2024-03-01 2: pm");
    for unset in
        [r#"<table-cell formula="of:=2*5"/>"#, r#"<table-cell formula="of:=2*5" value="0"/>"#]
    {
        assert_refused(document(unset), "line 2: found \"=2*5\"");
    }
}

#[test]
fn a_password_is_called_that() {
    let stream: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        fixture("brought/password.zip"),
        [b"\xD0\xCF\x11\xE0\xA1\xB1", &stream[..]].concat(),
        zip(&[("content.xml", b"?"), ("META-INF/manifest.xml", b"<m:encryption-data/>")]),
        zip(&[("mimetype", b""), ("encrypted-package", b"?")]),
    ] {
        assert_refused(bytes, "protected by a password");
    }
}

#[test]
fn a_list_beside_a_matrix_is_only_an_alternative() {
    let reading =
        read(workbook(&cells("set,element / A,p / A,q"), &cells(",A,B / cost,2,3 / p,1,1")))
            .unwrap();
    assert_eq!(in_words(&reading.instance), "A 2: p / B 3: p");
    assert_eq!(reading.alternatives[0].options.sheet, Some(1));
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
