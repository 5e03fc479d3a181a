package draft

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
)

// A Palette spells colors: by the names that the first ones have, and otherwise by number. Nil has no names.
type Palette struct {
	names []string
	// numeric says that some name is a number. A color without a name is then written like #7.
	numeric bool
}

// NewPalette returns the palette in which color c is called names[c-1].
func NewPalette(names []string) (*Palette, error) {
	if len(names) == 0 {
		return nil, nil
	}
	p, seen := &Palette{names: slices.Clone(names)}, map[string]bool{}
	for i, name := range names {
		switch folded := strings.ToLower(name); {
		case name == "" || name != strings.TrimSpace(name):
			return nil, fmt.Errorf("the name of color %d is empty, or has spaces at its ends", i+1)
		case seen[folded]:
			return nil, fmt.Errorf("two colors are called %s", Quote(name))
		case name[0] == '#' && IsNumeric([]byte(name[1:])) && len(name) < len("#rrggbb"):
			return nil, fmt.Errorf("%s stands for the color of that number, and cannot be a name", Quote(name))
		default:
			seen[folded], p.numeric = true, p.numeric || IsNumeric([]byte(name))
		}
	}
	return p, nil
}

// Name returns the spelling of a color.
func (p *Palette) Name(c int) string {
	switch {
	case p != nil && 1 <= c && c <= len(p.names):
		return p.names[c-1]
	case p != nil && p.numeric:
		return "#" + strconv.Itoa(c)
	}
	return strconv.Itoa(c)
}

const separators = " \t\r\n,;|[]{}()"

// cutDash takes the sign of a range off the start of a text. It has spaces on both sides or on none.
func cutDash(text string) (rest string, found bool) {
	for _, dash := range [...]string{"-", "–", "..", " - ", " – ", " .. "} {
		if rest, found = strings.CutPrefix(text, dash); found {
			return rest, true
		}
	}
	return text, false
}

func endsWord(rest string) bool {
	_, isRange := cutDash(rest)
	return rest == "" || isRange || strings.IndexByte(separators, rest[0]) >= 0
}

// named returns the color with the longest name that a text starts with, in any letter case, or 0.
func (p *Palette) named(text string) (color int, rest string) {
	rest = text
	for i := 0; p != nil && i < len(p.names); i++ {
		if n := len(p.names[i]); n <= len(text) && len(text)-n < len(rest) && strings.EqualFold(text[:n], p.names[i]) && endsWord(text[n:]) {
			color, rest = i+1, text[n:]
		}
	}
	return color, rest
}

// StartsWithName reports whether the first color in a text is a name.
func (p *Palette) StartsWithName(text string) bool {
	color, _ := p.named(p.skipSeparators(text))
	return color > 0
}

func (p *Palette) skipSeparators(text string) string {
	for text != "" && strings.IndexByte(separators, text[0]) >= 0 {
		if color, _ := p.named(text); color > 0 {
			break
		}
		text = text[1:]
	}
	return text
}

// ErrColorZero is the error for the color 0.
var ErrColorZero = errors.New("colors start at 1")

// Parse reads colors and ranges, such as "1 3-5" or "Mon, Wed-Fri".
func (p *Palette) Parse(text string) (colors []int, err error) {
	for text = p.skipSeparators(text); text != ""; text = p.skipSeparators(text) {
		var first int
		if first, text, err = p.cutColor(text); err != nil {
			return nil, err
		}
		last := first
		if rest, isRange := cutDash(text); isRange {
			if last, text, err = p.cutColor(rest); err != nil {
				return nil, err
			}
		}
		if last < first {
			return nil, fmt.Errorf("the range from %s to %s runs backwards", Quote(p.Name(first)), Quote(p.Name(last)))
		}
		if len(colors)+last-first > 2*problems.MaxListColor {
			return nil, errors.New("the ranges hold the same colors many times over")
		}
		for c := first; c <= last; c++ {
			colors = append(colors, c)
		}
	}
	return colors, nil
}

func (p *Palette) cutColor(text string) (color int, rest string, err error) {
	if color, rest = p.named(text); color > 0 {
		return color, rest, nil
	}
	if text == "" || strings.IndexByte(separators, text[0]) >= 0 {
		return 0, "", errors.New("a range has no end")
	}
	end := 1
	for !endsWord(text[end:]) {
		end++
	}
	word := text[:end]
	digits, marked := strings.CutPrefix(word, "#")
	if p != nil && (!IsNumeric([]byte(digits)) || p.numeric && !marked) {
		return 0, "", fmt.Errorf("no color is called %s; the first is %s", Quote(word), Quote(p.names[0]))
	}
	switch color, err = WholeNumber([]byte(digits), problems.MaxListColor); {
	case err != nil:
		return 0, "", fmt.Errorf("the color %s %w", Quote(word), err)
	case color == 0:
		return 0, "", ErrColorZero
	}
	return color, text[end:], nil
}
