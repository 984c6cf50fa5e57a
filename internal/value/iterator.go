package value

import (
	"fmt"
	"reflect"

	"github.com/texsnip/snip/internal/limit"
)

// An iterator stands for the slice or the map that it yields. It is run each time
// that those are asked for, so code that only asks what a value is must not do so.

// Collect returns the slice or map of an iterator, and any other value as it is.
func Collect(v any) (any, error) {
	n := Inspect(v)
	if n.Shape != IteratorShape {
		return v, nil
	}
	all, err := n.collect()
	return Interface(all), err
}

// collect gives a slice for an iter.Seq, and for an iter.Seq2 of values and errors or
// of indices and values. For any other iter.Seq2 it gives a map.
func (n Node) collect() (reflect.Value, error) {
	firsts, seconds, err := n.run()
	switch {
	case err != nil:
		return reflect.Value{}, err
	case !seconds.IsValid(), seconds.Type().Elem() == errorType:
		return firsts, nil
	case areIndices(firsts):
		return seconds, nil
	}
	return mapOf(firsts, seconds)
}

// run returns a slice for each of the one or two values that the iterator yields.
func (n Node) run() (firsts, seconds reflect.Value, err error) {
	yieldType := n.Type().In(0)
	var columns [2]reflect.Value
	for i := range yieldType.NumIn() {
		columns[i] = reflect.MakeSlice(reflect.SliceOf(yieldType.In(i)), 0, 0)
	}
	yieldsErrors := yieldType.NumIn() == 2 && yieldType.In(1) == errorType
	yield := reflect.MakeFunc(yieldType, func(values []reflect.Value) []reflect.Value {
		for i, v := range values {
			columns[i] = reflect.Append(columns[i], v)
		}
		switch {
		case yieldsErrors && !values[1].IsNil():
			err = values[1].Interface().(error)
		case columns[0].Len() > limit.Count:
			err = fmt.Errorf("%w; if it has an end, pass its items as a slice", &limit.Error{Name: "the items of an iterator", Max: limit.Count})
		}
		return []reflect.Value{reflect.ValueOf(err == nil)}
	})
	defer catchPanic(n.Type(), &err)
	if !n.v.IsNil() { // a nil one is empty, as a nil slice is
		n.v.Call([]reflect.Value{yield})
	}
	return columns[0], columns[1], err
}

// yieldsKeys reports an iterator whose type says that it is a map, so that it need not be run to tell.
func (n Node) yieldsKeys() bool {
	yield := n.Type().In(0)
	return yield.NumIn() == 2 && yield.In(0) != reflect.TypeFor[int]() && yield.In(1) != errorType
}

// areIndices recognises the keys of slices.All and slices.Backward.
func areIndices(keys reflect.Value) bool {
	if keys.Type().Elem() != reflect.TypeFor[int]() {
		return false
	}
	up, down := true, true
	for i, key := range keys.Interface().([]int) {
		up = up && key == i
		down = down && key == keys.Len()-1-i
	}
	return up || down
}

func mapOf(keys, items reflect.Value) (reflect.Value, error) {
	keyType := keys.Type().Elem()
	if !keyType.Comparable() {
		return reflect.Value{}, fmt.Errorf("a %s cannot be a key; yield each pair as one struct", keyType)
	}
	m := reflect.MakeMap(reflect.MapOf(keyType, items.Type().Elem()))
	for i := range keys.Len() {
		key := keys.Index(i)
		if !key.Comparable() || m.MapIndex(key).IsValid() {
			return reflect.Value{}, fmt.Errorf("the iterator's key %v does not name one value; yield each pair as one struct", key)
		}
		m.SetMapIndex(key, items.Index(i))
	}
	return m, nil
}
