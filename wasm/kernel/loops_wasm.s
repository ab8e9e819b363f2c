//go:build goexperiment.simd

// The hottest loops, in Go's assembly. Go's compiler works out the address of every
// vector apart, and ends each pass of a loop in a jump table. Here an offset is part of its
// load, and a loop is a loop. loops.go and loops_wasm.go say what each function does.
//
// WebAssembly is a stack machine: Get pushes a register, an operation takes the values
// on top and pushes its result, and Set pops one into a register.

#include "textflag.h"

// The assembler takes the constant of these instructions from a second operand, and drops it in silence from the first.
#define PUT(offset) V128Store $0, $offset
#define SECOND_LANE F64x2ReplaceLane $0, $1
#define LANE(v, lane) Get v; F64x2ExtractLane $0, $lane

// Pointers have 64 bits in Go, and 32 in WebAssembly.
#define ADDRESS(p) Get p; I32WrapI64
#define LOAD(p, offset) ADDRESS(p); V128Load $offset
#define STORE(p, offset, v) ADDRESS(p); Get v; PUT(offset)
#define ADVANCE(p, bytes) Get p; I64Const $bytes; I64Add; Set p
#define NEXT_ROW(to, from, apart) Get from; Get apart; I64Add; Set to
#define ZERO(v) I64Const $0; I64x2Splat; Set v
// REPEAT counts n down, and goes back to the Loop unless that makes it zero.
#define REPEAT(n) Get n; I64Const $1; I64Sub; Tee n; I64Eqz; Not; BrIf $0; End

// ADD_FOUR adds to each of four numbers at p the two lanes of one register.
#define ADD_LANES(p, offset, v) ADDRESS(p); ADDRESS(p); F64Load $offset; LANE(v, 0); LANE(v, 1); F64Add; F64Add; F64Store $offset
#define ADD_FOUR(p, a, b, c, d) ADD_LANES(p, 0, a); ADD_LANES(p, 8, b); ADD_LANES(p, 16, c); ADD_LANES(p, 24, d)
// FOUR_ROWS points R0 to R3 at rows that start at first, and lie R6 bytes apart.
#define FOUR_ROWS(first) Get first; Set R0; NEXT_ROW(R1, R0, R6); NEXT_ROW(R2, R1, R6); NEXT_ROW(R3, R2, R6)
#define ADVANCE_ROWS ADVANCE(R0, 64); ADVANCE(R1, 64); ADVANCE(R2, 64); ADVANCE(R3, 64)

// A row meets the two vectors, which are in V8 and V9.
#define ROW(p, offset, first, second) \
	LOAD(p, offset); Tee V10; Get V8; F64x2Mul; Get first; F64x2Add; Set first; \
	Get V10; Get V9; F64x2Mul; Get second; F64x2Add; Set second

#define TILE(offset) \
	LOAD(R4, offset); Set V8; \
	LOAD(R5, offset); Set V9; \
	ROW(R0, offset, V0, V4); \
	ROW(R1, offset, V1, V5); \
	ROW(R2, offset, V2, V6); \
	ROW(R3, offset, V3, V7)

// FENCE is a way out of the loop that is never taken, as R7 is positive. Without it, the V8 of
// Node 20 puts all loads of a step first, runs out of registers, and takes half as long again.
#define FENCE(never) Get R7; I64Const $never; I64Eq; BrIf $1

TEXT ·floatsByPairs(SB), NOSPLIT, $0-56
	MOVD out+0(FP), R8
	MOVD stride+8(FP), R9
	MOVD a+16(FP), R10
	MOVD x+24(FP), R11
	MOVD apart+32(FP), R6
	MOVD steps+40(FP), R12
	MOVD pairs+48(FP), R13

	Loop
		FOUR_ROWS(R10)
		Get R11; Set R4
		NEXT_ROW(R5, R4, R6)
		NEXT_ROW(R11, R5, R6)
		ZERO(V0); ZERO(V1); ZERO(V2); ZERO(V3)
		ZERO(V4); ZERO(V5); ZERO(V6); ZERO(V7)
		Get R12; Set R7

		Block
			Loop
				TILE(0); FENCE(-1)
				TILE(16); FENCE(-2)
				TILE(32); FENCE(-3)
				TILE(48)
				ADVANCE_ROWS
				ADVANCE(R4, 64); ADVANCE(R5, 64)
			REPEAT(R7)
		End

		ADD_FOUR(R8, V0, V1, V2, V3)
		NEXT_ROW(R8, R8, R9)
		ADD_FOUR(R8, V4, V5, V6, V7)
		NEXT_ROW(R8, R8, R9)
	REPEAT(R13)
	RET

