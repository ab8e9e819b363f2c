// The hottest loops, with AVX2 and FMA. loops.go and loops_amd64.go say what each function does.
//
// The result of an instruction goes to its last operand. Throughout, DI is where results go, SI is
// the first row, BX is the distance between rows, DX is x, and CX counts the steps down.

#include "textflag.h"

#define ZERO(v) VPXOR v, v, v
#define REPEAT(label) DECQ CX; JNZ label
// Code that does not use the upper halves of the registers is slow until they are cleared.
#define LEAVE VZEROUPPER; RET

// FOUR_ROWS prepares ROW0 to ROW3, which then move with SI.
#define FOUR_ROWS LEAQ (BX)(BX*2), R8
#define ROW0(offset) offset(SI)
#define ROW1(offset) offset(SI)(BX*1)
#define ROW2(offset) offset(SI)(BX*2)
#define ROW3(offset) offset(SI)(R8*1)

// A tile's sums are in Y0 to Y11.
#define FETCH(offset, a, b, c, d) VMOVDQU (offset)(DI), a; VMOVDQU (offset+32)(DI), b; VMOVDQU (offset+64)(DI), c; VMOVDQU (offset+96)(DI), d
#define PUT(offset, a, b, c, d) VMOVDQU a, (offset)(DI); VMOVDQU b, (offset+32)(DI); VMOVDQU c, (offset+64)(DI); VMOVDQU d, (offset+96)(DI)
#define FETCH_EIGHT FETCH(0, Y0, Y1, Y2, Y3); FETCH(128, Y4, Y5, Y6, Y7)
#define PUT_EIGHT PUT(0, Y0, Y1, Y2, Y3); PUT(128, Y4, Y5, Y6, Y7)

// An entry of a row meets the strip, which is in Y12 to Y14.
#define FLOAT_BY_TWO(entry, a, b) VBROADCASTSD entry, Y15; VFMADD231PD Y12, Y15, a; VFMADD231PD Y13, Y15, b
#define FLOAT_BY_THREE(entry, a, b, c) FLOAT_BY_TWO(entry, a, b); VFMADD231PD Y14, Y15, c

