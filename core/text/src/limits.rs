//! The limits on input. `docs/limits.md` lists them for users.

/// Bytes in a spec.
pub const MAX_SOURCE_BYTES: usize = 8 << 20;
/// Expressions and parameters in a spec. Checking takes a kilobyte or so for each.
pub const MAX_SPEC_PARTS: usize = 1_000_000;
/// What each item adds to that count, besides its own expressions and parameters.
pub const PARTS_PER_ITEM: usize = 10;
/// Words and symbols in a WHILE or a lazy program.
pub const MAX_PROGRAM_LEXEMES: usize = 1_000_000;
/// Brackets and operands within one another. Chains of `let`, `else if` and operators do not count.
pub const MAX_NESTING: u32 = 200;
/// Elements of an `order`, which is tabulated.
pub const MAX_ORDER_ELEMENTS: usize = 2048;
/// Pairs that the rows of an `order` spell out.
pub const MAX_ORDER_PAIRS: u64 = 1_000_000;
/// Components in one value.
pub const MAX_LATTICE_WIDTH: u64 = 65_536;
/// Components in all the arguments of a function lattice.
pub const MAX_DOMAIN_COMPONENTS: u64 = 16 * MAX_LATTICE_WIDTH;
/// Steps spent on counting the elements of one function lattice.
pub const MAX_COUNTING_STEPS: u64 = 1_000_000;
/// Products, maps and lifts within one another.
pub const MAX_LATTICE_DEPTH: u32 = 64;
/// A size of more bits than this is not counted.
pub const MAX_SIZE_BITS: u64 = 65_536;
/// Arrows in one type.
pub const MAX_ARROWS: usize = 128;
/// Values that one `match` looks at.
pub const MAX_SCRUTINEES: usize = 64;
/// Operators above one another in an expression of a WHILE program.
pub const MAX_EXPRESSION_HEIGHT: u32 = 1000;
/// Digits in a number.
pub const MAX_DIGITS: usize = 100;
/// Components in all the values of one solution, and bytes in their text.
pub const MAX_SOLUTION_WIDTH: u64 = 10_000_000;
pub const MAX_SOLUTION_BYTES: usize = 256 << 20;
/// Constructs above one another in an expression of a lazy program.
pub const MAX_LAZY_HEIGHT: u32 = 400;
/// Parts of one of its types, written out.
pub const MAX_LAZY_TYPE_SIZE: u32 = 600;
