package roles

import (
	"path"
	"slices"
	"sort"
	"strings"

	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

var matrixNames = [3]string{"A", "B", "C"}

// Members chooses A, B and C among the members of an archive or the sheets of a workbook.
func Members(archive read.Result, fileName string) (chosen [3]string, found bool) {
	chosen, _ = Guess(archive, fileName)
	return chosen, !slices.Contains(chosen[:], "")
}

// Guess is like Members, and also marks each choice that neither a name nor the format's order confirms. A matrix for
// which there is no member gets "".
func Guess(archive read.Result, fileName string) (chosen [3]string, guessed [3]bool) {
	members := slices.Clone(archive.Members)
	// In a model with many layers, a tensor whose dotted name contains "out" or "lora_A" is not part of a claimed product.
	const mostNamed = 12
	isTensors := archive.Format == "safetensors"
	if isTensors && len(members) > mostNamed {
		members = slices.DeleteFunc(members, func(name string) bool { return strings.Contains(name, ".") })
	}
	isNumPy := strings.HasSuffix(archive.Format, ".npz")
	// NumPy stores arrays in the order of its arguments, but the order of a plain zip's files means nothing.
	if !isNumPy || areNumbered(members) {
		sort.SliceStable(members, func(i, j int) bool { return CompareNames(members[i], members[j]) < 0 })
	}
	indices, guessed := Assign(withoutFolders(members))
	// Workbooks often have three sheets of which two are empty, so sheets must be named.
	isWorkbook := strings.Contains(archive.Format, "Excel") && !strings.EqualFold(path.Ext(fileName), ".zip")
	if !isWorkbook && len(members) == len(chosen) && len(archive.Members) == len(chosen) {
		indices = Filled(indices)
	}
	if isNumPy && indices == [3]int{0, 1, 2} {
		guessed = [3]bool{}
	}
	for which, k := range indices {
		if k >= 0 {
			chosen[which] = members[k]
		}
	}
	return chosen, guessed
}

// Complete is Guess for the matrices that are not named already. It refuses if one is left without a member.
func Complete(archive read.Result, fileName string, named [3]string) (chosen [3]string, guessed [3]bool, err error) {
	file := say.Text("the file")
	if fileName != "" {
		file = refusal.Quote(fileName)
	}
	if len(archive.Members) < 2 {
		return chosen, guessed, refusal.New(refusal.Option, "%s holds one matrix, but $A$, $B$ and $C$ are needed.", file)
	}
	chosen, guessed = Guess(archive, fileName)
	for which, member := range chosen {
		switch {
		case named[which] != "":
			chosen[which], guessed[which] = named[which], false
		// If the user assigned this member to another matrix, the names cannot be trusted.
		case member == "" || slices.Contains(named[:], member):
			return chosen, guessed, refusal.Field(strings.ToLower(matrixNames[which])+"member",
				"The names in %s do not tell which is %s. It holds %s.", file, say.Symbols(matrixNames[which]), Listed(archive.Members))
		}
	}
	return chosen, guessed, nil
}

// Assign gives the index of the name that suggests each matrix most plainly, or −1.
// A choice counts as guessed unless the name states the role: x, w and y could also mean w·x = y.
func Assign(names []string) (chosen [3]int, guessed [3]bool) {
	chosen, guessed = [3]int{-1, -1, -1}, [3]bool{true, true, true}
	parts := differingWords(names)
	isConvention := byConvention(parts) != nil
	for k, which := range Of(names) {
		if which < 0 || chosen[which] >= 0 && nearness(names[k], which) <= nearness(names[chosen[which]], which) {
			continue
		}
		chosen[which] = k
		guessed[which] = isConvention || roleIn(roleWords[:len(roleWords)-1], parts[k]) != which
	}
	return chosen, guessed
}

// nearness ranks the names that suggest one matrix: C, then c, then such as c_old.
func nearness(name string, which int) int {
	switch bare := withoutExtension(name); {
	case bare == matrixNames[which]:
		return 2
	case strings.EqualFold(bare, matrixNames[which]):
		return 1
	}
	return 0
}

// Filled completes a choice among three names: those that are left go to the other matrices in order.
func Filled(chosen [3]int) [3]int {
	for k := range chosen {
		if !slices.Contains(chosen[:], k) {
			chosen[slices.Index(chosen[:], -1)] = k
		}
	}
	return chosen
}

// Suggests tells whether a name by itself suggests a matrix.
func Suggests(name string) bool { return roleOf(wordsOf(name)) >= 0 }

// Stated says which member is which, as part of a sentence.
func Stated(members [3]string) string {
	var parts []string
	for which, member := range members {
		parts = append(parts, say.Text("%s is %s", say.Symbols(matrixNames[which]), refusal.Quote(member)))
	}
	return strings.Join(parts, ", ")
}

// Listed quotes names, or the first of many.
func Listed(names []string) string {
	const most = 20
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, refusal.Quote(name))
	}
	if len(names) > most {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}

// withoutFolders shortens paths to their files' names, unless only the folders differ.
func withoutFolders(paths []string) []string {
	var names []string
	for _, member := range paths {
		names = append(names, path.Base(member))
	}
	if len(slices.Compact(slices.Clone(names))) == 1 {
		return paths
	}
	return names
}
