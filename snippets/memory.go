package snippets

import (
	"maps"
	"sync"
	"unsafe"

	"github.com/texsnip/snip/funcs"
)

// memory is what one call of a template function leaves for later ones. The runs
// of a FuncMap share it, so each part has a lock. None is held while other code runs.
type memory struct {
	labels   labels
	defined  lockedMap[string, bool]
	meanings lockedMap[funcs.TeX, meaning]
	origins  lockedMap[unsafe.Pointer, origin]
}

func newMemory() *memory { return &memory{labels: newLabels()} }

// lockedMap is a map that is safe for concurrent use. The zero value is empty.
type lockedMap[K comparable, V any] struct {
	mu      sync.Mutex
	entries map[K]V
}

func (m *lockedMap[K, V]) lookup(key K) (V, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	v, ok := m.entries[key]
	return v, ok
}

// get returns the zero value for a key that is not there.
func (m *lockedMap[K, V]) get(key K) V {
	v, _ := m.lookup(key)
	return v
}

func (m *lockedMap[K, V]) set(key K, v V) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.entries == nil {
		m.entries = map[K]V{}
	}
	m.entries[key] = v
}

func (m *lockedMap[K, V]) len() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return len(m.entries)
}

// keepOnly deletes the entries of all other keys.
func (m *lockedMap[K, V]) keepOnly(keys map[K]bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	maps.DeleteFunc(m.entries, func(key K, _ V) bool { return !keys[key] })
}
