//! The vte crate as a library for bench/native_decoders.ts.
use std::slice::from_raw_parts;

struct Checksum(u32);

impl vte::Perform for Checksum {
    fn print(&mut self, character: char) {
        self.0 = self.0.wrapping_add(character as u32);
    }

    fn execute(&mut self, control: u8) {
        self.0 = self.0.wrapping_add(control as u32);
    }

    fn csi_dispatch(&mut self, params: &vte::Params, _: &[u8], _: bool, last: char) {
        let sum: u32 = params.iter().map(|parts| parts[0] as u32).sum();
        self.0 = self.0.wrapping_add(sum + last as u32);
    }
}

/// Decodes reads that end at `ends`, and gives a sum of all that was found.
#[no_mangle]
pub unsafe extern "C" fn decode(bytes: *const u8, ends: *const u32, count: u32) -> u32 {
    let (mut parser, mut checksum, mut start) = (vte::Parser::new(), Checksum(0), 0);
    for &end in from_raw_parts(ends, count as usize) {
        for &byte in from_raw_parts(bytes.add(start), end as usize - start) {
            parser.advance(&mut checksum, byte);
        }
        start = end as usize;
    }
    checksum.0
}
