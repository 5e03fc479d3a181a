package portfolio

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method/zykov"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// Choice is the user's say in which methods run. The zero value is all of them.
type Choice struct {
	// Engine, if not "", is the only method.
	Engine string
	// DSatur, Zykov and Activity say how cp branches. At most one is set.
	DSatur, Zykov, Activity bool
	// Without names the methods that are left out.
	Without []string
	// Deterministic leaves out the methods whose work cannot be counted.
	Deterministic bool

	// Threads is the number of workers worth having on one question.
	Threads int
	Seed    uint64

	// Host, if not nil, keeps the divided searches and hands them out.
	Host split.Host
	// Role says which methods this process runs.
	Role Role

	// Extra are further rows for the table: the seeds for other machines, and the tests' faulty methods.
	Extra []Entry
}

// LeavesOut reports whether the named method is left out.
func (c *Choice) LeavesOut(name string) bool { return slices.Contains(c.Without, name) }

// AllowsDSatur reports whether exact DSatur may answer before a portfolio is set up.
func (c *Choice) AllowsDSatur() bool {
	return c.Engine == "" && !c.DSatur && !c.Zykov && !c.Activity && !c.LeavesOut(DSaturName)
}

// Check returns what makes no sense about the choice for p, or nil.
func (c *Choice) Check(p *problems.Problem) error {
	for _, name := range c.Without {
		switch {
		case !slices.Contains(Names(), name):
			return fmt.Errorf("unknown method %q: choose from %s", name, strings.Join(Names(), ", "))
		case name == c.Engine:
			return fmt.Errorf("the %s engine is both chosen and left out", name)
		case name == EngineCP && (c.DSatur || c.Zykov || c.Activity):
			return errors.New("a branching is chosen for the cp engine, which is left out")
		case name == zykovName && c.Zykov:
			return errors.New("the Zykov branching is both chosen and left out")
		}
	}
	if c.Zykov {
		simple, _ := p.Simplified()
		if err := zykov.Refusal(simple); err != nil {
			return fmt.Errorf("there is no Zykov branching for this %s problem: %w", p.Kind(), err)
		}
	}
	return nil
}
