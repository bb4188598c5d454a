//! A column of the edit matrix in a few machine words (Myers, 1999).
//!
//! Cells that stand above each other differ by −1, 0 or +1, so the column `0 1 1 0` is the two
//! bit sets "rises" 001 and "falls" 100, and one addition carries a match down all 64 rows of a
//! block. Blocks whose cells all exceed the bound are not computed (Ukkonen), so a character
//! usually costs about k/64 + 1 blocks, however long the key is.

use rustc_hash::FxHashMap;

const ROWS: usize = u64::BITS as usize;

/// Characters below this one find their mask without being folded and hashed.
const DIRECT: char = '\u{800}';

/// For each character, the rows of the key that hold it.
#[derive(Debug)]
pub(super) struct Masks {
    pub(super) rows: usize,
    /// A run of words for each letter of the key, after a run of zeros for all other characters.
    words: Vec<u64>,
    runs: FxHashMap<char, usize>,
    direct_runs: Vec<usize>,
    fold: fn(char) -> char,
}

impl Masks {
    pub(super) fn new(key: &[char], fold: fn(char) -> char) -> Self {
        let blocks = key.len().div_ceil(ROWS);
        let mut words = vec![0; blocks];
        let mut runs = FxHashMap::default();
        for (row, &letter) in key.iter().enumerate() {
            let run = *runs.entry(letter).or_insert_with(|| {
                words.resize(words.len() + blocks, 0);
                words.len() - blocks
            });
            words[run + row / ROWS] |= 1 << (row % ROWS);
        }
        let direct_runs = ('\0'..DIRECT).map(|c| runs.get(&fold(c)).copied().unwrap_or(0)).collect();
        Self { rows: key.len(), words, runs, direct_runs, fold }
    }

    #[inline]
    fn run(&self, c: char) -> usize {
        match self.direct_runs.get(c as usize) {
            Some(&run) => run,
            None => self.runs.get(&(self.fold)(c)).copied().unwrap_or(0),
        }
    }

    /// The end of the first substring of `text` within `k` edits of the key.
    pub(super) fn first_end(&self, text: &str, k: usize) -> Option<usize> {
        let mut chars = text.chars();
        if self.rows <= ROWS {
            // The hot loop of nearly every search: one block, which stays in registers.
            let mut block = Block::below(0, self.rows);
            chars.find(|&c| {
                block.advance(self.words[self.run(c)], 0);
                block.last_cell <= k
            })?;
        } else {
            let mut column = Column::new(self, k);
            chars.find(|&c| column.advance(c, true).is_some())?;
        }
        Some(text.len() - chars.as_str().len())
    }
}

#[derive(Clone, Copy, Debug)]
struct Block {
    rises: u64,
    falls: u64,
    last_row: usize,
    last_cell: usize,
}

impl Block {
    /// A block whose cells rise by one in each row, from the cell `above`.
    fn below(above: usize, rows: usize) -> Self {
        Self { rises: !0, falls: 0, last_row: rows - 1, last_cell: above + rows }
    }

    /// Moves one column on. Takes how the cell above changed, and returns how the last one did.
    #[inline(always)]
    fn advance(&mut self, matches: u64, change_above: isize) -> isize {
        let (grew_above, shrank_above) = (u64::from(change_above > 0), u64::from(change_above < 0));
        let vertical = matches | self.falls;
        let matches = matches | shrank_above;
        let horizontal = ((matches & self.rises).wrapping_add(self.rises) ^ self.rises) | matches;
        let grew = self.falls | !(horizontal | self.rises);
        let shrank = self.rises & horizontal;
        let change = (grew >> self.last_row & 1) as isize - (shrank >> self.last_row & 1) as isize;
        self.last_cell = self.last_cell.wrapping_add_signed(change);
        let (grew, shrank) = (grew << 1 | grew_above, shrank << 1 | shrank_above);
        self.rises = shrank | !(vertical | grew);
        self.falls = grew & vertical;
        change
    }
}

/// One column, exact in every cell of at most `k`.
#[derive(Debug)]
pub(super) struct Column<'a> {
    masks: &'a Masks,
    k: usize,
    /// All cells below these blocks exceed `k`.
    blocks: Vec<Block>,
}

impl<'a> Column<'a> {
    pub(super) fn new(masks: &'a Masks, k: usize) -> Self {
        let mut column = Self { masks, k, blocks: vec![Block::below(0, masks.rows.min(ROWS))] };
        while column.grow() {}
        column
    }

    /// Adds a block if the next column may need it.
    fn grow(&mut self) -> bool {
        let rows_left = self.masks.rows.saturating_sub(self.blocks.len() * ROWS);
        let above = self.blocks[self.blocks.len() - 1].last_cell;
        let needed = rows_left > 0 && above <= self.k;
        if needed {
            self.blocks.push(Block::below(above, rows_left.min(ROWS)));
        }
        needed
    }

    /// Reads `c`, and returns the last row's cell if it is at most `k`.
    /// With `free_start`, the key may also begin after `c`.
    #[inline]
    pub(super) fn advance(&mut self, c: char, free_start: bool) -> Option<usize> {
        self.grow();
        let mut change = isize::from(!free_start);
        for (block, &matches) in self.blocks.iter_mut().zip(&self.masks.words[self.masks.run(c)..]) {
            change = block.advance(matches, change);
        }
        while self.blocks.len() > 1 && self.blocks[self.blocks.len() - 1].last_cell >= self.k + ROWS {
            self.blocks.pop();
        }
        let cell = self.blocks[self.blocks.len() - 1].last_cell;
        (self.blocks.len() * ROWS >= self.masks.rows && cell <= self.k).then_some(cell)
    }
}
