use dehn::catalog::{Group, Item};
use dehn::syntax::{Alphabet, latex_word, text};
use dehn::{Error, Run, thompson};
use proptest::prelude::*;

use crate::support::{seeded_cases, words};

fn read(names: &[&str], text: &str) -> dehn::Result<String> {
    let alphabet = Alphabet::new(names.iter().copied())?;
    Ok(alphabet.spell(&alphabet.word(text)?))
}

#[test]
fn spellings_of_one_word() {
    let alphabet = thompson::alphabet();
    for text in [
        "x0*x1^-1",
        "x0 x1^-1",
        "x_0x_1^{-1}",
        "x₀x₁⁻¹",
        "aB",
        "x0/x1",
        "x0X1",
        "(x1*A)^(-1)",
        "x_{0} \\cdot x_{1}^{−1}",
        "$x_0\\,x_1^{-1}$",
        "x0*x1**-1",
        "[1,-2]",
        "F.1*F.2^-1",
        "F([1,-2])",
        "1*a*e*B*x7^0",
        "x0·x1^–1 # note",
    ] {
        assert_eq!(alphabet.spell(&alphabet.word(text).unwrap()), "x0*x1^-1", "{text}");
    }
}

#[test]
fn commutators_conjugates_and_powers() {
    for (text, word) in [
        ("[a,b]", "a^-1*b^-1*a*b"),
        ("Comm(a,b)", "a^-1*b^-1*a*b"),
        ("a^b", "b^-1*a*b"),
        ("a^-b", "b^-1*a^-1*b"),
        ("a^{-b}", "b^-1*a^-1*b"),
        ("a^(b^2)", "b^-2*a*b^2"),
        ("ab^2", "a*b^2"),
        ("(ab)^-2", "b^-1*a^-1*b^-1*a^-1"),
        ("a^2ba^-13", "a^2*b*a^-13"),
        ("(a^0)^99999999999999999999999", "1"),
    ] {
        assert_eq!(read(&["a", "b"], text).unwrap(), word, "{text}");
    }
    assert_eq!(read(&["a", "A", "e"], "aAeE").unwrap(), "a*A*e*e^-1");
    assert_eq!(read(&["a12", "a1", "b"], "a12a1b").unwrap(), "a12*a1*b");
}

#[test]
fn errors_point_at_the_fault() {
    for (text, place, cause) in [
        ("x0 y", "y", "no generator `y`"),
        ("x_0x_1q_2x_3", "q_2", "no generator `q2`"),
        ("x0*", "", "expected a generator"),
        ("(x0", "", "expected `)`"),
        ("x0)", ")", "expected a generator, `*`, `^` or the end"),
        ("x0^", "", "expected an exponent"),
        ("x0^2^3", "^", "ambiguous"),
        ("a^ba", "ba", "unclear"),
        ("x10000001", "x10000001", "out of range"),
        ("x0^99999999999999999999", "x0^99999999999999999999", "limit"),
        ("((((ab)^999)^999)^999)^999", "((((ab)^999)^999)^999)^999", "limit"),
    ] {
        let Err(Error::Syntax(error)) = thompson::alphabet().word(text) else { panic!("{text}") };
        assert_eq!(&text[error.span.clone()], place, "{error}");
        assert!(error.message.contains(cause), "{error}");
    }
    let deep = thompson::alphabet().word(&"(".repeat(50_000)).unwrap_err().to_string();
    assert!(deep.contains("nest") && deep.len() < 300);
    assert!(read(&["a", "b", "ab"], "aba").unwrap_err().to_string().contains("more than one way"));
}

#[test]
fn files_in_every_encoding_read_alike() {
    let saved = "# é\r\n\r\n“a^–1”\r\nb\u{a0}a ,\r\n";
    let utf16 = |mark: &[u8], bytes: fn(u16) -> [u8; 2]| {
        mark.iter().copied().chain(saved.encode_utf16().flat_map(bytes)).collect()
    };
    let files: [Vec<u8>; 7] = [
        saved.into(),
        format!("\u{feff}{saved}").into(),
        saved.replace("\r\n", "\r").into(),
        utf16(b"\xff\xfe", u16::to_le_bytes),
        utf16(b"\xfe\xff", u16::to_be_bytes),
        utf16(b"", u16::to_le_bytes),
        b"# \xe9\r\n\r\n\x93a^\x961\x94\r\nb\xa0a ,\r\n".into(),
    ];
    for file in files {
        assert_eq!(listed(&text::decode(&file).unwrap()), ["a^-1", "b a"]);
    }
    assert!(text::decode(b"one\ntwo\nthree and\0more").unwrap_err().to_string().contains("line 3"));
}

