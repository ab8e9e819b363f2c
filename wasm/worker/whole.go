package worker

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"strings"
	"unicode/utf16"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/internal/whole"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/roles"
	"freivalds/wasm/say"
)

// maxWhole is the length of the longest text that is searched for three matrices.
// Cutting it takes a few copies, and a contest's input of n = 1000 has about 15 MB.
const maxWhole = 64 << 20

// Split cuts a text that holds A, B and C. sure is false if the text could also be one matrix with a typo in it.
func Split(text string) (sources [3]Source, sure bool, err error) {
	problem, err := whole.Split(text, [3]string{}, read.Options{})
	if err != nil {
		return sources, false, err
	}
	for which, piece := range problem.Pieces {
		sources[which] = Source{Text: piece.Text, Title: piece.Name, Guessed: piece.Guessed}
	}
	sources[freivalds.A].Notes = problem.Notes
	return sources, problem.Sure, nil
}

// splitFile gives the three matrices of a file, if it is a text that surely holds them.
func (s *Session) splitFile(source Source) *[3]Source {
	if text, isText := s.textOf(source); isText {
		if sources, sure, _ := Split(text); sure {
			return &sources
		}
	}
	return nil
}

// unpack turns the one source that holds A, B and C into three, each with its reading.
// A reading's Member, if it has one, says which block or member is that matrix.
func (s *Session) unpack(all Source, readings [3]read.Options) (sources [3]Source, notes []string, err error) {
	var named [3]string
	for which := range readings {
		named[which], readings[which].Member = readings[which].Member, ""
	}
	if text, isText := s.textOf(all); isText {
		problem, err := whole.Split(text, named, readings[freivalds.A])
		for which, piece := range problem.Pieces {
			sources[which] = Source{Text: piece.Text, Reading: readings[which], Title: piece.Name, Guessed: piece.Guessed, firstLine: piece.Line}
		}
		return sources, problem.Notes, err
	}

	// Reading the default member lists all members. It may not be a matrix, which matters only if it is chosen.
	all.Reading = read.Options{}
	listing, err := s.read(all, freivalds.Names[freivalds.A], 0)
	if err != nil && len(listing.Members) == 0 {
		return sources, nil, err
	}
	s.slots[freivalds.A] = slot{result: listing} // so that its memory is used again
	if all.File == nil {
		return sources, nil, whole.NotThree()
	}
	members, guessed, err := roles.Complete(listing, all.File.Name, named)
	for which, member := range members {
		sources[which] = Source{File: all.File, Reading: readings[which], Guessed: guessed[which]}
		sources[which].Reading.Member = member
	}
	return sources, []string{say.Text("In the archive, %s.", roles.Stated(members))}, err
}

// unpackRequest prepares a request of the API that has one source for all three matrices.
func (s *Session) unpackRequest(request *Request) (notes []string, err error) {
	if request.All == nil {
		return nil, nil
	}
	if len(request.Members) != 0 && len(request.Members) != len(freivalds.Names) {
		return nil, refusal.Field("members", "members must be three names: those of $A$, $B$ and $C$.")
	}
	if strings.Trim(request.Transposed, "ABC") != "" {
		return nil, refusal.Field("transposed", "transposed is %s, but must name matrices, such as %s or %s.", refusal.Quote(request.Transposed), "B", "AB")
	}
	var readings [3]read.Options
	for which := range readings {
		readings[which] = request.All.Reading
		readings[which].Member = ""
		if request.Transposed != "" {
			readings[which].Transpose = strings.Contains(request.Transposed, freivalds.Names[which])
		}
	}
	for which, member := range request.Members {
		readings[which].Member = member
	}
	request.Sources, notes, err = s.unpack(*request.All, readings)
	return notes, err
}

// textOf gives the text of a source, unless it is binary or too long to be cut.
func (s *Session) textOf(source Source) (text string, isText bool) {
	file := source.File
	if file == nil {
		return source.Text, source.Cells == nil && source.Recipe == nil
	}
	if file.Handle == 0 || file.Type != "" || file.Size > maxWhole {
		return "", false
	}
	const headBytes, bufferBytes = 512, 1 << 18
	content := bufio.NewReaderSize(io.NewSectionReader(s.link.Open(file.Handle), 0, file.Size), bufferBytes)
	head, _ := content.Peek(headBytes) // an error comes again with the next read
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		unpacked, err := gzip.NewReader(content)
		if err != nil {
			return "", false
		}
		content = bufio.NewReader(unpacked)
		head, _ = content.Peek(headBytes)
	}
	// Every binary format has a zero byte near its start. So does UTF-16, which Windows calls Unicode text.
	isWide := bytes.HasPrefix(head, []byte("\xff\xfe"))
	if !isWide && bytes.IndexByte(head, 0) >= 0 {
		return "", false
	}
	var all strings.Builder
	if n, err := io.Copy(&all, io.LimitReader(content, maxWhole+1)); err != nil || n > maxWhole {
		return "", false
	}
	if isWide {
		return fromUTF16([]byte(all.String())), true
	}
	return all.String(), true
}

func fromUTF16(data []byte) string {
	units := make([]uint16, len(data)/2)
	for k := range units {
		units[k] = binary.LittleEndian.Uint16(data[2*k:])
	}
	return string(utf16.Decode(units))
}
