// Package font holds the font of pictures, a subset of Inter Medium, and measures
// text in it. LICENSE.txt has its licence, and subset.cjs says how it is made.
package font

import (
	_ "embed"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/width"
)

// WOFF2 is the font as browsers take it.
//
//go:embed inter.woff2
var WOFF2 string

//go:embed inter.ttf
var trueType []byte

// advances gives the width, in ems, of each character that the font has.
var advances = sync.OnceValue(func() map[rune]float64 {
	face, err := sfnt.Parse(trueType)
	if err != nil {
		panic("the embedded font is damaged: " + err.Error())
	}
	const lastArrow = '↔'
	var buffer sfnt.Buffer
	em := fixed.I(int(face.UnitsPerEm()))
	table := map[rune]float64{}
	for r := ' '; r <= lastArrow; r++ {
		glyph, err := face.GlyphIndex(&buffer, r)
		if err != nil || glyph == 0 {
			continue
		}
		if advance, err := face.GlyphAdvance(&buffer, glyph, em, font.HintingNone); err == nil {
			table[r] = float64(advance) / float64(em)
		}
	}
	return table
})

// Width returns how wide text is at a font size. Characters that the font lacks
// come from the reader's own fonts, so their widths are generous guesses.
func Width(text string, size float64) float64 {
	ems := 0.0
	for _, r := range text {
		advance, ok := advances()[r]
		if !ok {
			advance = guess(r)
		}
		ems += advance
	}
	return ems * size
}

func guess(r rune) float64 {
	kind := width.LookupRune(r).Kind()
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case unicode.IsSymbol(r):
		return 1.3 // emoji are wider than an em
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 1.02
	default:
		return 0.8
	}
}
