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
	// A browser reads a file at about 1 GB/s, and explaining a NO takes a dozen passes, so up to 64 MiB of float64 stay in
	// memory.
	streamFilesAbove = 1 << 23
	// For the command, rereading a file from the system's cache is faster than allocating fresh memory.
	streamForCommandAbove = 1 << 20
	// A typed array is in memory already. Copying it is fastest, but for a large one that would double the memory in use.
	streamArraysAbove = 1 << 25
)

// linkedFile reads a file through the link of the current request, as a streamed matrix outlives the request that opened it.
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

// confirmFiles fails if a file of a request has changed since it was opened. The link detects that on any read, so one
// byte is enough.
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
