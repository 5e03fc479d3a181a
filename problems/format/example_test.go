package format_test

import (
	"fmt"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format"
)

func ExampleRead() {
	const stations = "source,target,distance\nnorth,harbor,3\nharbor,airport,2\n"

	in, err := format.Read(strings.NewReader(stations), "stations.csv", format.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(in.Problem.Kind())
	for u, v := range in.Problem.Graph().Edges() {
		fmt.Println(in.Name(u), in.Name(v), in.Problem.Distance(u, v))
	}
	// Output:
	// bandwidth
	// north harbor 3
	// harbor airport 2
}
