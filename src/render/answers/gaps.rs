//! Tables of partitions.

use serde_json::json;

use super::factors::{bound_json, bound_words};
use crate::arith::{Int, Number};
use crate::error::Error;
use crate::eval::Space;
use crate::eval::report::Gaps;
use crate::lacunary::gaps::{Cut, Rule, Theorem};
use crate::poly::GroundField;
use crate::poly::Polynomial;
use crate::render::{Card, Style};

/// The most terms of a block that a terminal shows.
const BLOCK_TERMS: usize = 6;

/// A theorem's name, its tag in a table, and its threshold.
fn theorem_words(theorem: Theorem) -> [&'static str; 3] {
    match theorem {
        Theorem::Wronskian => [
            "wronskian",
            "W",
            "the Wronskian bound 2A·n(n-1)/2 after n terms, where A is the largest area of a factor's polygon",
        ],
        Theorem::Bernstein => {
            ["bernstein", "B", "Bernstein's bound, the mixed area of a factor's polygon and the block's"]
        }
        Theorem::Strip => [
            "strip",
            "S",
            "Grenet's γ(ℓ) = 4·dX·dY·(ℓ-1)^2 after ℓ terms (Theorem 4.7), times the denominator of v",
        ],
        Theorem::Uniform => [
            "uniform",
            "U",
            "Grenet's δ = γ(k)·d·d' for a block of k terms (Lemma 4.14), where d is the degree in this variable, d' the highest in another, and γ(k) = 4·d·d'·(k-1)^2",
        ],
        Theorem::Linear => ["linear", "L", "the bound n(n-1)/2 after n terms, for linear factors"],
        Theorem::Multilinear => {
            ["multilinear", "M", "the bound n(n-1) after n terms, for multilinear factors"]
        }
        Theorem::Height => [
            "height",
            "H",
            "Lenstra's bound log(N)/h on the step from one term to the next, where N is the sum of the absolute values of the integer coefficients, and h the least height of a root (log 2 for a rational one)",
        ],
        Theorem::Integer => {
            ["integer", "I", "the bound of Cucker, Koiran and Smale, the bits of the coefficients so far"]
        }
        Theorem::Free => {
            ["free", "F", "no factor of the class involves this variable, so any gap in it separates"]
        }
    }
}

/// A weight as a linear form, in which a variable stands for its exponent.
pub fn weight_words(space: &Space, weight: &[Int], style: &Style) -> String {
    let (field, arity) = (&GroundField::RATIONALS, weight.len());
    let rows: Vec<Int> =
        (0..arity * arity).map(|cell| Int::from(i32::from(cell % (arity + 1) == 0))).collect();
    let coefficients: Vec<Number> = weight.iter().cloned().map(Number::from).collect();
    style
        .polynomial(space, &Polynomial::from_terms(field, arity, &rows, &coefficients), arity)
        .replace(['*', ' '], "")
}

/// The table of blocks, which without `numbers` are numbered in order.
pub fn with_blocks<T>(
    card: Card,
    space: &Space,
    blocks: &[T],
    polynomial: impl Fn(&T) -> Polynomial,
    cut: impl Fn(&T) -> Option<&Cut>,
    numbers: Option<&[usize]>,
    style: &Style,
) -> Card {
    let columns = [
        (if numbers.is_some() { "number" } else { "" }, "#"),
        ("polynomial", ""),
        ("shift", "shift"),
        ("reduced", "rest"),
        ("terms", "terms"),
        ("degree", "degree"),
        ("", "weight"),
        ("weight", ""),
        ("gap", "gap"),
        ("", "threshold"),
        ("threshold", ""),
        ("theorem", ""),
    ];
    card.table(style, "blocks", &columns, blocks, |position, block| {
        let (f, cut) = (polynomial(block), cut(block).filter(|_| blocks.len() > 1));
        let (shift, rest) = (f.ranges().0, f.clone().without_monomial());
        // A gap is recorded for no single pair of terms where the variable is free.
        let measured = cut.filter(|cut| cut.theorem != Theorem::Free);
        json!([
            numbers.map_or(position + 1, |numbers| numbers[position]),
            (!style.shortens).then(|| style.polynomial(space, &f, 0)),
            style.monomial(space, &shift),
            style.polynomial(space, &rest, BLOCK_TERMS),
            f.len(),
            style.integer(&rest.total_degree()),
            cut.map(|cut| weight_words(space, &cut.weight, style)),
            cut.map(|cut| style.vector(&cut.weight)),
            measured.map(|cut| style.integer(&cut.gap)),
            cut.map(|cut| format!("{} ({})", style.integer(&cut.threshold), theorem_words(cut.theorem)[1])),
            cut.map(|cut| style.integer(&cut.threshold)),
            cut.map(|cut| theorem_words(cut.theorem)[0]),
        ])
    })
}

/// What the tags in a table of blocks mean. Those in `known` have been explained, and the new ones join them.
pub fn key_to<'a>(cuts: impl Iterator<Item = &'a Cut>, known: &mut Vec<Theorem>) -> String {
    let mut sentences = Vec::new();
    for cut in cuts {
        if !known.contains(&cut.theorem) {
            known.push(cut.theorem);
            let [_, tag, meaning] = theorem_words(cut.theorem);
            let from = match cut.theorem {
                Theorem::Multilinear => {
                    "; the gap is measured from the last cut by this bound, and only those cuts stay that n(n-1)/2 allows from above"
                }
                theorem if theorem.measures_from_start() => "; the gap is measured from the start of a block",
                _ => "",
            };
            sentences.push(format!("({tag}): {meaning}{from}."));
        }
    }
    sentences.join(" ")
}

