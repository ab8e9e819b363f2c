package job

import (
	"io"
	"unsafe"
)

// HeadBytes is enough of a file to tell its format.
const HeadBytes = 1024

// Fill reads exactly len(data) bytes.
func Fill(data []byte, from io.Reader) error {
	_, err := io.ReadFull(from, data)
	return Damaged(err)
}

// Bytes is the memory of a slice of machine numbers.
func Bytes[T any](numbers []T) []byte {
	var one T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), len(numbers)*int(unsafe.Sizeof(one)))
}

// BestPacking is the highest compression ratio that deflate can reach.
const BestPacking = 1032
