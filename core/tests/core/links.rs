//! Share links.

use base64::Engine;
use warren_core::Property;
use warren_core::derivation::RuleSet;
use warren_core::link::{Lens, LinkError, Shared, View};

use crate::question;

fn sample() -> Shared {
    let mut shared = Shared::new("lattice L = flat { a, b }\ndef f (x: L): L = if x ⊑ a then ⊤ else ⊥\n");
    shared.question = Some(question("f.x", Property::Monotonicity));
    shared.step = Some(2);
    shared.lattice = Some("L".to_owned());
    shared
}

/// Frozen: links in this format are in people's course notes.
const VERSION_1: &str = "v1.eNo1zrENwjAQheFVnq4CyRWlJTbICDTGnIWl5GziixQUZQE6doDFmIQDRPf9ulfcQq1yJE99UM2R0WGPZIEFweGI9SAnTkjYzB7d1n8HOWHG63ZHgJ5ZjA9w39jwPAg5ukzcNBchv1CaJP5MyU41jGEwzx-PpfKoV8uhSNEiOWbL1VFTruR37v-YTTpa3wj1OrI";

#[test]
fn a_version_1_link_opens_whole() {
    assert_eq!(Shared::from_fragment(VERSION_1), Ok(sample()), "{}", sample().to_fragment());
}

/// Frozen too.
const WITH_A_RUN: &str = "v1.eNodjLEOwjAMRH_F8twFxkj9DSYWU9zIInWi2BSqKv9Ownj37t6JVnjBgIncZWG4wQwlf7gaO-xUhR6J7a44oTkXDNcJS82x0tZfXwgzXP60vhXDiS_RZweklA7j3ittPPyyj9StLhptTM0rOcej01XWjK21H0UCL3o";

#[test]
fn a_link_with_a_program_and_a_run_opens_whole() {
    let mut shared = Shared::new("lattice V = powerset variables\n");
    (shared.program, shared.step) = (Some("x := 1\n".to_owned()), Some(2));
    shared.run = Some("analyse live strategy=fifo".parse().unwrap());
    assert_eq!(Shared::from_fragment(WITH_A_RUN).as_ref(), Ok(&shared));
    assert_eq!(Shared::from_fragment(&shared.to_fragment()), Ok(shared));
}

/// Frozen too.
const WITH_A_LAZY_PROGRAM: &str = "v1.eNqrViouSE1WslJS0lHKSayqBLLSFCoUbBUqYvKUagGJAwjR";

#[test]
fn a_link_with_a_lazy_program_opens_whole() {
    let shared = Shared::of_lazy("f x = x\n");
    assert_eq!(Shared::from_fragment(WITH_A_LAZY_PROGRAM).as_ref(), Ok(&shared));
    assert_eq!(Shared::from_fragment(&shared.to_fragment()), Ok(shared));
}

#[test]
fn a_link_gives_back_what_went_in() {
    let mut switched = sample();
    (switched.rules, switched.view) = (RuleSet::Paper, View::Algorithm);
    (switched.lens, switched.as_text.diagram) = (Lens::Obstruction, true);
    for shared in [sample(), switched, Shared::new(""), Shared::new("</script>\0\u{feff}𝒳\r\n")] {
        let fragment = shared.to_fragment();
        assert!(fragment.chars().all(|it| it.is_ascii_alphanumeric() || ".-_".contains(it)));
        assert_eq!(Shared::from_fragment(&format!("#{fragment}")), Ok(shared));
    }
}

#[test]
fn a_bad_link_says_what_is_wrong() {
    for end in 3..VERSION_1.len() {
        assert_eq!(Shared::from_fragment(&VERSION_1[..end]), Err(LinkError::Damaged));
    }
    assert_eq!(Shared::from_fragment("#section-2"), Err(LinkError::NotALink));
    assert_eq!(Shared::from_fragment("v2.abc"), Err(LinkError::Newer));
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 17 << 20], 1);
    let bomb = format!("v1.{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb));
    assert_eq!(Shared::from_fragment(&bomb), Err(LinkError::TooLarge));
}

#[test]
fn a_link_ends_on_a_letter_or_a_digit() {
    for number in 0..2000 {
        let shared = Shared::new(format!("-- {number}\n"));
        let fragment = shared.to_fragment();
        assert!(fragment.ends_with(|it: char| it.is_ascii_alphanumeric()), "{fragment}");
        assert_eq!(Shared::from_fragment(&fragment), Ok(shared));
    }
}

/// Frozen too.
const ENDING_IN_AN_UNDERSCORE: &str = "v1.eNqrViouSE1WslLS1VUwNDCJyVOqBQA2xQU_";

#[test]
fn a_link_that_ended_in_an_underscore_opens_with_or_without_it() {
    for fragment in [ENDING_IN_AN_UNDERSCORE, ENDING_IN_AN_UNDERSCORE.trim_end_matches('_')] {
        assert_eq!(Shared::from_fragment(fragment), Ok(Shared::new("-- 104\n")));
    }
}
