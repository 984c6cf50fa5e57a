package pdf

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

var (
	// The text of an overfull box may have the same words, but after the name of a font.
	asksRerun    = lazy.Regexp(`(?m)^[^\\\n]*(?:Rerun to |Rerun LaTeX|[Pp]lease rerun LaTeX|LaTeX rerun needed)`)
	citationLine = lazy.Regexp(`(?m)^\\(?:citation|bibdata|bibstyle)\{.*`)
	// These say nothing that a second pass would print.
	idleLine = lazy.Regexp(`(?m)^(?:\\relax|\\gdef ?\\@abspage@last\{\d+\}) *\n`)

	bibtexError = lazy.Regexp(`(?m)^(.+?)\n?---line (\d+) of file (.+)`)
	biberError  = lazy.Regexp(`ERROR - (.+)`)
)

// rerun does latexmk's job: it runs the engine until what that writes for its
// next pass stops changing.
func (j *job) rerun(ctx context.Context) error {
	done := map[string]string{} // the input that each helper last ran on
	before := j.notes()
	for range maxPasses {
		if err := j.pass(ctx); err != nil {
			return err
		}
		for _, h := range j.helpers() {
			if done[h.file] == h.input {
				continue
			}
			done[h.file] = h.input
			if err := j.help(ctx, h); err != nil {
				return err
			}
		}
		after := j.notes()
		if after == before && !asksRerun().MatchString(j.read(".log")) {
			return nil
		}
		before = after
	}
	j.warn(fmt.Sprintf("references had not settled after %d passes, and may be wrong", maxPasses))
	return nil
}

func (j *job) pass(ctx context.Context) error {
	// TeX looks in the output folder first, so the path need not pass its parser.
	return j.run(ctx, j.engine, append(j.engineFlags(), "-output-directory="+j.temp, jobName+".tex")...)
}

// written returns the files in the temporary folder, but for Lua's scratch files.
func (j *job) written() []string {
	var paths []string
	_ = filepath.WalkDir(j.temp, func(path string, d fs.DirEntry, err error) error {
		if path == filepath.Join(j.temp, scratchFolder) {
			return fs.SkipDir
		}
		if err == nil && d.Type().IsRegular() {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// notes returns a digest of all that one pass leaves for the next.
func (j *job) notes() string {
	h := sha256.New()
	for _, path := range j.written() {
		if !slices.Contains([]string{".pdf", ".log", ".blg", ".ilg", ".fls", ".fdb_latexmk"}, filepath.Ext(path)) {
			h.Write([]byte(idleLine().ReplaceAllString(readText(path), "")))
		}
	}
	return string(h.Sum(nil))
}

// A helper is a program that prepares a file for the next pass.
type helper struct {
	program, file string
	input         string // it must run again when this changes
	flags         []string
}

func (j *job) helpers() []helper {
	helpers := j.glossaries()
	var bibliographies []string
	var citations strings.Builder
	for _, path := range j.written() {
		switch filepath.Ext(path) {
		case ".bcf":
			helpers = append(helpers, helper{program: "biber", file: path, input: readText(path)})
		case ".idx":
			helpers = append(helpers, helper{program: "makeindex", file: path, input: readText(path)})
		case ".aux":
			lines := strings.Join(citationLine().FindAllString(readText(path), -1), "\n")
			citations.WriteString(lines)
			if strings.Contains(lines, `\bibdata`) {
				bibliographies = append(bibliographies, path)
			}
		}
	}
	// The main file takes in those of included parts. Only packages for several
	// bibliographies give one of the others a run of its own.
	if len(bibliographies) == 1 && strings.Contains(j.read(".aux"), `\@input{`+j.relative(bibliographies[0])) {
		bibliographies[0] = j.path(".aux")
	}
	if strings.Contains(citations.String(), `\citation`) {
		for _, path := range bibliographies {
			helpers = append(helpers, helper{program: "bibtex", file: path, input: citations.String()})
		}
	}
	return helpers
}

func (j *job) relative(path string) string {
	return strings.TrimPrefix(filepath.ToSlash(path), filepath.ToSlash(j.temp)+"/")
}

func (j *job) help(ctx context.Context, h helper) error {
	if err := need(h.program); err != nil {
		return err
	}
	stem := strings.TrimSuffix(h.file, filepath.Ext(h.file))
	args := append(slices.Clone(h.flags), h.file)
	switch h.program {
	case "bibtex":
		args = []string{stem}
	case "biber":
		args = []string{"--output-directory", j.temp, h.file}
	}
	err := j.run(ctx, h.program, args...)
	if _, ok := errors.AsType[*exec.ExitError](err); !ok {
		return err
	}
	log := readText(stem + ".blg")
	if m := bibtexError().FindStringSubmatch(log); m != nil {
		e := &Error{Message: "bibtex: " + m[1], Err: err}
		if filepath.Ext(m[3]) != ".aux" {
			e.File = j.own(m[3])
			e.Line, _ = strconv.Atoi(m[2])
		} else if name, ok := strings.CutPrefix(m[1], "I couldn't open style file "); ok {
			e.Message += "; " + install(name)
		}
		return e
	}
	if m := biberError().FindStringSubmatch(log); m != nil {
		return &Error{Message: "biber: " + m[1], Err: err}
	}
	return j.failed(h.program, err)
}
