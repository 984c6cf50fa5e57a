package snippets

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"sync"
)

// Variant is data for one of several versions of a document, such as the exam of one
// student. Pass it to Execute in place of its Data. Under [Config.Seed], variants of
// one name draw the same numbers in every template, and those of other names draw others.
type Variant struct {
	Name string // the command's --each takes a record's first value
	Data any
}

// A generator gives the random numbers of one document. Its lock is for a FuncMap.
type generator struct {
	mu     sync.Mutex
	stream *rand.ChaCha8
}

// newGenerator must give the same numbers in every version. ChaCha8 has a specification for that.
func newGenerator(seed int, variant string) *generator {
	key := sha256.Sum256(fmt.Appendf(nil, "%d/%s", seed, variant))
	return &generator{stream: rand.NewChaCha8(key)}
}

func (g *generator) Uint64() uint64 {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.stream.Uint64()
}

// runSource draws from the generator that its run has at the time.
type runSource struct{ r *run }

func (s runSource) Uint64() uint64 {
	if s.r.random == nil {
		s.r.startDrawing("")
	}
	return s.r.random.Uint64()
}

// source returns nil if there is no seed.
func (r *run) source() rand.Source {
	if r.Seed == nil {
		return nil
	}
	return runSource{r}
}

// startDrawing puts the run at the first number of a variant.
func (r *run) startDrawing(variant string) {
	if r.Seed != nil {
		r.random = newGenerator(*r.Seed, variant)
	}
}
