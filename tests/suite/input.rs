//! Input as people write and paste it.

use crate::common::{answers, run, run_in, value};

#[test]
fn every_spelling_means_the_same() {
    let spellings = [
        "x**12*y - 3*x*y**2/2 + 1",
        "x^12 y - 3/2 x y^2 + 1",
        "x^{12}y - \\frac{3}{2} x \\cdot y^{2} + 1",
        "$\\left(x^{11} - 1.5 y\\right) \\times x\\,y + 1$",
        "x¹²·y − 15e-1×x\u{a0}y²\u{2009}+ 1",
        "𝑥^12𝑦 – 3𝑥𝑦^2/2 + 1",
        "f := x^1\\\n2*y - 3/2*x*y^2 + 1:\nf;",
        "x^12*y -\n  3/2*x*y^2 # a comment\n  + 1",
        "(x^12*y // a comment\n\n - 3/2*x*y^2 + 1)",
        "Expand[x y (x^11 - 3 y/2) + 1]",
        "0 + x^12*y + 0*z - 1/2*x*y*y - x*y^2 + 2 - 1 + 0",
        "g = x*y; 1 + g*x^11 - 3/2*g*y + 0",
        "expand (x^11 - 1.5y)(x*y) + 1",
        "(x^13*y - 3/2*x^2*y^2 + x)*x^-1",
    ];
    for text in spellings {
        assert_eq!(value(text), "x^12*y - 3/2*x*y^2 + 1", "{text}");
    }
}

