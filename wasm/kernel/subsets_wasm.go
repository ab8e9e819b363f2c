//go:build goexperiment.simd

package kernel

// Short rows do not repay the folding of buckets. For them, cut a panel into groups of four columns,
// and list the sums of all 16 subsets of each group. A 0/1 vector then takes one sum from each list:
// 11 additions for the list and 20 for twenty vectors, where multiplying takes 80. This is the
// method of the Four Russians. As a bucket does, a sum holds PanelRows rows side by side.
const (
	subsetColumns = 4
	subsets       = 1 << subsetColumns
	// The lists of longestForSubsets columns take 32 KiB, the first-level cache.
	longestForSubsets = 128
	// fewestForSubsets vectors take as long on tiles as the lists take to make.
	fewestForSubsets = 8
)

// bySubsets uses such lists for whole panels, and otherwise for the rest. Rows must be at least one group long.
func bySubsets(x []float64, length int, otherwise Product[float64]) Product[float64] {
	count, whole := len(x)/length, length/subsetColumns
	groups := (length + subsetColumns - 1) / subsetColumns
	sums, picks := make([][PanelRows]float64, groups*subsets), make([]uint32, count*groups)
	for t := range count {
		for j, bit := range x[t*length:][:length] {
			// A last group that is not whole reaches back into the one before.
			group := j / subsetColumns
			first := min(group*subsetColumns, length-subsetColumns)
			picks[t*groups+group] += uint32(int32(bit)) << (j - first)
		}
	}
	for k, subset := range picks {
		picks[k] = (uint32(k%groups)*subsets + subset) * PanelRows * floatBytes
	}
	return func(out []float64, stride int, panel []float64) {
		if len(panel) != PanelRows*length {
			otherwise(out, stride, panel)
			return
		}
		touch(start(panel), len(panel)*floatBytes/stepBytes)
		listSubsets(start(sums), start(panel), length*floatBytes, whole)
		if whole < groups {
			listSubsets(start(sums[whole*subsets:]), start(panel[length-subsetColumns:]), length*floatBytes, 1)
		}
		pickSubsets(start(out[:(count-1)*stride+PanelRows]), stride*floatBytes, start(sums), start(picks), groups, count)
	}
}
