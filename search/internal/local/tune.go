package local

import (
	"os"
	"strconv"
	"strings"
)

var tuned = func() map[string]float64 {
	m := map[string]float64{}
	for _, kv := range strings.Fields(os.Getenv("TUNE")) {
		k, v, _ := strings.Cut(kv, "=")
		m[k], _ = strconv.ParseFloat(v, 64)
	}
	return m
}()

func tune(name string, value float64) float64 {
	for i := range names {
		if names[i] == name {
			return values[i]
		}
	}
	return value
}

var names, values = func() (n []string, v []float64) {
	for k, x := range tuned {
		n, v = append(n, k), append(v, x)
	}
	return
}()
