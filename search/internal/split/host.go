package split

import (
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// Host keeps boards beyond the life of the process, and seats other machines at them.
type Host interface {
	// Stored returns q under the plan with which an earlier run has divided it for a method.
	Stored(method string, q question.Question) (question.Question, bool)
	// Post replays what is stored of a board, and from then on stores its reports and hands
	// out its leaves. When it is withdrawn, it is kept only if it is still wanted.
	Post(b *Board) (withdraw func(wanted bool))
}
