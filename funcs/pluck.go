package funcs

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/value"
)

// pluck takes a column from one list of rows. Given dicts it is sprig's, which
// passes over those that lack the key.
func pluck(key any, from ...any) (any, error) {
	if len(from) == 1 && value.IsList(from[0]) {
		_, values, err := keyed(key, from[0])
		return values, err
	}
	fromDicts := sprigFuncs()["pluck"].(func(...any) (any, error))
	return fromDicts(append([]any{key}, from...)...)
}

// column has an item for each row, which is nil if the row lacks the key. So a
// mean cannot lose a row unseen.
func column(key any, rows []any) ([]any, error) {
	name, err := value.Text(value.Typed(key))
	if err != nil {
		return nil, err
	}
	items := make([]any, len(rows))
	found := len(rows) == 0
	for i, row := range rows {
		items[i], err = nestedField(row, name)
		switch {
		case err == nil:
			found = true
		case !errors.As(err, new(*value.MissingError)):
			return nil, err
		case value.Indirect(row) != nil && !isRecord(row):
			return nil, fmt.Errorf("it takes a list of rows with keys, but item %d is %s", i+1, value.Kind(row))
		}
	}
	if !found {
		return nil, noSuchColumn(name, rows)
	}
	return items, nil
}

func isRecord(v any) bool {
	shape := value.Inspect(v).Underlying().Shape
	return shape == value.MapShape || shape == value.StructShape
}

// nestedField also finds args.seed within args, as a table names that column.
func nestedField(row any, name string) (any, error) {
	v, err := value.Field(row, name)
	outer, inner, isNested := strings.Cut(name, ".")
	if err == nil || !isNested {
		return v, err
	}
	v, err = value.Field(row, outer)
	if err != nil {
		return nil, err
	}
	return nestedField(v, inner)
}

func noSuchColumn(name string, rows []any) error {
	keys := map[string]bool{}
	for _, row := range rows {
		entries, isMap := value.Map(row)
		if !isMap && value.Indirect(row) != nil {
			return &value.MissingError{Key: name, In: row} // which knows a struct's fields
		}
		for key := range entries {
			keys[key] = true
		}
	}
	return fmt.Errorf("no row has the key %q%s", name, suggest.Hint(name, slices.Sorted(maps.Keys(keys))))
}

func present(list any) ([]any, error) { return allBut(list, value.IsMissing) }

// blameGap returns an error about the first missing item, if there is one, and else err.
func blameGap(items []any, err error) error {
	i := slices.IndexFunc(items, value.IsMissing)
	if i < 0 {
		return err
	}
	return fmt.Errorf("item %d of %d is missing; to leave out the gaps, pipe the list through present", i+1, len(items))
}