TEXT ·floatsByThree(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ x+16(FP), DX
	MOVQ apart+24(FP), BX
	MOVQ columns+32(FP), CX
	FOUR_ROWS
	FETCH_EIGHT
	FETCH(256, Y8, Y9, Y10, Y11)

column:
	VMOVUPD (DX), Y12
	VMOVUPD 32(DX), Y13
	VMOVUPD 64(DX), Y14
	FLOAT_BY_THREE(ROW0(0), Y0, Y1, Y2)
	FLOAT_BY_THREE(ROW1(0), Y3, Y4, Y5)
	FLOAT_BY_THREE(ROW2(0), Y6, Y7, Y8)
	FLOAT_BY_THREE(ROW3(0), Y9, Y10, Y11)
	ADDQ    $8, SI
	ADDQ    $96, DX
	REPEAT(column)

	PUT_EIGHT
	PUT(256, Y8, Y9, Y10, Y11)
	LEAVE

TEXT ·floatsByTwo(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ x+16(FP), DX
	MOVQ apart+24(FP), BX
	MOVQ columns+32(FP), CX
	FOUR_ROWS
	FETCH_EIGHT

column:
	VMOVUPD (DX), Y12
	VMOVUPD 32(DX), Y13
	FLOAT_BY_TWO(ROW0(0), Y0, Y1)
	FLOAT_BY_TWO(ROW1(0), Y2, Y3)
	FLOAT_BY_TWO(ROW2(0), Y4, Y5)
	FLOAT_BY_TWO(ROW3(0), Y6, Y7)
	ADDQ    $8, SI
	ADDQ    $64, DX
	REPEAT(column)

	PUT_EIGHT
	LEAVE

// Integers have no fused instruction, so a product takes a register, and the strip stays in memory.
#define INTEGER_TERM(offset, sum) VPMULLD offset(DX), Y15, Y14; VPADDD Y14, sum, sum
#define INTEGER_BY_TWO(entry, a, b) VPBROADCASTD entry, Y15; INTEGER_TERM(0, a); INTEGER_TERM(32, b)
#define INTEGER_BY_THREE(entry, a, b, c) INTEGER_BY_TWO(entry, a, b); INTEGER_TERM(64, c)

TEXT ·integersByThree(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ x+16(FP), DX
	MOVQ apart+24(FP), BX
	MOVQ columns+32(FP), CX
	FOUR_ROWS
	FETCH_EIGHT
	FETCH(256, Y8, Y9, Y10, Y11)

column:
	INTEGER_BY_THREE(ROW0(0), Y0, Y1, Y2)
	INTEGER_BY_THREE(ROW1(0), Y3, Y4, Y5)
	INTEGER_BY_THREE(ROW2(0), Y6, Y7, Y8)
	INTEGER_BY_THREE(ROW3(0), Y9, Y10, Y11)
	ADDQ $4, SI
	ADDQ $96, DX
	REPEAT(column)

	PUT_EIGHT
	PUT(256, Y8, Y9, Y10, Y11)
	LEAVE

TEXT ·integersByTwo(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ x+16(FP), DX
	MOVQ apart+24(FP), BX
	MOVQ columns+32(FP), CX
	FOUR_ROWS
	FETCH_EIGHT

column:
	INTEGER_BY_TWO(ROW0(0), Y0, Y1)
	INTEGER_BY_TWO(ROW1(0), Y2, Y3)
	INTEGER_BY_TWO(ROW2(0), Y4, Y5)
	INTEGER_BY_TWO(ROW3(0), Y6, Y7)
	ADDQ $4, SI
	ADDQ $64, DX
	REPEAT(column)

	PUT_EIGHT
	LEAVE

#define ZERO_EIGHT ZERO(Y0); ZERO(Y1); ZERO(Y2); ZERO(Y3); ZERO(Y4); ZERO(Y5); ZERO(Y6); ZERO(Y7)

// ADD_FOUR adds to each of four numbers at DI all lanes of two registers: Y0 and Y4 to the first, and so on.
#define ADD_FOUR \
	VADDPD Y4, Y0, Y0; VADDPD Y5, Y1, Y1; VADDPD Y6, Y2, Y2; VADDPD Y7, Y3, Y3; \
	VHADDPD Y1, Y0, Y0; VHADDPD Y3, Y2, Y2; \
	VPERM2F128 $0x20, Y2, Y0, Y1; VPERM2F128 $0x31, Y2, Y0, Y3; \
	VADDPD Y3, Y1, Y0; VADDPD (DI), Y0, Y0; VMOVUPD Y0, (DI)

// TERM adds to sum four entries, with the bits that Y15 keeps, times a register.
#define TERM(entries, factor, sum) VANDPD entries, Y15, Y14; VFMADD231PD Y14, factor, sum
#define DOTS(offset, a, b, c, d) \
	VMOVUPD offset(DX), Y8; \
	TERM(ROW0(offset), Y8, a); TERM(ROW1(offset), Y8, b); TERM(ROW2(offset), Y8, c); TERM(ROW3(offset), Y8, d)

TEXT ·dotFour(SB), NOSPLIT, $0-48
	MOVQ         out+0(FP), DI
	MOVQ         a+8(FP), SI
	MOVQ         x+16(FP), DX
	MOVQ         apart+24(FP), BX
	MOVQ         steps+32(FP), CX
	VBROADCASTSD keep+40(FP), Y15
	FOUR_ROWS
	ZERO_EIGHT

step:
	DOTS(0, Y0, Y1, Y2, Y3)
	DOTS(32, Y4, Y5, Y6, Y7)
	ADDQ $64, SI
	ADDQ $64, DX
	REPEAT(step)

	ADD_FOUR
	LEAVE

#define MIXED_TERM(entries, sum) VCVTDQ2PD entries, Y14; VFMADD231PD Y14, Y8, sum
#define MIXED_DOTS(offset, a, b, c, d) \
	VMOVUPD (2*offset)(DX), Y8; \
	MIXED_TERM(ROW0(offset), a); MIXED_TERM(ROW1(offset), b); MIXED_TERM(ROW2(offset), c); MIXED_TERM(ROW3(offset), d)

TEXT ·mixedFour(SB), NOSPLIT, $0-40
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ x+16(FP), DX
	MOVQ apart+24(FP), BX
	MOVQ steps+32(FP), CX
	FOUR_ROWS
	ZERO_EIGHT

step:
	MIXED_DOTS(0, Y0, Y1, Y2, Y3)
	MIXED_DOTS(16, Y4, Y5, Y6, Y7)
	ADDQ $32, SI
	ADDQ $64, DX
	REPEAT(step)

	ADD_FOUR
	LEAVE

#define COMBINE(offset) \
	VMOVUPD offset(DI), Y4; \
	TERM(ROW0(offset), Y0, Y4); TERM(ROW1(offset), Y1, Y4); TERM(ROW2(offset), Y2, Y4); TERM(ROW3(offset), Y3, Y4); \
	VMOVUPD Y4, offset(DI)

TEXT ·combineFour(SB), NOSPLIT, $0-48
	MOVQ         out+0(FP), DI
	MOVQ         a+8(FP), SI
	MOVQ         x+16(FP), DX
	MOVQ         apart+24(FP), BX
	MOVQ         steps+32(FP), CX
	VBROADCASTSD keep+40(FP), Y15
	FOUR_ROWS
	VBROADCASTSD (DX), Y0
	VBROADCASTSD 8(DX), Y1
	VBROADCASTSD 16(DX), Y2
	VBROADCASTSD 24(DX), Y3

step:
	COMBINE(0)
	COMBINE(32)
	ADDQ $64, SI
	ADDQ $64, DI
	REPEAT(step)
	LEAVE

// A whole panel has four more rows, which move with R9.
#define EIGHT_ROWS FOUR_ROWS; LEAQ (SI)(BX*4), R9
#define ROW4(offset) offset(R9)
#define ROW5(offset) offset(R9)(BX*1)
#define ROW6(offset) offset(R9)(BX*2)
#define ROW7(offset) offset(R9)(R8*1)

// HALVES fills a register, whose lower half is x, from two places.
#define HALVES(lower, upper, x, y) VMOVDQU lower, x; VINSERTI128 $1, upper, y, y

// TWO_COLUMNS turns two entries of each of four rows into two columns.
#define TWO_COLUMNS(a, b, c, d, first, second) \
	HALVES(a, c, X4, Y4); HALVES(b, d, X5, Y5); \
	VUNPCKLPD Y5, Y4, first; VUNPCKHPD Y5, Y4, second

// FLOAT_BUCKET adds a column to the bucket whose place is at DX.
#define FLOAT_BUCKET(place, top, bottom) \
	MOVL (place)(DX), AX; \
	VADDPD (DI)(AX*1), top, Y6; VADDPD 32(DI)(AX*1), bottom, Y7; \
	VMOVUPD Y6, (DI)(AX*1); VMOVUPD Y7, 32(DI)(AX*1)
#define FLOAT_BUCKETS(places, top, bottom) FLOAT_BUCKET(places, top, bottom); FLOAT_BUCKET(places+4, top, bottom); FLOAT_BUCKET(places+8, top, bottom)

#define SCATTER_TWO(offset, places) \
	TWO_COLUMNS(ROW0(offset), ROW1(offset), ROW2(offset), ROW3(offset), Y0, Y2); \
	TWO_COLUMNS(ROW4(offset), ROW5(offset), ROW6(offset), ROW7(offset), Y1, Y3); \
	FLOAT_BUCKETS(places, Y0, Y1); FLOAT_BUCKETS(places+12, Y2, Y3)

TEXT ·scatterFloatSteps(SB), NOSPLIT, $0-40
	MOVQ buckets+0(FP), DI
	MOVQ panel+8(FP), SI
	MOVQ columns+16(FP), DX
	MOVQ apart+24(FP), BX
	MOVQ steps+32(FP), CX
	EIGHT_ROWS

step:
	SCATTER_TWO(0, 0)
	SCATTER_TWO(16, 24)
	ADDQ $32, SI
	ADDQ $32, R9
	ADDQ $48, DX
	REPEAT(step)
	LEAVE

#define INTEGER_BUCKET(place, column) MOVL (place)(DX), AX; VPADDD (DI)(AX*1), column, Y8; VMOVDQU Y8, (DI)(AX*1)
#define INTEGER_BUCKETS(places, column) INTEGER_BUCKET(places, column); INTEGER_BUCKET(places+4, column); INTEGER_BUCKET(places+8, column)

TEXT ·scatterIntegerSteps(SB), NOSPLIT, $0-40
	MOVQ buckets+0(FP), DI
	MOVQ panel+8(FP), SI
	MOVQ columns+16(FP), DX
	MOVQ apart+24(FP), BX
	MOVQ steps+32(FP), CX
	EIGHT_ROWS

step:
	HALVES(ROW0(0), ROW4(0), X0, Y0)
	HALVES(ROW1(0), ROW5(0), X1, Y1)
	HALVES(ROW2(0), ROW6(0), X2, Y2)
	HALVES(ROW3(0), ROW7(0), X3, Y3)

	// Each half is a block of four by four. Interleaving twice transposes it.
	VPUNPCKLDQ  Y1, Y0, Y4
	VPUNPCKHDQ  Y1, Y0, Y5
	VPUNPCKLDQ  Y3, Y2, Y6
	VPUNPCKHDQ  Y3, Y2, Y7
	VPUNPCKLQDQ Y6, Y4, Y0
	VPUNPCKHQDQ Y6, Y4, Y1
	VPUNPCKLQDQ Y7, Y5, Y2
	VPUNPCKHQDQ Y7, Y5, Y3
	INTEGER_BUCKETS(0, Y0)
	INTEGER_BUCKETS(12, Y1)
	INTEGER_BUCKETS(24, Y2)
	INTEGER_BUCKETS(36, Y3)
	ADDQ        $16, SI
	ADDQ        $16, R9
	ADDQ        $48, DX
	REPEAT(step)
	LEAVE

// FOLD takes a register out of the high bucket, BX bytes on, and adds it to a sum and to the low bucket at SI.
#define FOLD(add, offset, sum) \
	VMOVDQU offset(SI)(BX*1), Y2; VMOVDQU Y15, offset(SI)(BX*1); \
	add Y2, sum, sum; \
	add offset(SI), Y2, Y2; VMOVDQU Y2, offset(SI)

TEXT ·foldPanel(SB), NOSPLIT, $0-32
	MOVQ last+0(FP), DI
	MOVQ bits+24(FP), CX
	MOVQ $32, BX
	SHLQ CX, BX // the lower half has 2^(bits−1) buckets, of 64 bytes each
	ZERO(Y15)

bit:
	MOVQ buckets+16(FP), SI
	LEAQ (SI)(BX*1), AX
	ZERO(Y0)
	ZERO(Y1)

bucket:
	FOLD(VADDPD, 0, Y0)
	FOLD(VADDPD, 32, Y1)
	ADDQ $64, SI
	CMPQ SI, AX
	JB   bucket

	VADDPD  (DI), Y0, Y0
	VADDPD  32(DI), Y1, Y1
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	SUBQ    stride+8(FP), DI
	SHRQ    $1, BX
	REPEAT(bit)
	LEAVE

TEXT ·foldBit(SB), NOSPLIT, $0-24
	MOVQ  sums+0(FP), DI
	MOVQ  buckets+8(FP), SI
	MOVQ  half+16(FP), CX
	IMUL3Q $32, CX, BX
	VMOVDQU (DI), Y0
	ZERO(Y15)

bucket:
	FOLD(VPADDD, 0, Y0)
	ADDQ $32, SI
	REPEAT(bucket)

	VMOVDQU Y0, (DI)
	LEAVE

#define WIDEN(convert) \
	convert (SI), Y0; convert 16(SI), Y1; \
	VMOVUPD Y0, (DI); VMOVUPD Y1, 32(DI); \
	ADDQ $32, SI; ADDQ $64, DI

TEXT ·promote(SB), NOSPLIT, $0-24
	MOVQ to+0(FP), DI
	MOVQ from+8(FP), SI
	MOVQ steps+16(FP), CX

step:
	WIDEN(VCVTPS2PD)
	REPEAT(step)
	LEAVE

TEXT ·convert(SB), NOSPLIT, $0-24
	MOVQ to+0(FP), DI
	MOVQ from+8(FP), SI
	MOVQ steps+16(FP), CX

step:
	WIDEN(VCVTDQ2PD)
	REPEAT(step)
	LEAVE

// WITHOUT_SIGN sets Y15 to all bits of a float64 but its sign.
#define WITHOUT_SIGN VPCMPEQQ Y15, Y15, Y15; VPSRLQ $1, Y15, Y15

// The maximum may drop a NaN, so the sum is what catches one.
#define MEASURE(offset, high, sum) VANDPD offset(SI), Y15, Y4; VMAXPD high, Y4, high; VADDPD Y4, sum, sum

TEXT ·measure(SB), NOSPLIT, $0-24
	MOVQ lanes+0(FP), DI
	MOVQ from+8(FP), SI
	MOVQ steps+16(FP), CX
	WITHOUT_SIGN
	ZERO_EIGHT

step:
	MEASURE(0, Y0, Y2)
	MEASURE(32, Y1, Y3)
	ADDQ $64, SI
	REPEAT(step)

	VMAXPD  Y1, Y0, Y0
	VADDPD  Y3, Y2, Y2
	VMOVUPD Y0, (DI)
	VMOVUPD Y2, 32(DI)
	LEAVE

#define EXTREMES(offset) VPAND offset(SI), Y15, Y2; VPMINSD Y2, Y0, Y0; VPMAXSD Y2, Y1, Y1

TEXT ·extremes(SB), NOSPLIT, $0-28
	MOVQ         lanes+0(FP), DI
	MOVQ         from+8(FP), SI
	MOVQ         steps+16(FP), CX
	VBROADCASTSS keep+24(FP), Y15
	ZERO(Y0)
	ZERO(Y1)

step:
	EXTREMES(0)
	EXTREMES(32)
	ADDQ $64, SI
	REPEAT(step)

	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	LEAVE

// The constants that choose a rounding, and a comparison.
#define TRUNCATE $11
#define UNORDERED $3
#define UNEQUAL $4
#define GREATER $30

// FRACTIONS clears the zero flag if some value in a cache line differs from its whole part, as a NaN does.
#define FRACTIONS(round, compare) \
	round TRUNCATE, (SI), Y0; compare UNEQUAL, (SI), Y0, Y0; \
	round TRUNCATE, 32(SI), Y1; compare UNEQUAL, 32(SI), Y1, Y1; \
	VPOR Y1, Y0, Y0; VPTEST Y0, Y0

TEXT ·wholeFloat64s(SB), NOSPLIT, $0-17
	MOVQ from+0(FP), SI
	MOVQ steps+8(FP), CX

step:
	FRACTIONS(VROUNDPD, VCMPPD)
	JNZ  done
	ADDQ $64, SI
	REPEAT(step)

done:
	SETEQ ret+16(FP)
	LEAVE

TEXT ·wholeFloat32s(SB), NOSPLIT, $0-17
	MOVQ from+0(FP), SI
	MOVQ steps+8(FP), CX

step:
	FRACTIONS(VROUNDPS, VCMPPS)
	JNZ  done
	ADDQ $64, SI
	REPEAT(step)

done:
	SETEQ ret+16(FP)
	LEAVE

// Where either number is NaN, the comparison sets all bits of the maximum, which is a NaN too.
#define DIFFER(offset) \
	VMOVUPD offset(SI)(AX*1), Y1; VSUBPD offset(DX)(AX*1), Y1, Y1; VANDPD Y15, Y1, Y1; \
	VCMPPD GREATER, offset(BX)(AX*1), Y1, Y2; VORPD Y2, Y0, Y0; \
	VCMPPD UNORDERED, offset(DI)(AX*1), Y1, Y2; VMAXPD offset(DI)(AX*1), Y1, Y1; VORPD Y2, Y1, Y1; \
	VMOVUPD Y1, offset(DI)(AX*1)

TEXT ·differ(SB), NOSPLIT, $0-48
	MOVQ largest+8(FP), DI
	MOVQ a+16(FP), SI
	MOVQ b+24(FP), DX
	MOVQ limits+32(FP), BX
	MOVQ steps+40(FP), CX
	WITHOUT_SIGN
	ZERO(Y0)
	XORL AX, AX

step:
	DIFFER(0)
	DIFFER(32)
	ADDQ $64, AX
	REPEAT(step)

	MOVQ         beyond+0(FP), DI
	VEXTRACTF128 $1, Y0, X1
	VORPD        X1, X0, X0
	VMOVUPD      X0, (DI)
	LEAVE
