package templates

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// loop is range.
type loop struct {
	over            expression
	slots           []int // of its variables: the item's, after the index's if there are two
	offset          int
	looksAhead      bool // the body asks isLast
	body, otherwise block
}

// passes yields the index or key and the item of each.
type passes = iter.Seq2[reflect.Value, reflect.Value]

func (l *loop) run(s *scope, dot reflect.Value) error {
	v, err := l.over.eval(s, dot)
	if err != nil {
		return err
	}
	if v, err = s.rangeable(v); err != nil {
		return s.errorAt(l.offset, err)
	}
	outer := s.isLast
	var done int
	if v = follow(v); v.Kind() == reflect.Slice || v.Kind() == reflect.Array {
		done, err = l.overList(s, v)
	} else {
		done, err = l.overOthers(s, v)
	}
	s.isLast = outer
	switch {
	case err == errBreak: //nolint:errorlint // a signal, which nothing wraps
		return nil
	case err == nil && done == 0:
		return l.otherwise.run(s, dot)
	}
	return err
}

// overList returns how many passes it has made. They are charged in advance, so that a runaway stops at once.
func (l *loop) overList(s *scope, list reflect.Value) (done int, err error) {
	count := list.Len()
	err = s.errorAt(l.offset, s.charge(count))
	for ; done < count && err == nil; done++ {
		var index reflect.Value
		if len(l.slots) == 2 {
			index = reflect.ValueOf(done)
		}
		s.isLast = done == count-1
		err = l.pass(s, index, list.Index(done))
	}
	return done, err
}

func (l *loop) overOthers(s *scope, v reflect.Value) (done int, err error) {
	all, count, err := l.passesOver(s, v)
	if err == nil && l.looksAhead && count < 0 {
		all, count, err = collect(all)
	}
	if err == nil {
		err = s.charge(max(count, 0))
	}
	if err != nil {
		return 0, s.errorAt(l.offset, err)
	}
	for key, item := range all {
		done++
		s.isLast = done == count
		if err := l.pass(s, key, item); err != nil {
			return done, err
		}
	}
	return done, nil
}

func (l *loop) pass(s *scope, key, item reflect.Value) error {
	if err := s.checkContext(); err != nil {
		return s.errorAt(l.offset, err)
	}
	item = unboxed(item)
	switch len(l.slots) {
	case 1:
		s.variables[l.slots[0]] = item
	case 2:
		s.variables[l.slots[0]], s.variables[l.slots[1]] = unboxed(key), item
	}
	if err := l.body.run(s, item); err != errContinue { //nolint:errorlint // a signal, which nothing wraps
		return err
	}
	return nil
}

// passesOver also returns how many there are, or -1 if only the end can tell.
func (l *loop) passesOver(s *scope, v reflect.Value) (_ passes, count int, err error) {
	switch isPair := len(l.slots) == 2; {
	case !v.IsValid(), (v.Kind() == reflect.Chan || v.Kind() == reflect.Func) && v.IsNil():
		return func(func(_, _ reflect.Value) bool) {}, 0, nil
	case v.Kind() == reflect.Map:
		return sortedEntries(v), v.Len(), nil
	case (v.CanInt() || v.CanUint()) && isPair:
		return nil, 0, errors.New("a range over a number has one variable")
	case v.CanInt():
		return indexed(v.Seq(), false), int(max(0, min(v.Int(), limit.Steps+1))), nil
	case v.CanUint():
		return indexed(v.Seq(), false), int(min(v.Uint(), limit.Steps+1)), nil
	case v.Kind() == reflect.Chan && v.Type().ChanDir() != reflect.SendDir:
		return indexed(s.received(v), isPair), -1, nil
	case v.Kind() == reflect.Func && v.Type().CanSeq():
		return indexed(sequence(v), isPair), -1, nil
	case v.Kind() == reflect.Func && v.Type().CanSeq2() && isPair:
		return v.Seq2(), -1, nil
	case v.Kind() == reflect.Func && v.Type().CanSeq2(): // as in Go, one variable takes the key
		return indexed(keysOf(v.Seq2()), false), -1, nil
	}
	return nil, 0, fmt.Errorf("range takes a list, a map or a count, not %s", value.Kind(value.Indirect(v.Interface())))
}

