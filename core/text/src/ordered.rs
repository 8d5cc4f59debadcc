//! Tables that keep their entries in the order of insertion. What a pass needs next is mostly what it added last, so a
//! large one stays in the cache, which a plain hash table does not. It also frees its entries in the order it made them.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

pub type OrderedMap<K, V> = IndexMap<K, V, FxBuildHasher>;
pub type OrderedSet<T> = IndexSet<T, FxBuildHasher>;
