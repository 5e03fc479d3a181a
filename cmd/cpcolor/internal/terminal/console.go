// Package terminal writes everything that goes to standard error: messages and
// progress, on a terminal or in a log. Nothing that passes through it can send
// a control sequence. It imports nothing else of cpcolor.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"
)

// The graphic renditions of ECMA-48 that we use.
const (
	bold   = "1"
	red    = "1;31"
	yellow = "1;33"
)

// Console is standard error. It is safe for concurrent use.
type Console struct {
	// Quiet silences notes and progress. It must be set before the first use.
	Quiet bool

	w       io.Writer
	columns func() int // nil unless w is a terminal
	colored bool

	mu    sync.Mutex
	drawn int // the width of the live line on the screen
}

// New returns the console that writes to w.
func New(w io.Writer) *Console {
	c := &Console{w: w}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		c.colored = os.Getenv("NO_COLOR") == "" && enableColor(file)
		c.columns = func() int {
			if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return c
}

// Note says something that -q may silence.
func (c *Console) Note(text string) {
	if !c.Quiet {
		c.say("note: ", text)
	}
}

// Warn says that something may not be as the user meant it.
func (c *Console) Warn(text string) { c.say(c.paint(yellow, "warning:")+" ", text) }

// Error says why the command failed.
func (c *Console) Error(err error) {
	c.Print(c.paint(red, "cpcolor:")+" ", err.Error())
}

// Print writes a label of our own, and then lines of text.
func (c *Console) Print(label, text string) {
	for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
		c.say(label, strings.ReplaceAll(line, "\t", "  "))
		label = ""
	}
}

func (c *Console) say(label, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	fmt.Fprintf(c.w, "%s%s\n", label, Escape(text))
}

// draw replaces the live line. It stays short of the last column, because a
// line that wraps cannot be taken back.
func (c *Console) draw(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	line = line[:min(len(line), c.columns()-1)]
	fmt.Fprintf(c.w, "\r%s%*s", c.paint(bold, line), max(c.drawn-len(line), 0), "")
	c.drawn = len(line)
}

func (c *Console) erase() {
	if c.drawn > 0 {
		fmt.Fprintf(c.w, "\r%*s\r", c.drawn, "")
		c.drawn = 0
	}
}

func (c *Console) paint(rendition, text string) string {
	if !c.colored {
		return text
	}
	return "\x1b[" + rendition + "m" + text + "\x1b[0m"
}
