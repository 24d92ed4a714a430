//! A tiny English-to-German system in a scratch directory.

use std::path::{Path, PathBuf};
use std::process::Command;

const CONFIG: &str = "\
[input-factors]\n0\n[mapping]\n0 T 0\n[distortion-limit]\n4\n[verbose]\n0
[feature]
UnknownWordPenalty
WordPenalty
Distortion
PhraseDictionaryMemory name=TranslationModel0 num-features=2 path=TABLE input-factor=0 output-factor=0
[weight]
UnknownWordPenalty0= 1
WordPenalty0= 0
Distortion0= 0.5
TranslationModel0= 0.3 0.1
";

/// `source|target`. The first score prefers the first translation of a word, and the second score
/// the later ones, which the references have. So tuning has something to learn.
const PHRASES: &[&str] = &[
    ".|.",
    "a|ein",
    "action|Aktion",
    "action|Aktions@@",
    "boat|boot",
    "here|hier",
    "house|Hauses@@",
    "house|Haus",
    "is|ist",
    "new|neu",
    "plan|Plan",
    "rubber|Gummi",
    "rubber|Schlauch@@",
    "the|das",
];

pub const SOURCE: &str = "\
here is a action plan .\nthe rubber boat is new .\n\nthe house is here .\nhere is a rubber boat .\n";
pub const REFERENCE: &str = "\
hier ist ein Aktionsplan .\ndas Schlauchboot ist neu .\n\ndas Haus ist hier .\nhier ist ein Schlauchboot .\n";

pub struct System {
    moses: PathBuf,
    folder: tempfile::TempDir,
}

impl System {
    pub fn new(moses: &Path) -> System {
        let moses = moses.canonicalize().expect("MOSES_ROOT exists");
        let system = System { moses, folder: tempfile::tempdir().unwrap() };
        system.write("moses.ini", &CONFIG.replace("TABLE", &system.path("table")));
        system.write("dev.en", SOURCE);
        system.write("dev.de", REFERENCE);
        system.write_table(PHRASES);
        system
    }

    pub fn moses(&self) -> &str {
        self.moses.to_str().unwrap()
    }

    pub fn path(&self, name: &str) -> String {
        self.folder.path().join(name).to_str().unwrap().to_owned()
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn write_table(&self, phrases: &[&str]) {
        let (mut table, mut last) = (String::new(), "");
        for (source, target) in phrases.iter().filter_map(|phrase| phrase.split_once('|')) {
            let scores = if source == last { "0.3 0.7" } else { "0.6 0.3" };
            table += &format!("{source} ||| {target} ||| {scores} ||| 0-0\n");
            last = source;
        }
        self.write("table", &table);
    }

    /// The stdout of a shell script that must succeed. It has `$FUGE` and `$MOSES`.
    pub fn run(&self, script: &str) -> String {
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(self.folder.path());
        shell.env("FUGE", env!("CARGO_BIN_EXE_fuge")).env("MOSES", &self.moses);
        let output = shell.output().unwrap();
        assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}
