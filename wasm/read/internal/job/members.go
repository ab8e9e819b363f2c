package job

import (
	"path"
	"slices"
	"strings"

	"freivalds/wasm/refusal"
)

// Choose settles which array or sheet to read: the one asked for, else the one
// named as the matrix is, else one that differs only in case, else the usual one.
func (r *Reader) Choose(kind string, names []string, usual string) (string, error) {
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
		return "", refusal.New(refusal.Option, "the file has no %s %s. It has %s.", kind, refusal.Quote(r.Member), listed(names))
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
		r.Note("The file has %d %ss (%s), and %s was read.", len(names), kind, listed(names), refusal.Quote(usual))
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
