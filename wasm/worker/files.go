package worker

// Files that stay open while they are checked.

import (
	"errors"
	"io"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/matrix"
	"freivalds/wasm/refusal"
)

// Above so many entries, a dense binary array is streamed.
const (
	// A page reads a file at about 1 GB/s, and explaining a NO takes a dozen passes. So it holds up to 64 MiB of float64.
	streamFilesAbove = 1 << 23
	// A command reads a cached file faster than it gets fresh memory.
	streamForCommandAbove = 1 << 20
	// A typed array is in memory already, and a second copy is the quickest way until that doubles a large one.
	streamArraysAbove = 1 << 25
)

// linkedFile is a file of whichever request is being answered. A streamed matrix outlives the request that opened it.
type linkedFile struct {
	session *Session
	handle  int
}

func (f linkedFile) ReadAt(into []byte, offset int64) (int, error) {
	n, err := f.session.link.Open(f.handle).ReadAt(into, offset)
	if err != nil && !errors.Is(err, io.EOF) && f.session.isCommand {
		err = refusal.New(refusal.Internal, "the file changed or failed while it was being checked, so there is no verdict. Check it once it is written.")
	}
	return n, err
}

func (s *Session) streamAbove(file *File) int {
	switch {
	case s.isCommand:
		return streamForCommandAbove
	case file != nil && file.Type != "":
		return streamArraysAbove
	}
	return streamFilesAbove
}

// confirmFiles fails if a file of a request has changed since it was opened. Whoever holds the file finds that out on any read.
func (s *Session) confirmFiles(sources [3]Source) error {
	for which, source := range sources {
		if file := source.File; file != nil && file.Size > 0 {
			if _, err := io.ReadFull(io.NewSectionReader(linkedFile{s, file.Handle}, file.Size-1, 1), make([]byte, 1)); err != nil {
				return refusal.From(err).In(freivalds.Names[which])
			}
		}
	}
	return nil
}

// guarded runs some work that may read streamed matrices, and gives the error of a read that fails.
func guarded(work func() error) (err error) {
	defer matrix.Recover(&err)
	return work()
}
