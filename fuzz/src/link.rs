//! Any bytes as a link, and as what a link inflates to.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use warren_core::lesson::Lesson;
use warren_core::link::Shared;

pub fn check(bytes: &[u8]) {
    let encoded = |packed: &[u8]| format!("v1.{}", URL_SAFE_NO_PAD.encode(packed));
    // A checksum would keep the fuzzer from ever reaching the JSON by itself.
    for fragment in
        [String::from_utf8_lossy(bytes).into_owned(), encoded(bytes), encoded(&compress_to_vec_zlib(bytes, 0))]
    {
        let Ok(shared) = Shared::from_fragment(&fragment) else { continue };
        assert_eq!(Shared::from_fragment(&shared.to_fragment()).as_ref(), Ok(&shared));
        let _ = shared.lesson.as_deref().map(Lesson::parse);
    }
}
