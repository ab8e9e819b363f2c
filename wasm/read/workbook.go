package read

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"freivalds/wasm/matrix"
	"freivalds/wasm/refusal"
)

// workbook is an .xlsx file: XML parts in a zip archive.
type workbook struct {
	files   archive
	strings []string
	isDate  []bool // by the index of a cell's style
}

// tag is an element that has just closed, with the text directly inside it.
type tag struct {
	name       string
	attributes []xml.Attr
	text       []byte
}

func (t *tag) attribute(name string) string {
	for _, a := range t.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (t *tag) number(name string) int {
	n, _ := strconv.Atoi(t.attribute(name))
	return n
}

// walk visits each element of a part as it closes, with those that it lies in.
// A part that is not there has no elements.
func (w *workbook) walk(part string, visit func(t *tag, within []tag) error) error {
	if w.files[part] == nil {
		return nil
	}
	return w.files.with(part, func(from io.Reader, _ int64) error {
		const deepest = 64
		open := make([]tag, 1, deepest)
		for decoder := xml.NewDecoder(from); ; {
			token, err := decoder.RawToken()
			last := &open[len(open)-1]
			switch token := token.(type) {
			case xml.StartElement:
				if len(open) == deepest {
					return errors.New("its XML is nested too deeply")
				}
				open = open[:len(open)+1]
				next := &open[len(open)-1]
				*next = tag{token.Name.Local, token.Attr, next.text[:0]}
			case xml.CharData:
				if len(last.text) < 4*matrix.MaxDigits {
					last.text = append(last.text, token...)
				}
			case xml.EndElement:
				if len(open) == 1 || last.name != token.Name.Local {
					return errors.New("its XML is not well formed")
				}
				open = open[:len(open)-1]
				err = visit(last, open)
			}
			if errors.Is(err, io.EOF) && len(open) == 1 {
				return nil
			} else if err != nil {
				return err
			}
		}
	})
}

func parent(within []tag) *tag { return &within[len(within)-1] }

// workbook reads one sheet, as a table that may have a title, a header and labels.
func (r *reader) workbook(files archive) (*matrix.Matrix, error) {
	r.Format = "an Excel workbook"
	w := &workbook{files: files}
	if err := errors.Join(w.readStrings(), w.readStyles()); err != nil {
		return nil, err
	}
	names, parts, usual, err := w.sheets()
	if err != nil {
		return nil, err
	}
	name, err := r.choose("sheet", names, usual)
	if err != nil {
		return nil, err
	}
	s := sheet{workbook: w, reader: r}
	if err := w.walk(parts[name], s.take); err != nil {
		return nil, err
	}
	text := s.text.String()
	m, err := r.table(table{separator: ',', mayHaveMarks: strings.Contains(text, ","), expected: s.filled, rows: func(yield func(int, []string) bool) {
		var cells []string
		for number, line := range lines(text) {
			cells = cells[:0]
			for cell := range strings.SplitSeq(line, "\t") {
				cells = append(cells, cell)
			}
			if line == "" {
				cells = append(cells, "") // an empty row of a sheet is as wide as the others
			}
			if !yield(number, cells) {
				return
			}
		}
	}})
	if err != nil {
		refusal.From(err).InGrid = true
	}
	return m, err
}

// sheets lists the worksheets, their parts, and the first that is visible and holds a number.
func (w *workbook) sheets() (names []string, parts map[string]string, usual string, err error) {
	targets, parts := map[string]string{}, map[string]string{}
	err = w.walk("xl/_rels/workbook.xml.rels", func(t *tag, _ []tag) error {
		if target := t.attribute("Target"); strings.HasSuffix(t.attribute("Type"), "/worksheet") {
			if !path.IsAbs(target) {
				target = path.Join("/xl", target)
			}
			targets[t.attribute("Id")] = target[1:]
		}
		return nil
	})
	err = errors.Join(err, w.walk("xl/workbook.xml", func(t *tag, _ []tag) error {
		const mostTried = 16
		if name, part := t.attribute("name"), targets[t.attribute("id")]; t.name == "sheet" && w.files[part] != nil {
			names, parts[name] = append(names, name), part
			if usual == "" && len(names) < mostTried && !strings.HasSuffix(t.attribute("state"), "idden") && w.holdsNumber(part) {
				usual = name
			}
		}
		return nil
	}))
	if err == nil && len(names) == 0 {
		err = syntax("the workbook has no sheet.")
	}
	if err == nil && usual == "" {
		usual = names[0]
	}
	return names, parts, usual, err
}

// holdsNumber is also true of a damaged sheet, so that reading it tells what is wrong.
func (w *workbook) holdsNumber(part string) bool {
	found := errors.New("a number")
	return w.walk(part, func(t *tag, within []tag) error {
		text := string(t.text)
		if index, err := strconv.Atoi(text); err == nil && parent(within).attribute("t") == "s" && index >= 0 && index < len(w.strings) {
			text = w.strings[index]
		}
		if t.name == "f" || (t.name == "v" || t.name == "t") && startsLikeNumber(text) {
			return found
		}
		return nil
	}) != nil
}

func (w *workbook) readStrings() error {
	var text []byte
	return w.walk("xl/sharedStrings.xml", func(t *tag, within []tag) error {
		switch {
		case t.name == "t" && parent(within).name != "rPh": // rPh is a pronunciation
			text = append(text, t.text...)
		case t.name == "si":
			w.strings, text = append(w.strings, cellText(text)), text[:0]
		}
		return nil
	})
}

// cellText puts a cell's text on one line, and cuts words to what a message shows.
func cellText(raw []byte) string {
	text := strings.Join(strings.Fields(normalised(string(bytes.TrimSpace(raw)))), " ")
	if !startsLikeNumber(text) {
		return strings.ToValidUTF8(text[:min(len(text), 64)], "")
	}
	return text
}

var (
	formatLiterals = pattern(`"[^"]*"|\[[^]]*\]|[\\_*].|General`)
	dateFormat     = pattern(`(?i)[dmyhs]`)
)

// readStyles finds the styles that show a number as a date, as Excel does with a typed 1/2.
func (w *workbook) readStyles() error {
	custom := map[int]bool{}
	return w.walk("xl/styles.xml", func(t *tag, within []tag) error {
		switch id := t.number("numFmtId"); {
		case t.name == "numFmt" && parent(within).name == "numFmts":
			custom[id] = dateFormat().MatchString(formatLiterals().ReplaceAllString(t.attribute("formatCode"), ""))
		case t.name == "xf" && parent(within).name == "cellXfs":
			w.isDate = append(w.isDate, custom[id] || id >= 14 && id <= 22 || id >= 45 && id <= 47)
		}
		return nil
	})
}
