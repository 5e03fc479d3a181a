package terminal

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	for name, want := range map[string]string{
		"Zürich": "Zürich", "": `""`, "a b": `"a b"`, `a"b`: `"a\"b"`,
		"\x1b[2J": `"\x1b[2J"`, "\u009b2J": `"\u009b2J"`, "\x9b2J": `"\x9b2J"`, "a\u202eb": `"a\u202eb"`,
	} {
		assert.Equal(t, want, Word(name))
	}
	var log strings.Builder
	New(&log).Error(errors.New("no file \x1b]0;title\a\r"))
	assert.Equal(t, `cpcolor: no file \x1b]0;title\a\r`+"\n", log.String())
}

// meterOutput shows two improvements, the first of which is soon overtaken.
func meterOutput(t *testing.T, setUp func(*Console)) string {
	t.Helper()
	var out strings.Builder
	synctest.Test(t, func(*testing.T) {
		console := New(&out)
		setUp(console)
		meter := console.Meter(time.Now())
		meter.Update(Bounds{Lower: 3})
		meter.Update(Bounds{Lower: 3, Upper: 5, Colored: true})
		time.Sleep(2*refresh + refresh/2)
		console.Warn("look")
		meter.Stop()
	})
	return out.String()
}

func TestLogHasALineForEachChange(t *testing.T) {
	assert.Equal(t, "lower 3  upper 5  gap 2  0.1 s\nwarning: look\n", meterOutput(t, func(*Console) {}))
	assert.Equal(t, "warning: look\n", meterOutput(t, func(c *Console) { c.Quiet = true }))
}

func TestTerminalHasOneLineThatMakesWayForMessages(t *testing.T) {
	narrow := func(c *Console) { c.columns = func() int { return 8 } }
	assert.Equal(t, "\rlower 3\rlower 3\r       \rwarning: look\n", meterOutput(t, narrow))
	assert.Contains(t, meterOutput(t, func(c *Console) { narrow(c); c.colored = true }), "\r\x1b[1mlower 3\x1b[0m")
}
