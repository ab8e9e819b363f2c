module freivalds

go 1.26

require (
	github.com/hack-pad/safejs v0.1.1
	pgregory.net/rapid v1.3.0
)

require (
	github.com/evanw/esbuild v0.28.2 // indirect
	github.com/maxence-charriere/go-app/v9 v9.8.0 // indirect
)
