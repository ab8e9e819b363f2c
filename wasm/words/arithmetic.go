package words

import "strings"

// Arithmetic is an arithmetic as it follows "check" or "equal": "modulo 7", "as float32", "with float16 sums".
func Arithmetic(name string) string {
	if modulus, isModular := strings.CutPrefix(name, "mod"); isModular {
		return "modulo " + Numeral(modulus)
	}
	switch numberType, part := typeAndPart(name); part {
	case "loose":
		return "to each number’s own last digit"
	case "":
		return "as " + numberType
	case "flushed":
		return "as " + numberType + " with subnormals flushed"
	default:
		return "with " + numberType + " " + part
	}
}

// leewayOf is what lets an entry differ from that of AB in an arithmetic that rounds. It follows "up to".
func leewayOf(name string) string {
	switch numberType, part := typeAndPart(name); {
	case name == "printed":
		return "the printed digits"
	case part == "loose":
		return "each number’s own last digit"
	case name == "float8-sums":
		return "rounding of the sums to 14 bits"
	case part == "":
		return numberType + " rounding"
	case part == "flushed":
		return numberType + " rounding with subnormals flushed"
	default:
		return "rounding of the " + part + " to " + numberType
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
