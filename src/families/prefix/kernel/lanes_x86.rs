//! [`super::lanes::read_together`] for six lanes, in assembly. The loop needs all fifteen registers, and
//! the compiler would keep some of its values in memory.

#![allow(unsafe_code)]

use std::mem::offset_of;

use super::lanes::{LOOK_UPS, Lane, ROUND_OUTPUT};
use super::layout::{LANES, MAX_LENGTH};
use super::table::{DecodeEntry, DecodeTable};
use crate::base::cpu::{self, Level};

/// A round reads one word of the block, and moves on by at most that much.
const ROUND_INPUT: usize = 8;

#[repr(C)]
struct LaneRegisters {
    ins: [*const u8; LANES],
    /// The word at `ins`, shifted left as its bits are used. A 1 is put in its lowest place first, so the
    /// trailing zeros count the bits used.
    bits: [u64; LANES],
    outs: [*mut u8; LANES],
    rounds: usize,
    entries: *const DecodeEntry,
}

// The assembly names six lanes, steps through arrays by 8 bytes, and finds an entry's count in byte 1.
const _: () = assert!(LANES == 6 && size_of::<*const u8>() == 8 && size_of::<usize>() == 8);
const _: () = assert!(size_of::<DecodeEntry>() == 8 && cfg!(target_endian = "little"));
const _: () = assert!(offset_of!(LaneRegisters, ins) == 0);

/// Stops short of the lanes' ends, and does nothing below [`Level::Avx2`].
#[inline(always)]
pub fn read_together(table: DecodeTable, block: &[u8], lanes: &mut [Lane; LANES]) {
    let safe_rounds = |lane: &Lane| {
        (lane.out.len() / ROUND_OUTPUT).min(block.len().saturating_sub(lane.position / 8) / ROUND_INPUT)
    };
    while cpu::level() >= Level::Avx2
        && let Some(rounds @ 1..) = lanes.iter().map(safe_rounds).min()
    {
        let ins = lanes.each_ref().map(|lane| block[lane.position / 8..].as_ptr());
        let bits = lanes.each_ref().map(|lane| 1 << (lane.position % 8));
        let outs = lanes.each_mut().map(|lane| lane.out.as_mut_ptr());
        let mut state = LaneRegisters { ins, bits, outs, rounds, entries: table.entries().as_ptr() };
        // SAFETY: the loop's condition checks the level, and that `rounds` is at least 1 and leaves room
        // in every lane's input and output. Each of `bits` has under 8 trailing zeros. The entries are
        // those of a `DecodeTable`, and the outputs are exclusive borrows.
        unsafe { run(&mut state) };
        for (index, lane) in lanes.iter_mut().enumerate() {
            let byte = state.ins[index].addr() - block.as_ptr().addr();
            lane.position = 8 * byte + state.bits[index].trailing_zeros() as usize;
            lane.advance(state.outs[index].addr() - outs[index].addr());
        }
    }
}

/// Repeats a macro's lines with each lane's offset in the arrays, and its registers for bits and output.
macro_rules! each_lane {
    ($lines:ident) => {
        concat!(
            $lines!(0, "r8", "rbx"),
            $lines!(8, "r9", "rbp"),
            $lines!(16, "r10", "rsi"),
            $lines!(24, "r11", "rdi"),
            $lines!(32, "r12", "r14"),
            $lines!(40, "r13", "r15"),
        )
    };
}

/// Copies a lane from the state in rax: its input pointer to the stack, the rest to registers.
#[rustfmt::skip]
macro_rules! load { ($at:literal, $bits:literal, $out:literal) => { concat!(
    "mov rcx, [rax + ", $at, "]\n",
    "mov [rsp + ", $at, "], rcx\n",
    "mov ", $bits, ", [rax + {bits} + ", $at, "]\n",
    "mov ", $out, ", [rax + {outs} + ", $at, "]\n",
) } }

