package scan

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// Decoded turns the bytes of a text file into UTF-8. The result may share memory with data.
func Decoded(r *job.Reader, data []byte) (string, error) {
	if width, order := WideEncoding(data); width > 0 {
		return decodedWide(data, width, order)
	}
	// DOS ended files with Ctrl-Z, and some writers pad with zeros.
	data = bytes.TrimRight(data, "\x00\x1a")
	if bytes.IndexByte(data[:min(len(data), 4096)], 0) >= 0 {
		return "", refusal.New(refusal.Unsupported, "this is not text, nor a format that can be read here. Save the matrix as CSV, .npy or Matrix Market.")
	}
	if utf8.Valid(data) {
		return unsafe.String(unsafe.SliceData(data), len(data)), nil
	}
	r.Note("The file is not UTF-8, and was read as Windows-1252.")
	var text strings.Builder
	// Windows-1252 is Latin-1, but for these 32.
	high := []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")
	for _, b := range bytes.TrimPrefix(data, []byte("\ufeff")) {
		if b >= 0x80 && b < 0xa0 {
			text.WriteRune(high[b-0x80])
		} else {
			text.WriteRune(rune(b))
		}
	}
	return text.String(), nil
}

// WideEncoding recognises UTF-16 and UTF-32, by the byte-order mark or by the
// zero bytes that they put beside every digit.
func WideEncoding(data []byte) (width int, order binary.ByteOrder) {
	for _, width := range []int{4, 2} {
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			units, plain := min(len(data)/width, 256), 0
			for k := range units {
				unit := codeUnit(data[k*width:], width, order)
				if k == 0 && unit == 0xfeff {
					return width, order
				}
				if unit >= '\t' && unit < 0x80 {
					plain++
				}
			}
			if units > 0 && 4*plain > 3*units {
				return width, order
			}
		}
	}
	return 0, nil
}

func codeUnit(data []byte, width int, order binary.ByteOrder) rune {
	if width == 2 {
		return rune(order.Uint16(data))
	}
	return rune(order.Uint32(data))
}

func decodedWide(data []byte, width int, order binary.ByteOrder) (string, error) {
	if len(data)%width != 0 {
		return "", refusal.New(refusal.Syntax, "the file is UTF-%d, and is cut short within a character.", 8*width)
	}
	var text strings.Builder
	text.Grow(len(data) / width)
	for ; len(data) > 0; data = data[width:] {
		unit := codeUnit(data, width, order)
		if utf16.IsSurrogate(unit) && width == 2 && len(data) >= 4 {
			if pair := utf16.DecodeRune(unit, codeUnit(data[2:], 2, order)); pair != utf8.RuneError {
				unit, data = pair, data[2:]
			}
		}
		text.WriteRune(unit)
	}
	return text.String(), nil
}

// Normalised gives every line end as \n, and the plain form of the dashes,
// spaces and digits that word processors and keyboards put in.
func Normalised(text string) string {
	if Count(text, '\r') > 0 {
		if text = strings.ReplaceAll(text, "\r\n", "\n"); Count(text, '\r') > 0 {
			text = strings.ReplaceAll(text, "\r", "\n")
		}
	}
	if isASCII(text) {
		return text
	}
	return strings.Map(func(c rune) rune {
		switch {
		case c < 0x80:
			return c
		case c == '−' || c >= '‐' && c <= '–' || c == '﹣':
			return '-'
		case c == '\u00a0' || c >= '\u2000' && c <= '\u200a' || c == '\u202f' || c == '\u3000':
			return ' '
		case c == '\u0085' || c == '\u2028' || c == '\u2029':
			return '\n'
		case c == '\ufeff' || c >= '\u200b' && c <= '\u200f' || c >= '\u202a' && c <= '\u202e' || c == '\u2060':
			return -1
		case c == '⁄':
			return '/'
		case c >= '！' && c <= '～':
			return c - '！' + '!'
		}
		return c
	}, text)
}

var dressing = lazy.Pattern("(?m)^ *```[\\w-]* *$|\x1b\\[[\\d;]*m")

// Undressed removes Markdown code fences and terminal colour codes. Line numbers are preserved.
func Undressed(text string) string {
	if Count(text, '`')+Count(text, '\x1b') == 0 {
		return text
	}
	return dressing().ReplaceAllString(text, "")
}

// Lines visits each line of text with its number.
func Lines(text string) func(yield func(number int, line string) bool) {
	return func(yield func(int, string) bool) {
		for number, rest := 1, text; rest != ""; number++ {
			var line string
			if line, rest, _ = strings.Cut(rest, "\n"); !yield(number, line) {
				return
			}
		}
	}
}

// LineAt is the number of the line that holds an offset.
func LineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// LongestRemark is how much of a line is looked at for words. Patterns are slow, and a row may be megabytes.
const LongestRemark = 512

func Clipped(line string) string { return line[:min(len(line), LongestRemark)] }