// rangeable replaces a count that is held as no int, a record, and a table.
func (e *Engine) rangeable(v reflect.Value) (reflect.Value, error) {
	if v.Kind() == reflect.Slice {
		return v, nil
	}
	held := value.Interface(v)
	switch held.(type) {
	case json.Number, value.Cell, units.Quantity:
		n, err := value.Int(held)
		return reflect.ValueOf(n), err
	case *value.Record, *markup:
		return reflect.ValueOf(value.Plain(held)), nil
	}
	if e.input.Rows == nil {
		return v, nil
	}
	rows, isTable, err := e.input.Rows(held)
	if isTable {
		v = reflect.ValueOf(rows)
	}
	return v, err
}

// indexed counts items from 0. It spares a loop that has no variable for that the boxing.
func indexed(items iter.Seq[reflect.Value], wanted bool) passes {
	return func(yield func(_, _ reflect.Value) bool) {
		count := 0
		items(func(item reflect.Value) bool {
			var index reflect.Value
			if wanted {
				index = reflect.ValueOf(count)
			}
			count++
			return yield(index, item)
		})
	}
}

// sequence goes through the lines of a table without the reflection that any other iterator needs.
func sequence(f reflect.Value) iter.Seq[reflect.Value] {
	lines, ok := reflect.TypeAssert[iter.Seq[funcs.TeX]](f)
	if !ok {
		return f.Seq()
	}
	return func(yield func(reflect.Value) bool) {
		lines(func(line funcs.TeX) bool { return yield(reflect.ValueOf(line)) })
	}
}

func keysOf(pairs passes) iter.Seq[reflect.Value] {
	return func(yield func(reflect.Value) bool) {
		pairs(func(key, _ reflect.Value) bool { return yield(key) })
	}
}

// received yields what a channel gives, until it is closed. If the context ends first, it
// yields once more, for that pass to report it.
func (e *Engine) received(channel reflect.Value) iter.Seq[reflect.Value] {
	cases := []reflect.SelectCase{{Dir: reflect.SelectRecv, Chan: channel}, {Dir: reflect.SelectRecv, Chan: reflect.ValueOf(e.done)}}
	return func(yield func(reflect.Value) bool) {
		for {
			chosen, item, isOpen := reflect.Select(cases)
			if (chosen == 0 && !isOpen) || !yield(item) || chosen != 0 {
				return
			}
		}
	}
}

type entry struct{ key, item reflect.Value }

func inOrder(entries []entry) passes {
	return func(yield func(_, _ reflect.Value) bool) {
		for _, e := range entries {
			if !yield(e.key, e.item) {
				return
			}
		}
	}
}

// collect goes to the end of an iterator, which alone tells which item is the last.
func collect(all passes) (_ passes, count int, err error) {
	var entries []entry
	for key, item := range all {
		entries = append(entries, entry{key, item})
		if err := limit.Check("passes through loops", len(entries), limit.Steps); err != nil {
			return nil, 0, err
		}
	}
	return inOrder(entries), len(entries), nil
}

func sortedEntries(m reflect.Value) passes {
	entries := make([]entry, 0, m.Len())
	for key, item := range m.Seq2() {
		entries = append(entries, entry{key, item})
	}
	slices.SortFunc(entries, func(a, b entry) int { return compareKeys(a.key, b.key) })
	return inOrder(entries)
}

// compareKeys orders those of a map as text/template does: by value, and part by part.
func compareKeys(a, b reflect.Value) int {
	a, b = unboxed(a), unboxed(b)
	switch {
	case !a.IsValid() || !b.IsValid() || a.Type() != b.Type():
		return cmp.Compare(fmt.Sprintf("%T", value.Interface(a)), fmt.Sprintf("%T", value.Interface(b)))
	case a.Kind() == reflect.String:
		return cmp.Compare(a.String(), b.String())
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.Kind() == reflect.Struct:
		return compareParts(a.NumField(), a.Field, b.Field)
	case a.Kind() == reflect.Array:
		return compareParts(a.Len(), a.Index, b.Index)
	}
	return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b)) // false comes before true
}

func compareParts(count int, a, b func(i int) reflect.Value) int {
	for i := range count {
		if order := compareKeys(a(i), b(i)); order != 0 {
			return order
		}
	}
	return 0
}
