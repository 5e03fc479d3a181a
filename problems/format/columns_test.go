package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/format"
)

// matrixSpellings writes a matrix in each form that has its columns as c1, c2, ... or 1, 2, ...
func matrixSpellings(matrix [][]int, columns int) map[string]string {
	var entries, array, plain, labeled, pandas, pairs, heads, serial []string
	for j := range columns {
		heads, serial = append(heads, fmt.Sprint("c", j+1)), append(serial, fmt.Sprint(j+1))
		for i, row := range matrix {
			if array = append(array, fmt.Sprint(row[j])); row[j] != 0 {
				entries, pairs = append(entries, fmt.Sprint(i+1, j+1, row[j])), append(pairs, fmt.Sprintf("%d,%d", i+1, j+1))
			}
		}
	}
	for i, row := range matrix {
		cells := strings.Join(strings.Fields(strings.Trim(fmt.Sprint(row), "[]")), ",")
		plain, labeled, pandas = append(plain, cells), append(labeled, fmt.Sprint("r", i, ",", cells)), append(pandas, fmt.Sprint(i, ",", cells))
	}
	lines := func(head string, rows []string) string { return head + strings.Join(rows, "\n") + "\n" }
	return map[string]string{
		"a.mtx":       lines(fmt.Sprintf("%%%%MatrixMarket matrix coordinate integer general\n%d %d %d\n", len(matrix), columns, len(entries)), entries),
		"array.mtx":   lines(fmt.Sprintf("%%%%MatrixMarket matrix array real general\n%d %d\n", len(matrix), columns), array),
		"plain.csv":   lines("", plain),
		"plain.txt":   strings.ReplaceAll(lines("", plain), ",", " "),
		"header.csv":  lines(strings.Join(heads, ",")+"\n", plain),
		"labeled.csv": lines("f,"+strings.Join(heads, ",")+"\n", labeled),
		"r.csv":       lines(strings.Join(heads, ",")+"\n", labeled),
		"pandas.csv":  lines(","+strings.Join(serial, ",")+"\n", pandas),
		"pairs.csv":   lines("row,col\n", pairs),
		"a.json":      "[[" + strings.Join(plain, "],[") + "]]",
	}
}

func TestColumnsThatShareARowConflict(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 51))
		columns, matrix := 2+random.IntN(7), make([][]int, 2+random.IntN(7))
		for i := range matrix {
			for range columns {
				matrix[i] = append(matrix[i], []int{0, 0, 0, 1, -4}[random.IntN(5)])
			}
		}
		matrix[0][0], matrix[1][columns-1] = 7, 7
		for file, text := range matrixSpellings(matrix, columns) {
			in, err := format.Read(strings.NewReader(text), file, format.Options{MatrixColumns: true})
			require.NoError(t, err, "%s\n%s", file, text)
			require.True(t, in.Problem.Order() == columns || file == "pairs.csv", "%s\n%s", file, text)
			column := func(v int) int { return int(in.Name(v)[len(in.Name(v))-1] - '1') }
			for u := range in.Problem.Order() {
				for v := range u {
					share := slices.ContainsFunc(matrix, func(row []int) bool { return row[column(u)]*row[column(v)] != 0 })
					require.Equal(t, share, in.Problem.Graph().HasEdge(u, v), "%s\n%s", file, text)
				}
			}
		}
	}
}

func TestColorsAreSpelled(t *testing.T) {
	days, numbers := []string{"Mon", "Mon 9:00", "Tue", "2026-01-07", "a,b"}, []string{"10", "20", "30"}
	for _, c := range []struct {
		names      []string
		text, want string
	}{
		{nil, "1-3 5", "[1 2 3 5]"}, {nil, "[2..3, 7 - 8; 9–9]", "[2 3 7 8 9]"}, {nil, "3.0", "[3]"},
		{nil, "3-1", "runs backwards"}, {nil, "1-", "has no end"}, {nil, "1 -3", "is negative"}, {nil, "0-2", "start at 1"}, {nil, "1-1000001", "above the limit"},
		{days, "mon 9:00 Mon", "[2 1]"}, {days, "Mon-Tue 7", "[1 2 3 7]"}, {days, "Tue-2026-01-07,a,b", "[3 4 5]"}, {days, "Monday", "no color is called"},
		{numbers, "10-30 #4", "[1 2 3 4]"}, {numbers, "2", "no color is called"},
	} {
		in, err := format.Read(strings.NewReader("p edge 1 0\n"), "a.col", format.Options{Colors: c.names})
		require.NoError(t, err)
		colors, err := in.Colors(c.text)
		require.Contains(t, fmt.Sprint(colors, err), c.want, c.text)
		for color := 1; color < 7; color++ {
			back, err := in.Colors(in.ColorName(color))
			require.NoError(t, err)
			require.Equal(t, []int{color}, back)
		}
	}
}
