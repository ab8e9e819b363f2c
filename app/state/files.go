package state

import (
	"slices"
	"sort"

	"freivalds/wasm/roles"
	"freivalds/wasm/say"
	"freivalds/wasm/worker"
)

// OpenFile makes a file one of the matrices.
func (m *Model) OpenFile(which int, file worker.File) {
	m.openIfProblem(file, func() { m.openMatrix(which, file) })
}

func (m *Model) openMatrix(which int, file worker.File) {
	m.keepForBack()
	m.SetFile(which, file)
	m.bundle, m.isAimed = m.Sources[which].File, true
	m.invalidate()
	m.Study = nil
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
		m.Complaints = []string{say.Text("Open at most three files at once: $A$, $B$ and $C$.")}
	}
}

func (m *Model) openMatrices(files []worker.File) {
	sort.Slice(files, func(i, j int) bool { return roles.CompareNames(files[i].Name, files[j].Name) < 0 })
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	suggested, guessed := roles.Assign(names)
	sources, taken := m.Sources, [3]bool{}
	var unnamed []worker.File
	for k, file := range files {
		if which := slices.Index(suggested[:], k); which >= 0 {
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
		if !taken[which] {
			continue
		}
		sources[which].Guessed = guessed[which]
		if len(files) == 1 {
			m.bundle, m.isAimed = sources[which].File, false
		}
	}
	m.replace(sources)
}

// bundlePlace is the matrix that has the file which was opened alone, or −1.
func (m *Model) bundlePlace() int {
	return slices.IndexFunc(m.Sources[:], func(source worker.Source) bool { return source.File != nil && source.File == m.bundle })
}

// unbundle spreads a file that was opened alone over A, B and C, once it is known to
// hold three arrays, members that are named for them, or the pieces of a text.
func (m *Model) unbundle(pieces *[3]worker.Source) bool {
	which := m.bundlePlace()
	if m.bundle = nil; which < 0 || m.Summaries[which] == nil {
		return false
	}
	file := m.Sources[which].File
	members, guessed := roles.Guess(m.Summaries[which].Result, file.Name)
	switch {
	case pieces != nil:
		m.Unpack(m.held(*pieces))
	case m.isAimed || slices.Contains(members[:], ""):
		return false
	default:
		m.Spread(file, members)
		for which := range m.Sources {
			m.Sources[which].Guessed = guessed[which]
		}
	}
	m.replaced()
	m.Verify()
	return true
}