// TERM is two entries of a row, with the bits that V15 keeps, times a register.
#define TERM(p, offset, factor) LOAD(p, offset); Get V15; V128And; Get factor; F64x2Mul
#define GATHER(p, offset, sum) TERM(p, offset, V8); Get sum; F64x2Add; Set sum
#define DOTS(offset) LOAD(R4, offset); Set V8; GATHER(R0, offset, V0); GATHER(R1, offset, V1); GATHER(R2, offset, V2); GATHER(R3, offset, V3)

TEXT ·dotFour(SB), NOSPLIT, $0-48
	MOVD out+0(FP), R8
	MOVD a+8(FP), R10
	MOVD x+16(FP), R4
	MOVD apart+24(FP), R6
	MOVD steps+32(FP), R7
	MOVD keep+40(FP), R9
	Get R9; I64x2Splat; Set V15
	FOUR_ROWS(R10)
	ZERO(V0); ZERO(V1); ZERO(V2); ZERO(V3)

	Loop
		DOTS(0)
		DOTS(16)
		DOTS(32)
		DOTS(48)
		ADVANCE_ROWS
		ADVANCE(R4, 64)
	REPEAT(R7)

	ADD_FOUR(R8, V0, V1, V2, V3)
	RET

#define FACTOR(offset, v) ADDRESS(R4); F64Load $offset; F64x2Splat; Set v
#define COMBINE(offset) \
	ADDRESS(R8); LOAD(R8, offset); \
	TERM(R0, offset, V0); TERM(R1, offset, V1); F64x2Add; \
	TERM(R2, offset, V2); TERM(R3, offset, V3); F64x2Add; \
	F64x2Add; F64x2Add; PUT(offset)

TEXT ·combineFour(SB), NOSPLIT, $0-48
	MOVD out+0(FP), R8
	MOVD a+8(FP), R10
	MOVD x+16(FP), R4
	MOVD apart+24(FP), R6
	MOVD steps+32(FP), R7
	MOVD keep+40(FP), R9
	Get R9; I64x2Splat; Set V15
	FOUR_ROWS(R10)
	FACTOR(0, V0); FACTOR(8, V1); FACTOR(16, V2); FACTOR(24, V3)

	Loop
		COMBINE(0)
		COMBINE(16)
		COMBINE(32)
		COMBINE(48)
		ADVANCE_ROWS
		ADVANCE(R8, 64)
	REPEAT(R7)
	RET

// PAIR puts an entry of each of two rows side by side.
#define PAIR(upper, lower, v) ADDRESS(upper); F64Load $0; F64x2Splat; ADDRESS(lower); F64Load $0; SECOND_LANE; Set v
#define ADD_TO(offset, v) ADDRESS(R11); LOAD(R11, offset); Get v; F64x2Add; PUT(offset)

// BUCKET adds the column in V0 to V3 to its bucket in one group.
#define BUCKET(place) \
	ADDRESS(R9); I64Load32U $place; Get R8; I64Add; Set R11; \
	ADD_TO(0, V0); ADD_TO(16, V1); ADD_TO(32, V2); ADD_TO(48, V3)

TEXT ·scatterPanel(SB), NOSPLIT, $0-32
	MOVD buckets+0(FP), R8
	MOVD panel+8(FP), R0
	MOVD columns+16(FP), R9
	MOVD count+24(FP), R10
	Get R10; I64Const $8; I64Mul; Set R11
	NEXT_ROW(R1, R0, R11); NEXT_ROW(R2, R1, R11); NEXT_ROW(R3, R2, R11); NEXT_ROW(R4, R3, R11)
	NEXT_ROW(R5, R4, R11); NEXT_ROW(R6, R5, R11); NEXT_ROW(R7, R6, R11)

	Loop
		PAIR(R0, R1, V0)
		PAIR(R2, R3, V1)
		PAIR(R4, R5, V2)
		PAIR(R6, R7, V3)
		BUCKET(0)
		BUCKET(4)
		BUCKET(8)
		ADVANCE(R0, 8); ADVANCE(R1, 8); ADVANCE(R2, 8); ADVANCE(R3, 8)
		ADVANCE(R4, 8); ADVANCE(R5, 8); ADVANCE(R6, 8); ADVANCE(R7, 8)
		ADVANCE(R9, 12)
	REPEAT(R10)
	RET

// FOLD takes a quarter out of the high bucket at R10, and adds it to a sum and to the low bucket at R11.
#define FOLD(offset, sum) \
	LOAD(R10, offset); Tee V4; Get sum; F64x2Add; Set sum; \
	ADD_TO(offset, V4); \
	STORE(R10, offset, V5)

