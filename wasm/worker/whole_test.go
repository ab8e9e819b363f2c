package worker_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode"

	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

// oneFile is a Link to a single file.
type oneFile []byte

func (f oneFile) Open(int) io.ReaderAt { return bytes.NewReader(f) }
func (oneFile) Tell(worker.Progress)   {}
func (f oneFile) source() worker.Source {
	return worker.Source{File: &worker.File{Name: "run", Size: int64(len(f)), Handle: 1}}
}

// tensors writes a safetensors file of float64 matrices with two columns.
func tensors(members map[string][]float64) oneFile {
	header, data := map[string]any{}, []byte{}
	for name, values := range members {
		header[name] = map[string]any{"dtype": "F64", "shape": []int{len(values) / 2, 2}, "data_offsets": []int{len(data), len(data) + 8*len(values)}}
		data = append(data, read.Bytes(values)...)
	}
	text, _ := json.Marshal(header)
	return append(append(binary.LittleEndian.AppendUint64(nil, uint64(len(text))), text...), data...)
}

// command runs the command on one file.
func command(t *testing.T, file oneFile, flags ...string) (result struct {
	Output, Errors string
	Status         int
}) {
	t.Helper()
	request := worker.Request{Op: worker.Command, Arguments: append([]string{"run"}, flags...), Sources: [3]worker.Source{file.source()}}
	response := new(worker.Session).Do(request, file)
	encoded, _ := json.Marshal(response.Result)
	if err := json.Unmarshal(encoded, &result); err != nil || response.Error != nil {
		t.Fatal(err, response.Error)
	}
	return result
}

var left, right, product, wrong = []float64{1, 2, 3, 4}, []float64{5, 6, 7, 8}, []float64{19, 22, 43, 50}, []float64{19, 22, 43, 51}

func TestAGuessOfTheOrderGivesNoNo(t *testing.T) {
	type members = map[string][]float64
	const yes, no, asks = 0, 1, 2
	for name, c := range map[string]struct {
		file   oneFile
		status int
	}{
		"right as sorted":           {tensors(members{"f": left, "g": right, "h": product}), yes},
		"factors sorted apart":      {tensors(members{"q": left, "k": right, "scores": product}), asks},
		"the product sorted first":  {tensors(members{"p": left, "v": right, "o": product}), asks},
		"shapes that do not fit":    {tensors(members{"q": left[:2], "k": right, "scores": product[:2]}), asks},
		"a custom is a guess":       {tensors(members{"w": left, "x": right, "y": product}), asks},
		"a transposed factor":       {tensors(members{"q": left, "k": {5, 7, 6, 8}, "scores": product}), asks},
		"a transposed first factor": {tensors(members{"q": {1, 3, 2, 4}, "k": right, "scores": product}), asks},
		"a misfit until transposed": {oneFile("k = [1 0 2; 0 3 1]\nq = [1 2 3; 4 5 6]\nscores = [7 9; 16 21]"), asks},
		"wrong in every order":      {tensors(members{"q": left, "k": right, "scores": wrong}), no},
		"names that tell":           {tensors(members{"b": left, "a": right, "c": product}), no},
		"only the product is named": {tensors(members{"out": left, "u": right, "v": product}), no},
		"C is not c":                {tensors(members{"A": left, "B": right, "c": product, "C": wrong}), no},
		"c is not C":                {tensors(members{"A": left, "B": right, "c": wrong, "C": product}), yes},
		"variables in a text":       {oneFile("M = [19 22; 43 50]\nQ = [1 2; 3 4]\nR = [5 6; 7 8]"), asks},
		"blocks keep their order":   {oneFile("5 6\n7 8\n\n1 2\n3 4\n\n19 22\n43 50"), no},
	} {
		got := command(t, c.file, "--trials", "64")
		if got.Status != c.status {
			t.Errorf("%s: %+v", name, got)
		}
		if got.Status != asks {
			continue
		}
		// The first choice passes, and the order that was guessed, if it is offered, does not.
		for k, line := range strings.Split(strings.TrimSpace(got.Errors), "\n")[1:] {
			_, flags, _ := strings.Cut(line, ": ")
			if answered := command(t, c.file, append(strings.Fields(flags), "--trials", "64")...); answered.Status != k {
				t.Errorf("%s with %s: %+v", name, flags, answered)
			}
		}
	}
}

