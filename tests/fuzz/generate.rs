//! Scripts from a grammar of the language that favours extreme values, some of them then damaged.

use fastrand::Rng;

/// Each rule is its alternatives, with `|` between them. `<r>` stands for an expansion of the rule `r`.
const RULES: [(&str, &str); 20] = [
    ("small", "0|1|1|2|2|3|3|4|5|6|7|12|30|-1|-2"),
    (
        "number",
        "<small>|<small>|<small>|<small>|<small>|<small>|<small>|101|1000|(10^4)|(10^6)|(10^9)|(2^31)|(2^32)|(2^62)|(2^63)|(2^63-1)|\
         (-2^63)|(2^64)|(10^30)|(10^30+1)|(10^400)|(1/2)|(-2/3)|0.25|1e3",
    ),
    ("name", "x|x|x|y|y|y|z|a|t|x_1|x[2]|α|'x"),
    (
        "term",
        "<name>|<name>|<small>|<number>*<name>|<name>^<small>|<name>^<number>|<small>*<name>^<number>*<name>^<number>|<name>*<name>",
    ),
    (
        "sum",
        "<term> + <term>|<term> - <term>|<term> + <term> + <small>|<term> - <term> + <term> + <term>|x + y + 1|x*y - 1|x^2 + x + 1",
    ),
    (
        "poly",
        "<sum>|<sum>|<term>|f|f|g|(<poly>)*(<poly>)|(<sum>)*(<sum>)|(<sum>)^<small>*(<sum>)|(<poly>)^<number>|<poly> + <poly>|\
         <poly> - <poly>|(<poly>)/(<term>)|(<poly>)(<sum>)/(<poly>)|<number>^<number>|(x^<number> - 1)/(x - 1)|<value>|(<sum>)*random(<small>, <number>)",
    ),
    ("bound", "1|1|2|2|3|3|<small>|<number>|[<small>, <small>]|[<number>]|[<small>, <small>, <number>]"),
    (
        "vector",
        "[<small>, <small>]|[<small>, <small>]|[<number>, <number>]|[<small>]|[<small>, <small>, <small>]|[]",
    ),
    ("criterion", "polytope|dumas|ljunggren"),
    ("rule", "sharp|uniform|linear|multilinear|height|integer|all|strip|strip, slopes=<vector>"),
    (
        "value",
        "expand(<poly>)|terms(<poly>)|degree(<poly>)|degree(<poly>, <name>)|diff(<poly>, <name>)|subs(<poly>, <name>=<poly>)|\
         subs(<poly>, x=<term>, y=<term>)|sum(<poly> + x^i, i, <small>, <number>)|prod(<term> + i, i, <small>, <number>)|\
         cyclotomic(<number>, <term>)|gcd(<poly>, <poly>)|gcd(f*(<sum>), f*g)|multiplicity(<poly>, <poly>)|valuation(<poly>, <name>)|\
         wronskian([<poly>, <poly>], <name>)|lift(<poly>, <vector>, [x, y])|random(<number>, <number>, [<name>])|<report>[<small>]|\
         length(<report>)|reduce(<poly>)|rem(<poly>, <poly>)|(<poly>) % (<sum>)|rem(<poly>, <sum>, <name>)|quo(<poly>, <sum>)|\
         <number>^<number> % <number>|lcm(<poly>, <sum>, <term>)|gcd(<list>)|resultant(<poly>, <poly>, <name>)|discriminant(<poly>, <name>)|\
         det([[<poly>, <term>], [<sum>, <term>]])|det([[(<term> + i)^j for j in 1..<small>] for i in 1..<small>])|coeff(<poly>, <term>)|\
         coeff(<poly>, <name>, <number>)|sum(<list>)|prod(<list>)|max(<list>)|binomial(<term>, <number>)|factorial(<number>)|F(<number>)|\
         F(<term>)|<list>[<small>]|<report>.<key>|<report>.<key>[<small>].<key>|if <condition> then <poly> else <term> end|i",
    ),
    (
        "line",
        "x|x^<number> - <number>|x^<number> - x^<small> + <small>|<number>*x^2 - <number>|(x - <number>)^2*x^<number> + <small>|random(<small>, <number>, [x])",
    ),
    (
        "key",
        "unit|factors|factors|roots|blocks|rest|exhaustive|bound|value|low|root|factor|terms|field|variables|polynomial",
    ),
    (
        "list",
        "(<small>..<number>)|(1..<small>)|<vector>|<report>|[<term>, <sum>]|[<poly> for i in <list>]|[i for i in <list> if <condition>]|\
         [[i, j] for i in 1..<small> for j in <list>]|coefficients(<poly>)|exponents(<poly>)|monomials(<poly>)|multiplicities(<report>)|\
         append(<list>, <value>)|<report>.<key>|[<report>, <condition>]",
    ),
    (
        "condition",
        "<poly> == <poly>|<number> ≤ <number>|i ≥ <small>|<value> != <term>|<list> == <list>|not <condition>|<condition> and <condition>|\
         (<condition>) or <condition>|true|false|isirreducible(<poly>)|divides(<sum>, <poly>)|iszero(<poly>)",
    ),
    (
        "block",
        "for i in <list> do <statement> end|for i in <list> do\n<statement>\n<statement>\nend|while <condition> do <statement>; f = f*<term> end|\
         if <condition> then <statement> else if <condition> then <statement> else <statement> end|if <condition> then <statement>; quit end",
    ),
    (
        "report",
        "factor(<poly>)|factor(<poly>)|factor(<poly>, <bound>)|factor(<poly>, <bound>)|linear(<poly>)|multilinear(<poly>)|\
         unidimensional(<poly>, <bound>)|multidimensional(<poly>, <bound>)|roots(<poly>)|squarefree(<poly>)|absolute(<poly>, <bound>)|\
         absolute(<poly>, <bound>, digits=<number>)|gaps(<poly>, <bound>)|gaps(<poly>, <bound>, rule=<rule>)|newton(<poly>)|\
         directions(<poly>, set=<small>)|project(<poly>, <vector>)|reduce(<poly>, algorithm=1)|iszero(<poly>)|divides(<poly>, <poly>)|\
         isirreducible(<poly>)|isirreducible(<poly>, by=<criterion>)|realroots(<line>)|realroots((<line>)^<small>*(<line>))|\
         realroots((<line>)*(<line>), digits=<number>)|factor(<poly>, <bound>, rule=strip)|factor(<poly>, <bound>, rule=uniform)|\
         factor(<poly>, <bound>, parameters=[<name>])|absolute(<poly>)|absolute(<poly>, <bound>, prime=<number>)|\
         bipartition(<poly>, <small>, <small>, <small>, <number>)",
    ),
    (
        "field",
        "Q|Q|GF(2)|GF(3)|GF(7)|GF(65537)|GF(2^4)|GF(9)|GF(2^127-1)|Q[a]/(a^2+1)|Q[a]/(2a^3-3)|Q[t]/(t-2)|GF(5)[z]/(z^2+2)|\
         GF(<number>)|Q[x]/(<poly>)|GF(3^<number>)",
    ),
    (
        "statement",
        "<report>|<report>|<report>|<report>|explain <report>|explain <value>|<value>|<poly>|f = <poly>|r = <report>|field <field>|\
         plot(<report>)|plot(<list>)|plot(<poly>)|plot(<poly>, <bound>, file=\"out.svg\")|latex(<report>)|latex(<poly>)|vars|clear <name>|<name> = <poly>|\
         set terms = <number>|set dense = <number>|set degree = <number>|set digits = <number>|[<poly>, [<value>]]|time step <report>|\
         factor <poly>, <bound>|r = <report>; save \"kept.lac\"; load \"kept.lac\"; r|<block>|<block>|<block>|<block>|<value>|<value>|<list>|\
         <condition>|print(<report>, <list>)|latex(<list>)|table(<list>)|table(<list>, file=\"t.csv\"); read(\"t.csv\")|r = <list>; r[<small>] = <poly>; r|\
         r = <list>; save \"kept.lac\"; load \"kept.lac\"; r",
    ),
    (
        "script",
        "f = <poly>; g = <sum>\n<statement>|field <field>\nf = <poly>; g = <sum>\n<statement>|f = <sum>\n<statement>\n<statement>\n<statement>|\
         f = <sum>; g = <line>; F(i) = <poly>\n<statement>|f = <sum>; F(i) = if <condition> then <term> else <term>*F(i - 1) + F(i - 2) end\nF(<number>); <statement>",
    ),
];

