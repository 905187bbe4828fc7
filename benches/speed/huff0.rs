//! zstd's Huffman coder, through the library's internal interface.

#![allow(unsafe_code, reason = "the peer is written in C")]

use std::ffi::{c_int, c_uint};

// Nothing in it is called from Rust, but it has to be linked.
use zstd_sys as _;

unsafe extern "C" {
    fn HUF_compress4X_repeat(
        out: *mut u8,
        room: usize,
        block: *const u8,
        length: usize,
        last_symbol: c_uint,
        longest: c_uint,
        workspace: *mut u64,
        workspace_bytes: usize,
        table: *mut usize,
        repeat: *mut c_int,
        flags: c_int,
    ) -> usize;

    fn HUF_decompress4X_hufOnly_wksp(
        table: *mut u32,
        out: *mut u8,
        length: usize,
        coded: *const u8,
        coded_length: usize,
        workspace: *mut u64,
        workspace_bytes: usize,
        flags: c_int,
    ) -> usize;
}

const ENCODE_WORKSPACE: usize = 8704;
const DECODE_WORKSPACE: usize = 2560;

pub struct Huff0 {
    out: Vec<u8>,
    workspace: Vec<u64>,
    encode_table: Vec<usize>,
    decode_table: Vec<u32>,
    flags: c_int,
}

impl Huff0 {
    pub fn new() -> Self {
        #[cfg(target_arch = "x86_64")]
        let flags = is_x86_feature_detected!("bmi2").into();
        #[cfg(not(target_arch = "x86_64"))]
        let flags = 0;
        let (out, workspace) = (vec![0; 256 << 10], vec![0; ENCODE_WORKSPACE / 8]);
        Self { out, workspace, encode_table: vec![0; 257], decode_table: vec![0; 4097], flags }
    }

    /// Empty if the block does not shrink, and one byte if it repeats that.
    pub fn encode(&mut self, block: &[u8]) -> &[u8] {
        // SAFETY: each pointer comes with its buffer's length, or has the size that huff0 asks for.
        let length = unsafe {
            HUF_compress4X_repeat(
                self.out.as_mut_ptr(),
                self.out.len(),
                block.as_ptr(),
                block.len(),
                255,
                11,
                self.workspace.as_mut_ptr(),
                ENCODE_WORKSPACE,
                self.encode_table.as_mut_ptr(),
                &mut 0,
                self.flags,
            )
        };
        &self.out[..length]
    }

    pub fn decode(&mut self, coded: &[u8], out: &mut [u8]) {
        if let &[byte] = coded {
            return out.fill(byte);
        }
        self.decode_table[0] = 12 * 0x0100_0001;
        // SAFETY: as above; the table's first word states its size.
        let length = unsafe {
            HUF_decompress4X_hufOnly_wksp(
                self.decode_table.as_mut_ptr(),
                out.as_mut_ptr(),
                out.len(),
                coded.as_ptr(),
                coded.len(),
                self.workspace.as_mut_ptr(),
                DECODE_WORKSPACE,
                self.flags,
            )
        };
        assert_eq!(length, out.len());
    }
}
