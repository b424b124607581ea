//! Scripts as documents, and values in LaTeX.

use crate::common::{assert_values, run, run_in, value};
use crate::papers::SIX_TERMS;

const LESSON: &str = "## A <b>title</b>\n# 100% of $x_1 & {y}\n# and `a^b`, Klüners.\n\nf = x^2/3 - β # kept\nf\nprint(\"<i>&\")\n# The end";

#[test]
fn comments_become_escaped_prose() {
    let html = run(&["--html"], LESSON).out;
    let body = html.split_once("<body class=\"lacuna\">\n").unwrap().1;
    insta::assert_snapshot!("html", body);

    let latex = run(&["--latex"], LESSON).out;
    assert!(latex.is_ascii());
    insta::assert_snapshot!("latex", latex.split_once("\\begin{document}\n").unwrap().1);
}

#[test]
fn prose_in_a_guessed_code_page_draws_a_warning() {
    let guessed = run_in(".".as_ref(), &["--html"], b"# d\xe9j\xe0\n1");
    assert!(guessed.out.contains("déjà") && guessed.errors.contains("Windows-1252"));
    assert_eq!(run(&["--html"], "# déjà\n1").errors, "");
    assert_eq!(run_in(".".as_ref(), &[], b"# d\xe9j\xe0\n1").errors, "");
}

#[test]
fn a_document_holds_its_pictures_and_needs_no_other_file() {
    let script =
        format!("f = {SIX_TERMS}; explain factor(f, 2, rule=strip); for d in 1..2 do plot(f, d) end");
    let (html, latex) = (run(&["--html"], &script).out, run(&["--latex"], &script).out);
    assert!(html.matches("<svg").count() > 2 && !html.contains("src=") && !html.contains("href="));
    assert_eq!(html.matches("<svg").count(), latex.matches("\\begin{tikzpicture}").count());
    assert!(latex.is_ascii() && !latex.contains("[U+"));
    assert_eq!(latex.matches('{').count(), latex.matches('}').count());
}

#[test]
fn an_error_ends_the_document_properly() {
    for (flag, end) in [("--html", "</html>\n"), ("--latex", "\\end{document}\n")] {
        let run = run(&[flag], "x + 1\n1/0\nnever");
        assert_eq!(run.status, 1);
        assert!(run.out.ends_with(end) && run.out.contains("zero") && !run.out.contains("never"));
        assert!(run.errors.contains("division by zero"));
    }
}

#[test]
fn a_width_gives_a_pipe_the_short_forms() {
    let script = "factor((x + y + 1)*(x^(10^100) + y), 1); x^(10^100)";
    let out = run(&["--width", "50"], script).out;
    assert!(out.ends_with("x^(10^100)\n") && out.lines().all(|line| line.chars().count() <= 50), "{out}");
    assert!(run(&["--width", "50"], "full x^(10^100)").out.len() > 100);
}

#[test]
fn latex_writes_powers_of_ten_and_greek_names() {
    assert_values(&[
        r"latex(x^(10^100) - (10^100 + 1)*y) => x^{10^{100}} - (10^{100}+1) y",
        r"latex(3*10^50) => 3\cdot 10^{50}",
        r"latex((10^30)^(10^30)) => (10^{30})^{10^{30}}",
        r"latex(alpha*beta_1*γ2) => \alpha \beta_{1} \gamma_{2}",
        r"latex(absolute(x^3 + x*y^2)) => \left[x, \left(x - a y\right) \text{ where } a^{2} + 1 = 0\right]",
        r"latex(Α + ο) => \mathrm{A} + \mathrm{o}",
        r"latex(roots((2x - 1)^2*(x + 3))) => \left[-3, \frac{1}{2} \text{ ($2$ times)}\right]",
    ]);
}

#[test]
fn latex_keeps_the_tables_of_gaps() {
    let rows = |call: &str| value(&format!("latex({call})")).matches(r"\\").count();
    assert_eq!(rows(&format!("gaps({SIX_TERMS}, 2)")), 2);
    assert_eq!(rows(&format!("gaps({SIX_TERMS}, 2, rule=all)")), 4);
}

#[test]
fn latex_tells_factors_apart_by_the_old_generator() {
    let text = value("field Q[a]/(a^2 - 2); latex(absolute(x^4 - 2y^4))");
    assert!(text.contains("a = b^{2}") && text.contains("a = -b^{2}"), "{text}");
}

#[test]
fn a_long_answer_stays_within_the_lines_that_tex_reads() {
    let latex = run(&["--latex"], &format!("full (x + y + 1)^60\n{}", ["x"; 5000].join("+"))).out;
    assert!(latex.len() > 100_000 && latex.lines().all(|line| line.len() < 2000));
}
