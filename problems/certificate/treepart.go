package certificate

import (
	"bytes"
	"errors"
	"slices"
)

// readPart has a stretch of the search checked on a copy of the node, and itself follows
// only its outline. So it forgoes what the part's weights have killed.
func (t *tree) readPart(s *scanner, side *sideChecks) error {
	b, err := s.block(s.numbers[0])
	if err != nil {
		return err
	}
	fork := t.fork()
	if _, err := side.start(nil, func() (int, error) { return b.steps(fork.question, fork.step) }); err != nil {
		return err
	}
	outline, takes, err := outlineOf(b, s)
	if err != nil {
		return err
	}
	t.nodes += takes
	return t.follow(outline)
}

// fork returns a tree whose root is the current node.
func (t *tree) fork() *tree {
	fork := newTree(t.question.fork(), slices.Clone(t.sets[:t.alive*t.words]))
	copy(fork.residual, t.residual)
	copy(fork.needy, t.needy)
	fork.left, fork.closed = t.left, t.closed
	return fork
}

// follow takes the steps of an outline on trust.
func (t *tree) follow(outline []byte) error {
	nodes := t.nodes
	_, err := block{text: outline}.steps(t.question, func(s *scanner) error {
		switch {
		case s.step == Take && !t.ended:
			return t.take(s.numbers)
		case s.step == Back && !t.ended:
			t.back()
			return nil
		}
		return s.misplaced("a step of the outline")
	})
	t.nodes = nodes
	return err
}

// outlineOf returns what a part does to the nodes that it begins or ends in: their
// takes and backs, without all that happens in the children that it has ended.
func outlineOf(b block, s *scanner) (outline []byte, takes int, err error) {
	var open []int // for each take without its back: the length of the outline after it
	ended := false
	err = b.lines(s, func(text []byte) error {
		word, _, _ := bytes.Cut(text, []byte(" "))
		switch {
		case ended:
			return errors.New("the part goes on after the node that it began in")
		case string(word) == string(Take):
			outline = append(append(outline, text...), '\n')
			open, takes = append(open, len(outline)), takes+1
		case string(word) != string(Back):
		case len(open) == 0:
			outline, ended = Back.Append(nil), true
		default:
			outline, open = Back.Append(outline[:open[len(open)-1]]), open[:len(open)-1]
		}
		return nil
	})
	return outline, takes, err
}
