package question

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// written is a question as text. The problem is large, so it is only named.
type written struct {
	Problem string     `json:"problem"`
	K       int        `json:"k"`
	Plan    *Plan      `json:"plan,omitempty"`
	Path    []Decision `json:"path,omitempty"`
}

// String writes the question down, as one line of JSON.
func (q Question) String() string {
	text, _ := json.Marshal(written{nameOf(q.problem), q.k, q.plan, q.Path()}) // numbers and strings cannot fail
	return string(text)
}

// nameOf digests an empty certificate, which holds the problem's fingerprint.
func nameOf(p *problems.Problem) string {
	digest := sha256.New()
	_ = certificate.Write(digest, p, nil) // it fails only for a problem that is never asked about
	return hex.EncodeToString(digest.Sum(nil)[:8])
}
