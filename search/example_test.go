package search_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search"
)

// Exams that share a student need different periods. The algebra exam must be in
// the first period, and the chemistry lab is closed during the second.
func Example_examTimetable() {
	exams := []string{"algebra", "biology", "chemistry", "drama"}
	students := [][]int{{0, 1, 2}, {1, 2, 3}}

	clashes := graph.New(len(exams))
	for _, taken := range students {
		for i, a := range taken {
			for _, b := range taken[:i] {
				clashes.AddEdge(a, b)
			}
		}
	}
	timetable := problems.Coloring(clashes).WithLists([][]int{{1}, nil, {1, 3, 4}, nil})

	result, err := search.Solve(context.Background(), timetable, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "with", result.Upper, "periods")
	for exam, periods := range result.Coloring {
		fmt.Println(exams[exam], periods[0])
	}
	// Output:
	// optimal with 3 periods
	// algebra 1
	// biology 2
	// chemistry 3
	// drama 1
}

// A compiler asks, for many functions, whether their variables fit in the registers.
func Example_registerAllocation() {
	lifetimes := [][2]int{{0, 4}, {1, 3}, {2, 6}, {4, 7}, {5, 8}}
	interference := graph.New(len(lifetimes))
	for a, x := range lifetimes {
		for b, y := range lifetimes[:a] {
			if x[0] < y[1] && y[0] < x[1] {
				interference.AddEdge(a, b)
			}
		}
	}

	solver := search.NewSolver(search.Options{Threads: 1})
	for registers := 2; registers <= 3; registers++ {
		answer, err := solver.Decide(context.Background(), problems.Coloring(interference), registers)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(registers, "registers:", answer.Status)
	}
	// Output:
	// 2 registers: infeasible
	// 3 registers: feasible
}

// Three cells in a row need 2, 3 and 1 channels. Those of one cell must be 4 apart,
// and those of neighboring cells 2.
func Example_channelAssignment() {
	cells := graph.New(3)
	cells.AddEdge(0, 1)
	cells.AddEdge(1, 2)
	separation := func(u, v int) int {
		if u == v {
			return 4
		}
		return 2
	}

	result, err := search.Solve(context.Background(), problems.BandwidthMulti(cells, []int{2, 3, 1}, separation), search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "with", result.Upper, "channels; the middle cell has", result.Coloring[1])
	// Output: optimal with 9 channels; the middle cell has [1 5 9]
}

// Exams by name, with 100 seats in a slot. Two slots are too few, and the solve says why.
func Example_explanation() {
	g := graph.NewNamed[string]()
	g.AddClique("Algebra", "Biology") // what one student takes
	g.AddClique("Biology", "Chemistry")
	g.AddVertex("Drama")
	p := problems.Coloring(g.Graph()).WithCapacity(100, []int{60, 30, 70, 20})

	result, err := search.Decide(context.Background(), p, 2, search.Options{Explain: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, g.Names(result.Core), result.Minimal)

	// With those two slots, leave out as few students as possible.
	result, err = search.Solve(context.Background(), p.WithLeaveOut(2, []int{60, 30, 70, 20}), search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Upper, g.Names(p.LeftOut(result.Coloring)), len(g.Classes(result.Coloring)))
	// Output:
	// infeasible [Algebra Biology Chemistry] true
	// optimal 30 [Biology] 2
}
