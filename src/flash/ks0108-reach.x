/* The instruction that reads our constants, `lpm`, reaches only the first 64 KB of flash. They are
   in sections called .progmem.gcc*, which AVR's linker scripts put first, just before this symbol.

   The quotient is zero if the symbol lies beyond. A comparison would be plainer, but newer linkers,
   such as binutils 2.40, refuse `<=` in a script that they find as a library. */
ASSERT(0x10000 / MAX(__trampolines_start, 1),
       "ks0108: the data of in_flash! does not fit in the first 64 KB of flash, which is all that it can read");
