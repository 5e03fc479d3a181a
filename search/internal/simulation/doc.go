// Package simulation has only tests. They run whole solves with time as an input: a seed
// draws the problem, the options, every tuned number and each switch between workers,
// and brute force judges the result.
//
//	go test ./search/internal/simulation                          a quick run
//	go test ./search/internal/simulation -run Agree -cases 200000  a long one
//	go test ./search/internal/simulation -run Agree -from 4711 -cases 1 -v
//	go test ./search/internal/simulation -run Mutants -mutants    deliberate errors
package simulation
