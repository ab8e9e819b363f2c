package job

import (
	"path"
	"slices"
	"strings"

	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Kind is what a format calls its members.
type Kind int

// The kinds.
const (
	Variable Kind = iota
	Array
	Tensor
	Sheet
)

func (k Kind) one() string {
	return [...]string{say.Text("variable"), say.Text("array"), say.Text("tensor"), say.Text("sheet")}[k]
}

// counted is for two members or more.
func (k Kind) counted(n int) string {
	return [...]string{
		say.Count(n, "%d variable", "%d variables", n), say.Count(n, "%d array", "%d arrays", n), say.Count(n, "%d tensor", "%d tensors", n),
		say.Count(n, "%d sheet", "%d sheets", n),
	}[k]
}

// Choose selects the array or sheet to read: the one asked for, else the one with the matrix's name, else one whose name
// differs from that only in case, else usual.
func (r *Reader) Choose(kind Kind, names []string, usual string) (string, error) {
	if r.Chosen = true; len(names) > 1 {
		r.Members = names
	}
	if r.Member != "" {
		for _, name := range []string{r.Member, strings.TrimSuffix(r.Member, ".npy")} {
			if slices.Contains(names, name) {
				return name, nil
			}
		}
		r.Members = names
		return "", refusal.New(refusal.Option, "the file has no %s %s. It has %s.", kind.one(), refusal.Quote(r.Member), listed(names))
	}
	stem := func(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }
	exact := slices.IndexFunc(names, func(name string) bool { return stem(name) == r.Name })
	near := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(stem(name), r.Name) })
	switch {
	case r.Name == "":
	case exact >= 0:
		usual = names[exact]
	case near >= 0:
		usual = names[near]
	}
	if r.Taken = usual; len(names) > 1 {
		r.Note("The file has %s (%s), and %s was read.", kind.counted(len(names)), listed(names), refusal.Quote(usual))
	}
	return usual, nil
}

func listed(names []string) string {
	const most = 8
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, refusal.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
