package state

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"freivalds/wasm/read"
	"freivalds/wasm/worker"
)

// SetReading reads the same source in another way.
func (m *Model) SetReading(which int, options read.Options) {
	m.invalidate()
	m.Sources[which].Reading, m.Summaries[which] = options, nil
	m.Verify()
}

// OpenFile makes a file one of the matrices.
func (m *Model) OpenFile(which int, file worker.File) {
	m.openIfProblem(file, func() { m.openMatrix(which, file) })
}

func (m *Model) openMatrix(which int, file worker.File) {
	m.keepForBack()
	m.invalidate()
	m.Sources[which], m.Summaries[which], m.AsText[which], m.Study = worker.Source{File: &file}, nil, false, nil
	m.describe()
	m.remember()
}

// OpenFiles gives files to the matrices that their names suggest, and the
// rest to the other matrices in order of name.
func (m *Model) OpenFiles(files []worker.File) {
	switch len(files) {
	case 0:
	case 1:
		m.openIfProblem(files[0], func() { m.openMatrices(files) })
	case 2, 3:
		m.openMatrices(files)
	default:
		m.Complaints = []string{"Open at most three files at once: A, B and C."}
	}
}

func (m *Model) openMatrices(files []worker.File) {
	slices.SortFunc(files, func(a, b worker.File) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	sources, taken := m.Sources, [3]bool{}
	var unnamed []worker.File
	for _, file := range files {
		if which := matrixNamedIn(file.Name); which >= 0 && !taken[which] {
			sources[which], taken[which] = worker.Source{File: &file}, true
		} else {
			unnamed = append(unnamed, file)
		}
	}
	for _, file := range unnamed {
		// Files opened one by one fill A, B and C in turn.
		which := slices.IndexFunc([]int{0, 1, 2}, func(k int) bool { return !taken[k] && (len(files) == 3 || sources[k].File == nil) })
		if which < 0 {
			which = slices.Index(taken[:], false)
		}
		sources[which], taken[which] = worker.Source{File: &file}, true
	}
	for which := range sources {
		if taken[which] && len(files) == 1 {
			m.bundle = sources[which].File
		}
	}
	m.replace(sources)
}

// matrixNamedIn finds the lone letter of names such as A.csv and run7_b.npy.
func matrixNamedIn(name string) int {
	stem, _, _ := strings.Cut(strings.ToLower(name), ".")
	words := strings.FieldsFunc(stem, func(c rune) bool { return c < 'a' || c > 'z' })
	found := -1
	for which, names := range [3][]string{{"a", "left", "lhs"}, {"b", "right", "rhs"}, {"c", "ab", "product", "result", "out", "output"}} {
		if slices.ContainsFunc(words, func(word string) bool { return slices.Contains(names, word) }) {
			found = which
		}
	}
	return found
}

// unbundle spreads a file that was opened alone over A, B and C, once it is
// known to hold three arrays, or members that are named for them.
func (m *Model) unbundle() bool {
	which := slices.IndexFunc(m.Sources[:], func(source worker.Source) bool { return source.File != nil && source.File == m.bundle })
	if m.bundle = nil; which < 0 || m.Summaries[which] == nil {
		return false
	}
	var names [3]string
	members := m.Summaries[which].Members
	for _, member := range slices.Backward(members) {
		if k := matrixNamedIn(path.Base(member)); k >= 0 {
			names[k] = member
		}
	}
	if slices.Contains(names[:], "") {
		// Workbooks often have three sheets of which two are empty.
		if len(members) != len(names) || !strings.HasSuffix(m.Summaries[which].Format, ".npz") {
			return false
		}
		names = [3]string(members)
	}
	var sources [3]worker.Source
	for k, name := range names {
		sources[k] = worker.Source{File: m.Sources[which].File, Reading: read.Options{Member: name}}
	}
	m.setSources(sources)
	m.Verify()
	return true
}
