//! The wrapper around the other decoders.

use crate::system::System;

/// With it, `rubber boat` is a compound.
const WEIGHTS: &str = "-weight-overwrite 'TranslationModel0= 0.1 0.3'";

/// The translation, and then the first line of the file `more`.
fn decode(system: &System, decoder: &str, flags: &str) -> String {
    system.run(&format!(
        "$FUGE moses wrapper --decoder $MOSES/bin/{decoder} -o wrapped
         echo 'the rubber boat is new' | ./wrapped {WEIGHTS} {flags}; head -n 1 more"
    ))
}

pub fn mbr(system: &System) {
    for flag in ["-mbr", "-consensus-decoding"] {
        let output =
            decode(system, "moses", &format!("-f moses.ini {flag} -alignment-output-file more"));
        assert_eq!(output, "das Schlauchboot ist neu \n0-0 1-1 2-1 3-2 4-3 \n");
    }
    let output = decode(system, "moses", "-f moses.ini -lmbr -n-best-list more 5");
    // Moses writes the list in place of the translation.
    assert!(output.starts_with("0 |||das Schlauchboot ist neu |||"), "{output}");
}

pub fn chart(system: &System) {
    system.run(r"sed -E 's/^([^ ]*)( [|]+ [^ ]*)/\1 [X]\2 [X]/' table > rules");
    system.write(
        "glue",
        "<s> [X] ||| <s> [S] ||| 1 1 ||| 0-0\n\
         [X][S] </s> [X] ||| [X][S] </s> [S] ||| 1 1 ||| 0-0 1-1\n\
         [X][S] [X][X] [X] ||| [X][S] [X][X] [S] ||| 1 1 ||| 0-0 1-1\n",
    );
    system.run(
        r"cat rules glue > table; sed '/^Distortion/d' moses.ini > chart.ini
          printf '%s\n' '[non-terminals]' X '[max-chart-span]' 100 '[inputtype]' 3 >> chart.ini",
    );
    let links = "0-0 1-1 2-2 3-2 4-3 5-4 6-5 \n";
    let flags = "-f chart.ini -search-algorithm 3 -alignment-output-file more";
    assert_eq!(decode(system, "moses", flags), format!("das Schlauchboot ist neu\n{links}"));
    for algorithm in [3, 6] {
        let list = "-n-best-list more 5 -print-alignment-info-in-n-best";
        let output =
            decode(system, "moses", &format!("-f chart.ini -search-algorithm {algorithm} {list}"));
        assert!(output.matches("Schlauchboot").count() == 2 && output.ends_with(links), "{output}");
    }
}

pub fn moses2(system: &System) {
    let output = decode(system, "moses2", "-f moses.ini -n-best-list more 5");
    assert_eq!(output.matches("das Schlauchboot ist neu").count(), 2, "{output}");
    let refusal = system.run("./wrapped -f moses.ini -n-best-list - 5 2>&1 < /dev/null || true");
    assert!(refusal.contains("moses2 cannot write"), "{refusal}");
    let listed = decode(system, "moses", "-f moses.ini -n-best-list - 1");
    assert!(listed.starts_with("0 ||| das Schlauchboot"), "{listed}");
}