TEXT ·foldPanel(SB), NOSPLIT, $0-32
	MOVD last+0(FP), R0
	MOVD stride+8(FP), R1
	MOVD buckets+16(FP), R2
	MOVD bits+24(FP), R3
	ZERO(V5)

	Loop
		// The upper half has 2^(bits−1) buckets, of 64 bytes each.
		I64Const $1; Get R3; I64Const $1; I64Sub; I64Shl; Set R4
		Get R4; I64Const $64; I64Mul; Get R2; I64Add; Set R10
		Get R2; Set R11
		ZERO(V0); ZERO(V1); ZERO(V2); ZERO(V3)

		Loop
			FOLD(0, V0); FOLD(16, V1); FOLD(32, V2); FOLD(48, V3)
			ADVANCE(R10, 64); ADVANCE(R11, 64)
		REPEAT(R4)

		Get R0; Set R11
		ADD_TO(0, V0); ADD_TO(16, V1); ADD_TO(32, V2); ADD_TO(48, V3)
		Get R0; Get R1; I64Sub; Set R0
	REPEAT(R3)
	RET

// Two float32s are loaded as one integer, and widened together.
#define WIDEN(from, to) ADDRESS(R0); ADDRESS(R1); I64Load $from; I64x2Splat; F64x2PromoteLowF32x4; PUT(to)

TEXT ·promote(SB), NOSPLIT, $0-24
	MOVD to+0(FP), R0
	MOVD from+8(FP), R1
	MOVD steps+16(FP), R2

	Loop
		WIDEN(0, 0)
		WIDEN(8, 16)
		WIDEN(16, 32)
		WIDEN(24, 48)
		ADVANCE(R0, 64)
		ADVANCE(R1, 32)
	REPEAT(R2)
	RET

// Pmax keeps its first operand if the second is NaN, so the sum is what catches one.
#define MEASURE(offset, high, sum) Get high; LOAD(R0, offset); F64x2Abs; Tee V4; F64x2Pmax; Set high; Get V4; Get sum; F64x2Add; Set sum

TEXT ·measure(SB), NOSPLIT, $0-24
	MOVD from+8(FP), R0
	MOVD steps+16(FP), R1
	ZERO(V0); ZERO(V1); ZERO(V2); ZERO(V3)

	Loop
		MEASURE(0, V0, V2)
		MEASURE(16, V1, V3)
		MEASURE(32, V0, V2)
		MEASURE(48, V1, V3)
		ADVANCE(R0, 64)
	REPEAT(R1)

	MOVD lanes+0(FP), R0
	STORE(R0, 0, V0); STORE(R0, 16, V1); STORE(R0, 32, V2); STORE(R0, 48, V3)
	RET

// Unlike Pmax, Max passes a NaN on.
#define DIFFER(offset) \
	ADDRESS(R0); LOAD(R0, offset); \
	LOAD(R1, offset); LOAD(R2, offset); F64x2Sub; F64x2Abs; Tee V1; \
	F64x2Max; PUT(offset); \
	Get V1; LOAD(R3, offset); F64x2Gt; Get V0; V128Or; Set V0

TEXT ·differ(SB), NOSPLIT, $0-48
	MOVD beyond+0(FP), R5
	MOVD largest+8(FP), R0
	MOVD a+16(FP), R1
	MOVD b+24(FP), R2
	MOVD limits+32(FP), R3
	MOVD steps+40(FP), R4
	ZERO(V0)

	Loop
		DIFFER(0)
		DIFFER(16)
		DIFFER(32)
		DIFFER(48)
		ADVANCE_ROWS
	REPEAT(R4)

	STORE(R5, 0, V0)
	RET

// BOTH puts an entry of the first page beside the same of the second.
#define BOTH(first, second, offset) ADDRESS(first); F64Load $offset; F64x2Splat; ADDRESS(second); F64Load $offset; SECOND_LANE
// PAGE_TERM adds a term to V0, and leaves the row if that was the last of the R14 that were left.
#define PAGE_TERM(offset, count) \
	BOTH(R9, R10, offset); Get V15; V128And; BOTH(R11, R12, offset); F64x2Mul; Get V0; F64x2Add; Set V0; \
	Get R14; I64Const $count; I64Eq; BrIf $1
// AFTER pushes the address that lies count float64s after p.
#define AFTER(p, count) Get p; Get count; I64Const $3; I64Shl; I64Add
#define SKIP_TWO(p, apart) NEXT_ROW(p, p, apart); NEXT_ROW(p, p, apart)

