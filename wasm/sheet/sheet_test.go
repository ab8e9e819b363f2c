package sheet_test

import (
	"archive/zip"
	"bytes"
	_ "embed"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"html"
	"mime/quotedprintable"
	"net/url"
	"slices"
	"strings"
	"testing"

	"freivalds/wasm/exercise"
	"freivalds/wasm/sheet"
)

//go:embed testdata/hand-in-1.txt
var releasedLink string

// handIn is a link whose first so many answers are right.
func handIn(student, number string, right int) string {
	s := sheet.Sheet{Set: strings.Join(exercise.Kinds[:8], ","), Number: number, Student: student}
	exercises, _ := s.Exercises()
	answers := sheet.Blank(exercises)
	for k, e := range exercises[:right] {
		answers[k] = e.Full()
	}
	return fmt.Sprintf("https://example.edu/f/#view=practice&number=%s&set=%s&student=%s&answer=%s",
		url.PathEscape(number), s.Set, strings.ReplaceAll(url.QueryEscape(student), "+", "%20"), s.Code(answers))
}

// graded gives the first four columns of each row, as encoding/csv reads them.
func graded(t *testing.T, content string) (rows []string) {
	t.Helper()
	found, _ := sheet.FindInFile("export", []byte(content))
	var all []sheet.Row
	for _, h := range found {
		all = append(all, sheet.Grade(h))
	}
	records, err := csv.NewReader(strings.NewReader(sheet.Tabulate(all, sheet.Sheet{}).CSV())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		rows = append(rows, strings.Join(record[:4], "|"))
	}
	return rows
}

func wrapped(text string, width int, joint string) string {
	var lines []string
	for line := range slices.Chunk([]byte(text), width) {
		lines = append(lines, string(line))
	}
	return strings.Join(lines, joint)
}

func zipped(contents ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for k, content := range contents {
		member, _ := archive.Create(fmt.Sprint(k))
		_, _ = member.Write([]byte(content))
	}
	_ = archive.Close()
	return packed.String()
}

func TestAReleasedLinkKeepsItsScore(t *testing.T) {
	if got := graded(t, releasedLink); !slices.Equal(got, []string{"Zoë 7|8|8|"}) {
		t.Errorf("got %q", got)
	}
}

func TestLinksAreFoundInWhatExportsMakeOfThem(t *testing.T) {
	forms := map[string]func(link string) string{
		"bare":     func(l string) string { return l },
		"sentence": func(l string) string { return "Here (" + l + "), thanks. #1" },
		"later":    func(l string) string { return l + "&lang=es&symbols=x:r" },
		"csv":      func(l string) string { return `17,"` + l + `",late` },
		"anchor":   func(l string) string { return fmt.Sprintf(`<p><a href="%s">%[1]s</a></p>`, html.EscapeString(l)) },
		"twice":    func(l string) string { return html.EscapeString(html.EscapeString(l)) },
		"markdown": func(l string) string { return "[" + l + "](" + l + ")" },
		"echo":     func(l string) string { return l + "<" + l + ">" },
		"filter":   func(l string) string { return "https://filter.example/?url=" + url.QueryEscape(l) + "&data=1" },
		"utf-16":   func(l string) string { return strings.Join(strings.Split(l, ""), "\x00") },
		"json": func(l string) string {
			text, _ := json.Marshal(l + "\nthanks")
			return string(text)
		},
		"quoted-printable": func(l string) string {
			var text strings.Builder
			w := quotedprintable.NewWriter(&text)
			_, _ = w.Write([]byte(l))
			_ = w.Close()
			return text.String()
		},
	}
	for width := 20; width < 80; width++ {
		forms[fmt.Sprint("wrapped at ", width)] = func(l string) string { return wrapped(l, width, "\r\n> ") }
	}
	ada, bo := handIn("Ada & Zoë", "week 3", 8), handIn("bo", "week 3", 3)
	want := []string{"Ada & Zoë|8|8|", "bo|3|8|"}
	for name, form := range forms {
		for _, content := range []string{form(ada) + "\n" + form(bo), zipped(form(ada), zipped(form(bo)))} {
			if got := graded(t, content); !slices.Equal(got, want) {
				t.Errorf("%s: got %q", name, got)
			}
		}
	}
}

func TestALinkCutAnywhereIsFlaggedAndSinksNoOther(t *testing.T) {
	ada, bo := handIn("ada", "1", 8), handIn("bo", "1", 2)
	for length := strings.Index(ada, "&"); length < len(ada); length++ {
		got := graded(t, ada[:length]+"\n"+bo)
		if len(got) != 2 || !strings.HasSuffix(got[0], "damaged") || got[1] != "bo|2|8|" {
			t.Errorf("cut at %d: got %q", length, got)
		}
	}
}

func TestFlags(t *testing.T) {
	borrowed := strings.Replace(handIn("ada", "1", 7), "student=ada", "student=eve", 1)
	got := graded(t, strings.Join([]string{handIn("cy", "2", 1), handIn("ada", "1", 8), handIn("ADA", "1", 0), borrowed}, "\n"))
	if want := []string{"cy|1|8|other-sheet", "ada|8|8|repeated", "ADA|0|8|repeated", "eve|0|8|altered"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestIdsStayText(t *testing.T) {
	for id, want := range map[string]string{"=1+1": "'=1+1", "@a": "'@a", "-2": "'-2", "+2": "'+2", `a,"b"`: `a,"b"`, "a\x1b[2J": `a\x1b[2J`} {
		if got := graded(t, handIn(id, "1", 1)); !slices.Equal(got, []string{want + "|1|8|"}) {
			t.Errorf("%q: got %q", id, got)
		}
	}
}

func TestADamagedZipIsNamed(t *testing.T) {
	found, complaints := sheet.FindInFile("all.zip", []byte(zipped(zipped("x")[:40], handIn("ada", "1", 1))))
	if len(found) != 1 || len(complaints) != 1 || !strings.Contains(complaints[0], "all.zip/0") {
		t.Errorf("got %v, %v", found, complaints)
	}
}

func FuzzGrade(f *testing.F) {
	f.Add(handIn("ada", "1", 8))
	f.Add("#view=practice&set=order&answer=1.MR8yHzMfNB85OQ.00000000")
	f.Fuzz(func(t *testing.T, text string) { graded(t, text) })
}

func BenchmarkSheetOfEight(b *testing.B) {
	link := handIn("ada", "1", 8)
	for b.Loop() {
		sheet.Grade(sheet.Find(link, "")[0])
	}
}
