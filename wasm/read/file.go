package read

import (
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
		return r.file(io.NewSectionReader(file, 0, size))
	})
}

func tooManyBytes(what string) error {
	return refusal.New(refusal.Limit, "%s is past the limit of 1 GiB.", what)
}

func (r *reader) file(file *io.SectionReader) (*matrix.Matrix, error) {
	data := make([]byte, file.Size())
	if err := fill(data, file); err != nil {
		return nil, err
	}
	text, err := r.decoded(data)
	if err != nil {
		return nil, err
	}
	return r.text(text)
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
