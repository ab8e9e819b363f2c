package matrix

import "freivalds/wasm/refusal"

// Limits on input. Readers check them before they take memory.
const (
	MaxEntries      = 1 << 26 // stored in one matrix
	MaxTotalEntries = 1 << 27 // stored in A, B and C together
	MaxSparseSide   = 1 << 22
	MaxDigits       = 10_000 // in one number, and the size of its exponent
	MaxBytes        = 1 << 30
)

// Limits on a streamed matrix. Its memory grows with its sides, and its time with its entries.
const (
	MaxStreamedEntries = 1 << 36 // 256 GiB of float32
	MaxStreamedSide    = 1 << 22
	// The real form of a complex matrix has four times its entries, and counts them in 31 bits.
	maxStreamedComplex = 1 << 28
)

// CheckStream refuses a matrix that is too large even to be streamed. The rows of a batch are those of all its pages.
func CheckStream(rows, columns int, isComplex bool) error {
	switch entries := float64(rows) * float64(columns); {
	case entries > MaxStreamedEntries:
		return refusal.New(refusal.Limit, "%.0f entries are past the limit of 68,719,476,736 (2^36) in a file that is streamed.", entries)
	case isComplex && entries > maxStreamedComplex:
		return refusal.New(refusal.Limit, "%.0f complex entries are past the limit of 268,435,456 (2^28) in a file that is streamed.", entries)
	case max(rows, columns) > MaxStreamedSide:
		return refusal.New(refusal.Limit, "%d×%d is past the limit of 4,194,304 (2^22) rows or columns in a file that is streamed.", rows, columns)
	}
	return nil
}

// Room is how many entries a matrix may still store. Zero means MaxEntries.
type Room int

// RoomAfter is the room that is left once used entries are stored.
func RoomAfter(used int) Room {
	if used >= MaxTotalEntries {
		return -1
	}
	return Room(min(MaxEntries, MaxTotalEntries-used))
}

// Entries is the room as a count.
func (r Room) Entries() int {
	if r == 0 {
		return MaxEntries
	}
	return max(0, int(r))
}

// Check refuses rows×columns stored entries if they do not fit.
func (r Room) Check(rows, columns int) error {
	switch entries := float64(rows) * float64(columns); {
	case rows < 1 || columns < 1:
		return refusal.New(refusal.Syntax, "there are no entries.")
	case entries > MaxEntries:
		return refusal.New(refusal.Limit, "%.0f entries are past the limit of 67,108,864 (2^26) in one matrix.", entries)
	case entries > float64(r.Entries()):
		return refusal.New(refusal.Limit, "its %.0f entries bring the three matrices past the limit of 134,217,728 (2^27) together.", entries)
	}
	return nil
}

// CheckSparse refuses a sparse matrix that is too large.
func (r Room) CheckSparse(rows, columns, stored int) error {
	if rows < 1 || columns < 1 {
		return r.Check(rows, columns)
	}
	if max(rows, columns) > MaxSparseSide {
		return refusal.New(refusal.Limit, "%d×%d is past the limit of 4,194,304 (2^22) rows or columns for a sparse matrix.", rows, columns)
	}
	if stored == 0 {
		return nil
	}
	return r.Check(stored, 1)
}
