module freivalds

go 1.26

require (
	github.com/andybalholm/brotli v1.3.0
	github.com/evanw/esbuild v0.28.2
	github.com/hack-pad/safejs v0.1.1
	github.com/leonelquinteros/gotext v1.7.2
	github.com/maxence-charriere/go-app/v9 v9.8.0
	golang.org/x/sys v0.4.0
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
	rsc.io/qr v0.2.0
)

require github.com/google/uuid v1.3.0 // indirect

ignore ./web/node_modules
