package archives

import (
	"slices"
	"strings"

	"freivalds/wasm/read/internal/job"
)

func packedTwice() error { return job.Unsupported("this is packed twice over. Unpack it first.") }

func packedBy(program string) error {
	return job.Unsupported("this was packed by %s. Unpack it first. Of packed files, only .gz and .zip are read.", program)
}

// refuseByName recognises common unsupported formats by their first bytes. Its error names the format and says what to do.
func refuseByName(head []byte) error {
	const tarMark = 257
	start := string(head)
	begins := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(start, mark) })
	}
	switch {
	case begins("MATLAB 5.0 MAT"):
		return job.Unsupported("this is a .mat file whose header is cut short or damaged. Save or copy it again.")
	case begins("MATLAB 7.3 MAT"):
		return job.MatFileOfHDF5()
	case begins("Octave-1-"):
		return job.Unsupported("this is Octave's own binary format. In Octave: %s", "save('-v7', 'a.mat', 'A')")
	case begins("\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05", "cnumpy", "(lp0\n", "(dp0\n"):
		return job.Unsupported("this is a Python pickle. %s", job.InsteadOfPickles())
	case begins("\x89HDF"):
		return job.Unsupported("this is an HDF5 file. Save the dataset with numpy.save, or as CSV.")
	case begins("\xd0\xcf\x11\xe0"):
		return job.Unsupported("this is an .xls workbook, or one with a password. Save it as .xlsx or CSV.")
	case begins("PAR1"):
		return job.Unsupported("this is a Parquet file. Save the table with numpy.save, or as CSV.")
	case begins("RDX"):
		return job.Unsupported("this is R's saved data. Save the matrix with write.csv, or Matrix::writeMM if it is sparse.")
	case begins("X\n\x00\x00\x00"):
		return job.Unsupported("this is an R .rds file. Save the matrix with write.csv, or Matrix::writeMM if it is sparse.")
	case begins("%PDF-"):
		return job.Unsupported("this is a PDF document. Copy the numbers and paste them.")
	case begins("\x89PNG", "\xff\xd8\xff"):
		return job.Unsupported("this is a picture. Type or paste the numbers.")
	case begins("BZh9"):
		return packedBy("bzip2")
	case begins("\xfd7zXZ"):
		return packedBy("xz")
	case begins("\x28\xb5\x2f\xfd"):
		return packedBy("Zstandard")
	case begins("7z\xbc\xaf"):
		return packedBy("7-Zip")
	case begins(gzipMagic, "PK\x03\x04"):
		return packedTwice()
	case len(start) > tarMark && strings.HasPrefix(start[tarMark:], "ustar"):
		return packedBy("tar")
	}
	return nil
}
