//! Colours. They belong to the feature `shell`; without it, and in a plain style, text stays as it is.

use super::Style;

/// The colour of each block in a figure, from the palette of Okabe and Ito.
const PALETTE: [u32; 6] = [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9];

/// What a piece of text is, which decides how a terminal shows it.
#[derive(Clone, Copy)]
pub enum Ink {
    Title,
    Strong,
    Faint,
    Proved,
    Doubtful,
}

pub fn block_color(block: usize) -> u32 {
    PALETTE[block % PALETTE.len()]
}

impl Style {
    pub(super) fn paint(&self, text: &str, ink: Ink) -> String {
        if self.may_color { terminal::paint(text, ink) } else { text.into() }
    }

    /// The text in the colour of a block.
    pub(super) fn paint_block(&self, text: &str, block: usize, is_bold: bool) -> String {
        if self.may_color { terminal::paint_block(text, block, is_bold) } else { text.into() }
    }
}

#[cfg(feature = "shell")]
mod terminal {
    use colored::{Color, Colorize};

    use super::{Ink, PALETTE};

    const COLORS: [Color; PALETTE.len()] = [
        Color::BrightBlue,
        Color::BrightRed,
        Color::BrightGreen,
        Color::BrightMagenta,
        Color::Yellow,
        Color::BrightCyan,
    ];

    pub fn paint(text: &str, ink: Ink) -> String {
        let painted = match ink {
            Ink::Title => text.cyan().bold(),
            Ink::Strong => text.bold(),
            Ink::Faint => text.dimmed(),
            Ink::Proved => text.green(),
            Ink::Doubtful => text.yellow(),
        };
        painted.to_string()
    }

    pub fn paint_block(text: &str, block: usize, is_bold: bool) -> String {
        let painted = text.color(COLORS[block % COLORS.len()]);
        if is_bold { painted.bold() } else { painted }.to_string()
    }
}

#[cfg(not(feature = "shell"))]
mod terminal {
    pub fn paint(text: &str, _: super::Ink) -> String {
        text.into()
    }

    pub fn paint_block(text: &str, _: usize, _: bool) -> String {
        text.into()
    }
}
