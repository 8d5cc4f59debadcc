//! All of the user's work as one file.

use serde::{Deserialize, Serialize};

use crate::answers::Answers;
use crate::drafts::Drafts;

const FORMAT: u32 = 1;
const DAMAGED: &str = "it is not a Warren backup, or it is damaged or cut short";
const NEWER: &str = "it was made by a newer Warren";

/// The drafts and the answers, each as it is stored.
#[derive(Debug, Serialize, Deserialize)]
pub struct Backup {
    warren_backup: u32,
    drafts: Drafts,
    answers: Answers,
}

/// What every format has.
#[derive(Deserialize)]
struct Heading {
    warren_backup: u32,
}

impl Backup {
    /// A backup in today's format.
    pub fn new(drafts: Drafts, answers: Answers) -> Backup {
        Backup { warren_backup: FORMAT, drafts, answers }
    }

    /// Reads all of a file, or says why not.
    pub fn from_json(json: &str) -> Result<Backup, &'static str> {
        match serde_json::from_str(json) {
            Ok(Heading { warren_backup: FORMAT }) => {}
            Ok(Heading { warren_backup }) if warren_backup > FORMAT => return Err(NEWER),
            _ => return Err(DAMAGED),
        }
        let backup: Backup = serde_json::from_str(json).map_err(|_| DAMAGED)?;
        if backup.drafts.has_known_format() && backup.answers.has_known_format() { Ok(backup) } else { Err(NEWER) }
    }

    /// The file's text.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("strings always serialise")
    }

    /// Adds its work to the user's, replacing none, and says what was added.
    pub fn restore(self, drafts: &mut Drafts, answers: &mut Answers) -> String {
        let (lessons, rivals) = answers.merge(self.answers);
        let (added, set_aside) = (drafts.append(self.drafts.works()), drafts.append(rivals));
        let count = |number: usize, noun: &str| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
        let mut parts = Vec::new();
        parts.extend((added > 0).then(|| count(added, "draft")));
        parts.extend((lessons > 0).then(|| format!("your work on {}", count(lessons, "lesson"))));
        parts.extend(
            (set_aside > 0).then(|| format!("{} to lessons, now among your drafts", count(set_aside, "other answer"))),
        );
        match parts.is_empty() {
            true => "The backup holds nothing that is not here already.".to_owned(),
            false => format!("Restored {}.", parts.join(" and ")),
        }
    }
}

#[cfg(test)]
mod tests {
    use warren_core::link::Shared;

    use super::*;
    use crate::lessons::LESSONS;
    use crate::work::Work;

    /// Frozen: files in this format are on people's disks.
    const FORMAT_1: &str = include_str!("../tests/samples/backup-1.json");

    #[test]
    fn a_backup_in_format_1_is_restored_whole() {
        let (mut drafts, mut answers) = Default::default();
        let said = Backup::from_json(FORMAT_1).unwrap().restore(&mut drafts, &mut answers);
        assert_eq!(said, "Restored 3 drafts and your work on 2 lessons.");
        let [plain, analysed, lazy] = [0, 1, 2].map(|at| Shared::from(drafts.works().remove(at)));
        assert_eq!(plain.spec, "lattice L = chain { lo, hi }\ndef kept (x: L): L = x ⊔ hi\n");
        assert_eq!((analysed.program.as_deref(), analysed.step), (Some("x := 1\n"), Some(2)));
        assert_eq!(lazy.lazy.as_deref(), Some("f x = x\n"));
        assert_eq!(answers.answer(LESSONS[2].source), Some(Work::new("-- mine\n")));
        assert!(answers.is_solved(LESSONS[2].source) && !answers.is_solved(LESSONS[3].source));
        assert_eq!(Backup::new(drafts, answers).to_json(), FORMAT_1.trim_end());
    }

    #[test]
    fn restoring_replaces_nothing_and_twice_adds_nothing() {
        let (mut drafts, mut answers) = (Drafts::default(), Answers::default());
        (0..20).for_each(|number| drafts.record(&Work::new(&number.to_string()), None));
        answers.record(LESSONS[2].source, &Work::new("-- newer\n"), None);
        let before = drafts.works();
        let mut restore = || Backup::from_json(FORMAT_1).unwrap().restore(&mut drafts, &mut answers);
        assert_eq!(
            restore(),
            "Restored 3 drafts and your work on 2 lessons and 1 other answer to lessons, now among your drafts."
        );
        assert_eq!(restore(), "The backup holds nothing that is not here already.");
        assert_eq!(answers.answer(LESSONS[2].source), Some(Work::new("-- newer\n")));
        assert!(answers.is_solved(LESSONS[2].source));
        assert_eq!(drafts.works()[..20], before);
        drafts.record(&Work::new("19, edited"), Some(&Work::new("19")));
        assert_eq!((drafts.works().len(), drafts.works().pop()), (24, Some(Work::new("-- mine\n"))));
    }

    #[test]
    fn a_bad_file_says_what_is_wrong() {
        let error = |json: &str| Backup::from_json(json).unwrap_err();
        for (end, _) in FORMAT_1.trim_end().char_indices() {
            assert_eq!(error(&FORMAT_1[..end]), DAMAGED);
        }
        for other in ["lattice L = flat { a }", r#"{"warren_backup":1}"#, r#"{"format":1,"texts":[]}"#] {
            assert_eq!(error(other), DAMAGED);
        }
        assert_eq!(error(r#"{"warren_backup":2}"#), NEWER);
        assert_eq!(error(&FORMAT_1.replace(r#""format":1,"lessons""#, r#""format":2,"lessons""#)), NEWER);
    }
}
