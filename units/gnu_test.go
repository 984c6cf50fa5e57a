package units_test

import (
	"math"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/units"
)

// GNU units spells these otherwise. It has none of those that map to nothing.
var gnuNames = map[string]string{
	"°": "degree", "′": "arcmin", "″": "arcsec", "‰": "0.001", "Ω": "ohm", "Å": "angstrom", "h": "hr", "d": "day", "yr": "julianyear",
	"°R": "degR", "deltaC": "degC", "deltaF": "degF", "hplanck": "h", "Nav": "avogadro", "Grav": "G", "G": "gauss", "eps0": "epsilon0",
	"me": "m_e", "mp": "m_p", "gn": "gravity", "Bohr": "bohrradius", "E_h": "hartree", "Ken": "k K", "b": "barn", "galUS": "usgallon",
	"galUK": "brgallon", "cali": "cal_IT", "cal": "cal_th", "Btu": "btu_IT", "M": "mol/L", "rad": "radian", "kn": "knot", "acre": "intacre", "Ah": "A hr",
	"Wh": "W hr", "Torr": "torr", "mas": "milliarcsec", "rev": "", "Hz": "Hz", "rpm": "rpm/rev",
	"°C": "", "°F": "", "dB": "", "dBm": "", "bel": "", "Np": "",
	"µas": "microarcsec", "cycle": "", "Rgas": "R", "Faraday": "faraday/mol", "sigmaSB": "stefanboltzmann", "bWien": "wiendisplacement",
	"alphaFS": "alpha", "Rinf": "Rinfinity", "M_⊙": "solarmass", "M_⊕": "earthmass", "M_J": "jupitermass", "R_⊙": "sunradius", "L_⊙": "solarluminosity",
	"month": "1|12 julianyear", "ka": "1e3 julianyear", "Ma": "1e6 julianyear", "Ga": "1e9 julianyear", "bpm": "1/min", "cpm": "1/min",
	"Cal": "kcal_th", "Eh": "hartree", "Ry": "rydberg", "MMBtu": "1e6 btu_IT", "var": "VA", "cmH2O": "cm water", "µε": "1e-6", "bcm": "km^3",
}

// GNU units has measured values for these, and snip the IAU's nominal ones.
var tolerances = map[string]float64{"M_J": 1e-3, "R_⊙": 1e-3, "L_⊙": 1e-2}

func TestAgreesWithGNUUnits(t *testing.T) {
	textest.Need(t, "units")
	for _, info := range (units.System{}).Search("") {
		name, renamed := gnuNames[info.Symbol]
		if !renamed {
			name = info.Symbol
		} else if name == "" {
			continue
		}
		if isOwnDimension(info) {
			continue
		}
		base, err := q("1 " + info.Symbol).ToBase()
		if err != nil {
			t.Fatal(err)
		}
		out, err := exec.CommandContext(t.Context(), "units", "--terse", "--digits", "12", name, "1 "+strings.ReplaceAll(base.Unit().String(), "rad", "radian")).Output()
		theirs, _ := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
		if err != nil || math.Abs(theirs/base.Float64()-1) > max(1e-6, tolerances[info.Symbol]) {
			t.Errorf("1 %s is %s, but GNU units says %s", info.Symbol, base.Figures(12), out)
		}
	}
}

// isOwnDimension reports a unit such as bp, which has no size to compare.
func isOwnDimension(info units.Info) bool {
	return info.Definition == "1" || info.Kind == "qualified" || strings.Contains(info.Definition, "FLOP")
}
