package homework

// This file writes the simplest zip there is: members stored as they are, then their directory.
// The writer of archive/zip would bring a compressor with it, which is 50 KB of every visitor's download.

import (
	"encoding/binary"
	"hash/crc32"
	"time"
)

// member is one file of a zip. Its name is in ASCII.
type member struct {
	name    string
	content []byte
}

// These signatures begin the three kinds of record in a zip.
const (
	localHeader    = "PK\x03\x04"
	directoryEntry = "PK\x01\x02"
	directoryEnd   = "PK\x05\x06"
)

const (
	zipVersion   = 20 // 2.0, times ten
	methodStored = 0
)

// record is the bytes of a zip so far. Its numbers have their lowest byte first.
type record []byte

func (r *record) add(text string)  { *r = append(*r, text...) }
func (r *record) add16(number int) { *r = binary.LittleEndian.AppendUint16(*r, uint16(number)) }
func (r *record) add32(number int) { *r = binary.LittleEndian.AppendUint32(*r, uint32(number)) }

// zipped is a zip of members that together are far below 4 GB.
func zipped(modified time.Time, members ...member) []byte {
	var body, directory record
	for _, file := range members {
		description := file.description(modified)

		directory.add(directoryEntry)
		directory.add16(zipVersion) // of the program that wrote it
		directory = append(directory, description...)
		directory.add16(0) // the length of a comment
		directory.add16(0) // the number of the disk
		directory.add16(0) // internal attributes
		directory.add32(0) // external attributes
		directory.add32(len(body))
		directory.add(file.name)

		body.add(localHeader)
		body = append(body, description...)
		body.add(file.name)
		body = append(body, file.content...)
	}

	whole := append(body, directory...)
	whole.add(directoryEnd)
	whole.add16(0)            // the number of this disk
	whole.add16(0)            // the disk that the directory begins on
	whole.add16(len(members)) // on this disk
	whole.add16(len(members)) // on all disks
	whole.add32(len(directory))
	whole.add32(len(body))
	whole.add16(0) // the length of a comment
	return whole
}

// description is the fields that a member's header and its entry in the directory share.
func (m member) description(modified time.Time) (fields record) {
	// MS-DOS packs a time and a date into 16 bits each.
	clock := modified.Hour()<<11 | modified.Minute()<<5 | modified.Second()/2
	date := max(0, modified.Year()-1980)<<9 | int(modified.Month())<<5 | modified.Day()

	fields.add16(zipVersion) // that a reader needs
	fields.add16(0)          // flags
	fields.add16(methodStored)
	fields.add16(clock)
	fields.add16(date)
	fields.add32(int(crc32.ChecksumIEEE(m.content)))
	fields.add32(len(m.content)) // packed
	fields.add32(len(m.content)) // unpacked
	fields.add16(len(m.name))
	fields.add16(0) // the length of extra fields
	return fields
}
