package job

import (
	"errors"
	"io"

	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Syntax refuses an input that breaks the rules of its format.
func Syntax(format string, args ...any) *refusal.Error {
	return refusal.New(refusal.Syntax, format, args...)
}

// Unsupported refuses an input of a kind that is not read. Its message names the kind, and a way out.
func Unsupported(format string, args ...any) error {
	return refusal.New(refusal.Unsupported, format, args...)
}

// InsteadOfPickles says how to save numbers that were pickled.
func InsteadOfPickles() string {
	return say.Text("A pickle is a program, and is not run here. Save the numbers with %s for a tensor, or with %s.",
		`safetensors.torch.save_file({"a": a.resolve_conj().resolve_neg().contiguous()}, "a.safetensors")`, `numpy.save("a.npy", a)`)
}

// MatFileOfHDF5 refuses MATLAB's newest format.
func MatFileOfHDF5() error {
	return Unsupported("this is a .mat file of version 7.3, which is HDF5. In MATLAB: %s", "save('a.mat', 'A', '-v7')")
}

// TooManyBytes refuses a file that would take too much memory.
func TooManyBytes() error {
	return refusal.New(refusal.Limit, "the file is past the limit of 1 GiB.")
}

// TooManyUnpacked is TooManyBytes for a packed file.
func TooManyUnpacked() error {
	return refusal.New(refusal.Limit, "once unpacked, the file is past the limit of 1 GiB.")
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
