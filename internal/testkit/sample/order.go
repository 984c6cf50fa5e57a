package sample

// Order is the data of the templates that a service might fill.
type Order struct {
	Customer string
	Number   int
	Speed    float64 `unit:"m/s"`
	Lines    []Line
}

// Line is one of an [Order].
type Line struct {
	Name, Code string
	Count      int
	Price      float64
	Urgent     bool
}

// NewOrder returns one of 20 lines.
func NewOrder() *Order {
	order := &Order{Customer: "Black & White", Number: 1042, Speed: 12.5}
	for i := range 20 {
		order.Lines = append(order.Lines, Line{"Bolt M4_long", "B-17", i, 1.25 * float64(i), i%3 == 0})
	}
	return order
}

// Templates for an [Order]. All but the last two are html/template's too.
const (
	TwoFields = `Order << .Number >> for << .Customer >>.`
	Loop      = "<< range .Lines >><< if .Urgent >>!<< end >><< .Name >> & << .Code >> & << .Count >> & << printf \"%.2f\" .Price >> \\\\\n<< end >>"
	OneField  = `<< .Speed >>`
	Quantity  = `<< quantity .Speed >>`
	Document  = "\\documentclass{article}\n\\usepackage{booktabs}\n<< preamble >>\n\\begin{document}\n" + TwoFields + "\n\\end{document}\n"
)
