package read

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"freivalds/wasm/matrix"
	"freivalds/wasm/refusal"
)

// File reads a matrix from size bytes of a file, in whatever format they are.
func File(file io.ReaderAt, size int64, options Options) (Result, error) {
	return run(options, func(r *reader) (*matrix.Matrix, error) {
		if size > matrix.MaxBytes {
			return nil, tooManyBytes("the file")
		}
		m, err := r.file(io.NewSectionReader(&windowed{file: file, size: size}, 0, size))
		if err == nil && r.Member != "" && !r.chosen {
			r.note("The file holds one matrix, so member %s was ignored.", refusal.Quote(r.Member))
		}
		return m, err
	})
}

func tooManyBytes(what string) error {
	return refusal.New(refusal.Limit, "%s is past the limit of 1 GiB.", what)
}

// headBytes is enough of a file to tell its format.
const headBytes = 1024

func (r *reader) file(file *io.SectionReader) (*matrix.Matrix, error) {
	head := make([]byte, min(headBytes, file.Size()))
	if err := fill(head, io.NewSectionReader(file, 0, headBytes)); err != nil {
		return nil, err
	}
	switch {
	case bytes.HasPrefix(head, []byte(gzipMagic)):
		return r.gzip(file)
	case isZip(head):
		return r.zip(file)
	}
	return r.stream(file, file.Size())
}

// stream reads the formats that go from start to end.
func (r *reader) stream(from io.Reader, size int64) (*matrix.Matrix, error) {
	buffered := bufio.NewReaderSize(from, headBytes)
	head, _ := buffered.Peek(headBytes) // an error comes again with the next read
	if bytes.HasPrefix(head, []byte(npyMagic)) {
		return r.npy(buffered, size)
	}
	if err := refuseByName(head); err != nil {
		return nil, err
	}
	data := take[byte](r.Spares, int(size))
	if err := fill(data, buffered); err != nil {
		return nil, err
	}
	return r.textFile(data)
}

func (r *reader) textFile(data []byte) (*matrix.Matrix, error) {
	text, err := r.decoded(data)
	if err != nil {
		return nil, err
	}
	return r.text(text)
}

// windowed serves small reads from a window on the file. Unpackers read a few
// kilobytes at a time, and each read of a browser's file is a message to the page.
type windowed struct {
	file        io.ReaderAt
	size, start int64
	window      []byte
}

func (w *windowed) ReadAt(into []byte, offset int64) (int, error) {
	const windowBytes = 1 << 18
	if len(into) > windowBytes/2 {
		return w.file.ReadAt(into, offset)
	}
	if offset < w.start || offset+int64(len(into)) > w.start+int64(len(w.window)) {
		if w.window == nil {
			w.window = make([]byte, min(w.size, windowBytes))
		}
		n, err := w.file.ReadAt(w.window[:min(int64(cap(w.window)), w.size-offset)], offset)
		if w.start, w.window = offset, w.window[:n]; n < len(into) {
			return copy(into, w.window), err
		}
	}
	return copy(into, w.window[offset-w.start:]), nil
}

// fill reads exactly len(data) bytes.
func fill(data []byte, from io.Reader) error {
	_, err := io.ReadFull(from, data)
	return damaged(err)
}

// damaged explains an error met while reading or unpacking.
func damaged(err error) error {
	if _, explained := errors.AsType[*refusal.Error](err); err == nil || explained {
		return err
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return refusal.New(refusal.Syntax, "the file is cut short. Save or copy it again.")
	}
	return refusal.New(refusal.Syntax, "the file is damaged (%v). Save or copy it again.", err)
}