#[test]
fn precedence_and_names() {
    let pairs = [
        ("-x^2 + 2^3^2 - 1/2x", "-x^2 - 1/2*x + 512"),
        ("1 + 2*x^2^2 + 1", "2*x^4 + 2"),
        ("1 + x^-2*y + 1", "2 + x^-2*y"),
        ("x_1 + x_{1} + x₁ + x[1] + sum(x[i], i, 1, 2)", "5*x_1 + x_2"),
        ("x10 + x2 + \\alpha - α", "x2 + x10"),
        ("1_000 + 1e3 + .5", "4001/2"),
        ("subs(x^3*y + 2x + 1, x=y - 1)", "y^4 - 3*y^3 + 3*y^2 + y - 1"),
        ("subs(x^2 + y, x=y, y=x)", "x + y^2"),
        ("subs(x^(10^9) + 2x^2, x=t + 1)", "(t + 1)^1000000000 + 2*(t + 1)^2"),
        ("subs(x^(10^9) - y^(10^9) + x^2, x=t + 1, y=t + 1)", "t^2 + 2*t + 1"),
        ("1.00 E-2*x + 2.5 E1", "1/100*x + 25"),
        ("a := 2: b := x: a*b:", "2*x"),
        ("n = 3; n(n + 1)/2", "6"),
        ("degree = 4; degree(x^degree) + degree", "8"),
        ("x = 5; 'x + x", "x + 5"),
        ("x + 1\nans^2", "x^2 + 2*x + 1"),
        ("field GF(7)\nx^(10 + 5)*8 + 9", "x^15 + 2"),
        ("f = a^3*x/2; field Q[a]/(a^2 + 1); f", "-1/2*a*x"),
        ("r = factor(x^2 - 1); b = gaps(x^90 + x^89 + 2, 1); r[2]*b[1]", "x^91 + 2*x^90 + x^89"),
    ];
    for (text, expected) in pairs {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn a_blank_line_or_a_semicolon_ends_a_statement() {
    assert_eq!(answers("x\n- y").len(), 1);
    assert_eq!(answers("x\n\n- y").len(), 2);
    assert_eq!(answers("x;\n- y").len(), 2);
    assert_eq!(answers("x # not joined \\\ny").len(), 2);
}

#[test]
fn every_encoding_means_the_same() {
    let text = "# déjà\r\nx² – 1\r\n";
    let wide =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let marked = format!("\u{feff}{text}");
    let files = [
        text.into(),
        text.replace('\n', "").into(),
        marked.clone().into(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(text, u16::to_le_bytes),
        b"# d\xe9j\xe0\r\nx\xb2 \x96 1\r\n".to_vec(),
    ];
    for bytes in files {
        assert_eq!(run_in(".".as_ref(), &[], &bytes).out, "x^2 - 1\n", "{bytes:?}");
    }
}

#[test]
fn lookalikes_draw_a_warning_that_names_them() {
    for (text, hint) in [
        ("x*y + xy", "`x*y`"),
        ("x2y3 + 1", "`x^2*y^3`"),
        ("x2 + x", "`x^2`"),
        ("x_1x_2", "`x_1*x_2`"),
        ("2e-3", "`2*e - 3`"),
        ("x2+2xy+y2", "`x*y`"),
        ("(x^2 - 1) // (x - 1)", "`/`"),
        ("f = x^2; g = x; h = f // gcd(f, g)", "`/`"),
        ("f = x^2; g = x; f + 3*x // g^2", "`/`"),
        ("lead = x; x^2 // lead", "`/`"),
        ("x + 1//2*y", "`/`"),
        ("gcd(x**2 + I*x, x**2 + 1)", "`field Q[I]/(I^2 + 1)`"),
        ("x^2 - pi", "transcendental"),
        ("factor(x4-1)", "`x^4`"),
        ("factor(x10-3x5+2)", "`x^10`"),
        ("factor x^2+1 over Q", "`field Q; factor x^2+1`"),
        ("g(x + 1)", "`g*(…)`"),
        ("f = x\n\n- 1", "its operator"),
    ] {
        let run = run(&[], text);
        assert!(
            run.status == 0 && run.errors.starts_with("warning") && run.errors.contains(hint),
            "{text}: {}",
            run.errors
        );
    }
    for remark in ["(a remark)", "done", "step 1", "TODO: x + 1", "see f(x) above", "well-known", "-----", ""]
    {
        assert_eq!(
            run(&[], &format!("x1 + x10 + alpha*beta + m1*u2 + z3^2 + 'I + D*E // {remark}")).errors,
            "",
            "{remark}"
        );
    }
}

#[test]
fn printing_and_reading_back_change_nothing() {
    for field in ["Q", "Q[a]/(2*a^3 - 3)", "GF(101)", "GF(3^3)"] {
        for seed in 0..5 {
            let f = format!("random(8, 10^{}, [x, y_2, β], seed={seed})*(a^2/5 - a*x^-3 + 1)", 6 * seed + 1);
            let start = format!("field {field}\nf = {f}\n");
            for form in ["f", "latex(f)"] {
                assert_eq!(
                    value(&format!("{start}f - ({})", value(&(start.clone() + form)))),
                    "0",
                    "{start}{form}"
                );
            }
        }
    }
    for digits in [30, 399, 1197, 1198, 2394, 2395, 9000] {
        let f = format!("(x + y + 1)*random(3, 10^{digits}, seed=1)");
        assert_eq!(value(&format!("{f} - ({})", value(&f))), "0", "{digits} digits");
    }
    let unexpanded = value("-x*(1 - x)^(10^30) + (y + 1)*2^(10^30)*(-3)^(10^20) - 1");
    assert_eq!(value(&unexpanded), unexpanded);
}

#[test]
fn long_and_deep_input_needs_no_deep_stack() {
    assert_eq!(value(&("x + ".repeat(200_000) + "y")), "200000*x + y");
    assert_eq!(value(&("(x) + ".repeat(50_000) + "y")), "50000*x + y");
    for (open, close) in
        [("(", ")"), ("1*(0 + ", ")"), ("--", ""), ("expand(", ")"), ("sum(", ", i, 1, 1)"), ("[", "][1]")]
    {
        assert_eq!(value(&format!("{}x{}", open.repeat(12_000), close.repeat(12_000))), "x", "{open}");
    }
}

#[test]
fn a_line_for_another_system_gets_the_one_to_write() {
    for (foreign, own) in [
        ("factor(x^2+1) mod 2", "field GF(2); factor(x^2+1)"),
        ("factor(x^2+1 mod 2)", "field GF(2); factor(x^2+1)"),
        ("factor x^2+1 mod 2", "field GF(2); factor x^2+1"),
        ("factor(x**2+1, modulus=2)", "field GF(2); factor(x**2+1)"),
        ("factor(x**2+1, gaussian=True)", "field Q[I]/(I^2 + 1); factor(x**2+1)"),
        ("Factor[x^2+1, Modulus -> 2]", "field GF(2); factor(x^2+1)"),
        ("factormod(x^2+1, 2)", "field GF(2); factor(x^2+1)"),
        ("factor x^2+1 over GF(7)", "field GF(7); factor x^2+1"),
        ("R.<x,y> = QQ[]", "field Q"),
        ("R.<x> = PolynomialRing(GF(7))", "field GF(7)"),
        ("ring r = 5,(x,y),dp;", "field GF(5)"),
        ("f.factor()", "factor(f)"),
        ("g = (x^2 - 1).gcd(x - 1)", "g = gcd(x^2 - 1, x - 1)"),
        ("polisirreducible(x^2+1)", "isirreducible(x^2+1)"),
    ] {
        let refused = run(&[], &format!("f = x\n{foreign}"));
        assert!(
            refused.status == 1 && refused.errors.contains(&format!("write `{own}`")),
            "{foreign}: {}",
            refused.errors
        );
        assert_eq!(run(&[], &format!("f = x\n{own}")).status, 0, "{own}");
    }
}

#[test]
fn a_fraction_of_julia_in_brackets_is_named() {
    for script in ["(1//2)*x", "factor(x^2 - 1//4)\nf = 2", "[1//2, 3]"] {
        let refused = run(&[], script);
        assert!(
            refused.status == 1 && refused.errors.starts_with("error: `//` starts a comment"),
            "{}",
            refused.errors
        );
    }
}

#[test]
fn a_constant_is_not_said_to_be_factored() {
    for script in ["factor(12)", "factor(12, 2)", "squarefree(12)"] {
        let out = run(&[], script).out;
        assert!(out.contains("integers are not factored") && !out.contains("complete"), "{out}");
    }
}
