package format

import (
	"strconv"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// names are what a file calls its vertices or parts: either the numbers from
// first on, for which no table is kept, or any texts, in the order of appearance.
type names struct {
	count int
	first int
	table *nameTable
}

type nameTable struct {
	texts []string
	// Both indexes hold one more than the position in texts. Large edge lists name
	// vertices by small numbers, which an array finds several times faster than a map.
	byText   map[string]int32
	byNumber []*[pageSize]int32
}

const (
	pageSize       = 1 << 10
	maxPagedNumber = 1 << 24 // so the pages take 64 MiB at the worst
)

func numbered(first, count int) names { return names{first: first, count: count} }

func (n *names) name(i int) string {
	if n.table != nil {
		return n.table.texts[i]
	}
	return strconv.Itoa(n.first + i)
}

// quoted is name for a message.
func (n *names) quoted(i int) string {
	if n.table != nil {
		return quote(n.table.texts[i])
	}
	return n.name(i)
}

func (n *names) find(name []byte) (int, bool) {
	number, isNumber := text.Natural(name)
	if n.table == nil {
		i := number - n.first
		return i, isNumber && 0 <= i && i < n.count
	}
	var place int32
	if !isNumber || !paged(name, number) {
		place = n.table.byText[string(name)]
	} else if page := number / pageSize; page < len(n.table.byNumber) && n.table.byNumber[page] != nil {
		place = n.table.byNumber[page][number%pageSize]
	}
	return int(place) - 1, place > 0
}

func (n *names) has(name string) bool {
	_, found := n.find([]byte(name))
	return found
}

// paged keeps "007" apart from "7".
func paged(name []byte, number int) bool {
	return number < maxPagedNumber && (name[0] != '0' || len(name) == 1)
}

// intern finds a name, adding it if it is new. It is not for numbered names.
func (n *names) intern(name []byte) int {
	if n.table == nil {
		n.table = &nameTable{byText: map[string]int32{}}
	}
	if i, found := n.find(name); found {
		return i
	}
	t := n.table
	t.texts = append(t.texts, string(name))
	n.count++
	if number, isNumber := text.Natural(name); isNumber && paged(name, number) {
		page := number / pageSize
		for len(t.byNumber) <= page {
			t.byNumber = append(t.byNumber, nil)
		}
		if t.byNumber[page] == nil {
			t.byNumber[page] = new([pageSize]int32)
		}
		t.byNumber[page][number%pageSize] = int32(n.count)
	} else {
		t.byText[t.texts[n.count-1]] = int32(n.count)
	}
	return n.count - 1
}
