package funcs

import (
	cryptorand "crypto/rand"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"text/template"

	"github.com/texsnip/snip/internal/value"
)

// An exam that was printed with a seed has to come out the same in every later version.
// So all that follows from the source's numbers is worked out here, and must never change.

// dice has the functions that draw at random.
type dice struct{ source rand.Source }

// systemSource is as hard to foresee as sprig's passwords are.
type systemSource struct{}

func (systemSource) Uint64() uint64 {
	var b [8]byte
	_, _ = cryptorand.Read(b[:]) // it never fails
	return binary.LittleEndian.Uint64(b[:])
}

const (
	letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	digits  = "0123456789"
	ascii   = " !\"#$%&'()*+,-./" + digits + ":;<=>?@[\\]^_`{|}~" + letters
)

// addRandom replaces sprig's functions that draw at random.
func (l Library) addRandom(m template.FuncMap) {
	d := dice{l.Random}
	if l.Random == nil {
		d.source = systemSource{}
	}
	add := func(name string, f any) {
		a := adapted{name, reflect.ValueOf(f)}
		m[name] = func(args ...any) (any, error) { return a.apply(args) } // call would draw twice for a cell
	}
	add("randInt", d.between)
	add("randAlpha", d.textOf(letters))
	add("randAlphaNum", d.textOf(letters+digits))
	add("randNumeric", d.textOf(digits))
	add("randAscii", d.textOf(ascii))
	add("randBytes", func(n int) string { return base64.StdEncoding.EncodeToString(d.bytes(n)) })
	add("uuidv4", d.uuid)
	m["shuffle"] = d.shuffle
}

// below returns one of the first n numbers, each as likely as any other.
func (d dice) below(n uint64) uint64 {
	fair := math.MaxUint64 - math.MaxUint64%n // those from here on would favour small results
	for {
		if x := d.source.Uint64(); x < fair {
			return x % n
		}
	}
}

func (d dice) between(low, high int) (int, error) {
	if high <= low {
		return 0, fmt.Errorf("no number is at least %d and below %d; randInt 1 7 throws a die", low, high)
	}
	return low + int(d.below(uint64(high)-uint64(low))), nil
}

func (d dice) textOf(alphabet string) func(n int) string {
	return func(n int) string {
		text := make([]byte, max(n, 0))
		for i := range text {
			text[i] = alphabet[d.below(uint64(len(alphabet)))]
		}
		return string(text)
	}
}

func (d dice) bytes(n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte(d.source.Uint64())
	}
	return b
}

func (d dice) uuid() string {
	b := d.bytes(16)
	b[6] = b[6]&0x0f | 0x40 // the version
	b[8] = b[8]&0x3f | 0x80 // the variant
	return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}

// shuffle returns the items of a list, or the characters of a text, in another order.
func (d dice) shuffle(v any) (any, error) {
	if !value.IsList(v) {
		return adapted{"shuffle", reflect.ValueOf(d.shuffleText)}.apply([]any{v})
	}
	items, err := value.Items(v)
	if err != nil {
		return nil, err
	}
	shuffled := value.NewList(len(items), value.OriginOf(v))
	copy(shuffled, items)
	return permute(d, shuffled), nil
}

func (d dice) shuffleText(s string) string { return string(permute(d, []rune(s))) }

// permute is the shuffle of Fisher and Yates, in place.
func permute[T any](d dice, items []T) []T {
	for i := len(items) - 1; i > 0; i-- {
		j := d.below(uint64(i) + 1)
		items[i], items[j] = items[j], items[i]
	}
	return items
}
