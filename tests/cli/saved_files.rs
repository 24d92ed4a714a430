//! Files as editors, spreadsheets and other tools save them: read right, or refused with the cause.

use crate::support::Scratch;

const SENTENCES: [&str; 2] = [
    "1\tDas\tder\tDET\tART\t_\t2\tdet\t_\t_\n2\tHaus\tHaus\tNOUN\tNN\t_\t0\troot\t_\t_\n\
     3-4\tam\t_\t_\t_\t_\t_\t_\t_\t_\n3\tan\tan\tADP\tAPPR\t_\t5\tcase\t_\t_\n\
     4\tdem\tder\tDET\tART\t_\t5\tdet\t_\t_\n5\tSee\tSee\tNOUN\tNN\t_\t2\tnmod\t_\t_\n",
    "1\tDie\tder\tDET\tART\t_\t2\tdet\t_\t_\n2\tTür\tTür\tNOUN\tNN\t_\t0\troot\t_\t_\n",
];

fn stderr(scratch: &Scratch, args: &str, input: impl AsRef<[u8]>) -> String {
    scratch.error(0, args, input)
}

#[test]
fn a_treebank_keeps_every_word_however_it_was_saved() {
    let (scratch, whole) = (Scratch::new(), SENTENCES.join("\n"));
    for text in [
        whole.clone(),
        SENTENCES.concat(),
        format!("#sent_id=1\n#\n{whole}"),
        whole.replace('\n', "\t\n"),
        whole.replace('\t', " \t"),
        SENTENCES.join("\t\t\t\t\t\t\t\t\t\n"),
    ] {
        let score = scratch.text("eval tags -", &text);
        assert_eq!(score, "tokens 6 right 6 accuracy 100.00\n", "{text}");
    }
    assert!(scratch.text("eval tags -", "#Haus|NN steht|VVFIN\n").starts_with("tokens 2 "));
}

#[test]
fn a_treebank_without_tags_trains_no_tagger() {
    let scratch = Scratch::new();
    scratch
        .write("bare.conllu", "1\tDas\t_\t_\t_\t_\t_\t_\t_\t_\n2\tHaus\t_\t_\t_\t_\t_\t_\t_\t_\n");
    let error = scratch.error(1, "train --tagged bare.conllu -o m", "");
    assert!(error.contains("bare.conllu: most words have neither"), "{error}");
    assert!(!scratch.path("m").exists());
}

#[test]
fn tables_with_cr_line_ends_or_unmarked_utf16_are_refused() {
    let scratch = Scratch::new();
    let utf16: Vec<u8> = "Haustür\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    scratch.write("cr", "# mine\rHaustür\r").write("wide", utf16);
    for (file, cause) in [("cr", "CR line ends"), ("wide", "UTF-16")] {
        for command in ["split --protect", "eval splits", "eval tags", "train -o m --rules"] {
            let error = scratch.error(1, &format!("{command} {file}"), "Haustür\n");
            assert!(
                error.contains(&format!("{file}, line 1: ")) && error.contains(cause),
                "{error}"
            );
        }
    }
}

#[test]
fn text_with_cr_line_ends_passes_with_a_warning() {
    let scratch = Scratch::new();
    let output = scratch.run("split", "Haustür\rHaus\r");
    assert_eq!(String::from_utf8_lossy(&output.stdout), "Haus@@ tür\rHaus\r");
    assert!(String::from_utf8_lossy(&output.stderr).contains("stdin: it has CR line ends"));
    for sound in ["eine\rTür\n", "Tür\r", "Tür\r\nHaus\rTor"] {
        assert_eq!(stderr(&scratch, "split", sound), "");
    }
}

#[test]
fn archives_other_than_gzip_are_not_taken_for_text() {
    let scratch = Scratch::new();
    for (head, advice) in [
        (&b"\xFD7zXZ\0\0\x04\n"[..], "xzcat"),
        (b"BZh91AY&SY\x01", "bzcat"),
        (b"\x28\xB5\x2F\xFD\x04", "zstdcat"),
        (b"PK\x03\x04\x14\0", "zip archive"),
    ] {
        scratch.write("packed", head);
        for command in ["split", "count", "train -o m --corpus", "split --protect"] {
            let output = scratch.run(&format!("{command} packed"), "");
            let error = String::from_utf8_lossy(&output.stderr);
            assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{command}");
            assert!(error.contains("packed") && error.contains(advice), "{error}");
        }
    }
    assert_eq!(scratch.text("merge", "BZh9 PK\n"), "BZh9 PK\n");
}

#[test]
fn quoted_cells_are_read_without_their_quotes() {
    let scratch = Scratch::new();
    let quoted = |table: &str| format!("\"{}\"\n", table.replace('\t', "\"\t\""));
    let gold = scratch.text("eval splits -", quoted("Küchentür\tKüchen|tür\tKüche Tür"));
    assert!(gold.ends_with("F 100.0 accuracy 100.0 lemmas 100.0\n"), "{gold}");

    let entry = "Türen\tTür\tnoun\tfem pl";
    scratch.write("counts", "Tür\t5\n");
    for (model, lexicon) in [("bare", entry.to_owned()), ("quoted", quoted(entry))] {
        let train = format!("train --language none --counts counts --lexicon - -o {model}");
        scratch.text(&train, lexicon);
    }
    assert!(scratch.read("bare") == scratch.read("quoted"));
}

#[test]
fn an_empty_file_has_no_line_to_name() {
    let error = Scratch::new().error(1, "train --lexicon - -o m", "");
    assert!(error.contains("stdin: the lexicon has no entries"), "{error}");
}

#[test]
fn probabilities_may_have_a_decimal_comma() {
    let scratch = Scratch::new();
    scratch.write("de", "die Haustür\ndas Haus\ndie Tür\n");
    scratch.write("en", "the house door\nthe house\nthe door\n");
    let train =
        "train --language none --corpus de --parallel en --no-second-table --translations -";
    scratch.text(&format!("{train} -o point"), "Haus house 0.9\nTür door 0.8\n");
    assert_eq!(scratch.text("split --model point --method parallel", "Haustür"), "Haus@@ tür");
    for gap in [" ", "\t", ";"] {
        let lexicon = "Haus house 0,9\nTür door 0,8\n".replace(' ', gap);
        scratch.text(&format!("{train} -o comma"), lexicon);
        assert!(scratch.read("point") == scratch.read("comma"), "{gap:?}");
    }
}

#[test]
fn decoder_output_merged_as_text_gets_a_warning() {
    let scratch = Scratch::new();
    for (line, format) in [
        ("0 ||| Haus@@ tür  ||| LM0= -1 ||| -1\n", "--format nbest"),
        ("Haus@@ tür ||| 0-0 1-1 \n", "--format 1best"),
    ] {
        assert!(stderr(&scratch, "merge", line).contains(format));
        assert_eq!(stderr(&scratch, &format!("merge {format}"), line), "");
    }
    assert_eq!(stderr(&scratch, "merge", "house door ||| Haus@@ tür\n"), "");
}
