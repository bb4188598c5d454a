//! A prefilter for many keys: one bit for the hash of each key's first bytes.
//!
//! The bits fit into the processor's cache where an automaton's table would not, and no look-up
//! has to wait for the one before it.

const WORD: usize = size_of::<u64>();
/// Places that are tried between two branches.
const RUN: usize = u64::BITS as usize;
/// Bits for each key. About one place in so many passes by chance.
const SPARSENESS: usize = 128;

#[derive(Debug)]
pub(super) struct Heads {
    bits: Vec<u64>,
    /// Odd, and shifted so that the bytes after a head fall off the product.
    factor: u64,
    shift: u32,
}

impl Heads {
    pub(super) fn of(keys: &[&[u8]]) -> Self {
        let length = crate::engine::keys::shortest(keys).min(WORD);
        let size = (keys.len() * SPARSENESS).next_power_of_two().clamp(1 << 16, 1 << 22);
        let factor = 0x9E37_79B9_7F4A_7C15 << (8 * (WORD - length));
        let mut heads = Self { bits: vec![0; size / RUN], factor, shift: u64::BITS - size.ilog2() };
        for key in keys {
            let slot = heads.slot(padded::<WORD>(key));
            heads.bits[slot / RUN] |= 1 << (slot % RUN);
        }
        heads
    }

    #[inline(always)]
    fn slot(&self, bytes: [u8; WORD]) -> usize {
        (u64::from_le_bytes(bytes).wrapping_mul(self.factor) >> self.shift) as usize
    }

    /// A bit for each place of the run where a key may start.
    #[inline(always)]
    fn passing(&self, run: &[u8; RUN + WORD - 1]) -> u64 {
        let last = self.bits.len() - 1;
        let bits = &self.bits[..=last];
        run.array_windows().rfold(0, |passed, &bytes| {
            let slot = self.slot(bytes);
            passed << 1 | bits[(slot / RUN) & last] >> (slot % RUN) & 1
        })
    }

    /// Every place where a key starts, and a few others, in order.
    pub(super) fn candidates(&self, text: &[u8]) -> Vec<usize> {
        let mut places = Vec::new();
        crate::vector::widest(
            #[inline(always)]
            || {
                for start in (0..text.len()).step_by(RUN) {
                    let rest = &text[start..];
                    let mut passed = match rest.first_chunk() {
                        Some(run) => self.passing(run),
                        None => self.passing(&padded(rest)) & (u64::MAX >> RUN.saturating_sub(rest.len())),
                    };
                    while passed != 0 {
                        places.push(start + passed.trailing_zeros() as usize);
                        passed &= passed - 1;
                    }
                }
            },
        );
        places
    }
}

fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
}
