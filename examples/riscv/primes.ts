import { assemble } from './assembler.js';

/** For ever: sieves the numbers below 2,000, and gives the count of the primes and then the CRC-32 of the sieve. */
export const PRIMES = assemble(`
        addi x10, x0, 1024        # the sieve, a byte for each number
        addi x11, x0, 2000
        lui  x12, 0xedb88         # the polynomial
        addi x12, x12, 0x320
again:  addi x5, x0, 0
clear:  add  x6, x10, x5
        sw   x0, 0(x6)
        addi x5, x5, 4
        blt  x5, x11, clear
        addi x8, x0, 0
        addi x5, x0, 2
sieve:  add  x6, x10, x5
        lbu  x7, 0(x6)
        bne  x7, x0, next
        addi x8, x8, 1
        slli x9, x5, 1
strike: bgeu x9, x11, next
        add  x6, x10, x9
        sb   x5, 0(x6)
        add  x9, x9, x5
        jal  x0, strike
next:   addi x5, x5, 1
        blt  x5, x11, sieve
        sw   x8, -4(x0)
        addi x8, x0, -1
        addi x5, x0, 0
check:  add  x6, x10, x5
        lbu  x7, 0(x6)
        jal  x1, crc
        addi x5, x5, 1
        bne  x5, x11, check
        xori x8, x8, -1
        sw   x8, -4(x0)
        jal  x0, again

crc:    xor  x8, x8, x7           # takes the byte in x7 into x8
        addi x9, x0, 8
divide: andi x6, x8, 1
        sub  x6, x0, x6
        and  x6, x6, x12
        srli x8, x8, 1
        xor  x8, x8, x6
        addi x9, x9, -1
        bne  x9, x0, divide
        jalr x0, 0(x1)
`);
