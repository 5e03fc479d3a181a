package draft

import (
	"bytes"
	"hash/maphash"
	"math"
	"math/bits"
	"math/rand/v2"
	"strconv"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Names are what a file calls its vertices or parts: either the numbers from
// First on, for which no table is kept, or any texts, in the order of appearance.
type Names struct {
	Count int
	First int
	table *nameTable
}

// A nameTable has no pointers, so millions of names cost the garbage collector nothing.
type nameTable struct {
	texts []byte // name i is texts[ends[i]:ends[i+1]]
	ends  []int

	// Both indexes hold one more than the position. Large edge lists name vertices by
	// small numbers, which an array finds several times faster than a hash table.
	byNumber []*[pageSize]int32
	byText   []slot // open addressing, at most half full
	hashed   int
	seed     maphash.Seed
	salt     [2]uint64
	warmth   int32 // keeps the loads of Warm from being optimized away
}

// A slot holds a short name itself, which saves a second miss of the cache.
type slot struct {
	key   uint64
	place int32
	rest  uint32 // of the key
}

// shortName is the most bytes that a key holds beside their number. A longer name's key is its hash.
const shortName = 11

const (
	pageSize       = 1 << 10
	maxPagedNumber = 1 << 24 // so the pages take 64 MiB at the worst
)

// Numbered returns the names first, first+1 and so on.
func Numbered(first, count int) Names { return Names{First: first, Count: count} }

// AreNumbered reports whether the names are those of Numbered.
func (n *Names) AreNumbered() bool { return n.table == nil }

// Name returns name i.
func (n *Names) Name(i int) string {
	if n.table != nil {
		return string(n.table.text(i))
	}
	return strconv.Itoa(n.First + i)
}

// Append appends name i to b.
func (n *Names) Append(b []byte, i int) []byte {
	if n.table != nil {
		return append(b, n.table.text(i)...)
	}
	return strconv.AppendInt(b, int64(n.First+i), 10)
}

// Quoted is Name for a message.
func (n *Names) Quoted(i int) string {
	if n.table != nil {
		return Quote(n.table.text(i))
	}
	return n.Name(i)
}

// Find returns the position of a name.
func (n *Names) Find(name []byte) (int, bool) {
	number, isNumber := text.Natural(name)
	switch {
	case n.table == nil:
		i := number - n.First
		return i, isNumber && 0 <= i && i < n.Count
	case isNumber && paged(name, number):
		return n.findNumber(number)
	}
	place := n.table.slotOf(name).place
	return int(place) - 1, place > 0
}

func (n *Names) findNumber(number int) (int, bool) {
	if t, page := n.table, uint(number)/pageSize; t != nil && page < uint(len(t.byNumber)) && t.byNumber[page] != nil {
		place := t.byNumber[page][uint(number)%pageSize]
		return int(place) - 1, place > 0
	}
	return 0, false
}

// Has reports whether a name is among them.
func (n *Names) Has(name string) bool {
	_, found := n.Find([]byte(name))
	return found
}

// paged keeps "007" apart from "7".
func paged(name []byte, number int) bool {
	return number < maxPagedNumber && (name[0] != '0' || len(name) == 1)
}

// Intern finds a name, adding it if it is new. It is not for numbered names.
func (n *Names) Intern(name []byte) int {
	if n.table == nil {
		n.table = &nameTable{ends: []int{0}, byText: make([]slot, 8), seed: maphash.MakeSeed(), salt: [2]uint64{rand.Uint64(), rand.Uint64()}}
	}
	if i, found := n.Find(name); found {
		return i
	}
	t := n.table
	t.texts = append(t.texts, name...)
	t.ends = append(t.ends, len(t.texts))
	n.Count++
	if number, isNumber := text.Natural(name); isNumber && paged(name, number) {
		t.page(number / pageSize)[number%pageSize] = int32(n.Count)
		return n.Count - 1
	}
	if t.hashed++; 2*t.hashed > len(t.byText) {
		t.grow()
	}
	own := t.keyOf(name)
	own.place = int32(n.Count)
	*t.slotOf(name) = own
	return n.Count - 1
}

// Warm brings into the cache what is needed to find the names in some lines. The misses
// then overlap, where one look-up after another would wait for each.
func (n *Names) Warm(lines []byte, delimiter byte) {
	const cached = 1 << 16 // slots
	t := n.table
	if t == nil || len(t.byText) <= cached {
		return
	}
	var homes [128]int
	count, start := 0, 0
	for i := 0; i < len(lines) && count < len(homes); i++ {
		if b := lines[i]; b == delimiter || b == '\n' || b == '\t' {
			homes[count] = t.home(t.keyOf(lines[start:i]))
			count, start = count+1, i+1
		}
	}
	for _, home := range homes[:count] {
		t.warmth += t.byText[home].place
	}
}

func (t *nameTable) text(i int) []byte { return t.texts[t.ends[i]:t.ends[i+1]] }

func (t *nameTable) page(i int) *[pageSize]int32 {
	for len(t.byNumber) <= i {
		t.byNumber = append(t.byNumber, nil)
	}
	if t.byNumber[i] == nil {
		t.byNumber[i] = new([pageSize]int32)
	}
	return t.byNumber[i]
}

// keyOf returns the slot of a name, without its place.
func (t *nameTable) keyOf(name []byte) (s slot) {
	if len(name) > shortName {
		return slot{key: maphash.Bytes(t.seed, name), rest: math.MaxUint32}
	}
	s.rest = uint32(len(name))
	for i, b := range name {
		if i < 8 {
			s.key = s.key<<8 | uint64(b)
		} else {
			s.rest = s.rest<<8 | uint32(b)
		}
	}
	return s
}

// home mixes a key with random numbers, so that no file can be made to crowd the table.
func (t *nameTable) home(s slot) int {
	high, low := bits.Mul64(s.key^t.salt[0], uint64(s.rest)^t.salt[1])
	high, low = bits.Mul64(high^low, t.salt[0]|1)
	return int((high ^ low) & uint64(len(t.byText)-1))
}

// slotOf returns the slot that holds a name, or the empty one where it belongs.
func (t *nameTable) slotOf(name []byte) *slot {
	k := t.keyOf(name)
	for i := t.home(k); ; i = (i + 1) & (len(t.byText) - 1) {
		s := &t.byText[i]
		if s.place == 0 || s.key == k.key && s.rest == k.rest && (len(name) <= shortName || bytes.Equal(t.text(int(s.place)-1), name)) {
			return s
		}
	}
}

func (t *nameTable) grow() {
	old := t.byText
	t.byText = make([]slot, 2*len(old))
	for _, s := range old {
		if s.place == 0 {
			continue
		}
		i := t.home(s)
		for t.byText[i].place != 0 {
			i = (i + 1) & (len(t.byText) - 1)
		}
		t.byText[i] = s
	}
}
