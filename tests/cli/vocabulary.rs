//! `fuge eval vocabulary`

use crate::support::Scratch;

#[test]
fn types_singletons_and_unknown_words_are_counted() {
    let scratch = Scratch::new();
    scratch.write("train", "das Haus|NN , das <b>Boot</b>\r\n\nHaus |0-1|\n");
    assert_eq!(
        scratch.text("eval vocabulary train -", "das Hausboot , Hausboot haus\n"),
        "train: tokens 6, types 4, singletons 2\n\
         test: tokens 5, types 4, unknown types 2, unknown tokens 3\n"
    );
}

#[test]
fn stdin_cannot_be_both_texts() {
    assert!(Scratch::new().error(2, "eval vocabulary - -", "").contains("only one"));
}