/// What a mutation inserts.
const FRAGMENTS: &str = "( ) [ ] { } , ; : = := ^ ** * - + \" ' # ? \\ \\frac{ \\left( \\cdot \\alpha_ _{ ² ⁻ ₁ − × 𝑥 é e e- 0x 1_ \
    00 \n \r \\\n \t \0 \x1b[2J \u{202e} \u{feff} \u{85} “ ans field step factor .. . % == < > != for in do if then else end while and not";

fn expand(rule: &str, depth: usize, rng: &mut Rng, out: &mut String) {
    // Deep down, only the rules that cannot recurse are used.
    let rule = match rule {
        "poly" | "value" if depth > 5 => "sum",
        "list" if depth > 5 => "vector",
        "condition" | "statement" if depth > 6 => "small",
        _ => rule,
    };
    let choices: Vec<&str> =
        RULES.iter().filter(|(name, _)| *name == rule).flat_map(|(_, body)| body.split('|')).collect();
    for (position, piece) in choices[rng.usize(..choices.len())].split(['<', '>']).enumerate() {
        if position % 2 == 0 { out.push_str(piece) } else { expand(piece, depth + 1, rng, out) }
    }
}

pub fn script(rng: &mut Rng) -> Vec<u8> {
    let mut text = String::new();
    expand("script", 0, rng, &mut text);
    let (mut bytes, fragments) = (text.into_bytes(), FRAGMENTS.split(' ').collect::<Vec<_>>());
    for _ in 0..rng.usize(..12).saturating_sub(7) {
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..4)).min(bytes.len());
        let replacement = match rng.u8(..5) {
            0 => Vec::new(),
            1 => vec![rng.u8(..)],
            2 => bytes[start..end].repeat(1 << rng.u8(..10)),
            _ => fragments[rng.usize(..fragments.len())].into(),
        };
        bytes.splice(start..end, replacement);
    }
    // A slash that ends up after a quote could name a file outside the folder.
    let mut is_quoted = false;
    bytes.retain(|&byte| {
        is_quoted = byte != b'\n' && (is_quoted || byte == b'"' || byte > 127);
        !(is_quoted && byte == b'/')
    });
    bytes
}
