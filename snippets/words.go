package snippets

// These constants have no type of their own, as the fields that take them are
// strings: a program may as well set one from a request or a file.

// The words for Table.Style.
const (
	StyleBooktabs = "booktabs"
	StyleHline    = "hline"
	StyleGrid     = "grid"
	StylePlain    = "plain"
)

// The words for Table.Env.
const (
	EnvTabular   = "tabular"
	EnvLongtable = "longtable"
	EnvTabularx  = "tabularx"
	EnvXltabular = "xltabular"
	EnvTblr      = "tblr"
)

// The words for Table.Fit.
const (
	FitNone      = "none"
	FitWrap      = "wrap"
	FitScale     = "scale"
	FitLandscape = "landscape"
	FitSplit     = "split"
)

// The words for Table.Align.
const (
	AlignSiunitx = "siunitx"
	AlignPad     = "pad"
	AlignNone    = "none"
)

// The words for the values of Table.Best.
const (
	BestMax = "max"
	BestMin = "min"
)

// The words for Table.BestIn.
const (
	BestInColumn = "column"
	BestInRow    = "row"
	BestInGroup  = "group"
)

// The words for Table.GroupStyle.
const (
	GroupStyleTitle  = "title"
	GroupStyleIndent = "indent"
	GroupStyleRule   = "rule"
	GroupStyleSpace  = "space"
)

// The words for Table.Describe.
const (
	DescribeMean   = "mean"
	DescribeMedian = "median"
	DescribeFull   = "full"
)

// The words for the values of Table.Notation, and for QuantityFormat.Notation.
const (
	NotationFixed       = "fixed"
	NotationScientific  = "scientific"
	NotationEngineering = "engineering"
	NotationP           = "p"
	NotationAPA         = "apa"
	NotationPercent     = "percent"
)

// The statistics, for Aggregate, Summary and Subtotal. That of one column is "mass=" + StatSum.
const (
	StatCount       = "count"
	StatDistinct    = "distinct"
	StatMissing     = "missing"
	StatSum         = "sum"
	StatMean        = "mean"
	StatGeomean     = "geomean"
	StatMedian      = "median"
	StatQ1          = "q1"
	StatQ3          = "q3"
	StatMin         = "min"
	StatMax         = "max"
	StatIQR         = "iqr"
	StatStddev      = "stddev"
	StatSEM         = "sem"
	StatPStddev     = "pstddev"
	StatCI95        = "ci95"
	StatFirst       = "first"
	StatLast        = "last"
	StatMeanStddev  = "mean+-stddev"
	StatMeanPStddev = "mean+-pstddev"
	StatMeanSEM     = "mean+-sem"
	StatMeanCI95    = "mean+-ci95"
)

// The words for Plot.Kind.
const (
	KindLine      = "line"
	KindStep      = "step"
	KindScatter   = "scatter"
	KindBar       = "bar"
	KindHBar      = "hbar"
	KindStacked   = "stacked"
	KindForest    = "forest"
	KindHistogram = "histogram"
	KindBox       = "box"
)

// The words for Plot.Log.
const (
	LogX  = "x"
	LogY  = "y"
	LogXY = "xy"
)

// The words for Plot.Legend.
const (
	LegendAbove     = "above"
	LegendBelow     = "below"
	LegendRight     = "right"
	LegendNone      = "none"
	LegendNorthWest = "north west"
	LegendNorthEast = "north east"
	LegendSouthWest = "south west"
	LegendSouthEast = "south east"
)

// The words for Config.UnitStyle.
const (
	UnitStyleSiunitx  = "siunitx"
	UnitStyleSiunitx2 = "siunitx2"
	UnitStyleUnits    = "units"
	UnitStylePlain    = "plain"
)
