package snippets_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx"
)

var plainDigits = strings.NewReplacer(`$-$`, "-", `\,`, "")

// bodyCells returns the cells of a table's body without alignment, and its warnings.
func bodyCells(table snippets.Table) (rows [][]string, warnings []string, err error) {
	table.RowsOnly, table.Align = true, "none"
	tex, err := snippets.Config{Warn: func(m string) { warnings = append(warnings, m) }}.LaTeX(table)
	for line := range strings.Lines(plainDigits.Replace(string(tex))) {
		line, isRow := strings.CutSuffix(strings.TrimSpace(line), `\\`)
		if !isRow {
			continue
		}
		cells := strings.Split(line, "&")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		rows = append(rows, cells)
	}
	return rows, warnings, err
}

// keyed returns a table of the cells in a column v, beside keys r0, r1 and so on.
func keyed(o dataset.Options, cells []string) *dataset.Table {
	text := "key\tv\n"
	for i, cell := range cells {
		text += fmt.Sprintf("r%d\t%s\n", i, cell)
	}
	o.Header = new(1)
	return must(o.Read("t.tsv", strings.NewReader(text)))
}

// decimal draws up to so many digits on each side of the point.
func (d dice) decimal(whole, places int) string {
	digits := func(n int) (s string) {
		for range n {
			s += anyOf(d, "0", "5", "9", strconv.Itoa(d.IntN(10)))
		}
		return s
	}
	text := cmp.Or(strings.TrimLeft(digits(d.IntN(whole+1)), "0"), "0")
	text = strings.TrimSuffix(text+"."+digits(d.IntN(places+1)), ".")
	if d.IntN(3) == 0 && strings.Trim(text, "0.") != "" {
		return "-" + text
	}
	return text
}

func exactly(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func TestSumIsThatOfTheStoredValues(t *testing.T) {
	t.Parallel()
	eachSeed(t, 300, func(d dice) error {
		// Around 19 digits, a sum leaves the machine word.
		whole, places := anyOf(d, 2, 10, 18, 19, 25), anyOf(d, 0, 2, 9, 15)
		cells, sum := make([]string, 1+d.IntN(40)), new(big.Rat)
		sheet := &dataset.Sheet{Cells: []dataset.SheetCell{{Row: 1, Column: 1, Text: "key"}, {Row: 1, Column: 2, Text: "v"}}}
		for i := range cells {
			cells[i] = d.decimal(whole, places)
			sum.Add(sum, exactly(cells[i]))
			sheet.Cells = append(sheet.Cells,
				dataset.SheetCell{Row: i + 2, Column: 1, Text: "r"},
				dataset.SheetCell{Row: i + 2, Column: 2, Text: exactly(cells[i]).FloatString(1), Value: json.Number(cells[i])})
		}
		workbook := dataset.Options{Workbook: func([]byte, string) (*dataset.Sheet, error) { return sheet, nil }}
		mean := new(big.Rat).Quo(sum, big.NewRat(int64(len(cells)), 1))
		for _, data := range []*dataset.Table{keyed(dataset.Options{Decimal: "."}, cells), must(workbook.Read("t.xlsx", strings.NewReader("PK\x03\x04")))} {
			rows, _, err := bodyCells(snippets.Table{Data: data, Summary: []string{"sum,mean"}, Places: map[string]int{"": places}, Sort: seldom(d, []string{"v"})})
			if err != nil {
				return err
			}
			for i, want := range []*big.Rat{sum, mean} {
				got := rows[len(cells)+i]
				if exactly(got[1]) == nil || exactly(got[1]).Cmp(exactly(want.FloatString(places))) != 0 {
					return fmt.Errorf("%q of %q, want %s", got, cells, want.FloatString(places))
				}
			}
		}
		return nil
	})
}

// A spelling draws the text of a cell with its meaning.
type spelling func(d dice) (string, *big.Rat)

func spellNumber(d dice) (string, *big.Rat) {
	text := d.decimal(anyOf(d, 1, 3, 22), anyOf(d, 0, 2, 22))
	switch d.IntN(12) {
	case 0:
		return "inf", exactly("1e999")
	case 1:
		return "-inf", exactly("-1e999")
	case 2:
		text += "e" + strconv.Itoa(d.IntN(80)-40)
	case 3:
		return strings.Replace(text, "-", "−", 1) + "**", exactly(text)
	}
	return text, exactly(text)
}

func spellDate(layouts ...string) spelling {
	return func(d dice) (string, *big.Rat) {
		day := time.Date(1965+d.IntN(4)*20, time.Month(1+d.IntN(12)), 1+d.IntN(28), 0, 0, 0, 0, time.UTC)
		return day.Format(anyOf(d, layouts...)), big.NewRat(day.Unix(), 1)
	}
}

func spellZonedTime(d dice) (string, *big.Rat) {
	at := time.Unix(1.7e9+int64(d.IntN(20))*1800, 0)
	return at.In(time.FixedZone("", (d.IntN(9)-4)*3600)).Format(time.RFC3339), big.NewRat(at.Unix(), 1)
}

// spellScaled takes pairs of a unit and its size.
func spellScaled(pairs ...string) spelling {
	return func(d dice) (string, *big.Rat) {
		i := 2 * d.IntN(len(pairs)/2)
		digits := anyOf(d, "1", "1000", "60", "0.5", strings.TrimPrefix(d.decimal(3, 2), "-"))
		return digits + pairs[i], new(big.Rat).Mul(exactly(digits), exactly(pairs[i+1]))
	}
}

func spellDuration(d dice) (string, *big.Rat) {
	length := time.Duration(1+d.IntN(200)) * anyOf(d, time.Microsecond, time.Millisecond, time.Second, time.Minute)
	return length.String(), big.NewRat(int64(length), 1)
}

func spellClock(d dice) (string, *big.Rat) {
	s := d.IntN(40 * 3600)
	return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60), big.NewRat(int64(s), 1)
}

