package templates

import (
	"fmt"
	"reflect"
	"strings"
	"text/template"
	"text/template/parse"

	"github.com/texsnip/snip/internal/value"
)

// An expression gives a value. That is a reflect.Value, so that a struct keeps its address,
// and with that its pointer's methods. The zero Value is nil, or a key that is missing.
type expression interface {
	eval(s *scope, dot reflect.Value) (reflect.Value, error)
	position() int
}

// unboxed takes a value out of an interface. A nil one that has methods stays, to be named in an error.
func unboxed(v reflect.Value) reflect.Value {
	if v.Kind() != reflect.Interface || (v.IsNil() && v.Type().NumMethod() > 0) {
		return v
	}
	return v.Elem()
}

// fault is what has parsed, but cannot run. It is an error only if the template comes to it.
type fault struct {
	offset int
	err    error
}

func (f fault) position() int { return f.offset }

func (f fault) eval(s *scope, _ reflect.Value) (reflect.Value, error) {
	return reflect.Value{}, s.errorAt(f.offset, f.err)
}

type theDot struct{ offset int }

func (d theDot) position() int { return d.offset }

func (theDot) eval(_ *scope, dot reflect.Value) (reflect.Value, error) { return dot, nil }

type variable struct{ slot, offset int }

func (v variable) position() int { return v.offset }

func (v variable) eval(s *scope, _ reflect.Value) (reflect.Value, error) {
	return s.variables[v.slot], nil
}

// assignment is a pipeline that declares or sets variables.
type assignment struct {
	slots []int
	value expression
}

func (a *assignment) position() int { return a.value.position() }

func (a *assignment) eval(s *scope, dot reflect.Value) (reflect.Value, error) {
	v, err := a.value.eval(s, dot)
	for _, slot := range a.slots {
		s.variables[slot] = v
	}
	return v, err
}

// lastPass is isLast without arguments.
type lastPass struct{}

func (lastPass) position() int { return 0 }

func (lastPass) eval(s *scope, _ reflect.Value) (reflect.Value, error) {
	return reflect.ValueOf(s.isLast), nil
}

// constant is text, a number, a truth value or nil. As in Go, it takes the type of a parameter that it is passed to.
type constant struct {
	value  reflect.Value     // where nothing asks for a type
	number *parse.NumberNode // if it is one
	offset int
}

func constantOf(node parse.Node) *constant {
	c := &constant{offset: int(node.Position())}
	switch n := node.(type) {
	case *parse.StringNode:
		c.value = reflect.ValueOf(n.Text)
	case *parse.BoolNode:
		c.value = reflect.ValueOf(n.True)
	case *parse.NumberNode:
		c.value, c.number = numberAsWritten(n), n
	}
	return c
}

// numberAsWritten takes 1.0 for a float and 1 for an int. It returns the zero Value for one that no int can hold.
func numberAsWritten(n *parse.NumberNode) reflect.Value {
	digits := strings.ToLower(n.Text)
	isHexInteger := strings.HasPrefix(digits, "0x") && !strings.Contains(digits, "p")
	hasFloatForm := strings.ContainsAny(digits, ".ep") && !isHexInteger && digits[0] != '\''
	switch {
	case n.IsComplex:
		return reflect.ValueOf(n.Complex128)
	case n.IsFloat && hasFloatForm:
		return reflect.ValueOf(n.Float64)
	case n.IsInt && int64(int(n.Int64)) == n.Int64:
		return reflect.ValueOf(int(n.Int64))
	}
	return reflect.Value{}
}

func (c *constant) position() int { return c.offset }

func (c *constant) eval(s *scope, _ reflect.Value) (reflect.Value, error) {
	if c.number != nil && !c.value.IsValid() {
		return c.value, s.errorAt(c.offset, fmt.Errorf("%s is too large for an int; put it between quotes", c.number.Text))
	}
	return c.value, nil
}

// as returns the constant in the type of a parameter. It reports false if that is of another kind.
func (c *constant) as(t reflect.Type) (reflect.Value, bool) {
	if c.number == nil {
		if !c.value.IsValid() || c.value.Kind() != t.Kind() {
			return reflect.Value{}, false
		}
		return c.value.Convert(t), true
	}
	switch v, n := reflect.New(t).Elem(), c.number; {
	case v.CanInt() && n.IsInt:
		v.SetInt(n.Int64)
		return v, true
	case v.CanUint() && n.IsUint:
		v.SetUint(n.Uint64)
		return v, true
	case v.CanFloat() && n.IsFloat:
		v.SetFloat(n.Float64)
		return v, true
	case v.CanComplex() && n.IsComplex:
		v.SetComplex(n.Complex128)
		return v, true
	}
	return reflect.Value{}, false
}

// logic is and or or. It gives the first argument that settles the matter, and evaluates no further.
type logic struct {
	*call
	stopsAt bool
}

func (l *logic) eval(s *scope, dot reflect.Value) (v reflect.Value, err error) {
	var piped reflect.Value
	if l.piped != nil {
		if piped, err = l.piped.eval(s, dot); err != nil {
			return v, err
		}
	} else if len(l.given) == 0 {
		return v, l.failure(s, errCount(1, true, 0))
	}
	for i, x := range l.given {
		if v, err = x.eval(s, dot); err != nil {
			return v, err
		}
		switch isResult := i == len(l.given)-1 && l.piped == nil; {
		case isResult:
			return v, nil
		case isTrue(v) != l.stopsAt:
		case l.stopsAt:
			return v, nil
		default:
			return plainlyFalse(v), nil
		}
	}
	return piped, nil
}

// plainlyFalse replaces a false value that a program's code would take for true: a zero
// that is held as text or a struct, a cell that says false, and a NULL.
func plainlyFalse(v reflect.Value) reflect.Value {
	held := value.Interface(v)
	if seems, _ := template.IsTrue(held); !seems {
		return v
	}
	meaning := value.Indirect(value.Meaning(held))
	if seems, _ := template.IsTrue(meaning); !seems {
		return reflect.ValueOf(meaning)
	}
	return reflect.ValueOf(0)
}

// datum is a factor of a product that comes from the data. See [value.Datum].
type datum struct{ expression }

func (d datum) eval(s *scope, dot reflect.Value) (reflect.Value, error) {
	v, err := d.expression.eval(s, dot)
	return reflect.ValueOf(value.Datum{Value: value.Interface(v)}), err
}

// markData tells a product which of its factors the author has not typed. In one of
// nothing but constants, as in mul 200 "19%", they are all the data.
func (c *call) markData() {
	typed := 0
	for _, x := range c.given {
		if isConstant(x) {
			typed++
		}
	}
	allAreData := c.piped == nil && typed == len(c.given)
	for i, x := range c.given {
		if allAreData || !isConstant(x) {
			c.given[i] = datum{x}
		}
	}
	if c.piped != nil {
		c.piped = datum{c.piped}
	}
}

func isConstant(x expression) bool {
	_, ok := x.(*constant)
	return ok
}
