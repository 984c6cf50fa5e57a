package dataset_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/testkit/sample"
	"github.com/texsnip/snip/snippets/dataset"
)

type measurement struct {
	Name, Site  string
	Count       int
	Mass, Shift float64
	Valid       bool
	At          time.Time
}

func measurements() []measurement {
	rows := make([]measurement, 100_000)
	for i := range rows {
		at := time.Unix(int64(i)*1000, 0).UTC()
		rows[i] = measurement{fmt.Sprint("run_", i), "North", 7 * i, float64(i) / 100, float64(i) / 7, i%2 == 0, at}
	}
	return rows
}

func BenchmarkFrom(b *testing.B) {
	rows := measurements()
	for b.Loop() {
		if _, err := dataset.From(rows); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkJSON(b *testing.B) {
	data, err := json.Marshal(measurements())
	if err != nil {
		b.Fatal(err)
	}
	text := string(data)
	for b.Loop() {
		if _, err := (dataset.Options{}).Read("t.json", strings.NewReader(text)); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkSample(b *testing.B) {
	text := sample.CSV(100_000)
	for b.Loop() {
		if _, err := (dataset.Options{}).Read("t.csv", strings.NewReader(text)); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkText(b *testing.B) {
	table, err := dataset.Options{}.Read("t.csv", strings.NewReader(sample.CSV(100_000)))
	if err != nil {
		b.Fatal(err)
	}
	source := frame.SourceOf(table)
	for b.Loop() {
		for row := range source.Size {
			for _, c := range source.Columns {
				c.Text(row)
			}
		}
	}
}

func BenchmarkScores(b *testing.B) {
	var text strings.Builder
	if err := sample.WriteScores(&text, 1_000_000); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := (dataset.Options{}).Read("t.csv", strings.NewReader(text.String())); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkFiles(b *testing.B) {
	o := dataset.Options{Dir: b.TempDir()}
	for i := range 10_000 {
		record := fmt.Sprintf(`{"args": {"model": "model_%d", "seed": %d}, "score": %v}`, i%20, i, float64(i)/7)
		if err := os.WriteFile(filepath.Join(o.Dir, fmt.Sprint(i, ".json")), []byte(record), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	for b.Loop() {
		if _, err := o.ReadFiles("*.json"); err != nil {
			b.Fatal(err)
		}
	}
}
