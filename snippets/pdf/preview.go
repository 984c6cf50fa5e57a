package pdf

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"strconv"
)

const (
	previewDPI    = 200
	previewPages  = 10
	previewSide   = 5000 // pixels of one page, either way: more than A2
	previewMargin = 16
)

func (j *job) png(ctx context.Context) ([]byte, error) {
	dir, err := os.MkdirTemp(j.temp, "pages")
	if err != nil {
		return nil, err
	}
	// One page more than is shown tells whether there are more.
	side := strconv.Itoa(previewSide)
	err = j.run(ctx, "pdftoppm", "-png", "-r", strconv.Itoa(previewDPI), "-W", side, "-H", side,
		"-l", strconv.Itoa(previewPages+1), j.path(".pdf"), filepath.Join(dir, "page"))
	if err != nil {
		return nil, j.failed("pdftoppm", err)
	}
	files, err := os.ReadDir(dir) // in order, as the numbers are padded
	if err != nil {
		return nil, err
	}
	if len(files) > previewPages {
		files = files[:previewPages]
		j.warn(fmt.Sprintf("the preview shows only the first %d pages; make a PDF to see all", previewPages))
	}
	var pieces []*image.RGBA
	for i, f := range files {
		page, err := decode(filepath.Join(dir, f.Name()))
		if err != nil {
			return nil, err
		}
		if size := page.Rect.Size(); max(size.X, size.Y) == previewSide {
			j.warn(fmt.Sprintf("page %d is too large for a preview, and is cut off; make a PDF to see all", i+1))
		}
		if box := ink(page); !box.Empty() {
			piece := image.NewRGBA(box)
			draw.Draw(piece, box, page, box.Min, draw.Src)
			pieces = append(pieces, piece)
		}
	}
	if pieces == nil {
		j.warn("the preview is blank")
	}
	var out bytes.Buffer
	if err := png.Encode(&out, stack(pieces)); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func decode(path string) (*image.RGBA, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	img, err := png.Decode(f)
	if err != nil {
		return nil, err
	}
	page := image.NewRGBA(img.Bounds())
	draw.Draw(page, page.Rect, img, page.Rect.Min, draw.Src)
	return page, nil
}

// ink returns the bounds of what is not white.
func ink(page *image.RGBA) image.Rectangle {
	var box image.Rectangle
	for y := range page.Rect.Dy() {
		for x := range page.Rect.Dx() {
			if page.RGBAAt(x, y) != (color.RGBA{255, 255, 255, 255}) {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

// stack sets the pieces one below the other. Each stays as far from the left as
// it was on its page, so that the columns of a long table line up.
func stack(pieces []*image.RGBA) *image.RGBA {
	var span image.Rectangle
	height := 0
	for _, p := range pieces {
		span = span.Union(p.Rect)
		height += p.Rect.Dy() + 2*previewMargin
	}
	out := image.NewRGBA(image.Rect(0, 0, span.Dx()+2*previewMargin, max(height, 2*previewMargin)))
	draw.Draw(out, out.Rect, image.White, image.Point{}, draw.Src)
	y := previewMargin
	for _, p := range pieces {
		shift := image.Pt(previewMargin-span.Min.X, y-p.Rect.Min.Y)
		draw.Draw(out, p.Rect.Add(shift), p, p.Rect.Min, draw.Src)
		y += p.Rect.Dy() + 2*previewMargin
	}
	return out
}
