//! Sequences as people save them.

use dehn::series::{Reading, Sequence};

#[test]
fn lists_and_tables_are_read() {
    let from_zero = [
        "1, 4, 12, 36, 1080",
        "1 4 12 36 1080 ...",
        "# growth\n1,4,\n12,36,\n1080",
        "f := [ 1, 4, 12,\n  36, 10\\\n80 ];",
        "count\n1\n4\n12\n36\n1,080",
        "Growth of F, to 4\n\nn;f(n);\n0;1;\n1;4;\n2;12;\n3;36;\n4;1 080;\n;;",
        "\u{feff}\"n\",\"a(n)\"\r\n0,1\r\n1,4.0\r\n2,12\r\n3,36\r\n4,\"1,080\"",
        "group,length,count\nF,4,1080\nF,3,36\nF,2,12\nF,1,4\nF,0,1",
        "[{\"a\": 1}, {\"a\": 4}, {\"a\": 12},\n {\n \"a\": \"36\"\n },\n {\"a\": 1080}\n]",
        "   n  count\n0  0  1\n1  1  4\n2  2  12\n3  3  36\n4  4  1080",
        "  count\n0  1\n1  4\n2  12\n3  36\n4  1080",
        "a(0) = 1\na(1) = 4\na(2) = 12\na(3) = 36\na(4) = 1080",
        "Growth of F to 4\n-----\n1\n4\n12\n-----\n36\n1080\n...",
        "n,0,1,2,3,4\nf,1,4,12,36,1080",
    ];
    for text in from_zero {
        let read =
            Sequence::parse(text, &Reading::default()).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(read, Sequence::new(0, [1, 4, 12, 36, 1080]).unwrap(), "{text}");
    }
    let read = Sequence::parse("# a b-file\n-1 5\n0 −7\n1 9\n", &Reading::default());
    assert_eq!(read.unwrap(), Sequence::new(-1, [5, -7, 9]).unwrap());
}

#[test]
fn bad_files_name_the_cause() {
    let padded = "1\n2960137472\n113003747207605\n6015840076078710000000";
    for (text, cause) in [
        ("", "no terms"),
        ("0 1\n1 4\n3 36\n4 108", "line 3: there is a gap in the indices, from 1 to 3"),
        ("0 1\n2 4\n4 36\n6 400", "gap"),
        ("0 1\n1 4\n1 4\n2 12", "already on line 2"),
        ("n,count\n0,1\n1,6.02E+21", "line 3: `6.02E+21` is rounded"),
        (padded, "line 4: from here on every term ends in zeros"),
        ("1, 4, 2.5, 7", "`2.5` is not an integer"),
        ("1, 4, , 36", "empty"),
        ("n,count\n0,1\n1,4\n2,1,257", "line 4 has more cells"),
        ("n;count\n0;1\n1;4.000", "could be a decimal"),
        ("n a b\n0 1 1\n1 2 3", "several columns could hold the terms: a, b"),
        ("n count error\n0 1 0\n1 4 0", "estimates"),
        ("1\n4\n#NUM!\n36", "line 3: the spreadsheet has the error #NUM!"),
        ("n,count\nn/a,1\n1,4\n2,12", "line 2: `n/a` is not an integer"),
        ("n,count\n0,\n1,\n2,\n3,", "none of terms"),
        ("1 (the identity)\n4\n12\n36", "line 1: `1 (the identity)` could be a title"),
        ("NaN\n4\n12\n36", "line 1: `NaN` could be a title"),
        ("count\nabout 1\n4\n12", "line 2: `about` is not an integer"),
        ("count\n\"\"\n4\n12", "line 2: terms seem to be left out"),
        ("F 1\nF 4\nF 12", "line 1: `F 1` could be a title"),
        ("count\n1\n4\n\"\"\n36", "line 4: terms seem to be left out"),
        ("1\n4\n...\n36", "line 3: terms seem to be left out"),
        ("1, 4, 12, ...\n314, 906", "line 1: terms seem to be left out"),
        ("1\n4\n12\n906\n2 576\n7\u{202f}280", "line 5: it is unclear where a term ends"),
        ("1, 4, 906, 2,576, 7,280", "line 1: it is unclear where a term ends"),
        ("[1, 4, 12]\n[906, 2576, 7280]", "line 1"),
        ("0 1 2\n2 4 5\n4 12 13\n6 36 37", "several columns"),
        ("word length count all\n0 1 2\n1 4 5\n2 12 13\n3 36 37", "several columns"),
        ("1\n4\noops\n36", "line 3"),
    ] {
        let error = Sequence::parse(text, &Reading::default()).expect_err(text);
        assert!(error.is_bad_input() && error.to_string().contains(cause), "{text}: {error}");
    }
}
