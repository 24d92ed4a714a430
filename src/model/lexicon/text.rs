//! The lexicon as lines of form, lemma, class and features, from which the same one is built again.

use std::io::{self, Write};

use foldhash::HashMap;

use super::{Case, Cells, Declension, Gender, Lexicon, Number, Reading, VerbForm};
use super::{Degree, Kind};

impl Lexicon {
    /// Look-ups yield a form's readings and a lemma's forms in the order of their lines, so a line
    /// waits for those before it in both lists. `spell` gives folded letters a reading's case.
    pub(crate) fn write_text(
        &self,
        spell: impl Fn(String, &Reading<'_>) -> String,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut lemmas = Vec::new();
        self.forms
            .for_each(|word, _| lemmas.extend(self.forms(word).next().map(|_| word.to_owned())));
        // How many lines have been written of each lemma, and of each form with several readings.
        let (mut of_lemma, mut of_form) = (HashMap::default(), HashMap::default());
        let mut names = HashMap::default();
        for lemma in lemmas {
            // Each lemma that has to get on, with the number of lines that it must reach.
            let mut waiting = vec![(lemma, usize::MAX)];
            while let Some((lemma, wanted)) = waiting.last().cloned() {
                let done: &mut usize = of_lemma.entry(lemma.clone()).or_default();
                let Some((word, reading)) =
                    self.forms(&lemma).nth(*done).filter(|_| *done < wanted)
                else {
                    waiting.pop();
                    continue;
                };
                let form = word.to_string();
                if self.readings(&form).nth(1).is_some() {
                    let turn: &mut usize = of_form.entry(form.clone()).or_default();
                    if let Some(first) = self.readings(&form).nth(*turn).filter(|it| *it != reading)
                    {
                        let other = first.lemma(&form).folded();
                        let place = self.forms(&other).position(|(_, it)| it == first);
                        let is_new = waiting.iter().all(|it| it.0 != other);
                        let written = of_lemma.get(&other).copied().unwrap_or(0);
                        if let Some(place) = place.filter(|&place| is_new && place >= written) {
                            waiting.push((other, place + 1));
                            continue;
                        }
                    }
                    *turn += 1;
                }
                *of_lemma.entry(lemma.clone()).or_default() += 1;
                let cells = (names.entry((reading.cells, reading.gender)))
                    .or_insert_with(|| cell_names(reading.cells, reading.gender));
                let [written, lemma] =
                    [word, reading.lemma(&form)].map(|it| spell(it.letters().collect(), &reading));
                let (class, features) = (reading.class.name(), features(&form, &reading, cells));
                let tab = if features.is_empty() { "" } else { "\t" };
                writeln!(out, "{written}\t{lemma}\t{class}{tab}{features}")?;
            }
        }
        Ok(())
    }
}

fn features(form: &str, reading: &Reading<'_>, cells: &str) -> String {
    let particle = form.get(..usize::from(reading.particle)).filter(|it| !it.is_empty());
    let particle = particle.map(|particle| format!("particle={particle}"));
    let features = [
        reading.kind.map(Kind::name),
        reading.gender.map(Gender::name),
        reading.degree.map(Degree::name),
        reading.verb.map(VerbForm::name),
        (!cells.is_empty()).then_some(cells),
        particle.as_deref(),
        reading.converted.then_some("converted"),
        reading.rare.then_some("rare"),
    ];
    features.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// Few conditions that give these cells, the widest first. A gender rules out the other singulars.
fn cell_names(cells: Cells, gender: Option<Gender>) -> String {
    let possible =
        gender.map_or(Cells::ALL, |it| Cells::singular(it) | Cells::number(Number::Plural));
    let any = std::iter::once("");
    let mut conditions = Vec::new();
    for declension in any.clone().chain(Declension::ALL.iter().map(|it| it.name())) {
        for column in ["", "sg", "pl", "m", "f", "n"] {
            for case in any.clone().chain(Case::ALL.iter().map(|it| it.name())) {
                let terms: Vec<_> =
                    [case, column, declension].into_iter().filter(|it| !it.is_empty()).collect();
                let name = terms.join(".");
                conditions.extend(Cells::named(&name).map(|met| (met & possible, name)));
            }
        }
    }
    conditions.sort_by_key(|(met, _)| std::cmp::Reverse(met.0.count_ones()));
    let (mut covered, mut names) = (Cells::NONE, Vec::new());
    for (met, name) in conditions {
        if met & cells == met && met | covered != covered {
            covered = covered | met;
            names.push(name);
        }
    }
    names.join(" ")
}
