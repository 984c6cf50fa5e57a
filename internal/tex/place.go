package tex

// Kind is what TeX expects at a place.
type Kind uint8

// The kinds of place. The zero value inherits from the surroundings.
const (
	Text Kind = iota + 1
	Math
	Code   // text that may be read as a number later, so a minus is a hyphen
	Length // lengths, counts and coordinates: a number has no separators either
	Number // for siunitx
	Unit
	Key
	Color      // a name or an expression
	ColorValue // the numbers of a colour model
	URL
	Path
	Barcode
	Verbatim
	Comment

	// The catalogue has these too. A Place has one of the above for each.
	keyList    // key=value, between commas
	textList   // text between commas
	columns    // the specification of a table
	name       // of a command or environment that is being defined, or a setting of the definition
	definition // its replacement text
)

var kindNames = map[string]Kind{
	"": 0, "text": Text, "math": Math, "code": Code, "length": Length, "number": Number, "unit": Unit, "key": Key,
	"color": Color, "color-value": ColorValue, "url": URL, "path": Path, "barcode": Barcode, "verbatim": Verbatim,
	"keys": keyList, "list": textList, "columns": columns, "name": name, "definition": definition,
}

// public returns the kind that a value has to suit.
func (k Kind) public() Kind {
	switch k {
	case 0, textList:
		return Text
	case keyList:
		return Length
	case columns, name, definition:
		return Code
	}
	return k
}

// Place is a point in a document.
type Place struct {
	Kind     Kind
	Argument bool // inside a command's argument, where a paragraph cannot end
	Bracket  bool // inside [ ], which the first ] would end
	Item     bool // in a list, where a comma would end it
	Heading  bool // inside a title, which may become a bookmark
	Cell     bool // in a table's cell that cannot break lines
	Numeric  bool // in an S column, which reads text as a number unless it is in braces
	Centred  bool // lines are centred or flush right, which \newline would upset
	Boxed    bool // in a box or a float, where nothing can float
	Slide    bool // in a frame of beamer
	Tight    bool // after ^, _ or a command, which take one token
	Open     bool // a group here would be taken as an argument
	BareURL  bool // the url package reads it, character by character

	// Of verbatim text.
	Frozen bool   // it is inside an argument, so TeX has acted on \, % and braces already
	End    string // what would end it
	Escape string // what would switch back to LaTeX within it, if anything
}
