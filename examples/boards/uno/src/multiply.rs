//! The multiplications that the compiler calls under `-Ctarget-feature=-mul`.
//!
//! Without that flag, it can overwrite the product of a `mul` in a function with many locals.
//!
//! This file stands alone: copy it for any ATmega. It needs `#![feature(asm_experimental_arch)]`.

// The flag also hides `mul` from the assembler, so those instructions are given as numbers. Each
// leaves its product in r1:r0, and compiled code expects r1 to be zero again afterwards.
core::arch::global_asm!(
    // r24 = r24 * r22
    ".pushsection .text.__mulqi3, \"ax\"",
    ".global __mulqi3",
    "__mulqi3:",
    ".short 0x9F86", // mul r24, r22
    "mov r24, r0",
    "clr r1",
    "ret",
    ".popsection",
    // r25:r24 = r25:r24 * r23:r22
    ".pushsection .text.__mulhi3, \"ax\"",
    ".global __mulhi3",
    "__mulhi3:",
    ".short 0x9F96", // mul r25, r22
    "mov r25, r0",
    ".short 0x9F87", // mul r24, r23
    "add r25, r0",
    ".short 0x9F86", // mul r24, r22
    "mov r24, r0",
    "add r25, r1",
    "clr r1",
    "ret",
    ".popsection",
);
