package freivalds

import "freivalds/wasm/refusal"

// Arithmetic says what "equal" means. The zero value is auto.
type Arithmetic struct {
	name string
}

// Exact is the arithmetic of integers and fractions.
var Exact = Arithmetic{name: "exact"}

// ParseArithmetic reads the name of an arithmetic.
func ParseArithmetic(name string) (Arithmetic, error) {
	switch name {
	case "", "auto":
		return Arithmetic{}, nil
	case Exact.name:
		return Exact, nil
	}
	return Arithmetic{}, refusal.Field("arithmetic", "arithmetic is %s, but must be auto or exact.", refusal.Quote(name))
}

func (a Arithmetic) String() string {
	if a.name == "" {
		return "auto"
	}
	return a.name
}

// For settles auto for a problem.
func (a Arithmetic) For(Problem) Arithmetic { return Exact }

func newSystem(problem Problem, _ Options) (system, error) { return newExactSystem(problem) }

func (a Arithmetic) vectorRange(wanted int) (values, odds int) { return wanted, wanted }