proptest! {
    #![proptest_config(seeded_cases(500))]

    #[test]
    fn printed_words_read_back(word in words(5, 30)) {
        let named = Alphabet::new(["a", "b", "ab", "x1", "sigma12"]).unwrap();
        for alphabet in [&named, thompson::alphabet()] {
            let text = alphabet.spell(&word);
            prop_assert_eq!(&alphabet.word(&text)?, &word);
            prop_assert_eq!(&alphabet.word(&latex_word(&text))?, &word);
        }
    }

    #[test]
    fn any_text_is_read_or_refused(text in r"[abx01_{}()\[\],^*/ \\.⁻¹₂σ'-]{0,12}") {
        if let Err(error) = thompson::alphabet().word(&text) {
            prop_assert!(error.is_bad_input());
        }
    }
}

/// The words of a list, with `?` for a line that has none.
fn listed(contents: &str) -> Vec<String> {
    Item::list(contents, "file", "word").iter().map(|item| item.text().unwrap_or("?").into()).collect()
}

#[test]
fn a_list_takes_one_cell_of_each_row_or_reports_it() {
    for (contents, words) in [
        ("Rank;Word;\n2;a*b;\n;;\n5;b;", &["a*b", "b"][..]),
        ("name\tword\tinverse\n\tx1\tx1^-1", &["x1"]),
        ("\tword\tn\n1\t[1,2]\t2", &["[1,2]"]),
        ("name,word\ntrefoil,1,1,1\n2,\nhopf,\"1,1\"\n3", &["?", "?", "1,1", "?"]),
        ("1,1,1\n1,,\n2,,\n1", &["1,1,1", "1,", "2", "1"]),
        ("x0\tx1\n2\t1 3\n2\t-1\nx0\t# note", &["?", "?", "2\t-1", "x0"]),
        ("% words\n// more\n\"word\",\nx0*x\\\n1\n1,", &["x0*x1", "1"]),
    ] {
        assert_eq!(listed(contents), words, "{contents}");
    }
    let error = text::decode(b"a*b\n#N/A\nb # #N/A").unwrap_err();
    assert!(error.to_string().contains("line 2: the spreadsheet has the error #N/A"), "{error}");
}

#[test]
fn a_list_of_numbers_means_the_same_braid_inside_a_word() {
    let (braids, run) = (Group::parse("B21").unwrap(), &Run::new());
    let text = |word: &str| braids.element(word, run).and_then(|braid| braid.text());
    for word in ["(1,1,1)^2", "{1}^6", "B(1)^6", "B(1,1)*B(1)^4", "B[1,1,1]^2", "B ([1,1])^3", "(-1,-1)^{-3}"]
    {
        assert_eq!(text(word).unwrap(), "[1,1,1,1,1,1]", "{word}");
    }
    assert_eq!([text("1").unwrap(), text("ε").unwrap(), text("B(a)").unwrap()], ["[]", "[]", "[-2,1]"]);
    for word in ["1^3", "1*1", "δ", r"\delta"] {
        assert!(text(word).unwrap_err().is_bad_input(), "{word}");
    }
}

#[test]
fn typesetting_never_changes_a_presentation() {
    for (text, cause) in [
        (r"\langle a,b \mid a^2 \\ b^3 \rangle", "line break"),
        ("\\langle a,b \\mid a^2 \\\\\n b^3 \\rangle", "line break"),
        (r"<a,b,c | ab=ba \quad bc=cb>", "wide space"),
        ("<a,b | {}^{a}b = b^2>", "exponent on the left"),
        ("<e,t,a | η>", "the letter eta"),
        ("F<a,b>:=FreeGroup(2); G<b,a>:=quo<F|a^2>; H:=quo<G|a^3>;", "second meaning"),
    ] {
        let error = Group::parse(text).unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
    assert_eq!(
        Group::parse(r"<a,b | a^2, \quad b^3 \\ >").unwrap(),
        Group::parse("<a,b | a^2, b^3>").unwrap()
    );
}
