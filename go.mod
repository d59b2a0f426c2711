module github.com/popov/popov

go 1.26.0

require (
	golang.org/x/exp v0.0.0-20261121134650-e1094eeca1b5
	golang.org/x/sys v0.50.0
)

require pgregory.net/rapid v1.3.0 // indirect
