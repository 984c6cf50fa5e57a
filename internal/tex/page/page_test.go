package page

import (
	"math"
	"reflect"
	"testing"

	"github.com/texsnip/snip/internal/tex/needs"
)

func TestOf(t *testing.T) {
	const article = `\documentclass{article}`
	for source, want := range map[string]Page{
		"":                                   {Width: 345, Wide: 345, Height: 550, Scale: 1},
		`\documentclass[12pt]{article}`:      {Width: 390, Wide: 390, Height: 548, Scale: 1.175},
		`\documentclass{scrartcl}`:           {Width: 360, Wide: 360, Height: 541, Scale: 1.095},
		`\documentclass[twocolumn]{article}`: {Width: 230, Wide: 469, Height: 550, Scale: 1, Boxed: true},
		`\documentclass{IEEEtran}`:           {Width: 252, Wide: 516, Height: 670, Scale: 1, Boxed: true},
		`\documentclass[reprint]{revtex4-2}`: {Width: 246, Wide: 510, Height: 670, Scale: 1, Boxed: true},
		`\documentclass{beamer}`:             {Width: 307, Wide: 307, Height: 210, Scale: 1.095, Boxed: true, Slide: true},
		article + "\n\\twocolumn":            {Width: 168, Wide: 345, Height: 550, Scale: 1, Boxed: true},
		article + "\n% \\twocolumn":          {Width: 345, Wide: 345, Height: 550, Scale: 1},

		// A letter is 8.5 by 11 inches, and an inch is 72.27 points.
		article + `\usepackage[margin=1in]{geometry}`:                       {Width: 470, Wide: 470, Height: 650, Scale: 1},
		article + `\usepackage[margin=1in,landscape]{geometry}`:             {Width: 650, Wide: 650, Height: 470, Scale: 1},
		article + `\usepackage{geometry}\geometry{a4paper, margin=2cm}`:     {Width: 484, Wide: 484, Height: 731, Scale: 1},
		article + `\usepackage[textwidth=300pt,textheight=400pt]{geometry}`: {Width: 300, Wide: 300, Height: 400, Scale: 1},
		article + `\usepackage[margin=20in]{geometry}`:                      {Width: 50, Wide: 50, Height: 100, Scale: 1},
	} {
		got := Of(needs.Read(source), source)
		got.Width, got.Wide, got.Height = math.Round(got.Width), math.Round(got.Wide), math.Round(got.Height)
		got.Text, got.Float, got.Caption = want.Text, want.Float, want.Caption
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\ngot  %+v\nwant %+v", source, got, want)
		}
	}
}
