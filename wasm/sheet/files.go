package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"

	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// MaxFile is the most bytes that are searched in one file, with all that it unpacks to.
const MaxFile = 256 << 20

// TooLarge is the complaint about a file past MaxFile.
func TooLarge(name string) string {
	return say.Text("%s was passed over: it is past the limit of %d MiB.", refusal.Quote(name), MaxFile>>20)
}

// FindInFile is Find for a file. It looks inside a zip, and so inside a workbook too.
// What cannot be read is named in a complaint, and the rest is still searched.
func FindInFile(name string, content []byte) (found []HandIn, complaints []string) {
	s := search{room: MaxFile}
	s.look(name, content, 0)
	return s.found, s.complaints
}

type search struct {
	room       int64 // the bytes that may still be unpacked
	found      []HandIn
	complaints []string
}

// deepest lets a course's zip hold a student's zip that holds a document, which is a zip too.
const deepest = 3

var errNoRoom = errors.New("no room")

func (s *search) look(name string, content []byte, depth int) {
	if !bytes.HasPrefix(content, []byte("PK\x03\x04")) || depth == deepest {
		s.found = append(s.found, Find(string(content), name)...)
		return
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		s.complain(name, err)
		return
	}
	for _, member := range archive.File {
		path := name + "/" + member.Name
		if unpacked, err := s.unpack(member); err != nil {
			s.complain(path, err)
		} else {
			s.look(path, unpacked, depth+1)
		}
	}
}

func (s *search) unpack(member *zip.File) ([]byte, error) {
	// The reader refuses to give more than the size that a member states.
	if member.UncompressedSize64 > uint64(s.room) {
		return nil, errNoRoom
	}
	s.room -= int64(member.UncompressedSize64)
	reader, err := member.Open()
	if err != nil {
		return nil, err
	}
	// The member lies in memory, so there is nothing to close. A call of Close would link the compressor into the page.
	return io.ReadAll(reader)
}

func (s *search) complain(name string, err error) {
	complaint := say.Text("%s was passed over: it is damaged, or locked with a password.", refusal.Quote(name))
	if errors.Is(err, errNoRoom) {
		complaint = TooLarge(name)
	}
	s.complaints = append(s.complaints, complaint)
}
