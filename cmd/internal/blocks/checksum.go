package blocks

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// The checksums are part of the stored format, so neither can ever change.

// checksum is that of version 2, which a formatter's realigning leaves the same.
func checksum(body []string) string {
	lines := make([]string, len(body))
	for i, text := range body {
		lines[i] = unaligned(text)
	}
	return checksumV1(lines)
}

func checksumV1(body []string) string {
	h := sha256.New()
	for _, text := range body {
		h.Write([]byte(strings.Trim(text, blanks) + "\n"))
	}
	return hex.EncodeToString(h.Sum(nil))[:sumDigits]
}

// hasChecksum reports whether sum is that of body, in either version.
func hasChecksum(body []string, sum string) bool {
	return checksum(body) == sum || checksumV1(body) == sum
}

// unaligned returns a line without the blanks on both sides of & and before \\,
// which is where a formatter pads. Those of "\&" and "\ " are text, and stay.
func unaligned(text string) string {
	if !strings.Contains(text, "&") && !strings.Contains(text, `\\`) {
		return text
	}
	var b strings.Builder
	for last := ""; ; {
		rest := strings.TrimLeft(text, blanks)
		if rest == "" {
			return b.String()
		}
		next := rest[:1]
		if next == `\` {
			next = rest[:min(2, len(rest))]
		}
		if last != "&" && next != "&" && next != `\\` {
			b.WriteString(text[:len(text)-len(rest)])
		}
		b.WriteString(next)
		text, last = rest[len(next):], next
	}
}

// isRealigned reports whether two lines differ at most in their padding. In
// \verb and its kin such blanks are content, so a line with one must be exact.
func isRealigned(a, b string) bool {
	return a == b || unaligned(a) == unaligned(b) && !hasVerbatim(a)
}

func hasVerbatim(line string) bool {
	for t := range new(tex.Scanner).Tokens(line) {
		if t.Kind == tex.Raw {
			return true
		}
	}
	return false
}
