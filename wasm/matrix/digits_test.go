package matrix

import (
	"strconv"
	"testing"
)

func TestDigitsAgreeWithStrconv(t *testing.T) {
	for four := range uint64(10000) {
		for _, v := range []uint64{four, four * 10000, four * 10001, 99990000 + four, 1e8 + four} {
			if got := string(appendDigits([]byte("x"), v)); got != "x"+strconv.FormatUint(v, 10) {
				t.Fatalf("%d came out as %s", v, got)
			}
		}
	}
}
