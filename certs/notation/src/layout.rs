//! Line breaks and indentation for S-expressions.

use crate::deeper;

const PAGE_WIDTH: usize = 100;
/// Deeper terms stay at this indentation, so that the text's size is linear in the term's.
const MAX_INDENT: usize = 60;

/// An index into a [`Page`].
pub type Piece = usize;

enum Shape {
    Word(String),
    /// When the list is broken, its first `heading` items stay on the first line.
    List {
        items: Vec<Piece>,
        heading: usize,
    },
    Labelled(String, Piece),
}

#[derive(Default)]
pub struct Page {
    /// Each piece, with its width on one line.
    pieces: Vec<(Shape, usize)>,
}

impl Page {
    fn add(&mut self, shape: Shape, width: usize) -> Piece {
        self.pieces.push((shape, width));
        self.pieces.len() - 1
    }

    pub fn word(&mut self, word: impl Into<String>) -> Piece {
        let word = word.into();
        let width = word.len();
        self.add(Shape::Word(word), width)
    }

    pub fn list(&mut self, items: Vec<Piece>, heading: usize) -> Piece {
        let width = items.iter().fold(1, |width: usize, item| width.saturating_add(self.pieces[*item].1) + 1);
        self.add(Shape::List { items, heading }, width)
    }

    /// A list that is broken even if it would fit.
    pub fn tall_list(&mut self, items: Vec<Piece>, heading: usize) -> Piece {
        self.add(Shape::List { items, heading }, PAGE_WIDTH + 1)
    }

    pub fn labelled(&mut self, label: &str, piece: Piece) -> Piece {
        let width = self.pieces[piece].1 + label.len() + 2;
        self.add(Shape::Labelled(format!("@{label} "), piece), width)
    }

    /// Appends `piece`, whose first line is indented by `indent`.
    pub fn write(&self, piece: Piece, indent: usize, text: &mut String) {
        match &self.pieces[piece] {
            (Shape::Word(word), _) => text.push_str(word),
            (Shape::Labelled(label, piece), _) => {
                text.push_str(label);
                self.write(*piece, indent, text);
            }
            (Shape::List { items, heading }, width) => {
                let fits = indent + width <= PAGE_WIDTH;
                let inner = (indent + 2).min(MAX_INDENT);
                text.push('(');
                for (index, item) in items.iter().enumerate() {
                    let stays = fits || index < *heading;
                    if !stays {
                        text.push('\n');
                        text.extend(std::iter::repeat_n(' ', inner));
                    } else if index > 0 {
                        text.push(' ');
                    }
                    // A broken item in the heading must stand out from the items after it.
                    let level = if stays && *heading >= items.len() { indent } else { inner };
                    deeper(|| self.write(*item, if fits { 0 } else { level }, text));
                }
                text.push(')');
            }
        }
    }
}
