//! What a program may look like, and what is said when it does not.

use super::*;

#[test]
fn programs() {
    let doubling: String = (0..60).map(|it| format!("let x{} = (x{it}, x{it}) in ", it + 1)).collect();
    let deep = [
        format!("f = {}1", "(".repeat(100_000)),
        format!("f x = 1{}", " + x".repeat(1000)),
        format!("f x0 = {doubling}x60"),
    ];
    let programs = [
        "f x",
        "f x =",
        "f x = y",
        "f x = If x then 1 else 2",
        "f x = if x = 0 then 1 else 2",
        "f x = if x then 1",
        "f x x = x",
        "f 0 = 1",
        "f (x : xs) = x",
        "f x = 1\nf y = 2",
        "f x = x + true",
        "f x = if x then 1 else false",
        "f x = x x",
        "f x = 1 2",
        "f = (1, 2, 3)",
        "f xs = case xs of [] -> 0",
        "id x = x\ng = if id true then id 1 else 2",
        "f x = let y = y in y",
        "f :: Int -> Int\nf x = x",
        "f x = x + y\n  where y = 1",
        "f x y = x `div` y",
        "f xs = if xs == [] then 0 else 1",
        "f xs ys = xs ++ ys",
    ];
    let show = |text: &str| crate::shown(text, &[Lazy::new(text).err().unwrap()]);
    insta::assert_snapshot!(programs.into_iter().chain(deep.iter().map(String::as_str)).map(show).collect::<String>());
}

#[test]
fn the_spellings_mean_the_same() {
    let plain = "f g xs b = case xs of [] -> 0 | y : ys -> if b and not (y != 0) then g y else f (\\z -> z) ys b";
    let other = "f g xs b =\n  case xs of\n  | (y :: ys) →\n    let\n      t = b && not (y /= 0)\n    in if t then g y else f (λz. z) ys b\n  | [] -> 0;";
    assert_eq!(analyse(plain, "interpretation=lists"), analyse(other, "interpretation=lists"));
    assert_eq!(analyse("f = \\x -> g x; g y = -y", "")[0].strict, ["x"]);
    for (barred, laid_out) in [
        ("[] -> n | y : ys -> y + f n ys", "[] -> n\n  y:ys -> y + f n ys"),
        ("y : ys -> y + f n ys | [] -> n", "(y:ys) -> y + f n ys\n  [] -> n"),
        ("y : ys -> y | [] -> n", "y:ys -> y\n  _ -> n"),
        ("[] -> n | _ : _ -> 0", "[] -> n | _ -> 0"),
    ] {
        let found = |rows| analyse(&format!("f n xs = case xs of\n  {rows}"), "interpretation=lists");
        assert_eq!(found(barred), found(laid_out));
    }
    assert_eq!(analyse("f = fst", "")[0].type_, "(int, int) -> int");
}

#[test]
fn the_deepest_program_fits_a_small_stack() {
    let deep = format!("f x = {}x\ng x = 1{}", "if x == 0 then 1 else ".repeat(190), " + x".repeat(398));
    crate::on_small_stack(move || assert_eq!(Lazy::new(&deep).unwrap().run(&request("")).unwrap().summary.len(), 2));
}