func TestSortAndWhereAgreeWithTheMeaning(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		spell spelling
		dates string
	}{
		"numbers":     {spell: spellNumber},
		"named dates": {spell: spellDate(time.DateOnly, "2006/01/02", "2 Jan 2006", "January 2, 2006", "02-Jan-2006")},
		"day first":   {spell: spellDate("2/1/2006", "02.01.2006"), dates: "day-first"},
		"month first": {spell: spellDate("1/2/2006", "01/02/2006"), dates: "month-first"},
		"zoned times": {spell: spellZonedTime},
		"masses":      {spell: spellScaled(" mg", "0.001", " g", "1", "kg", "1000", " lb", "453.59237")},
		"times":       {spell: spellScaled(" ms", "0.001", " s", "1", " min", "60", " h", "3600")},
		"bytes":       {spell: spellScaled(" B", "1", " kB", "1000", " KiB", "1024", " MB", "1000000")},
		"durations":   {spell: spellDuration},
		"clocks":      {spell: spellClock},
	} {
		t.Run(name, func(t *testing.T) {
			eachSeed(t, 40, func(d dice) error { return checkOrder(d, c.spell, dataset.Options{Decimal: ".", Dates: c.dates}) })
		})
	}
}

func checkOrder(d dice, spell spelling, o dataset.Options) error {
	count := 2 + d.IntN(12)
	cells, values := make([]string, count), make([]*big.Rat, count)
	for i := range cells {
		cells[i], values[i] = spell(d)
	}
	operand, bound := spell(d)
	if d.IntN(2) == 0 {
		operand, bound = cells[0], values[0]
	}
	orders := map[string][]int{"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "=": {0}, "!=": {-1, 1}}
	operator, sign, direction := anyOf(d, "<", "<=", ">", ">=", "=", "!="), "", anyOf(d, 1, -1)
	if direction < 0 {
		sign = "-"
	}
	var want []int
	for i, v := range values {
		if slices.Contains(orders[operator], v.Cmp(bound)) {
			want = append(want, i)
		}
	}
	slices.SortStableFunc(want, func(a, b int) int { return direction * values[a].Cmp(values[b]) })

	rows, warnings, err := bodyCells(snippets.Table{Data: keyed(o, cells), Where: []string{"v" + operator + operand}, Sort: []string{sign + "v"}})
	if err != nil {
		return err
	}
	var got []int
	for _, row := range rows {
		got = append(got, must(strconv.Atoi(row[0][1:])))
	}
	if !slices.Equal(got, want) {
		return fmt.Errorf("%q where v%s%s, by %sv: got %v, %q; want %v", cells, operator, operand, sign, got, warnings, want)
	}
	return nil
}

type reading struct {
	Key string  `json:"key" snip:"key"`
	X   float64 `json:"x"   snip:"x"`
	N   int     `json:"n"   snip:"n"`
}

// inEveryFormat returns the same records as each reader gives them. The workbook
// displays them in a format that hides digits or signs.
func inEveryFormat(records []reading, display string) map[string]*dataset.Table {
	text := "key,x,n\n"
	book := excelize.NewFile()
	defer book.Close()
	_ = book.SetSheetRow("Sheet1", "A1", &[]any{"key", "x", "n"})
	for i, r := range records {
		text += fmt.Sprintf("%s,%s,%d\n", r.Key, strconv.FormatFloat(r.X, 'f', -1, 64), r.N)
		_ = book.SetSheetRow("Sheet1", fmt.Sprint("A", i+2), &[]any{r.Key, r.X, r.N})
	}
	_ = book.SetColStyle("Sheet1", "B", must(book.NewStyle(&excelize.Style{CustomNumFmt: &display})))
	return map[string]*dataset.Table{
		"CSV":        csv(text),
		"JSON":       must(dataset.Options{}.Read("t.json", bytes.NewReader(must(json.Marshal(records))))),
		"a workbook": must(dataset.Options{Workbook: xlsx.Read}.Read("t.xlsx", must(book.WriteToBuffer()))),
		"structs":    must(dataset.From(records)),
	}
}

func TestEveryFormatGivesTheSameNumbers(t *testing.T) {
	t.Parallel()
	eachSeed(t, 40, func(d dice) error {
		records := make([]reading, 1+d.IntN(12))
		whole := anyOf(d, 0, 1, 4, 9)
		for i := range records {
			records[i] = reading{fmt.Sprint("r", i), must(strconv.ParseFloat(d.decimal(whole, 5), 64)), d.IntN(50) - 10}
		}
		display := anyOf(d, "General", "0", "0.0", "#,##0.00", "0.00;[Red]0.00", "# ?/?")
		table := snippets.Table{
			Places: map[string]int{"": d.IntN(5)}, Best: map[string]string{"": anyOf(d, "min", "max")},
			Summary: []string{"sum,mean,stddev,min,max"}, Sort: []string{anyOf(d, "x", "-x", "n,-x")},
		}
		formats := inEveryFormat(records, display)
		table.Data = formats["CSV"]
		want, _, _ := bodyCells(table)
		for name, data := range formats {
			table.Data = data
			got, _, err := bodyCells(table)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			if !slices.EqualFunc(got, want, slices.Equal) {
				return fmt.Errorf("%v as %s (%s) gives\n%q; want\n%q", records, name, display, got, want)
			}
		}
		return nil
	})
}

func TestAScaledDisplayStaysAndIsSummedInFull(t *testing.T) {
	data := inEveryFormat([]reading{{"a", 1249000, 1}, {"b", 400000, 2}}, `$0.0,,"M"`)
	for name, d := range data {
		if strings.Contains(name, "workbook") {
			table := snippets.Table{Data: d, Places: map[string]int{"": 0}, Summary: []string{"sum"}}
			contains(t, written(t, snippets.Config{}, table), map[string]int{`\$1.2M`: 1, `\$1649000`: 1})
			return
		}
	}
	t.Fatal("there is no workbook")
}
