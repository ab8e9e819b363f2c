package job

import "io"

// Reread is a file that can still be read after parsing has finished, and by several goroutines at once.
type Reread interface {
	io.ReaderAt
	// Unbuffered returns the underlying file, without buffering.
	Unbuffered() io.ReaderAt
}

// Place returns the file and the current offset of a reader, if that reader is a section of a Reread.
func Place(from io.Reader) (file io.ReaderAt, offset int64, found bool) {
	section, isSection := from.(*io.SectionReader)
	if !isSection {
		return nil, 0, false
	}
	offset, _ = section.Seek(0, io.SeekCurrent) // it cannot fail
	for ; isSection; section, isSection = file.(*io.SectionReader) {
		var start int64
		file, start, _ = section.Outer()
		offset += start
	}
	if whole, is := file.(Reread); is {
		return whole.Unbuffered(), offset, true
	}
	return nil, 0, false
}
