package job

import (
	"errors"
	"io"

	"freivalds/wasm/refusal"
)

// What to do about formats that are not read.
const (
	APickle        = "a Python pickle, which is a program and is not run here. Save the numbers with safetensors.torch.save_file({\"a\": a.resolve_conj().resolve_neg().contiguous()}, \"a.safetensors\") for a tensor, or with numpy.save(\"a.npy\", a)."
	AMatFileOfHDF5 = "a .mat file of version 7.3, which is HDF5. In MATLAB: save('a.mat', 'A', '-v7')"
	ASheet         = "Save it as .xlsx or CSV."
)

func Syntax(format string, args ...any) *refusal.Error {
	return refusal.New(refusal.Syntax, format, args...)
}

func ThisIs(what string) error { return refusal.New(refusal.Unsupported, "this is %s", what) }

func TooManyBytes(what string) error {
	return refusal.New(refusal.Limit, "%s is past the limit of 1 GiB.", what)
}

// Damaged explains an error met while reading or unpacking.
func Damaged(err error) error {
	if _, explained := errors.AsType[*refusal.Error](err); err == nil || explained {
		return err
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return refusal.New(refusal.Syntax, "the file is cut short. Save or copy it again.")
	}
	return refusal.New(refusal.Syntax, "the file is damaged (%v). Save or copy it again.", err)
}
