package job

import "io"

// Reread is a file whose bytes can be asked for again after the reading, and by several goroutines at once.
type Reread interface {
	io.ReaderAt
	// Unbuffered is the file without any buffer before it.
	Unbuffered() io.ReaderAt
}

// Place is the file and the offset at which a reader stands, if it is a section of a Reread.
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
