package scan

import (
	"math/big"
	"math/bits"

	"freivalds/wasm/matrix"
)

// A typical file is millions of short numbers. In Go's WebAssembly, calls and loop iterations are slow, so this file
// parses a line in one call, eight bytes at a time. Anything unusual is left to the general readers.

const everyByte = 0x0101010101010101

// word is eight bytes of text, the first of them lowest.
func word(text string) uint64 {
	_ = text[7]
	return uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
		uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
}

// zeroBytes has the top bit set in each byte of w that is zero.
func zeroBytes(w uint64) uint64 {
	const low = 0x7f * everyByte
	return ^((w&low + low) | w | low)
}

// Count is strings.Count for one byte.
func Count(text string, c byte) (n int) {
	all := uint64(c) * everyByte
	for ; len(text) >= 32; text = text[32:] {
		n += bits.OnesCount64(zeroBytes(word(text)^all) | zeroBytes(word(text[8:])^all)>>1 | zeroBytes(word(text[16:])^all)>>2 | zeroBytes(word(text[24:])^all)>>3)
	}
	for k := range len(text) {
		if text[k] == c {
			n++
		}
	}
	return n
}

func isASCII(text string) bool {
	var seen uint64
	for ; len(text) >= 32; text = text[32:] {
		seen |= word(text) | word(text[8:]) | word(text[16:]) | word(text[24:])
	}
	for k := range len(text) {
		seen |= uint64(text[k])
	}
	return seen&(0x80*everyByte) == 0
}

// withoutLeadingNumbers skips whole blocks of text that hold no letter but the e of an exponent.
func withoutLeadingNumbers(text string) string {
	// Letters have a bit that digits, signs and separators lack.
	const letterBit, lowerCase = 0x40 * everyByte, 0x20 * everyByte
	lettersOf := func(w uint64) uint64 { return w & letterBit &^ (zeroBytes((w|lowerCase)^'e'*everyByte) >> 1) }
	for len(text) >= 32 && lettersOf(word(text))|lettersOf(word(text[8:]))|lettersOf(word(text[16:]))|lettersOf(word(text[24:])) == 0 {
		text = text[32:]
	}
	return text
}

var tens = [9]uint64{1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// QuickLine reads the first line of text, if it holds only numbers that ShortNumber would accept, one separator apart. It
// returns the line's length with its line break, or 0.
func QuickLine(numbers []matrix.Short, text string, separator, point byte) (_ []matrix.Short, length int) {
	const reach = 16 // no step looks further ahead
	for at := 0; at+reach < len(text); at++ {
		for text[at] == ' ' && at+reach < len(text) {
			at++
		}
		n := matrix.Short{Negative: text[at] == '-'}
		if n.Negative {
			at++
		}
		digits, pointAt := 0, -1
		for {
			w := word(text[at:]) ^ '0'*everyByte
			run := bits.TrailingZeros64((w|(w+0x76*everyByte))&(0x80*everyByte)) >> 3
			w <<= uint(64 - 8*run)
			w = (w*10 + w>>8) & 0x00ff00ff00ff00ff
			w = (w*100 + w>>16) & 0x0000ffff0000ffff
			if n.Digits >= 1e11 && n.Digits >= 1e19/tens[run] || at+run+reach >= len(text) {
				return numbers, 0
			}
			n.Digits = n.Digits*tens[run] + (w*10000+w>>32)&0xffffffff
			if at, digits = at+run, digits+run; text[at] == point && pointAt < 0 {
				at, pointAt = at+1, digits
			} else if run < 8 {
				break
			}
		}
		if pointAt >= 0 {
			n.Decimal, n.Exponent = true, int16(pointAt-digits)
		}
		// An exponent is taken as printf writes it: a sign and two digits.
		if text[at]|0x20 == 'e' && (text[at+1] == '+' || text[at+1] == '-') && text[at+2]-'0' <= 9 && text[at+3]-'0' <= 9 {
			n.Decimal, n.Exponent = true, n.Exponent+(','-int16(text[at+1]))*int16(10*(text[at+2]-'0')+text[at+3]-'0')
			at += 4
		}
		if digits == 0 || digits >= 400 || text[at] != separator && text[at] != '\n' {
			return numbers, 0
		}
		if numbers = append(numbers, n); text[at] == '\n' {
			return numbers, at + 1
		}
	}
	return numbers, 0
}

// longInteger reads an integer of 20 to 400 digits, far faster than math/big's general parser.
func longInteger(text string) (n matrix.Number, ok bool) {
	negative := text != "" && text[0] == '-'
	if negative {
		text = text[1:]
	}
	if len(text) < 20 || len(text) > 400 || text[0] == '0' || bits.UintSize != 64 {
		return n, false
	}
	words := make([]big.Word, 0, len(text)/19+1)
	for length := (len(text)-1)%19 + 1; text != ""; text, length = text[length:], 19 {
		part, ok := ShortNumber(text[:length], '0') // a digit as the point means that no point is accepted
		if !ok || part.Decimal || text[0]-'0' > 9 {
			return n, false
		}
		carry := uint(part.Digits)
		for k, w := range words {
			high, low := bits.Mul(uint(w), 1e19)
			low, over := bits.Add(low, carry, 0)
			words[k], carry = big.Word(low), high+over
		}
		if carry != 0 {
			words = append(words, big.Word(carry))
		}
	}
	if n.Negative = negative; len(words) == 1 {
		n.Digits = uint64(words[0])
		return n, true
	}
	n = matrix.Number{Big: new(big.Rat)}
	if n.Big.Num().SetBits(words); negative {
		n.Big.Neg(n.Big)
	}
	return n, true
}
