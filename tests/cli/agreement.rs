//! `fuge merge --markup plain --agree`

use crate::support::{Scratch, assert_lines};

const MERGE: &str = "merge --markup plain --agree";

#[test]
fn articles_and_adjectives_follow_the_head_of_a_new_compound() {
    assert_lines(
        MERGE,
        &[
            ("wenn die Aktion Plan kommt", "wenn der Aktionsplan kommt"),
            ("Die Aktion Plan kommt .", "Der Aktionsplan kommt ."),
            ("wir lesen eine neue Aktion Plan", "wir lesen einen neuen Aktionsplan"),
            ("mit der neuen Aktion Plan", "mit dem neuen Aktionsplan"),
            ("mit dem Kind Bücher", "mit den Kinderbüchern"),
            ("wenn die|ART Aktion|NN Plan|NN kommt", "wenn der|ART Aktionsplan|NN kommt"),
            ("wenn die aktion plan kommt\r", "wenn der aktionsplan kommt\r"),
        ],
    );
}

#[test]
fn a_head_takes_the_ending_of_its_case() {
    assert_lines(MERGE, &[("wegen der Aktion Programm", "wegen des Aktionsprogramms")]);
}

#[test]
fn no_other_word_changes() {
    assert_lines(
        MERGE,
        &[
            ("die Hund hat die Aktion Plan", "die Hund hat den Aktionsplan"),
            ("wenn die Aktionsplan kommt", "wenn die Aktionsplan kommt"),
            ("das Land , das Zahlung Probleme hat", "das Land , das Zahlungsprobleme hat"),
            (
                "ein Land , das neue Arbeit Plätze schafft",
                "ein Land , das neue Arbeitsplätze schafft",
            ),
            (
                "ein Gesetz , welches Steuer Erhöhungen vorsieht",
                "ein Gesetz , welches Steuererhöhungen vorsieht",
            ),
            ("die Fraktion Vorsitzende sagte das", "die Fraktionsvorsitzende sagte das"),
            ("in den Play- offs", "in den Play-offs"),
            ("einige Inline- Skates", "einige Inline-Skates"),
            ("viele dieser Sport Vereine", "viele dieser Sportvereine"),
            ("er hat ein Kind Bücher", "er hat ein Kinderbücher"),
            ("", ""),
        ],
    );
}

#[test]
fn a_line_never_gains_a_word_and_its_alignment_is_renumbered() {
    assert_lines(
        &format!("{MERGE} --format 1best"),
        &[
            ("in der Aktion Plan ||| 0-0 1-1 2-2 3-3", "im Aktionsplan ||| 0-0 1-0 2-1 3-1"),
            ("zur Aktion Plan ||| 0-0 1-1 2-2", "zum Aktionsplan ||| 0-0 1-1 2-1"),
            ("im Haus Tür ||| 0-0 1-1 2-2", "im Haustür ||| 0-0 1-1 2-1"),
        ],
    );
}

#[test]
fn it_is_refused_for_other_markups_and_languages() {
    let scratch = Scratch::new();
    assert!(scratch.error(2, "merge --agree", "").contains("--markup plain"));
    if cfg!(feature = "dutch") {
        assert!(scratch.error(2, &format!("{MERGE} --language nl"), "").contains("--agree"));
    }
}