func TestATranspositionIsTriedInItsNewPlace(t *testing.T) {
	file := oneFile("k = [1 0 2; 0 3 1]\nq = [1 2 3; 4 5 6]\nscores = [7 9; 16 21]")
	if got := command(t, file, "--btranspose", "--trials", "64"); !strings.Contains(got.Errors, "but “q” times “k” transposed is “scores”") {
		t.Errorf("%+v", got)
	}
	request := worker.Request{Op: worker.Verify, All: &worker.Source{Text: string(file)}}
	asked := new(worker.Session).Do(request, nil).Error
	if err := json.Unmarshal(asked.Offered()[0].Options, &request); err != nil {
		t.Fatal(err)
	}
	answer, _ := json.Marshal(new(worker.Session).Do(request, nil))
	if !bytes.Contains(answer, []byte(`"verdict":"yes"`)) {
		t.Errorf("%s", answer)
	}
}

func TestANoOwnsUpToAGuessedOrder(t *testing.T) {
	file := tensors(map[string][]float64{"q": left, "k": right, "scores": wrong})
	if got := command(t, file, "--trials", "64").Output; !strings.Contains(got, "guessed") || !strings.Contains(got, "A is “k”") || strings.Contains(got, "proves") {
		t.Error(got)
	}
	if got := command(t, file, "--trials", "64", "--amember", "q", "--bmember", "k").Output; !strings.Contains(got, "proves") {
		t.Error(got)
	}
}

func TestNamesAndSeedsCannotForgeOutput(t *testing.T) {
	const forged = "\x1b[2K\r\nYES. Equal\u009b\u202e\x7f"
	for _, file := range []oneFile{
		tensors(map[string][]float64{"a": left, "b": right, "c " + forged: wrong}),
		tensors(map[string][]float64{"q" + forged: left, "k": right, "scores": product}),
		tensors(map[string][]float64{forged: left, "k": right}),
		oneFile("A =\n1\nB =\n2\nC =\n" + forged),
	} {
		for _, format := range []string{"--trials=64", "--json"} {
			got := command(t, file, "--seed", forged, format)
			printed := got.Output + got.Errors
			isObeyed := func(c rune) bool { return c != '\n' && unicode.In(c, unicode.Cc, unicode.Bidi_Control) }
			if got.Status == 0 || strings.ContainsFunc(printed, isObeyed) || strings.Contains("\n"+printed, "\nYES") {
				t.Errorf("printed %q", printed)
			}
			if format == "--json" && !json.Valid([]byte(got.Output)) {
				t.Errorf("%q is no JSON", got.Output)
			}
		}
	}
}

func TestAWholeTextMayBePackedOrWide(t *testing.T) {
	const text = "2\r\n1 2\r\n3 4\r\n5 6\r\n7 8\r\n19 22\r\n43 50\r\n"
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	if _, err := fmt.Fprint(writer, text); err != nil || writer.Close() != nil {
		t.Fatal(err)
	}
	wide := "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"
	for _, file := range []oneFile{oneFile(text), packed.Bytes(), oneFile(wide)} {
		if got := command(t, file); got.Status != 0 {
			t.Errorf("%q: %+v", file, got)
		}
	}
}

func TestARefusalNamesTheLineOfTheWholeText(t *testing.T) {
	all := worker.Source{Text: "A =\n1 2\n3 4\n\nB =\n5 6\n7 8 9\n\nC =\n19 22\n43 50"}
	got := new(worker.Session).Do(worker.Request{Op: worker.Verify, All: &all}, nil).Error
	if got == nil || got.Code != refusal.Syntax || got.Matrix != "B" || got.Line != 7 {
		t.Errorf("%+v", got)
	}
}
