//! [`super::lanes::read_together`] for six lanes, in assembly. They take all fifteen registers, which no
//! compiler shares out without spilling some.

use super::lanes::{Lane, ROUND_OUTPUT, Table};
use super::{LANES, LONGEST};
use crate::base::cpu::has_wide_instructions;

/// A round moves on by at most a word of the block.
const ROUND_INPUT: usize = 8;

#[repr(C)]
struct State {
    ins: [*const u8; 6],
    /// The lowest bit that is set marks how far the word at `ins` has been shifted.
    bits: [u64; 6],
    outs: [*mut u8; 6],
    rounds: usize,
    table: *const Table,
}

/// Leaves the lanes short of their ends, or as they are on an old processor.
///
/// Each entry of `table` must be a sum of [`super::lanes::entry`] parts for different places.
/// [`super::Decoder`] is the only caller, and builds no other.
#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn read_together(table: &Table, block: &[u8], lanes: &mut [Lane; LANES]) {
    let fitting = |lane: &Lane| {
        (lane.out.len() / ROUND_OUTPUT).min(block.len().saturating_sub(lane.position / 8) / ROUND_INPUT)
    };
    while has_wide_instructions()
        && let Some(rounds @ 1..) = lanes.iter().map(fitting).min()
    {
        let ins = lanes.each_ref().map(|lane| block[lane.position / 8..].as_ptr());
        let bits = lanes.each_ref().map(|lane| 1 << (lane.position % 8));
        let outs = lanes.each_mut().map(|lane| lane.out.as_mut_ptr());
        let mut state = State { ins, bits, outs, rounds, table };
        // SAFETY: the processor has BMI1, BMI2 and MOVBE. A marker starts under 8 and is at most 64
        // later, so round n reads within n words of a lane's start. An entry counts at most six symbols,
        // so a round writes within ROUND_OUTPUT bytes. `fitting` left room for both in every lane, for
        // every round. An index has LONGEST bits, as the table's do.
        unsafe { run(&mut state) };
        for (index, lane) in lanes.iter_mut().enumerate() {
            lane.position = 8 * (state.ins[index].addr() - block.as_ptr().addr())
                + state.bits[index].trailing_zeros() as usize;
            lane.advance(state.outs[index].addr() - outs[index].addr());
        }
    }
}

/// Expands a macro's lines for each lane: its offset in the arrays, its bits and its output.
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

#[rustfmt::skip]
macro_rules! load { ($at:literal, $bits:literal, $out:literal) => { concat!(
    "mov rcx, [rax + ", $at, "]\n",
    "mov [rsp + ", $at, "], rcx\n",
    "mov ", $bits, ", [rax + 48 + ", $at, "]\n",
    "mov ", $out, ", [rax + 96 + ", $at, "]\n",
) } }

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

#[rustfmt::skip]
macro_rules! store { ($at:literal, $bits:literal, $out:literal) => { concat!(
    "mov rcx, [rsp + ", $at, "]\n",
    "mov [rax + ", $at, "], rcx\n",
    "mov [rax + 48 + ", $at, "], ", $bits, "\n",
    "mov [rax + 96 + ", $at, "], ", $out, "\n",
) } }

/// The stack holds `ins`, then `rounds` and the state's address.
#[inline(never)]
#[allow(unsafe_code)]
unsafe fn run(state: &mut State) {
    // SAFETY: the caller vouches for the pointers. Every register is declared or restored, as is the stack.
    unsafe {
        std::arch::asm!(
            "push rbx",
            "push rbp",
            "push rax",
            "push qword ptr [rax + 144]",
            "sub rsp, 48",
            "mov rdx, [rax + 152]",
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
            shift = const 64 - LONGEST,
            look_ups = const super::lanes::LOOK_UPS,
            inout("rax") state => _,
            out("rcx") _, out("rdx") _, out("rsi") _, out("rdi") _, out("r8") _, out("r9") _, out("r10") _,
            out("r11") _, out("r12") _, out("r13") _, out("r14") _, out("r15") _,
        );
    }
}
