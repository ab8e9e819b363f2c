package read_test

import (
	"io"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read"
)

// These released types are now aliases. apidiff cannot follow them, so the compiler vouches for them here.
var (
	options = read.Options{
		Member: "", Separator: "", Decimal: "", Header: "", Labels: "", Totals: "", Size: "", Shape: "", Transpose: false,
		Type: "", Order: "", Name: "", Room: matrix.Room(0), Spares: new(read.Spares), Meter: nil,
	}
	result = read.Result{
		Matrix: nil, Format: "", Notes: []string{}, Choices: []read.Choice{{Label: "", Options: options}},
		Members: []string{}, Taken: "", Others: []read.Reading{}, Certain: read.Header,
	}

	_ func(read.Reading) read.Result                              = result.As
	_ func(read.Reading) read.Options                             = result.OptionsFor
	_ func(*matrix.Matrix)                                        = options.Spares.Keep
	_ func()                                                      = options.Spares.Drop
	_ func(string, read.Options) (read.Result, error)             = read.Text
	_ func(io.ReaderAt, int64, read.Options) (read.Result, error) = read.File
)
