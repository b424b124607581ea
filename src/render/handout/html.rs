//! The page around the cards of a handout in HTML.

use super::Passage;
use crate::render::markup::html::{STYLE, escaped, inline};
use crate::render::markup::with_code;

const PAGE_STYLE: &str = "\
body{max-width:48rem;margin:0 auto;padding:1rem;font:1rem/1.45 system-ui,sans-serif;color:#222;background:#fff}
.lacuna .comment{margin:1.2em 0 .5em}
pre{margin:.9em 0 .4em;padding:.35em .7em;background:#f2f4f7;white-space:pre-wrap;overflow-wrap:anywhere;font-size:.9em}
pre+pre{margin-top:-.75em}
pre.problem{margin-top:.4em;background:#fdf0e6}
@media print{svg,tr{break-inside:avoid}h2,h3,pre{break-after:avoid}}
";

pub const CLOSING: &str = "</body>\n</html>\n";

pub fn opening(title: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{}</title>\n\
         <style>\n{STYLE}{PAGE_STYLE}</style>\n</head>\n<body class=\"lacuna\">\n",
        escaped(title)
    )
}

pub fn passage(passage: &Passage) -> String {
    let lines = |text: &str| text.lines().map(escaped).collect::<Vec<_>>().join("\n");
    match passage {
        Passage::Heading(text) => format!("<h2>{}</h2>\n", inline(&with_code(text))),
        Passage::Paragraph(text) => format!("<p class=\"comment\">{}</p>\n", inline(&with_code(text))),
        Passage::Code(text) => format!("<pre><code>{}</code></pre>\n", lines(text)),
        Passage::Problem(text) => format!("<pre class=\"problem\">{}</pre>\n", lines(text)),
    }
}
