package text

import (
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/scan"
)

// typeNames are the ways in which programs name a float type, the narrowest type first:
// numbers that passed through two types keep the rounding of the narrower.
// Each pattern requires a language's punctuation around the name, so that a column called "single" does not match.
var typeNames = []struct {
	origin matrix.Origin
	form   string
}{
	{matrix.BFloat16, dtype + `bfloat16|\bBFloat16[}\[T]|\bbf16[;>\]]|bfloat16(?:_t)? \w+\[`},
	{matrix.Float16, dtype + `(?:float16|half)\b|^np\.float16\(|\bFloat16(?:[},\[]|Array)|\bf16[;>\]]|\b(?:_*half|_Float16) \w+\[|HalfType\{`},
	{matrix.Float32, dtype + `(?:float32|single|complex64|cfloat)\b|^np\.(?:float32|complex64)\(|\bComplexF32[},\[]|torch\.[fF]loat(?:Tensor)?\b|\bFloat32(?:[},\[]|Array)|\]float32\{|\bf32[;>\],]|\d[._]?f32\b|` +
		`\bfloat(?: +\w+ *\[|\[)|<float[>,]|\b(?:Matrix|Vector)[X234]f\b|FloatType\{|\d single (?:matrix|row|column)|\bsingle\(\[|` +
		`System\.Single|[\d.][fF] *[,}\])]`},
	{matrix.Float64, dtype + `(?:float64|double|float|complex128|cdouble)\b|\bComplexF64[},\[]|DoubleTensor|\bFloat64(?:[},\[]|Array)|\]float64\{|\bf64[;>\],]|\d[._]?f64\b|` +
		`\bdouble(?: +\w+ *\[|\[)|<double[>,]|\b(?:Matrix|Vector)[X234]d\b|DoubleType\{`},
}

const dtype = `(?:dtype['"]? ?[=:] ?|astype\()['"]?(?:\w+\.)*`

var typeForms = func() (forms []lazy.Matcher) {
	for _, name := range typeNames {
		forms = append(forms, lazy.Pattern(name.form))
	}
	return forms
}()

// namedType is the float type that a text names before or after its numbers, or Plain.
func namedType(text string) matrix.Origin {
	const reach = 1024
	if len(text) > 2*reach {
		text = text[:reach] + "\n" + text[len(text)-reach:]
	}
	// Each name has one of these letters, and a text of numbers has none.
	if !strings.ContainsAny(text, "fFdDgH") {
		return matrix.Plain
	}
	for k, form := range typeForms {
		if form().MatchString(text) {
			return typeNames[k].origin
		}
	}
	return matrix.Plain
}

var integerType = lazy.Pattern(`dtype ?= ?['"]?(?:\w+\.)*(?:u?int|long)`)

// namesIntegers is true of a constructor that ends by naming an integer type.
func namesIntegers(text string) bool {
	tail := text[max(0, len(text)-scan.LongestRemark):]
	return strings.Contains(tail, "dtype") && integerType().MatchString(tail)
}