TEXT ·pagesByTwo(SB), NOSPLIT, $0-72
	MOVD out+0(FP), R0
	MOVD values+8(FP), R1
	MOVD x+16(FP), R2
	MOVD steps+24(FP), R3
	MOVD rows+32(FP), R4
	MOVD columns+40(FP), R5
	MOVD valuesApart+48(FP), R6
	MOVD xApart+56(FP), R7
	MOVD keep+64(FP), R8
	Get R8; I64x2Splat; Set V15

	Loop
		Get R1; Set R8 // the row of the first page
		Get R4; Set R13

		Loop
			ZERO(V0)
			Get R8; Set R9; NEXT_ROW(R10, R9, R6)
			Get R2; Set R11; NEXT_ROW(R12, R11, R7)
			Get R5; Set R14

			Block
				Loop
					PAGE_TERM(0, 1)
					PAGE_TERM(8, 2)
					PAGE_TERM(16, 3)
					PAGE_TERM(24, 4)
					ADVANCE(R9, 32); ADVANCE(R10, 32); ADVANCE(R11, 32); ADVANCE(R12, 32)
					ADVANCE(R14, -4)
					Br $0
				End
			End

			ADDRESS(R0); LANE(V0, 0); F64Store $0
			AFTER(R0, R4); I32WrapI64; LANE(V0, 1); F64Store $0
			ADVANCE(R0, 8)
			AFTER(R8, R5); Set R8
		REPEAT(R13)

		AFTER(R0, R4); Set R0
		SKIP_TWO(R1, R6)
		SKIP_TWO(R2, R7)
	REPEAT(R3)
	RET

// SUBSET keeps the sum on the stack in v, and stores it for the two rows at offset. A subset's columns are its bits.
#define SUBSET(bits, offset, v) Set v; STORE(R8, (bits*64+offset), v)
#define JOIN(bits, offset, a, b, v) Get a; Get b; F64x2Add; SUBSET(bits, offset, v)
#define AND_LAST(bits, offset, v) JOIN(bits, offset, v, V8, V9)
#define TWO_ROWS(upper, lower, offset) \
	BOTH(upper, lower, 0); SUBSET(1, offset, V1); \
	BOTH(upper, lower, 8); SUBSET(2, offset, V2); \
	BOTH(upper, lower, 16); SUBSET(4, offset, V4); \
	BOTH(upper, lower, 24); SUBSET(8, offset, V8); \
	JOIN(3, offset, V1, V2, V3); JOIN(5, offset, V1, V4, V5); JOIN(6, offset, V2, V4, V6); JOIN(7, offset, V3, V4, V7); \
	AND_LAST(9, offset, V1); AND_LAST(10, offset, V2); AND_LAST(11, offset, V3); AND_LAST(12, offset, V4); \
	AND_LAST(13, offset, V5); AND_LAST(14, offset, V6); AND_LAST(15, offset, V7); \
	ADVANCE(upper, 32); ADVANCE(lower, 32)

TEXT ·listSubsets(SB), NOSPLIT, $0-32
	MOVD sums+0(FP), R8
	MOVD panel+8(FP), R0
	MOVD apart+16(FP), R11
	MOVD groups+24(FP), R10
	NEXT_ROW(R1, R0, R11); NEXT_ROW(R2, R1, R11); NEXT_ROW(R3, R2, R11); NEXT_ROW(R4, R3, R11)
	NEXT_ROW(R5, R4, R11); NEXT_ROW(R6, R5, R11); NEXT_ROW(R7, R6, R11)

	Loop
		TWO_ROWS(R0, R1, 0)
		TWO_ROWS(R2, R3, 16)
		TWO_ROWS(R4, R5, 32)
		TWO_ROWS(R6, R7, 48)
		ADVANCE(R8, 1024)
	REPEAT(R10)
	RET

#define PICK(offset, sum) LOAD(R11, offset); Get sum; F64x2Add; Set sum

TEXT ·pickSubsets(SB), NOSPLIT, $0-48
	MOVD out+0(FP), R0
	MOVD stride+8(FP), R1
	MOVD sums+16(FP), R2
	MOVD picks+24(FP), R3
	MOVD groups+32(FP), R4
	MOVD count+40(FP), R5

	Loop
		ZERO(V0); ZERO(V1); ZERO(V2); ZERO(V3)
		Get R4; Set R6

		Loop
			ADDRESS(R3); I64Load32U $0; Get R2; I64Add; Set R11
			PICK(0, V0); PICK(16, V1); PICK(32, V2); PICK(48, V3)
			ADVANCE(R3, 4)
		REPEAT(R6)

		Get R0; Set R11
		ADD_TO(0, V0); ADD_TO(16, V1); ADD_TO(32, V2); ADD_TO(48, V3)
		NEXT_ROW(R0, R0, R1)
	REPEAT(R5)
	RET

TEXT ·touch(SB), NOSPLIT, $0-16
	MOVD from+0(FP), R0
	MOVD steps+8(FP), R1

	Loop
		ADDRESS(R0); I64Load $0; Drop
		ADVANCE(R0, 64)
	REPEAT(R1)
	RET
