package words

import (
	"strings"

	"freivalds/wasm/say"
)

// Arithmetic is an arithmetic as it follows "check" or "equal": "modulo 7", "as float32", "with float16 sums".
func Arithmetic(name string) string {
	if modulus, isModular := strings.CutPrefix(name, "mod"); isModular {
		return say.Text("modulo %s", Numeral(modulus))
	}
	switch numberType, part := typeAndPart(name); {
	case name == "exact":
		return say.Text("as exact")
	case name == "printed":
		return say.Text("as printed")
	case part == "loose":
		return say.Text("to each number’s own last digit")
	case part == "flushed":
		return say.Text("as %s with subnormals flushed", numberType)
	case part == "inputs":
		return say.Text("with %s inputs", numberType)
	case part == "sums":
		return say.Text("with %s sums", numberType)
	default:
		return say.Text("as %s", numberType)
	}
}

// leewayOf is what lets an entry differ from that of AB in an arithmetic that rounds. It follows "up to".
func leewayOf(name string) string {
	switch numberType, part := typeAndPart(name); {
	case name == "printed":
		return say.Text("the printed digits")
	case part == "loose":
		return say.Text("each number’s own last digit")
	case name == "float8-sums":
		return say.Text("rounding of the sums to 14 bits")
	case part == "flushed":
		return say.Text("%s rounding with subnormals flushed", numberType)
	case part == "inputs":
		return say.Text("rounding of the inputs to %s", numberType)
	case part == "sums":
		return say.Text("rounding of the sums to %s", numberType)
	default:
		return say.Text("%s rounding", numberType)
	}
}

// typeAndPart splits a name such as float16-sums.
func typeAndPart(name string) (numberType, part string) {
	numberType, part, _ = strings.Cut(name, "-")
	if numberType == "tf32" {
		numberType = "TF32"
	}
	return numberType, part
}
