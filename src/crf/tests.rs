use super::marginals::{Trellis, TrellisNode};
use super::*;
use crate::model::ModelBuilder;

const SCHEDULE: Schedule = Schedule { passes: 30, rate: 0.5, l1: 0.01 };

fn sequence(words: &str, allowed: Labels) -> Sequence {
    let mut sequence = Sequence::default();
    for word in words.split_whitespace() {
        sequence.add(&["word", word]);
        sequence.end_position(allowed);
    }
    sequence
}

fn section(labels: usize, examples: &[(&str, &[Labels])]) -> Vec<u8> {
    let mut trainer = Trainer::new(labels);
    examples.iter().for_each(|(words, truth)| trainer.add(&sequence(words, Labels::MAX), truth));
    trainer.train(SCHEDULE, || ())
}

fn open(section: Vec<u8>) -> crate::error::Result<Labeller> {
    let mut model = ModelBuilder::default();
    model.set("weights", section);
    Labeller::of(&model.model()?, "weights")
}

/// `x` takes the label of the word before it.
const COPYING: &[(&str, &[Labels])] =
    &[("a x", &[1, 1]), ("b x", &[2, 2]), ("c x", &[4, 4]), ("a x x", &[1, 1, 1])];

#[test]
fn a_label_carries_along_the_chain() {
    let mut labeller = open(section(3, COPYING)).unwrap();
    assert_eq!(labeller.label(&sequence("b x", 0b111)), [1, 1]);
    assert_eq!(labeller.label(&sequence("c x", 0b111)), [2, 2]);
    assert!(labeller.label(&sequence("", 0b111)).is_empty());
}

#[test]
fn only_allowed_labels_are_chosen() {
    let mut labeller = open(section(3, COPYING)).unwrap();
    assert_eq!(labeller.label(&sequence("a x", 0b100)), [2, 2]);
}

#[test]
fn partial_labels_teach_what_they_have_in_common() {
    let examples: &[(&str, &[Labels])] =
        &[("a", &[0b011]), ("a", &[0b110]), ("b", &[0b101]), ("b", &[0b110])];
    let mut labeller = open(section(3, examples)).unwrap();
    assert_eq!(labeller.label(&sequence("a", 0b111)), [1]);
    assert_eq!(labeller.label(&sequence("b", 0b111)), [2]);
}

#[test]
fn training_twice_gives_the_same_bytes() {
    assert_eq!(section(3, COPYING), section(3, COPYING));
}

#[test]
fn gradients_match_an_enumeration_of_all_paths() {
    let scores = [[0.3, -1.0], [2.0, 0.5], [-0.7, 0.1]];
    let step = |from: usize, to: usize| (from * 3 + to, (from as f32 - 0.6) * (to as f32 - 1.2));
    let is_true = |at: usize, label: usize| at != 1 || label == 1;
    let mut trellis = Trellis::default();
    trellis.push_column([TrellisNode::new(2, true, 0.0)].into_iter(), step);
    for (at, scores) in scores.iter().enumerate() {
        trellis
            .push_column((0..2).map(|it| TrellisNode::new(it, is_true(at, it), scores[it])), step);
    }
    trellis.push_column([TrellisNode::new(2, true, 0.0)].into_iter(), step);
    trellis.differentiate();

    let mass = |wanted: &dyn Fn([usize; 3]) -> bool| -> f32 {
        let paths =
            (0..8).map(|bits| [bits & 1, bits >> 1 & 1, bits >> 2]).filter(|&it| wanted(it));
        let score = |[a, b, c]: [usize; 3]| {
            let steps = step(2, a).1 + step(a, b).1 + step(b, c).1 + step(c, 2).1;
            (steps + scores[0][a] + scores[1][b] + scores[2][c]).exp()
        };
        paths.map(score).sum()
    };
    for (index, node) in trellis.nodes[1..7].iter().enumerate() {
        let through = |path: [usize; 3]| path[index / 2] == node.label;
        let expected = mass(&through) / mass(&|_| true)
            - mass(&|path| through(path) && path[1] == 1) / mass(&|path| path[1] == 1);
        assert!((node.gradient - expected).abs() < 1e-5, "node {index}");
    }
}

#[test]
fn a_damaged_section_is_refused_or_still_gives_a_label_for_each_position() {
    let whole = section(3, COPYING);
    let cuts = (0..whole.len()).map(|length| whole[..length].to_vec());
    let flips = (0..whole.len()).map(|at| {
        let mut flipped = whole.clone();
        flipped[at] ^= 0xFF;
        flipped
    });
    for mut labeller in cuts.chain(flips).filter_map(|section| open(section).ok()) {
        assert_eq!(labeller.label(&sequence("a x b", 0b111)).len(), 3);
    }
    assert!(open(whole[..20].to_vec()).is_err());
}

#[test]
fn hashes_are_those_that_saved_models_hold() {
    assert_eq!(atom("Kinderpunsch"), 0x70CD6613);
}
