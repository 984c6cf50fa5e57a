package dataset_test

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"math"
	"testing"
	"time"

	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
)

// answer is a database that gives the same rows to any query. A real one
// would be downloaded by go mod tidy in every module that imports snip.
type answer struct {
	driver.Conn // database/sql needs none of its methods for a query

	columns []string
	rows    [][]driver.Value
	end     error // what follows the rows
	closed  bool
}

func (a *answer) Connect(context.Context) (driver.Conn, error) { return a, nil }
func (a *answer) Driver() driver.Driver                        { return nil }
func (a *answer) Columns() []string                            { return a.columns }

func (a *answer) QueryContext(context.Context, string, []driver.NamedValue) (driver.Rows, error) {
	return a, nil
}

func (a *answer) Next(cells []driver.Value) error {
	if len(a.rows) == 0 {
		return a.end
	}
	copy(cells, a.rows[0])
	a.rows = a.rows[1:]
	return nil
}

func (a *answer) Close() error {
	a.closed = true
	return nil
}

func TestFromSQL(t *testing.T) {
	overflow := errors.New("integer overflow")
	for _, test := range []struct {
		name    string
		answer  answer
		want    string
		wantErr error
	}{
		{
			name: "each type that a driver gives",
			answer: answer{columns: []string{"id", "mass", "n", "day", "raw", "ok"}, end: io.EOF, rows: [][]driver.Value{
				{"007", 2.5, int64(9007199254740993), time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC), []byte{0xff, 0}, true},
				{[]byte("b"), nil, int64(math.MinInt64), nil, nil, nil},
			}},
			want: "H id|mass|n|day|raw|ok / 007|2.5|9007199254740993|2024-01-02|0xff00|true / b||-9223372036854775808|||",
		},
		{name: "no rows", answer: answer{columns: []string{"id", "id"}, end: io.EOF}, want: "H id|id"},
		{name: "a fault in the second row", answer: answer{columns: []string{"n"}, rows: [][]driver.Value{{int64(1)}}, end: overflow}, wantErr: overflow},
	} {
		t.Run(test.name, func(t *testing.T) {
			db := sql.OpenDB(&test.answer)
			defer db.Close()
			rows, err := db.QueryContext(t.Context(), "select")
			if err != nil {
				t.Fatal(err)
			}
			table, err := dataset.From(rows)
			if !errors.Is(err, test.wantErr) || !test.answer.closed {
				t.Fatalf("got the error %v, want %v; closed: %t", err, test.wantErr, test.answer.closed)
			}
			if err == nil && fixture.Draw(table) != test.want {
				t.Errorf("got %q, want %q", fixture.Draw(table), test.want)
			}
		})
	}
}