/// Moves the input pointer past the whole bytes used, loads the word there, and drops the bits used.
#[rustfmt::skip]
macro_rules! refill { ($at:literal, $bits:literal, $out:literal) => { concat!(
    "tzcnt rax, ", $bits, "\n",
    "mov ecx, eax\n",
    "shr ecx, 3\n",
    "add rcx, [rsp + ", $at, "]\n",
    "mov [rsp + ", $at, "], rcx\n",
    "and eax, 7\n",
    "movbe rcx, [rcx]\n",
    "or rcx, 1\n",
    "shlx ", $bits, ", rcx, rax\n",
) } }

/// Finds the top bits in the table at rdx, drops the entry's bits, and stores its symbols.
#[rustfmt::skip]
macro_rules! look_up { ($at:literal, $bits:literal, $out:literal) => { concat!(
    "mov rcx, ", $bits, "\n",
    "shr rcx, {shift}\n",
    "mov rax, [rdx + 8 * rcx]\n",
    "shlx ", $bits, ", ", $bits, ", rax\n",
    "movbe [", $out, "], rax\n",
    "movzx ecx, byte ptr [rdx + 8 * rcx + 1]\n",
    "add ", $out, ", rcx\n",
) } }

/// The reverse of `load`.
#[rustfmt::skip]
macro_rules! store { ($at:literal, $bits:literal, $out:literal) => { concat!(
    "mov rcx, [rsp + ", $at, "]\n",
    "mov [rax + ", $at, "], rcx\n",
    "mov [rax + {bits} + ", $at, "], ", $bits, "\n",
    "mov [rax + {outs} + ", $at, "], ", $out, "\n",
) } }

/// Runs `state.rounds` rounds in every lane. Meanwhile the stack holds `ins`, `rounds` and `state`.
///
/// # Safety
///
/// - The processor has [`Level::Avx2`], and `rounds` is at least 1.
/// - `entries` points to the entries of a [`DecodeTable`].
/// - Each of `bits` has fewer than 8 trailing zeros.
/// - Each of `ins` can be read for `rounds * ROUND_INPUT` bytes.
/// - Each of `outs` can be written for `rounds * ROUND_OUTPUT` bytes, which nothing else refers to.
#[inline(never)]
unsafe fn run(state: &mut LaneRegisters) {
    // SAFETY: the first refill does not move an input pointer, and a later one moves it by at most 64
    // bits, so round n reads within n words. An index has MAX_LENGTH bits, so it lies in the table. An
    // entry counts at most MAX_SYMBOLS, so a round writes within ROUND_OUTPUT bytes and advances by less.
    // rbx, rbp and rsp are restored, and every other register that changes is declared.
    unsafe {
        std::arch::asm!(
            "push rbx",
            "push rbp",
            "push rax",
            "push qword ptr [rax + {rounds}]",
            "sub rsp, 48",
            "mov rdx, [rax + {entries}]",
            each_lane!(load),
            ".p2align 6",
            "2:",
            each_lane!(refill),
            ".rept {look_ups}",
            each_lane!(look_up),
            ".endr",
            "dec qword ptr [rsp + 48]",
            "jnz 2b",
            "mov rax, [rsp + 56]",
            each_lane!(store),
            "add rsp, 64",
            "pop rbp",
            "pop rbx",
            shift = const 64 - MAX_LENGTH,
            look_ups = const LOOK_UPS,
            bits = const offset_of!(LaneRegisters, bits),
            outs = const offset_of!(LaneRegisters, outs),
            rounds = const offset_of!(LaneRegisters, rounds),
            entries = const offset_of!(LaneRegisters, entries),
            inout("rax") state => _,
            out("rcx") _, out("rdx") _, out("rsi") _, out("rdi") _, out("r8") _, out("r9") _, out("r10") _,
            out("r11") _, out("r12") _, out("r13") _, out("r14") _, out("r15") _,
        );
    }
}
