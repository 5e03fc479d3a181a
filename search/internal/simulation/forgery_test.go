package simulation

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/brute"
)

// A solve's certificate refutes as much as can be, so a rule of the verifier that is too lenient
// lets it prove something false, once a number in it is changed or the problem is made easier.
func TestForgedCertificatesProveNothingFalse(t *testing.T) {
	coloring, number := regexp.MustCompile(`(?m)^(coloring|vertex) .*\n`), regexp.MustCompile(`\d+`)
	refute, leaving := regexp.MustCompile(`refute \d+`), regexp.MustCompile(`leaving \d+`)
	var accepted, rejected atomic.Int64
	eachCase(t, 2, func(s *scenario) error {
		if !isConstrained(s.seed) {
			return nil
		}
		s.Certificate = &s.evidence
		s.run()
		random, genuine := rand.New(rand.NewPCG(s.seed, 47)), coloring.ReplaceAllString(s.evidence.String(), "")
		for range 12 {
			p, text := s.Problem, genuine
			switch places := number.FindAllStringIndex(text, -1); random.IntN(4) {
			case 0:
				text = refute.ReplaceAllStringFunc(text, func(line string) string { return "refute " + shifted(line[len("refute "):], 1) })
			case 1:
				at := places[random.IntN(len(places))]
				text = text[:at[0]] + shifted(text[at[0]:at[1]], 2*random.IntN(2)-1) + text[at[1]:]
			default:
				p = loosen(random, p)
				k, _ := p.LeaveOut()
				text = leaving.ReplaceAllString(text, fmt.Sprint("leaving ", k))
			}
			claim, err := certificate.Verify(t.Context(), p, strings.NewReader(text))
			if err != nil {
				rejected.Add(1)
				continue
			}
			accepted.Add(1)
			if optimum := brute.Optimum(p); optimum >= 0 && (claim.Infeasible || claim.Lower > optimum) {
				return errors.New("a forgery proves something false:\n" + brute.Describe(p) + text)
			}
		}
		return nil
	})
	if *cases >= 1000 && !testing.Short() {
		assert.Greater(t, min(accepted.Load(), rejected.Load()), int64(100))
	}
}

func shifted(digits string, by int) string {
	number, _ := strconv.Atoi(digits)
	return strconv.Itoa(number + by)
}

// loosen makes one of the further constraints a little easier.
func loosen(random *rand.Rand, p *problems.Problem) *problems.Problem {
	n := p.Order()
	sizes, costs, forbidden := make([]int, n), make([]int, n), make([][]int, n)
	for v := range n {
		sizes[v], costs[v], forbidden[v] = p.Size(v), p.Cost(v), p.Forbidden(v)
	}
	k, leaves := p.LeaveOut()
	for range min(n, 10) {
		switch v, change := random.IntN(n), random.IntN(6); {
		case change == 0 && p.Capacity() > 0:
			return p.WithCapacity(p.Capacity()+1+random.IntN(1+p.Capacity()/4), sizes)
		case change == 1 && p.Capacity() > 0 && sizes[v] > 0:
			sizes[v] = random.IntN(sizes[v])
			return p.WithCapacity(p.Capacity(), sizes)
		case change == 2 && leaves && costs[v] > 1:
			costs[v]--
			return p.WithLeaveOut(k, costs)
		case change == 3 && leaves && p.Parts() == nil:
			return p.WithLeaveOut(k+1, costs)
		case change == 4 && len(forbidden[v]) > 0:
			forbidden[v] = forbidden[v][1:]
			return p.WithForbidden(forbidden)
		case change == 5 && p.Together() != nil:
			return p.WithTogether(p.Together()[1:])
		}
	}
	return p
}
