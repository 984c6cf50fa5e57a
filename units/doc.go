// Package units reads, computes with and converts physical quantities. It
// writes no LaTeX.
//
//	speed, err := units.Parse("100 km/h")
//	perSecond, err := units.ParseUnit("m/s")
//	speed, err = speed.To(perSecond) // 27.7778 m/s
//
// # Reading
//
// A quantity is a number, perhaps with a bound and an uncertainty, and a unit:
// "9.81 m/s^2", "<5 mg", "16.0 +- 0.3 m", "6.674 30(15)e-11", "(1.2 ± 0.1)e3".
// A power is written m^2, m**2, m² or m2. Factors that are joined by a space or
// a dot stay together, so J/mol K is J/(mol K); * and / work from left to right.
//
// It may also be a range, a pair or in mixed units, or have several uncertainties:
// see [Form]. A range, a pair or an uncertainty other than one ± converts, and can be
// moved or scaled by an exact amount; other arithmetic on it is an error.
//
// An unknown unit is an error, unless the system is [System.Lenient].
//
// # Digits
//
// A quantity prints with the digits that it was written with. Arithmetic is
// exact. A result that does not end within 15 digits prints with 6 figures, or
// as many as its input had if that is more, and keeps its full value.
//
// Uncertainties propagate to first order. Each one that is parsed is a source
// of its own, and results remember their sources, so x - x is 0 ± 0. A computed
// uncertainty prints by the Particle Data Group's rule, and its value to match.
//
// # Temperatures, turns and levels
//
// Alone, °C and °F are points on a scale. In a product they are differences,
// as deltaC and deltaF always are. Hz, rpm and rev count turns, and a turn is
// 2π when it is converted to an angle. Levels such as dB refuse arithmetic.
//
// All values are immutable, and safe for concurrent use.
package units