/// The widest gap of a block that nothing cuts, beside its threshold.
pub fn with_missed(
    card: Card,
    space: &Space,
    missed: Option<&Cut>,
    known: &mut Vec<Theorem>,
    style: &Style,
) -> Card {
    let Some(cut) = missed else { return card };
    let ([gap, threshold], [theorem, tag, _]) =
        ([&cut.gap, &cut.threshold].map(|value| style.integer(value)), theorem_words(cut.theorem));
    let weight = weight_words(space, &cut.weight, style);
    let from = if cut.theorem.measures_from_start() { ", counted from the block's first term" } else { "" };
    card.fact("widest_gap", json!({"weight": style.vector(&cut.weight), "gap": gap, "threshold": threshold, "theorem": theorem}))
        .prose(format!("In the weight {weight}, the widest step from one term to the next makes a gap of {gap}{from}. A cut there needs more \
             than the threshold {threshold} ({tag})."))
        .prose(key_to([cut].into_iter(), known))
}

/// The factors that a partition holds for, in the singular.
fn class(gaps: &Gaps, style: &Style) -> String {
    let bound = gaps.bound.as_ref().map(|bound| bound_words(bound, &gaps.f.space, style)).unwrap_or_default();
    match &gaps.rule {
        Rule::Sharp(_) | Rule::Uniform(_) => format!("irreducible multidimensional factor {bound}"),
        Rule::Strip(_, slopes) if slopes.is_empty() => format!("irreducible multidimensional factor {bound}"),
        Rule::Strip(_, slopes) => {
            let slopes: Vec<String> = slopes.iter().map(ToString::to_string).collect();
            format!(
                "irreducible multidimensional factor {bound} with a root of valuation {}",
                slopes.join(" and one of valuation ")
            )
        }
        Rule::Linear => "multidimensional linear factor".into(),
        Rule::Multilinear => "irreducible multidimensional multilinear factor".into(),
        Rule::Height(_) => {
            format!("irreducible factor {bound} whose roots are neither zero nor roots of unity")
        }
        Rule::Integer => "factor x - n with an integer |n| > 1"
            .replace("x -", &format!("{} -", gaps.f.space.names.join(""))),
    }
}

pub fn gaps(card: Card, gaps: &Gaps, style: &Style) -> Card {
    let (f, blocks) = (&gaps.f, &gaps.partition.blocks);
    let card = card.fact("rule", gaps.rule.name()).fact("bound", gaps.bound.as_ref().map(bound_json));
    let card = with_blocks(
        card,
        &f.space,
        blocks,
        |block| f.body.select(&block.terms),
        |block| block.cut.as_ref(),
        None,
        style,
    );
    let (rule, class) = (gaps.rule.name(), class(gaps, style));
    if blocks.len() == 1 {
        return with_missed(card, &f.space, blocks[0].missed.as_ref(), &mut Vec::new(), style)
            .verdict(format!("The rule `{rule}` finds no gap that every {class} must respect."), true);
    }
    let card = card.prose(key_to(blocks.iter().filter_map(|block| block.cut.as_ref()), &mut Vec::new()));
    card.verdict(
        format!("By the rule `{rule}`, each block has every {class} that the whole polynomial has."),
        true,
    )
}

pub fn comparison(card: Card, applied: &[Gaps], refused: &[Error], style: &Style) -> Card {
    let columns = [
        ("rule", "rule"),
        ("blocks", "blocks"),
        ("largest_terms", "most terms"),
        ("largest_degree", "highest degree"),
        ("thresholds", ""),
        ("", "thresholds"),
        ("class", ""),
    ];
    let card = card.fact("rule", "all").table(style, "rules", &columns, applied, |_, gaps| {
        let blocks = &gaps.partition.blocks;
        let thresholds = || {
            blocks
                .iter()
                .filter(|_| blocks.len() > 1)
                .filter_map(|block| Some(&block.cut.as_ref()?.threshold))
        };
        let mut range: Vec<_> =
            thresholds().min().into_iter().chain(thresholds().max()).map(|end| style.integer(end)).collect();
        let ends = range.clone();
        range.dedup();
        let degree = blocks
            .iter()
            .map(|block| gaps.f.body.select(&block.terms).reduced_degree())
            .max()
            .unwrap_or_default();
        let terms = blocks.iter().map(|block| block.terms.len()).max();
        let range = if range.is_empty() { "no gap passes".into() } else { range.join(" to ") };
        json!([
            gaps.rule.name(),
            blocks.len(),
            terms,
            style.integer(&degree),
            ends,
            range,
            class(gaps, style)
        ])
    });
    let card = applied.iter().fold(card, |card, gaps| {
        card.prose(format!("`{}` holds for any {}.", gaps.rule.name(), class(gaps, style)))
    });
    let reasons: Vec<String> = refused.iter().map(ToString::to_string).collect();
    reasons.iter().fold(card.fact("not_applicable", reasons.clone()), |card, reason| {
        card.prose(format!("Left out: {reason}."))
    })
}
