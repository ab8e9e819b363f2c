package archives

import (
	"bufio"
	"encoding/xml"
	"io"
	"net/url"
	"path"
	"strings"

	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/read/internal/scan"
)

// partKey normalises the name of a workbook's part, as writers differ in letter case, slashes and escapes.
func partKey(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	return path.Join("/", strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

// relationship is a link from one part to another.
type relationship struct{ id, kind, target string }

// relationships lists the links of a part, or of the whole package for "/".
func (w *workbook) relationships(part string) (links []relationship, _ error) {
	folder, name := path.Split(part)
	err := w.walk(folder+"_rels/"+name+".rels", func(t *tag, _ []tag) error {
		target := strings.ReplaceAll(t.attribute("Target"), `\`, "/")
		if !path.IsAbs(target) {
			target = folder + target
		}
		links = append(links, relationship{t.attribute("Id"), strings.ToLower(path.Base(t.attribute("Type"))), partKey(target)})
		return nil
	})
	return links, err
}

// linked returns the linked part of a kind, or else usual, the path where Excel keeps that part.
func (w *workbook) linked(links []relationship, kind, usual string) string {
	for _, link := range links {
		if link.kind == kind && w.files[link.target] != nil {
			return link.target
		}
	}
	return usual
}

// openWorkbook finds the main part of a workbook, or gives nil for another kind of archive.
func openWorkbook(files archive) *workbook {
	w := &workbook{files: archive{}}
	for name, file := range files {
		// Of names that differ only in case, the same one must win each time.
		if held := w.files[partKey(name)]; held == nil || file.Name < held.Name {
			w.files[partKey(name)] = file
		}
	}
	links, _ := w.relationships("/") // if they are damaged, the usual place may still serve
	w.main = w.linked(links, "officedocument", "/xl/workbook.xml")
	if w.files[w.main] == nil {
		return nil
	}
	return w
}

// xmlDecoder reads a part in UTF-8, in UTF-16, or in the code page that it declares.
func xmlDecoder(from io.Reader) (*xml.Decoder, error) {
	buffered := bufio.NewReader(from)
	from = buffered
	head, _ := buffered.Peek(job.HeadBytes) // an error comes again with the next read
	width, _ := scan.WideEncoding(head)
	if width > 0 {
		var err error
		if from, err = inUTF8(from); err != nil {
			return nil, err
		}
	}
	decoder := xml.NewDecoder(from)
	decoder.CharsetReader = func(_ string, rest io.Reader) (io.Reader, error) {
		if width > 0 {
			return rest, nil
		}
		return inUTF8(rest)
	}
	return decoder, nil
}

func inUTF8(from io.Reader) (io.Reader, error) {
	data, err := io.ReadAll(from)
	if err != nil {
		return nil, err
	}
	text, err := scan.Decoded(new(job.Reader), data)
	return strings.NewReader(text), err
}
